import * as O from 'fp-ts/lib/Option.js'
import { median } from '../../numeric/median.js'
import type { Explanation } from '../compare/explain.js'
import { repeatedNamesOf } from '../model/label.js'
import { faultOfParts } from '../model/parts/index.js'
import type { Observations } from '../model/reconstruction.js'
import { trackLengthsOf } from '../model/tracks.js'
import type { CameraFile, NamedCamera } from '../model/types.js'
import { combined, meansOfPoints, measure, type OnProgress, type Totals } from './errors.js'
import { explain } from './explain.js'
import { sampleOf } from './sample.js'

/** The distances in pixels from observations to the projections of their points, outliers included. */
export interface Reprojection {
  readonly count: number
  readonly mean: number
  readonly median: number
  readonly worst: number
}

/** How well one camera fits its observations. */
export interface CameraCheck {
  readonly index: number
  readonly name: string
  /** Absent if it has no observation that it can project. */
  readonly reprojection?: Omit<Reprojection, 'median'>
  /** How many of its observations it cannot project. */
  readonly unprojected: number
  /** How many of those are of a point behind it. The rest are outside its lens's field. */
  readonly behind: number
}

/** How many observations the points have. */
export interface TrackLengths {
  readonly shortest: number
  readonly mean: number
  readonly longest: number
  /** How many points have fewer than two, which cannot place them. */
  readonly tooShort: number
}

/** What a model shows of its own soundness. */
export interface Check {
  /** Over all observations that have a pixel. Absent if there are none. */
  readonly reprojection?: Reprojection
  /** How many observations their camera cannot project. They are not in `reprojection`. */
  readonly unprojected: number
  /** How many of those are of a point behind the camera. */
  readonly behind: number
  /** Absent without observations or without points. */
  readonly tracks?: TrackLengths
  /** The names that several cameras have. */
  readonly repeatedNames: readonly string[]
  /** Usual mistakes that account for a large error. Its `pixelsLeft` is the median of a sample. */
  readonly explanation?: Explanation
  /** Why nothing was measured, if the cameras or points were changed by hand and the observations no longer fit. */
  readonly fault?: string
  /** Up to five cameras, the worst first: by the share of observations without a pixel, and then by mean error. */
  readonly worstCameras: readonly CameraCheck[]
  /** Every camera, in the file's order. */
  readonly cameras: readonly CameraCheck[]
}

/** Reprojection errors in pixels, in flat columns that suit a plot or a colour map. NaN stands for none. */
export interface ReprojectionErrors {
  /** For each row of the file's `observations`. An unmatched row has none, nor has one that cannot be projected. */
  readonly observations: Float64Array
  /** The mean for each camera. */
  readonly cameras: Float64Array
  /** The mean for each point. */
  readonly points: Float64Array
}

const MOST_WORST = 5
const NOTHING: Totals = { count: 0, sum: 0, worst: 0, unprojected: 0, behind: 0 }

const summarizeTracks = (observations: Observations): TrackLengths => {
  const [lengths, { pointCount }] = [trackLengthsOf(observations), observations]
  let [shortest, longest, sum, tooShort] = [Infinity, 0, 0, 0]
  for (let point = 0; point < pointCount; point++) {
    const length = lengths[point]!
    shortest = Math.min(shortest, length)
    longest = Math.max(longest, length)
    sum += length
    if (length < 2) tooShort++
  }
  return { shortest, mean: sum / pointCount, longest, tooShort }
}

const cameraCheck = ({ name }: NamedCamera, index: number, { count, sum, worst, ...rest }: Totals): CameraCheck => ({
  index,
  name,
  ...(count > 0 && { reprojection: { count, mean: sum / count, worst } }),
  ...rest,
})

const shareUnprojected = ({ reprojection, unprojected }: CameraCheck): number =>
  unprojected / (unprojected + (reprojection?.count ?? 0))

const worstFirst = (a: CameraCheck, b: CameraCheck): number =>
  shareUnprojected(b) - shareUnprojected(a) || (b.reprojection?.mean ?? 0) - (a.reprojection?.mean ?? 0)

/** The errors are kept only for their median, which in a large model can do with seven digits. */
const roomFor = (rows: number): Float64Array | Float32Array => new (rows > 2 ** 20 ? Float32Array : Float64Array)(rows)

/** As `check`, for a file whose parts are known to fit each other, as those of one just read do. */
export const checkSound = (file: CameraFile, onProgress?: OnProgress): Check => {
  const { observations } = file
  const { errors, totals } = observations
    ? measure(file, observations, roomFor(observations.points.length), onProgress)
    : {}
  const cameras = file.cameras.map((named, index) => cameraCheck(named, index, totals?.[index] ?? NOTHING))
  const observing = cameras.filter(({ reprojection, unprojected }) => reprojection ?? unprojected > 0)
  const { count, sum, worst, unprojected, behind } = (totals ?? []).reduce(combined, NOTHING)
  const indices = observing.map(({ index }) => index)
  const explanation = observations && explain(sampleOf(file, observations, indices))
  return {
    ...(errors && count > 0 && { reprojection: { count, mean: sum / count, median: median(errors), worst } }),
    unprojected,
    behind,
    ...(observations?.pointCount && { tracks: summarizeTracks(observations) }),
    repeatedNames: repeatedNamesOf(file.cameras.map(({ name }) => name)),
    ...(explanation && { explanation }),
    worstCameras: observing.sort(worstFirst).slice(0, MOST_WORST),
    cameras,
  }
}

/**
 * Measures how well a model's cameras and points fit its observations, and names a usual mistake that explains a large
 * error. Without observations the result has no `reprojection`.
 */
export const check = (file: CameraFile): Check => {
  const fault = faultOfParts(file)
  return fault === undefined ? checkSound(file) : { ...checkSound({ ...file, observations: undefined }), fault }
}

/** The error of every observation, camera and point. None if the file has no observations, or none that fit it. */
export const reprojectionErrors = (file: CameraFile): O.Option<ReprojectionErrors> => {
  const { observations } = file
  if (!observations || faultOfParts(file) !== undefined) return O.none
  const { errors, totals } = measure(file, observations, new Float64Array(observations.points.length))
  return O.some({
    observations: errors,
    cameras: Float64Array.from(totals, ({ sum, count }) => sum / count),
    points: meansOfPoints(observations, errors),
  })
}
