// A file that is parsed whole has a limit. Writing a small share of a large model tells whether all of it would pass that.
import * as E from 'fp-ts/lib/Either.js'
import { sizeOfCloud } from './convert/cloud.js'
import { select } from './model/edit.js'
import type { CameraFile, Encoded } from './model/types.js'
import { fail, type FormatError } from './read/faults.js'
import { limits } from './read/limits.js'

/** Writes a model, and fails if that cannot be read back. */
type Trial = (file: CameraFile) => E.Either<FormatError, Encoded['files']>

const SAMPLE = 1000

/** Smaller models are written sooner than forecast. */
const [MANY_CAMERAS, MANY_ROWS] = [10_000, 500_000]

/** A forecast may be off by some percent, and a file that might fit is tried. */
const DOUBT = 1.1

/** The bytes of the largest file of JSON or XML, or 0. */
const largestParsed = (files: Encoded['files']): number =>
  Object.values(files).reduce((most, bytes) => (/^(\{|\[|<)\s*[\s"?{a-z]/i.test(String.fromCharCode(...bytes.subarray(0, 16))) ? Math.max(most, bytes.length) : most), 0)

const spreadOver = (total: number, count: number): number[] =>
  Array.from({ length: Math.min(count, total) }, (_, i) => Math.floor((i * total) / Math.min(count, total)))

/** The bytes that `total` items come to, from those of two samples. */
const extrapolate = (trial: Trial, total: number, sampled: (some: number[]) => CameraFile): E.Either<FormatError, number> => {
  const bytesOf = (count: number): E.Either<FormatError, number> => E.map(largestParsed)(trial(sampled(spreadOver(total, count))))
  return E.flatMap(bytesOf(SAMPLE), (bytes) =>
    bytes === 0 ? E.right(0) : E.map((fewer: number) => bytes + ((bytes - fewer) * (total - SAMPLE)) / (SAMPLE / 2))(bytesOf(SAMPLE / 2)),
  )
}

const bytesOfCameras = (trial: Trial, file: CameraFile): E.Either<FormatError, number> =>
  file.cameras.length < MANY_CAMERAS
    ? E.right(0)
    : extrapolate(trial, file.cameras.length, (cameras) => select({ cameras, points: [] })(file))

const bytesOfPoints = (trial: Trial, file: CameraFile): E.Either<FormatError, number> => {
  const total = sizeOfCloud(file.points)
  if (total < SAMPLE || total + (file.observations?.points.length ?? 0) < MANY_ROWS) return E.right(0)
  // Each sample has every camera, which is too dear for a format that has no limit.
  const hasLimit = E.exists((files: Encoded['files']) => largestParsed(files) > 0)(trial(select({ cameras: [0], points: [] })(file)))
  return hasLimit ? extrapolate(trial, total, (points) => select({ points })(file)) : E.right(0)
}

/** Refuses a model whose file would be too large to read again, before that is built. */
export const checkSize = (id: string, trial: Trial, file: CameraFile): E.Either<FormatError, void> =>
  [bytesOfCameras, bytesOfPoints].reduce<E.Either<FormatError, void>>(
    (sofar, forecast) =>
      E.flatMap(E.flatMap(sofar, () => forecast(trial, file)), (bytes) =>
        bytes > DOUBT * limits.textBytes
          ? fail(`as ${id} this would take about ${Math.round(bytes / 2 ** 20)} MiB, but the limit for text is ${limits.textBytes / 2 ** 20} MiB; write alidade-binary or colmap-binary instead`)
          : E.right(undefined),
      ),
    E.right(undefined),
  )
