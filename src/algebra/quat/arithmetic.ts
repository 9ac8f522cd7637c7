import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import type { Monoid as MonoidOf } from 'fp-ts/lib/Monoid.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { equalTuples, type NonZeroLiteral, showTuple } from '../tuple.js'
import type * as Vec3 from '../Vec3.js'
import * as Vec4 from '../Vec4.js'

/** A quaternion, with the scalar part last and Hamilton's product. */
export type Quat = readonly [x: number, y: number, z: number, w: number]

/** A rotation: a quaternion of length 1, up to rounding. `q` and its negative are the same rotation. */
// The brand is worded for the compiler's message, which quotes it.
export type UnitQuat = Quat & { readonly __brand: 'a rotation, from Quat.fromLiteral or Quat.normalize' }

/** No rotation, or a half turn about an axis, written out: `[0, 0, 0, 1]`. For any other see `fromLiteral`. */
export type Literal = readonly [0, 0, 0, 1 | -1] | readonly [...Vec3.Axis, 0]

/** The result of an operation that keeps lengths: a rotation for rotations, otherwise a plain quaternion. */
export type Like<Q> = [Q] extends [UnitQuat] ? UnitQuat : Quat

/** For results that have length 1 by construction. */
export const asUnit = (q: Quat): UnitQuat => q as UnitQuat

/** No rotation. */
export const identity: UnitQuat = /* @__PURE__ */ asUnit([0, 0, 0, 1])

/** The quaternion 0, which is no rotation at all. */
export const zero: Quat = [0, 0, 0, 0]

/** Reads x, y, z, w of any array from `offset` on. None if one is missing or not finite. `normalize` makes it a rotation. */
export const fromArray = (array: ArrayLike<number>, offset = 0): O.Option<Quat> => Vec4.fromArray(array, offset)

/** From the order w, x, y, z, as COLMAP, Ceres and Eigen's constructor have it. */
export const fromScalarFirst = (wxyz: Vec4.Vec4): Quat => [wxyz[1], wxyz[2], wxyz[3], wxyz[0]]

/** To the order w, x, y, z, which `fromScalarFirst` reads. The result is a plain list, since it is no `Quat` in that order. */
export const toScalarFirst = (q: Quat): readonly [w: number, x: number, y: number, z: number] => [
  q[3],
  q[0],
  q[1],
  q[2],
]

/** The imaginary part: x, y and z. */
export const vectorPart = (q: Quat): Vec3.Vec3 => [q[0], q[1], q[2]]

/** The rotation that a quaternion of any length stands for. None for zero, and for a component that is not finite. */
export const normalize = (q: Quat): O.Option<UnitQuat> => Vec4.normalize(q) as O.Option<Quat> as O.Option<UnitQuat>

/**
 * The rotation of numbers that are written out in the source, to any count of digits. The compiler refuses zero, and
 * numbers that it cannot see, so there is no `Option`. In plain JavaScript zero gives the identity.
 * @example
 * assert.ok(Quat.isClose(1e-15)(Quat.fromLiteral([0, 0, 0.707, 0.707]), Quat.fromAxisAngle([0, 0, 1], Math.PI / 2)))
 */
export const fromLiteral = <const Q extends Quat>(literal: NonZeroLiteral<Q>): UnitQuat =>
  O.toUndefined(normalize(literal as Quat)) ?? identity

/** Negates every component, which leaves the rotation the same. */
export const negate = <Q extends Quat>(q: Q): Like<Q> => Vec4.negate<Quat>(q) as Like<Q>

/** Negates the vector part. For a rotation this is the inverse. */
export const conjugate = <Q extends Quat>(q: Q): Like<Q> => [-q[0], -q[1], -q[2], q[3]] as Quat as Like<Q>

/** The opposite rotation. For a quaternion of any length see `reciprocal`. */
export const invert = (q: UnitQuat): UnitQuat => conjugate(q)

/** The quaternion whose product with `q` is 1: the conjugate over the squared length. None for zero. */
export const reciprocal = (q: Quat): O.Option<Quat> =>
  O.flatMap(normalize(q), (unit) => Vec4.divideBy(Vec4.length(q))(conjugate(unit)))

/**
 * The product `a · b`, in which `b` acts first. The length drifts by about one rounding with each product;
 * `rotate` and `toMat3` allow for that, and `normalize` removes it.
 */
export const multiply = <A extends Quat, B extends Quat>(a: A, b: B): Like<A | B> => {
  // prettier-ignore
  const ax = a[0], ay = a[1], az = a[2], aw = a[3], bx = b[0], by = b[1], bz = b[2], bw = b[3]
  return [
    aw * bx + ax * bw + (ay * bz - az * by),
    aw * by + ay * bw + (az * bx - ax * bz),
    aw * bz + az * bw + (ax * by - ay * bx),
    aw * bw - (ax * bx + ay * by + az * bz),
  ] as Quat as Like<A | B>
}

/** Applies `first`, then `next`. */
export const andThen =
  <A extends Quat>(next: A) =>
  <B extends Quat>(first: B): Like<A | B> =>
    multiply(next, first)

/** Turns a vector. A direction stays a direction. */
export const rotate =
  (q: UnitQuat) =>
  <V extends Vec3.Vec3>(v: V): Vec3.Like<V> => {
    // prettier-ignore
    const x = q[0], y = q[1], z = q[2], w = q[3], vx = v[0], vy = v[1], vz = v[2]
    // Dividing by the squared length keeps a drifted q from stretching the vector.
    const k = 2 / (x * x + y * y + z * z + w * w)
    const tx = y * vz - z * vy
    const ty = z * vx - x * vz
    const tz = x * vy - y * vx
    return [
      vx + k * (w * tx + (y * tz - z * ty)),
      vy + k * (w * ty + (z * tx - x * tz)),
      vz + k * (w * tz + (x * ty - y * tx)),
    ] as Vec3.Vec3 as Vec3.Like<V>
  }

/** Equal components; 0 equals −0, but `q` does not equal its negative. To compare rotations use `isClose`. */
export const Eq: EqOf<Quat> = { equals: equalTuples }

/** As the array is written in code, with every digit. */
export const Show: ShowOf<Quat> = { show: showTuple }

/** All quaternions under `multiply`. */
export const Monoid: MonoidOf<Quat> = { concat: multiply, empty: identity }

/** Rotations under `multiply`. */
export const Group: GroupOf<UnitQuat> = { concat: multiply, empty: identity, inverse: invert }
