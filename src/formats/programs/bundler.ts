// Poses are world to camera, in OpenGL's axes. The principal point is the middle of an image whose size is not stored.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import type { Size } from '../../camera/Camera.js'
import * as Lens from '../../camera/Lens.js'
import * as Pinhole from '../../camera/Pinhole.js'
import { nearestLens } from '../../estimate/nearestLens.js'
import * as Rigid from '../../motion/Rigid.js'
import { showPath } from '../../text/faults.js'
import { parseNumber } from '../../text/number.js'
import { count, listed, quote } from '../../text/wording.js'
import { shareCalibrations, type NamedPinhole } from '../convert/cameras.js'
import { cloudBuilder, faultOfCount, sizeOfCloud } from '../convert/cloud.js'
import { noteIf } from '../convert/notes.js'
import { fromGlAxes, rotationOf, toGlAxes } from '../convert/poses.js'
import { printCloud, printRow } from '../convert/print.js'
import type { Contents, Format, Output } from '../format.js'
import type { CameraFile } from '../model/types.js'
import { CUT_SHORT, refuse, refuseWithoutSize, type FormatError } from '../read/faults.js'
import type { InputFile } from '../read/inputFile.js'
import { wordsOf, type TextCursor } from '../read/lines.js'
import { headOf, lineAt } from '../read/text.js'
import { fromText, Index, listOf, Positive, Real, validate } from '../read/validate.js'

const HEADER = '# Bundle file v0.3'

const Counts = t.type({ cameras: fromText(Index), points: fromText(Index) })
const Placed = t.type({ f: fromText(Positive), k: listOf(2, Real), R: rotationOf(listOf(9, Real)), t: listOf(3, Real) })

const toCamera = (size: Size, { f, k, R, t }: t.TypeOf<typeof Placed>): NamedPinhole => {
  const cameraToWorld = fromGlAxes(Rigid.invert({ rotation: R, translation: t }))
  return {
    name: '',
    camera: Pinhole.make({ size, focal: [f, f], lens: Lens.polynomial({ radial: k }), cameraToWorld }),
  }
}

const readCameras = (
  file: InputFile,
  words: TextCursor,
  total: number,
  size: Size,
): E.Either<FormatError, Contents> => {
  const cameras: NamedPinhole[] = []
  const unplaced: string[] = []
  for (let index = 0; index < total; index++) {
    const f = words.next()
    const place = `${words.place()}, camera ${index}`
    const rest = Array.from({ length: 14 }, words.next)
    if (f === undefined || rest.includes(undefined)) return refuse(file, place, CUT_SHORT)
    if (parseNumber(f) === 0) unplaced.push(String(index))
    else {
      const parts = { f, k: rest.slice(0, 2), R: rest.slice(2, 11), t: rest.slice(11) }
      const placed = validate(Placed, file, (path) => `${place}, ${showPath(path)}`)(parts)
      if (E.isLeft(placed)) return placed
      cameras.push(toCamera(size, placed.right))
    }
  }
  const skipped = `skipped ${count(unplaced.length, 'camera')} that Bundler did not place (f = 0): ${listed(unplaced)}`
  return E.right({ cameras, warnings: noteIf(unplaced.length > 0, skipped) })
}

const readPoints = (
  file: InputFile,
  words: TextCursor,
  total: number,
): E.Either<FormatError, Omit<Contents, 'cameras'>> => {
  const cloud = cloudBuilder()
  let fault: string | undefined
  let hasViews = false
  const next = (): number => {
    const word = words.next()
    const value = parseNumber(word ?? '')
    if (Number.isNaN(value)) fault ??= word === undefined ? CUT_SHORT : `found ${quote(word)}, but expected a number`
    return value
  }
  for (let index = 0; index < total; index++) {
    const faultOfPoint = cloud.add(next(), next(), next(), next(), next(), next())
    const views = next()
    fault ??= faultOfPoint ?? (Index.is(views) ? undefined : `the count of views must be ${Index.name}`)
    for (let left = 4 * views; left > 0 && fault === undefined; left--) next()
    if (fault !== undefined) return refuse(file, `${words.place()}, point ${index}`, fault)
    hasViews ||= views > 0
  }
  return words.next() === undefined
    ? E.right({ points: cloud.finish(), unread: noteIf(hasViews, 'the views of the points') })
    : refuse(file, words.place(), 'the file goes on after all the cameras and points that its header counts')
}

const decode: Format['decode'] = (file, { size }) => {
  const head = headOf(file)
  const header = /^\s*#\s*Bundle\s+file\s+(v[\w.]*)/.exec(head)
  if (header?.[1] !== 'v0.3')
    return refuse(file, 'line 1', `the file must start with ${quote(HEADER)}; other versions differ`)
  if (!size) return refuseWithoutSize(file)
  const words = wordsOf(file, lineAt(head, header[0].length))
  const counts = { cameras: words.next(), points: words.next() }
  const placeOf = ([counted]: readonly string[]): string => `${words.place()}, the count of ${counted!}`
  return E.flatMap(validate(Counts, file, placeOf)(counts), ({ cameras, points }) => {
    // A point is at least seven digits, each after a space.
    const fault = faultOfCount(points, 14, file.length)
    if (fault !== undefined) return refuse(file, words.place(), fault)
    return E.flatMap(readCameras(file, words, cameras, size), (placed) =>
      E.map((cloud: object) => ({ ...placed, ...cloud }))(readPoints(file, words, points)),
    )
  })
}

const write = (file: CameraFile<Pinhole.Pinhole>, fileName: string): Output => {
  const cameras = file.cameras
  const { distinct, indices } = shareCalibrations(cameras, nearestLens([{ start: 'flat', radial: 2 }]))
  const lenses = distinct.map(({ focal, lens }) => [(focal[0] + focal[1]) / 2, lens.radial[0], lens.radial[1]])
  const rows = cameras.flatMap(({ camera }, i) => {
    const { rotation, translation } = Rigid.invert(toGlAxes(camera.cameraToWorld))
    return [lenses[indices[i]!]!, ...Mat3.toRows(Quat.toMat3(rotation)), translation]
  })
  const header = [HEADER, ...[[cameras.length, sizeOfCloud(file.points)], ...rows].map(printRow)]
  const short = indices.filter((index) => lenses[index]![0]! <= 100).length
  const message = `Bundler itself drops a camera whose focal length is 100 pixels or less, as with ${count(short, 'camera')} here`
  return {
    files: { [fileName]: printCloud(header, file.points, (position, colour) => `${position}\n${colour}\n0`) },
    losses: noteIf(short > 0, { message, pixels: 0 }),
  }
}

/** Bundler's `bundle.out`, which is read in pieces. */
export const format: Format<Pinhole.Pinhole> = {
  decode,
  encode: (file, { name = 'bundle' }) => E.right(write(file, `${name}.out`)),
}
