// A file that is parsed whole has a limit. Writing a small share of a large model tells whether all of it would pass that.
// Every guess errs on the small side, since a model that is let through is still refused once it is built.
import * as E from 'fp-ts/lib/Either.js'
import { spacedIndices } from '../../numeric/spacing.js'
import { refuseCall, type FormatError } from '../io/input/faults.js'
import { limits } from '../io/input/limits.js'
import { sizeOfCloud } from '../model/cloud.js'
import { select } from '../model/edit.js'
import type { CameraFile, Encoded, NamedCamera } from '../model/types.js'

/** Writes a model, and fails if that cannot be read back. */
export type Trial = (file: CameraFile) => E.Either<FormatError, Encoded['files']>

type Bytes = E.Either<FormatError, number>

const SAMPLE = 1000

/** Smaller models are written sooner than forecast. */
const [MANY_CAMERAS, MANY_ROWS] = [10_000, 500_000]

/** A forecast may be off by some percent, and a file that might fit is tried. */
const DOUBT = 1.1

const isJsonOrXml = (bytes: Uint8Array): boolean =>
  /^(?:[{[]\s*["{]|<[?a-z])/i.test(String.fromCharCode(...bytes.subarray(0, 16)))

/** Those of the largest file that is parsed whole. A sample may lack what a format needs, so only a limit makes it fail. */
const bytesOf = (trial: Trial, sample: CameraFile): Bytes => {
  const files = trial(sample)
  if (E.isLeft(files)) return files.left.code === 'too-large' ? files : E.right(0)
  const parsedWhole = Object.values(files.right).filter(isJsonOrXml)
  return E.right(parsedWhole.reduce((most, { length }) => Math.max(most, length), 0))
}

/** The bytes that `total` items come to, from those of two samples. */
const extrapolate = (trial: Trial, total: number, sampled: (some: number[]) => CameraFile): Bytes =>
  E.flatMap(bytesOf(trial, sampled(spacedIndices(total, SAMPLE))), (bytes) => {
    const half = bytes === 0 ? E.right(0) : bytesOf(trial, sampled(spacedIndices(total, SAMPLE / 2)))
    if (E.isLeft(half) || half.right === 0) return half
    return E.right(bytes + ((bytes - half.right) * (total - SAMPLE)) / (SAMPLE / 2))
  })

/** Cameras that share calibrations with others could each have their own in a sample, which would make it too large. */
const withOneCalibration = (file: CameraFile): CameraFile => {
  const { camera: first, calibration } = file.cameras[0]!
  const likeFirst = ({ camera, ...rest }: NamedCamera): NamedCamera => ({
    ...rest,
    calibration,
    camera: camera.kind === 'rpc' || first.kind === 'rpc' ? camera : { ...first, cameraToWorld: camera.cameraToWorld },
  })
  return { ...file, cameras: file.cameras.map(likeFirst) }
}

const bytesOfCameras = (trial: Trial, file: CameraFile): Bytes =>
  file.cameras.length < MANY_CAMERAS
    ? E.right(0)
    : extrapolate(trial, file.cameras.length, (cameras) => withOneCalibration(select({ cameras, points: [] })(file)))

const bytesOfPoints = (trial: Trial, file: CameraFile): Bytes => {
  const total = sizeOfCloud(file.points)
  if (total < SAMPLE || total + (file.observations?.points.length ?? 0) < MANY_ROWS) return E.right(0)
  const cameras = spacedIndices(file.cameras.length, SAMPLE)
  // A sample keeps its cameras' 2D points, which is too dear if the file is not parsed whole, as GLB is not.
  return E.flatMap(bytesOf(trial, select({ cameras: [0], points: [] })(file)), (least) =>
    least === 0 ? E.right(0) : extrapolate(trial, total, (points) => select({ cameras, points })(file)),
  )
}

/** Refuses a model whose file would be too large to read again, before that is built. */
export const checkSize = (id: string, trial: Trial, file: CameraFile): E.Either<FormatError, void> => {
  const mebibytes = (bytes: number): string => `${Math.round(bytes / 2 ** 20)} MiB`
  const check = E.flatMap((bytes: number) =>
    bytes > DOUBT * limits.textBytes
      ? refuseCall(
          'too-large',
          `as ${id} this would take about ${mebibytes(bytes)}, but the limit for text is ${mebibytes(limits.textBytes)}; write alidade-binary or colmap-binary instead`,
        )
      : E.right(undefined),
  )
  return E.flatMap(check(bytesOfCameras(trial, file)), () => check(bytesOfPoints(trial, file)))
}
