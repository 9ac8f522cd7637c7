// Matrices go row by row. Poses are camera to world in OpenGL's axes, in ARKit's world: metres, with y up.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Pinhole from '../../../camera/Pinhole.js'
import type { Size } from '../../../camera/types.js'
import type { Reader } from '../../format.js'
import type { Note } from '../../io/input/advice.js'
import { refuse, refuseWithoutSize, type FormatError } from '../../io/input/faults.js'
import { stemOf, type InputFile } from '../../io/input/inputFile.js'
import { noteIf, unreadNames } from '../../io/input/notes.js'
import type { NamedCamera } from '../../model/types.js'
import { fromCameraMatrix, toCameraMatrix } from '../../shared/cameraMatrix.js'
import { fromGlAxes, poseFromRows, rowsOfPose } from '../../shared/poses.js'
import { sizeInHeader } from '../../syntax/imageSize.js'
import { readJson } from '../../syntax/json/read.js'
import { convertWith, Finite, FiniteOrLost, listOf, optional, otherKeys, validate } from '../../syntax/validate.js'
import { framesOf } from './frames.js'

const Frame = t.type({
  intrinsics: convertWith(listOf(9, Finite), fromCameraMatrix, toCameraMatrix),
  cameraPoseARFrame: convertWith(listOf<number, number, number>(16, FiniteOrLost), poseFromRows, (pose) =>
    rowsOfPose(pose).flat(),
  ),
  projectionMatrix: optional(listOf(16, Finite)),
  time: optional(Finite),
  frame_index: t.unknown,
})
type Frame = t.TypeOf<typeof Frame>

const OPTIMIZED = 'optimized_poses'

const imageOf = (file: InputFile): InputFile | undefined => {
  const name = `${stemOf(file)}.jpg`
  return file.sibling(name) ?? (file.name.includes(OPTIMIZED) ? file.inParent(name) : undefined)
}

/** No size is stored, but the projection has each focal length in halves of the image. */
const sizeOf = (file: InputFile, frame: Frame, given: Size | undefined): E.Either<FormatError, Size> => {
  const { projectionMatrix: projection, intrinsics } = frame
  if (!projection) {
    const image = imageOf(file)
    const size = given ?? (image && sizeInHeader(image))
    return size ? E.right(size) : refuseWithoutSize(file)
  }
  const [width, height] = [(2 * intrinsics.focal[0]) / projection[0], (2 * intrinsics.focal[1]) / projection[5]]
  return [width, height].every((side) => side > 0.5 && Math.abs(side - Math.round(side)) < 0.01)
    ? E.right([Math.round(width), Math.round(height)])
    : refuse(file, 'projectionMatrix', `it fits the intrinsics only for an image of ${width} × ${height} pixels`)
}

const readFrame = (file: InputFile, size: Size | undefined) =>
  pipe(
    E.bindTo('frame')(E.flatMap(readJson(file), validate(Frame, file))),
    E.bind('size', ({ frame }) => sizeOf(file, frame, size)),
    E.let('stem', () => stemOf(file)),
    E.let('hasImage', () => imageOf(file) !== undefined),
  )

/** The frames that 3D Scanner App exports as "All Data". It keeps the photograph of only some. */
export const format: Reader = {
  decode: (_, options, gathered) =>
    pipe(
      framesOf(gathered, OPTIMIZED),
      E.flatMap(E.traverseArray((file) => readFrame(file, options.size))),
      E.map((found) => {
        const images = found.filter(({ hasImage }) => hasImage).length
        const cameras = found.map(({ frame, size, stem, hasImage }): NamedCamera => ({
          name: stem && (hasImage || images === 0) ? `${stem}.jpg` : stem,
          camera: Pinhole.make({ size, ...frame.intrinsics, cameraToWorld: fromGlAxes(frame.cameraPoseARFrame) }),
          ...(frame.time !== undefined && { time: frame.time }),
        }))
        const few: Note = { cause: `only ${images} of the ${found.length} frames have an image`, code: 'few-images' }
        return {
          cameras,
          unread: unreadNames(
            'key',
            otherKeys(
              found.map(({ frame }) => frame),
              Frame,
            ),
          ),
          warnings: [
            ...noteIf(images > 0 && images < found.length, few),
            ...noteIf(found.length < gathered.length, `${OPTIMIZED} was not read; pass that folder to read it`),
          ],
        }
      }),
    ),
}
