// Poses are camera to world in OpenGL's axes, in ARKit's world: metres, with y up.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Pinhole from '../../../camera/Pinhole.js'
import type { Reader } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import { foldersOf, stemOf, type InputFile } from '../../io/input/inputFile.js'
import { noteIf, unreadNames } from '../../io/input/notes.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { fromGlAxes, poseFromRows } from '../../shared/poses.js'
import { readJson } from '../../syntax/json/read.js'
import { Count, each, Finite, FiniteOrLost, optional, otherKeys, Positive, validate } from '../../syntax/validate.js'
import { framesOf } from './frames.js'

const CELLS = (['0', '1', '2'] as const).flatMap((row) =>
  (['0', '1', '2', '3'] as const).map((column) => `t_${row}${column}` as const),
)

const Frame = t.type({
  ...each(['fx', 'fy'], Positive),
  ...each(['cx', 'cy'], Finite),
  ...each(['width', 'height'], Count),
  ...each(CELLS, FiniteOrLost),
  timestamp: optional(Finite),
})
type Frame = t.TypeOf<typeof Frame>

const toCamera = (file: InputFile, frame: Frame): E.Either<FormatError, NamedPinhole> => {
  const { fx, fy, cx, cy, width, height } = frame
  const pose = poseFromRows(CELLS.map((cell) => frame[cell]))
  if (E.isLeft(pose)) return refuse(file, 't_00 to t_23', pose.left)
  const stem = stemOf(file)
  const microseconds = /^\d{1,18}$/.test(stem) ? Number(stem) : frame.timestamp
  const cameraToWorld = fromGlAxes(pose.right)
  return E.right({
    name: stem && `${stem}.jpg`,
    camera: Pinhole.make({ size: [width, height], focal: [fx, fy], principalPoint: [cx, cy], cameraToWorld }),
    ...(microseconds !== undefined && { time: microseconds / 1e6 }),
  })
}

const CORRECTED = 'the corrected cameras were read, so use the images in corrected_images'

/** The raw export of Polycam. */
export const format: Reader = {
  decode: (_, __, gathered) =>
    pipe(
      E.bindTo('files')(framesOf(gathered, 'cameras')),
      E.bind('frames', ({ files }) =>
        E.traverseArray((file: InputFile) => E.flatMap(readJson(file), validate(Frame, file)))(files),
      ),
      E.bind('cameras', ({ files, frames }) => E.sequenceArray(files.map((file, i) => toCamera(file, frames[i]!)))),
      E.map(({ files, frames, cameras }) => ({
        cameras,
        unread: unreadNames('key', otherKeys(frames, Frame)),
        warnings: noteIf(foldersOf(files[0]!).at(-1) === 'corrected_cameras', CORRECTED),
      })),
    ),
}
