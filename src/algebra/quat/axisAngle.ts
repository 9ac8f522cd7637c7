import * as O from 'fp-ts/lib/Option.js'
import { norm } from '../norm.js'
import * as Vec3 from '../Vec3.js'
import * as Vec4 from '../Vec4.js'
import { asUnit, conjugate, identity, multiply, normalize, type UnitQuat, vectorPart } from './arithmetic.js'

/** A turn of `angle` radians about `axis`, counterclockwise as seen from its tip. */
export const fromAxisAngle = (axis: Vec3.UnitVec3 | Vec3.Axis, angle: number): UnitQuat => {
  const sine = Math.sin(angle / 2)
  return asUnit([axis[0] * sine, axis[1] * sine, axis[2] * sine, Math.cos(angle / 2)])
}

/** How far a rotation turns, 0 to π. */
export const angle = (q: UnitQuat): number =>
  // Not acos(w): w rounds to 1 for every turn below 2e-8, which would then read as no turn.
  2 * Math.atan2(norm(q[0], q[1], q[2]), Math.abs(q[3]))

/** The axis about which a rotation turns by `angle`. None for the identity. */
export const axis = (q: UnitQuat): O.Option<Vec3.UnitVec3> => Vec3.normalize(vectorPart(q[3] < 0 ? Vec4.negate(q) : q))

/** The axis and the angle, 0 to π. The identity is given +x for its axis. */
export const toAxisAngle = (q: UnitQuat): { readonly axis: Vec3.UnitVec3; readonly angle: number } => ({
  axis: O.getOrElse(() => Vec3.unitX)(axis(q)),
  angle: angle(q),
})

/** The angle of the turn from `a` to `b`, 0 to π. This is a metric on rotations. */
export const angleBetween = (a: UnitQuat, b: UnitQuat): number => {
  const cosine = Vec4.dot(a, b)
  // Subtracting first is exact for close rotations, so the product has nothing large to cancel.
  const turn = multiply(conjugate(a), cosine < 0 ? Vec4.add(b, a) : Vec4.subtract(b, a))
  return 2 * Math.atan2(norm(turn[0], turn[1], turn[2]), Math.abs(cosine))
}

/** Whether two rotations are within `angle` radians. `q` is close to its negative; `Vec4.isClose` tells them apart. */
export const isClose =
  (angle: number) =>
  (a: UnitQuat, b: UnitQuat): boolean =>
    angleBetween(a, b) <= angle

/** The exponential of the pure quaternion `v`: a turn about `v` by twice its length. `log` undoes it. */
export const exp = (v: Vec3.Vec3): UnitQuat => {
  const length = Vec3.length(v)
  if (length === 0) return identity
  const factor = Math.sin(length) / length
  return asUnit([v[0] * factor, v[1] * factor, v[2] * factor, Math.cos(length)])
}

/**
 * The vector whose `exp` is `q`, of length 0 to π. Unlike `toRotationVector` it tells `q` from its negative;
 * for −1, where any axis would do, it takes +x.
 */
export const log = (q: UnitQuat): Vec3.Vec3 => {
  const direction = O.getOrElse(() => Vec3.unitX)(Vec3.normalize(vectorPart(q)))
  return Vec3.scale(Math.atan2(norm(q[0], q[1], q[2]), q[3]))(direction)
}

/** A turn about `v` by its length in radians. */
export const fromRotationVector = (v: Vec3.Vec3): UnitQuat => exp(Vec3.scale(0.5)(v))

/**
 * The axis times the angle, 0 to π. `q` and its negative give the same vector, except at a half turn, where either
 * sign is right. `fromRotationVector` undoes it.
 */
export const toRotationVector = (q: UnitQuat): Vec3.Vec3 => {
  const sine = norm(q[0], q[1], q[2])
  if (sine === 0) return Vec3.zero
  const factor = (2 * Math.atan2(sine, Math.abs(q[3]))) / (q[3] < 0 ? -sine : sine)
  return [q[0] * factor, q[1] * factor, q[2] * factor]
}

/** A turn about the same axis by `exponent` times the `angle`. */
export const power =
  (exponent: number) =>
  (q: UnitQuat): UnitQuat =>
    fromRotationVector(Vec3.scale(exponent)(toRotationVector(q)))

const shortestArc = (from: Vec3.UnitVec3, to: Vec3.UnitVec3): O.Option<UnitQuat> => {
  const cosine = Vec3.dot(from, to)
  // The same cross product as with `to`, but the sum or difference is exact where that one would cancel.
  const normal = Vec3.cross(from, cosine < 0 ? Vec3.add(to, from) : Vec3.subtract(to, from))
  if (cosine >= 0) return normalize([...normal, 1 + cosine])
  const sineSquared = Vec3.lengthSquared(normal)
  return sineSquared > (Number.EPSILON / 4) ** 2
    ? normalize([...normal, sineSquared / (1 - cosine)])
    : normalize(Vec4.fromVector(Vec3.orthogonal(from)))
}

/**
 * The smallest turn that takes the direction of `from` to that of `to`. For opposite vectors it is a half turn
 * about some axis at right angles. None if either is zero.
 */
export const fromTwoVectors = (from: Vec3.Vec3, to: Vec3.Vec3): O.Option<UnitQuat> => {
  const start = Vec3.normalize(from)
  const end = Vec3.normalize(to)
  return O.isSome(start) && O.isSome(end) ? shortestArc(start.value, end.value) : O.none
}

/**
 * Splits a rotation into a twist about `twistAxis` and then a swing about an axis at right angles to it, so that it
 * is `multiply(swing, twist)`. A swing of a half turn leaves the twist open, and it is then the identity.
 */
export const swingTwist =
  (twistAxis: Vec3.UnitVec3) =>
  (q: UnitQuat): { readonly swing: UnitQuat; readonly twist: UnitQuat } => {
    const twist = O.getOrElse(() => identity)(normalize([...Vec3.projectOnAxis(twistAxis)(vectorPart(q)), q[3]]))
    return { swing: multiply(q, conjugate(twist)), twist }
  }
