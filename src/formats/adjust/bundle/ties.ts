// The observations that take part in an adjustment, point after point.
import { LOST } from '../../../fast/adjust/kernels/layout.js'
import type { Observations } from '../../model/reconstruction.js'
import { signed, trackLengthsOf } from '../../model/tracks.js'
import type { Network } from './network.js'

/** Pixels at which cameras show the points of a `State`. */
export interface Projections {
  readonly cameras: Int32Array
  readonly points: Int32Array
  /** The place of each among the pairs of `pixels`. */
  readonly rows: Int32Array
  readonly pixels: Float64Array
}

export interface Ties extends Projections {
  /** For each of their points, its index in the file. Those that the same cameras see lie together. */
  readonly sources: Int32Array
  /** Point `i` has the items from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array
  /** How many each camera has. */
  readonly counts: readonly number[]
}

/** Three points give a pose whatever their errors are, and one more could show a wrong match but not which. */
export const LEAST_POINTS = 5

/** Whether an observation with this error is in sight of its camera. One nearly in the camera's plane is not. */
export const isInSight = (error: number): boolean => error < LOST / 2

/** Each row's point, or -1 where it is not in sight. */
const projected = (points: Int32Array, errors: Float64Array): Int32Array => {
  const shown = new Int32Array(points.length)
  for (let row = 0; row < shown.length; row++) shown[row] = isInSight(errors[row]!) ? points[row]! : -1
  return shown
}

/** Takes out the rows whose track is too short, and counts the others. */
const thin = (shown: Int32Array, lengths: Int32Array, least: number): number => {
  let kept = 0
  for (let row = 0; row < shown.length; row++) {
    if (shown[row]! < 0) continue
    if (lengths[shown[row]!]! >= least) kept++
    else shown[row] = -1
  }
  return kept
}

const inTracks = (
  shown: Int32Array,
  lengths: Int32Array,
  counts: readonly number[],
  { starts: firstRows, pixels }: Observations,
): Ties => {
  const total = counts.reduce((sum, count) => sum + count, 0)
  const [cameras, points, rows] = [new Int32Array(total), new Int32Array(total), new Int32Array(total)]
  const [sources, starts] = [new Int32Array(lengths.length), new Int32Array(lengths.length + 1)]
  // For each point of the file, 1 more than its new index, and the place of its next item.
  const [indices, next] = [new Int32Array(lengths.length), new Int32Array(lengths.length)]
  let found = 0
  const place = (camera: number, end: number): void => {
    for (let row = firstRows[camera]!; row < end; row++) {
      const source = shown[row]!
      if (source < 0) continue
      if (indices[source] === 0) {
        sources[found] = source
        next[source] = starts[found]!
        starts[found + 1] = starts[found]! + lengths[source]!
        indices[source] = ++found
      }
      const at = next[source]!++
      cameras[at] = camera
      points[at] = indices[source]! - 1
      rows[at] = row
    }
  }
  for (let camera = 0; camera < counts.length; camera++) place(camera, firstRows[camera + 1]!)
  return {
    cameras,
    points,
    rows,
    pixels,
    counts,
    sources: sources.subarray(0, found),
    starts: starts.subarray(0, found + 1),
  }
}

/** For each of `length` things, the sum of the counts of the cameras that have it. */
export const totalsBy = (indexOf: readonly number[], length: number, counts: readonly number[]): number[] => {
  const totals = new Array<number>(length).fill(0)
  for (const [camera, index] of indexOf.entries()) if (index >= 0) totals[index]! += counts[camera]!
  return totals
}

/**
 * The rows that are in sight, less those of points with fewer than `leastTrack` and of moving bodies with too few
 * points. Leaving out some may leave others with too few.
 */
export const tiesOf = (
  observations: Observations,
  errors: Float64Array,
  { bodyOf, bodies }: Network,
  isHeld: readonly boolean[],
  leastTrack: number,
): Ties => {
  const shown = projected(signed(observations.points), errors)
  const ofCameras = bodyOf.map((_, i) => shown.subarray(observations.starts[i], observations.starts[i + 1]))
  for (;;) {
    const lengths = signed(trackLengthsOf({ points: shown, pointCount: observations.pointCount }))
    const counts = ofCameras.map((rows) => thin(rows, lengths, leastTrack))
    const totals = totalsBy(bodyOf, bodies.length, counts)
    const weak = ofCameras.filter((_, i) => counts[i]! > 0 && totals[bodyOf[i]!]! < LEAST_POINTS && !isHeld[bodyOf[i]!])
    if (weak.length === 0) return inTracks(shown, lengths, counts, observations)
    for (const rows of weak) rows.fill(-1)
  }
}
