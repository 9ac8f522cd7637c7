// A rotation as three turns about coordinate axes, each about the axis as the turns before have left it.
import { norm } from '../norm.js'
import * as Vec3 from '../Vec3.js'
import { multiply, type UnitQuat } from './arithmetic.js'
import { fromAxisAngle } from './axisAngle.js'

export type Axis = 0 | 1 | 2
export type Axes = readonly [Axis, Axis, Axis]

const turn = (axis: Axis, angle: number): UnitQuat =>
  fromAxisAngle(axis === 0 ? Vec3.unitX : axis === 1 ? Vec3.unitY : Vec3.unitZ, angle)

export const fromThreeTurns = (axes: Axes, angles: Vec3.Vec3): UnitQuat =>
  multiply(multiply(turn(axes[0], angles[0]), turn(axes[1], angles[1])), turn(axes[2], angles[2]))

/** A complex number whose argument is what matters. */
type Phase = readonly [number, number]

const argumentOfProduct = (a: Phase, b: Phase): number =>
  Math.atan2(a[0] * b[1] + a[1] * b[0], a[0] * b[0] - a[1] * b[1])

const opposite = (a: Phase): Phase => [a[0], -a[1]]

/**
 * After Bernardes and Viollet, "Quaternion to Euler angles conversion", 2022: two pairs of components hold half the
 * sum and half the difference of the outer angles. Near gimbal lock one pair shrinks, and its error then matters as
 * little as its angle does, so no threshold is needed. Exactly in the lock, the outer angle at `idle` is 0.
 */
export const toThreeTurns = (axes: Axes, q: UnitQuat, idle: 0 | 2): Vec3.Vec3 => {
  const repeatsAxis = axes[0] === axes[2]
  const handedness = (axes[0] + 1) % 3 === axes[1] ? 1 : -1
  const w = q[3]
  const first = q[axes[0]]
  const second = q[axes[1]]
  const other = handedness * q[(3 - axes[0] - axes[1]) as Axis]

  const halfSum: Phase = repeatsAxis ? [w, first] : [w + second, first + other]
  const halfDifference: Phase = repeatsAxis ? [second, other] : [w - second, first - other]
  const sumSize = norm(...halfSum)
  const differenceSize = norm(...halfDifference)
  const middle = repeatsAxis
    ? 2 * Math.atan2(differenceSize, sumSize)
    : Math.atan2(2 * (w * second + first * other), sumSize * differenceSize)

  const standIn = (phase: Phase): Phase => (idle === 2 ? phase : opposite(phase))
  const sum = sumSize === 0 ? standIn(halfDifference) : halfSum
  const difference = differenceSize === 0 ? standIn(halfSum) : halfDifference
  const last = argumentOfProduct(sum, opposite(difference))
  // Adding 0 turns −0 into 0.
  return [argumentOfProduct(sum, difference) + 0, middle + 0, (repeatsAxis ? last : handedness * last) + 0]
}
