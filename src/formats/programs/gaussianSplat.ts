// Poses are camera to world, in our axes. There is no lens, and the principal point is the middle of the image.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Pinhole from '../../camera/Pinhole.js'
import type { Contents, Format } from '../format.js'
import { unreadNames } from '../io/input/notes.js'
import type { NamedPinhole } from '../shared/cameras.js'
import { checkSize } from '../shared/outputSize.js'
import { RotationRows } from '../shared/poses.js'
import { printJson } from '../syntax/json/print.js'
import { readJson } from '../syntax/json/read.js'
import { arrayOf, Count, FiniteOrLost, listOf, optional, otherKeys, Positive, validate } from '../syntax/validate.js'

const Entry = t.type({
  img_name: optional(t.string),
  width: Count,
  height: Count,
  position: listOf(3, FiniteOrLost),
  rotation: RotationRows,
  fx: Positive,
  fy: Positive,
})
type Entry = t.TypeOf<typeof Entry>

const toCamera = ({ img_name = '', width, height, position, rotation, fx, fy }: Entry): NamedPinhole => ({
  name: img_name,
  camera: Pinhole.make({ size: [width, height], focal: [fx, fy], cameraToWorld: { rotation, translation: position } }),
})

const toEntry = ({ name, camera: { size, focal, cameraToWorld } }: NamedPinhole): Entry => ({
  img_name: name,
  width: size[0],
  height: size[1],
  position: cameraToWorld.translation,
  rotation: cameraToWorld.rotation,
  fx: focal[0],
  fy: focal[1],
})

const toContents = (entries: readonly Entry[]): Contents => ({
  cameras: entries.map(toCamera),
  unread: unreadNames('key', otherKeys(entries, Entry, t.type({ id: t.unknown }))),
})

/** `cameras.json` of 3D Gaussian Splatting. */
export const format: Format<Pinhole.Pinhole> = {
  decode: (file) => E.map(toContents)(E.flatMap(readJson(file), validate(arrayOf(Entry), file))),
  encode: (file, { name = 'cameras' }) => {
    const entries = file.cameras.map((camera, id) => ({ id, ...Entry.encode(toEntry(camera)) }))
    return E.right({ files: { [`${name}.json`]: printJson(entries) }, isForTraining: true })
  },
  checkSize,
}
