// How far each observation lies from the projection of its point.
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Camera } from '../../camera/types.js'
import { arena } from '../../fast/arena.js'
import { project } from '../../fast/camera/projection.js'
import type { Observations } from '../model/reconstruction.js'
import { signed } from '../model/tracks.js'
import type { CameraFile } from '../model/types.js'

/** The sums over one camera's observations. */
export interface Totals {
  /** How many have a pixel. Only those are in `sum` and `worst`. */
  count: number
  sum: number
  worst: number
  unprojected: number
  behind: number
}

/** The error of each row of the observations, NaN where it has none, and the totals of each camera. */
export interface Measured<Errors> {
  readonly errors: Errors
  readonly totals: readonly Totals[]
}

/** Told the share of the work that is done. */
export type OnProgress = (fraction: number) => void

/** Rows that are projected at once: enough to pay for preparing the camera, and few enough to stay in the cache. */
const BATCH = 4096

let batch: readonly [world: Float64Array, image: Float64Array] | undefined

/** In an arena, the kernel takes a batch in one call and with no copy. */
const makeBatch = (): NonNullable<typeof batch> => {
  const { float64 } = arena(5 * Float64Array.BYTES_PER_ELEMENT * BATCH)
  return [float64(3 * BATCH), float64(2 * BATCH)]
}

/** Copies the points that the rows show into `out`, and gives their count. */
const gather = (points: Int32Array, positions: Float64Array, out: Float64Array): number => {
  let end = 0
  for (let row = 0; row < points.length; row++) {
    const point = points[row]!
    if (point < 0) continue
    out[end++] = positions[3 * point]!
    out[end++] = positions[3 * point + 1]!
    out[end++] = positions[3 * point + 2]!
  }
  return end / 3
}

const fillErrors = (
  points: Int32Array,
  pixels: Float64Array,
  projected: Float64Array,
  errors: Float64Array | Float32Array,
  totals: Totals,
): void => {
  // Started from literals, so that the engine keeps them unboxed.
  let count = 0
  let sum = 0
  let worst = 0
  for (let row = 0, at = 0; row < points.length; row++) {
    if (points[row]! < 0) {
      errors[row] = NaN
      continue
    }
    const dx = projected[at++]! - pixels[2 * row]!
    const dy = projected[at++]! - pixels[2 * row + 1]!
    const error = Math.sqrt(dx * dx + dy * dy)
    // This makes NaN of an infinity.
    errors[row] = error + 0 * error
    if (error < Infinity) {
      count++
      sum += error
      if (error > worst) worst = error
    } else totals.unprojected++
  }
  totals.count += count
  totals.sum += sum
  totals.worst = Math.max(totals.worst, worst)
}

/** How many of the points that have no pixel lie behind the camera. */
const countBehind = (camera: Camera, points: Float64Array, projected: Float64Array): number => {
  if (camera.kind === 'rpc') return 0
  const { rotation, translation } = camera.cameraToWorld
  const forward = Quat.rotate(rotation)(Vec3.unitZ)
  let behind = 0
  for (let i = 0; 3 * i < points.length; i++) {
    if (!Number.isNaN(projected[2 * i])) continue
    const point: Vec3.Vec3 = [points[3 * i]!, points[3 * i + 1]!, points[3 * i + 2]!]
    if (Vec3.dot(forward, Vec3.subtract(point, translation)) <= 0) behind++
  }
  return behind
}

/** Projects every observed point, and fills `errors` if they are wanted. The observations must fit the file. */
export const measure = <Errors extends Float64Array | Float32Array | undefined>(
  file: CameraFile,
  observations: Observations,
  errors: Errors,
  onProgress?: OnProgress,
): Measured<Errors> => {
  const { starts, points, pixels } = observations
  const positions = file.points?.positions ?? new Float64Array()
  const [world, image] = (batch ??= makeBatch())
  const unwanted = new Float32Array(errors ? 0 : BATCH)
  const totals = file.cameras.map(({ camera }, index) => {
    const own = { count: 0, sum: 0, worst: 0, unprojected: 0, behind: 0 }
    for (let start = starts[index]!; start < starts[index + 1]!; start += BATCH) {
      const end = Math.min(start + BATCH, starts[index + 1]!)
      const rows = signed(points.subarray(start, end))
      const matched = gather(rows, positions, world)
      const [seen, projected] = [world.subarray(0, 3 * matched), image.subarray(0, 2 * matched)]
      project(camera, seen, projected)
      const before = own.unprojected
      fillErrors(rows, pixels.subarray(2 * start, 2 * end), projected, errors?.subarray(start, end) ?? unwanted, own)
      if (own.unprojected > before) own.behind += countBehind(camera, seen, projected)
      onProgress?.(end / points.length)
    }
    return own
  })
  return { errors, totals }
}

/** The totals of two sets of observations together. */
export const combined = (a: Totals, b: Totals): Totals => ({
  count: a.count + b.count,
  sum: a.sum + b.sum,
  worst: Math.max(a.worst, b.worst),
  unprojected: a.unprojected + b.unprojected,
  behind: a.behind + b.behind,
})

/** The mean error of each point's observations, NaN where none of them has one. */
export const meansOfPoints = ({ points, pointCount }: Observations, errors: Float64Array): Float64Array => {
  const [sums, counts] = [new Float64Array(pointCount), new Uint32Array(pointCount)]
  for (let row = 0; row < points.length; row++) {
    if (Number.isNaN(errors[row])) continue
    sums[points[row]!]! += errors[row]!
    counts[points[row]!]!++
  }
  for (let point = 0; point < pointCount; point++) sums[point]! /= counts[point]!
  return sums
}
