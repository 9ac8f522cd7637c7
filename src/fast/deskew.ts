import type { Trajectory } from '../motion/Trajectory.js'
import * as Layout from './kernels/layout.js'
import { kernelFor, precisionOf } from './precision.js'
import { type Items, type Job, operand, runnerOf } from './runtime/index.js'
import type { Operand } from './runtime/items.js'
import { segmentsOf } from './segments.js'

/** The earliest and the latest time. */
export const spanOf = ({ array, offset, stride }: Operand): Float64Array => {
  const span = Float64Array.of(Infinity, -Infinity)
  for (let at = offset; at < array.length; at += stride) {
    if (array[at]! < span[0]!) span[0] = array[at]!
    if (array[at]! > span[1]!) span[1] = array[at]!
  }
  return span
}

/** Where the last segment that starts at or before `time` lies in the table. */
const segmentAt = (table: Float64Array, time: number): number => {
  let segment = Layout.SEGMENTS
  for (let count = table[Layout.SEGMENT_COUNT]!; count > 1; count -= count >> 1) {
    const middle = segment + (count >> 1) * Layout.SEGMENT_LENGTH
    if (table[middle + Layout.START]! <= time) segment = middle
  }
  return segment
}

/** One coordinate of the cross product of the vector at `turn` and `v`. */
const turnCross = (table: Float64Array, turn: number, v: Float64Array, k: number): number =>
  table[turn + ((k + 1) % 3)]! * v[(k + 2) % 3]! - table[turn + ((k + 2) % 3)]! * v[(k + 1) % 3]!

const deskewEach = (
  table: Float64Array,
  count: number,
  times: Float64Array,
  points: Float64Array,
  out: Float64Array,
): void => {
  const [q, w] = [new Float64Array(3), new Float64Array(3)]
  for (let i = 0; i < count; i++) {
    const segment = segmentAt(table, times[i]!)
    const turn = segment + Layout.TURN
    const elapsed = times[i]! - table[segment + Layout.START]!
    const u = elapsed === 0 ? 0 : elapsed / table[segment + Layout.DURATION]!
    const half = 2 * u * table[segment + Layout.QUARTER_ANGLE]!
    const chord = half === 0 ? u : (u * Math.sin(half)) / half
    const first = chord * Math.cos(half)
    for (let k = 0, r = segment + Layout.ROTATION; k < 3; k++, r++)
      q[k] = table[r]! * points[3 * i]! + table[r + 3]! * points[3 * i + 1]! + table[r + 6]! * points[3 * i + 2]!
    for (let k = 0; k < 3; k++) w[k] = turnCross(table, turn, q, k) + table[segment + Layout.ACROSS + k]!
    for (let k = 0; k < 3; k++) {
      const motion =
        u * table[segment + Layout.ALONG + k]! + first * w[k]! + ((chord * chord) / 2) * turnCross(table, turn, w, k)
      out[3 * i + k] = q[k]! + motion + table[segment + Layout.ORIGIN + k]!
    }
  }
}

export const deskewJob = (trajectory: Trajectory, times: Items, points: Items, out: Items): Job => {
  const type = precisionOf(points, out)
  const when = operand('times', times, 1)
  const span = spanOf(when)
  const table = segmentsOf(trajectory, span[0]!, span[1]!)
  return {
    name: 'deskew',
    inputs: [when, operand('points', points, 3, type)],
    outputs: [operand('out', out, 3, type)],
    kernel: kernelFor('deskew', type, { parameters: table, anyStride: true }),
    plain: (count, at, from, to) => {
      deskewEach(table, count, at, from, to)
    },
  }
}

/**
 * Moves each point by the pose that `Trajectory.at` gives for its own time, as for a sweep of a moving lidar. NaN where
 * there is no pose. Worked in float64, to within 32 ε of the lengths of the point, any mount and the two nearest translations.
 */
export const deskew = /* @__PURE__ */ runnerOf(deskewJob)
