import type { Trajectory } from '../motion/Trajectory.js'
import { LEG, legsOf } from './legs.js'
import { kernelFor, precisionOf } from './precision.js'
import { type Items, type Job, operand, run } from './runtime/index.js'
import type { Operand } from './runtime/items.js'

/** The earliest and the latest time. */
const spanOf = ({ array, offset, stride }: Operand): Float64Array => {
  const span = Float64Array.of(Infinity, -Infinity)
  for (let at = offset; at < array.length; at += stride) {
    if (array[at]! < span[0]!) span[0] = array[at]!
    if (array[at]! > span[1]!) span[1] = array[at]!
  }
  return span
}

/** Where the last leg that starts at or before `time` lies in the table. */
const legAt = (legs: Float64Array, time: number): number => {
  let leg = 1
  for (let count = legs[0]!; count > 1; count -= count >> 1) {
    const middle = leg + (count >> 1) * LEG.size
    if (legs[middle + LEG.start]! <= time) leg = middle
  }
  return leg
}

/** One coordinate of the cross product of a leg's turn and `v`. */
const turnCross = (legs: Float64Array, leg: number, v: Float64Array, k: number): number =>
  legs[leg + LEG.turn + ((k + 1) % 3)]! * v[(k + 2) % 3]! - legs[leg + LEG.turn + ((k + 2) % 3)]! * v[(k + 1) % 3]!

const deskewEach = (
  legs: Float64Array,
  count: number,
  times: Float64Array,
  points: Float64Array,
  out: Float64Array,
): void => {
  const [q, w] = [new Float64Array(3), new Float64Array(3)]
  for (let i = 0; i < count; i++) {
    const leg = legAt(legs, times[i]!)
    const elapsed = times[i]! - legs[leg + LEG.start]!
    const u = elapsed === 0 ? 0 : elapsed / legs[leg + LEG.duration]!
    const half = 2 * u * legs[leg + LEG.quarterAngle]!
    const chord = half === 0 ? u : (u * Math.sin(half)) / half
    const first = chord * Math.cos(half)
    for (let k = 0, r = leg + LEG.rotation; k < 3; k++, r++)
      q[k] = legs[r]! * points[3 * i]! + legs[r + 3]! * points[3 * i + 1]! + legs[r + 6]! * points[3 * i + 2]!
    for (let k = 0; k < 3; k++) w[k] = turnCross(legs, leg, q, k) + legs[leg + LEG.across + k]!
    for (let k = 0; k < 3; k++) {
      const motion = u * legs[leg + LEG.along + k]! + first * w[k]! + ((chord * chord) / 2) * turnCross(legs, leg, w, k)
      out[3 * i + k] = q[k]! + motion + legs[leg + LEG.origin + k]!
    }
  }
}

export const deskewJob = (trajectory: Trajectory, times: Items, points: Items, out: Items): Job => {
  const type = precisionOf(points, out)
  const when = operand('times', times, 1)
  const span = spanOf(when)
  const legs = legsOf(trajectory, span[0]!, span[1]!)
  return {
    name: 'deskew',
    inputs: [when, operand('points', points, 3, type)],
    outputs: [operand('out', out, 3, type)],
    kernel: kernelFor('deskew', type, { parameters: legs, anyStride: true }),
    plain: (count, at, from, to) => {
      deskewEach(legs, count, at, from, to)
    },
  }
}

/**
 * Moves each point by the pose that `Trajectory.at` gives for its own time, as for a sweep of a moving lidar. NaN where
 * there is no pose. Worked in float64, to within 32 ε of the lengths of the point and the two nearest translations.
 */
export const deskew = (trajectory: Trajectory, times: Items, points: Items, out: Items): void => {
  run(deskewJob(trajectory, times, points, out))
}
