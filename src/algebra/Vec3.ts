/**
 * Vectors and points in space.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { compareDirections, isSineWithin } from './directions.js'
import { isSafeSquare, norm, rescaleFor } from './norm.js'
import * as Scalar from './Scalar.js'
import {
  areTuplesClose,
  divideTuples,
  equalTuples,
  hermiteOfTuples,
  type NonZeroLiteral,
  readTuple,
  replaceInTuple,
  showTuple,
} from './tuple.js'

/** A vector or a point. */
export type Vec3 = readonly [x: number, y: number, z: number]

/** A direction: a vector of length 1, up to rounding. It comes from a constant or from `normalize`. */
// The brand is worded for the compiler's message, which quotes it.
export type UnitVec3 = Vec3 & { readonly __brand: 'a direction, from Vec3.fromLiteral or Vec3.normalize' }

/** One of the six directions along the axes, written out: `[0, 1, 0]`. For any other see `fromLiteral`. */
export type Axis = readonly [1 | -1, 0, 0] | readonly [0, 1 | -1, 0] | readonly [0, 0, 1 | -1]

/** The result of an operation that keeps lengths: a direction for a direction, otherwise a plain vector. */
export type Like<V> = [V] extends [UnitVec3] ? UnitVec3 : Vec3

/** A point whose coordinates are given in the frame named `In`. The name exists for the compiler alone. */
export type Point<In extends string = string> = Vec3 & { __frame?(frame: In): void }

const asUnit = (v: Vec3): UnitVec3 => v as UnitVec3

/** The origin. */
export const zero: Vec3 = [0, 0, 0]

/** 1 in every component: the scale that changes nothing. */
export const one: Vec3 = [1, 1, 1]

/** The direction of +x. */
export const unitX: UnitVec3 = /* @__PURE__ */ asUnit([1, 0, 0])

/** The direction of +y. */
export const unitY: UnitVec3 = /* @__PURE__ */ asUnit([0, 1, 0])

/** The direction of +z. */
export const unitZ: UnitVec3 = /* @__PURE__ */ asUnit([0, 0, 1])

/** The same number in every component. */
export const fromScalar = (x: number): Vec3 => [x, x, x]

/** Reads 3 numbers of any array from `offset` on. None if one is missing or not finite. */
export const fromArray = (array: ArrayLike<number>, offset = 0): O.Option<Vec3> => readTuple<Vec3>(3, array, offset)

/** The vector with one component replaced. */
export const withComponent: (index: 0 | 1 | 2, value: number) => (v: Vec3) => Vec3 = replaceInTuple

/** Applies a function to each component. `map(Math.fround)` rounds to float32. */
export const map =
  (f: (x: number) => number) =>
  (v: Vec3): Vec3 => [f(v[0]), f(v[1]), f(v[2])]

/** `a + b`. */
export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]]

/** `a − b`: the vector from `b` to `a`. */
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]]

/** The product component by component. */
export const multiply = (a: Vec3, b: Vec3): Vec3 => [a[0] * b[0], a[1] * b[1], a[2] * b[2]]

/** The quotient component by component. None if a component of `b` is 0. */
export const divide: (a: Vec3, b: Vec3) => O.Option<Vec3> = divideTuples

/** The opposite vector. */
export const negate = <V extends Vec3>(v: V): Like<V> => [-v[0], -v[1], -v[2]] as Vec3 as Like<V>

/** Moves a point by `offset`: `add` as a step of a pipeline. */
export const translate =
  (offset: Vec3) =>
  (p: Vec3): Vec3 => [p[0] + offset[0], p[1] + offset[1], p[2] + offset[2]]

/** Multiplies every component by `factor`. */
export const scale =
  (factor: number) =>
  (v: Vec3): Vec3 => [v[0] * factor, v[1] * factor, v[2] * factor]

/** Divides every component by `divisor`. None if that is 0. */
export const divideBy =
  (divisor: number) =>
  (v: Vec3): O.Option<Vec3> =>
    divisor === 0 ? O.none : O.some([v[0] / divisor, v[1] / divisor, v[2] / divisor])

/** The dot product. */
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]

/** The cross product, by the right-hand rule: `cross(unitX, unitY)` is `unitZ`. */
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
]

/**
 * Two directions `[u, v]` at right angles to `axis` and to each other, with `cross(u, v)` equal to `axis`.
 * They jump where the axis crosses z = 0; no choice is continuous everywhere.
 */
export const orthogonalBasis = (axis: UnitVec3): readonly [UnitVec3, UnitVec3] => {
  // Duff et al., "Building an Orthonormal Basis, Revisited", 2017: the divisor is never below 1.
  const sign = axis[2] < 0 ? -1 : 1
  const k = -1 / (sign + axis[2])
  const xy = axis[0] * axis[1] * k
  return [
    asUnit([1 + sign * axis[0] * axis[0] * k, sign * xy, -sign * axis[0]]),
    asUnit([xy, sign + axis[1] * axis[1] * k, -axis[1]]),
  ]
}

/** A direction at right angles to `axis`: the first of `orthogonalBasis`. */
export const orthogonal = (axis: UnitVec3): UnitVec3 => orthogonalBasis(axis)[0]

/** The direction `orthogonal(axis)` turned about `axis` by `angle`, so every direction at right angles to it in turn. */
export const orthogonalAt =
  (angle: number) =>
  (axis: UnitVec3): UnitVec3 => {
    const [u, v] = orthogonalBasis(axis)
    return asUnit(add(scale(Math.cos(angle))(u), scale(Math.sin(angle))(v)))
  }

/** The squared length. Unlike `length`, it overflows above 1e154 and underflows below 1e-154. */
export const lengthSquared = (v: Vec3): number => dot(v, v)

/** The length, at every magnitude that float64 holds. */
export const length = (v: Vec3): number => norm(v[0], v[1], v[2])

/** The squared distance between two points. */
export const distanceSquared = (a: Vec3, b: Vec3): number => lengthSquared(subtract(a, b))

/** The distance between two points. */
export const distance = (a: Vec3, b: Vec3): number => norm(a[0] - b[0], a[1] - b[1], a[2] - b[2])

const rescaledDirection = (v: Vec3, square: number): O.Option<UnitVec3> => {
  const rescaled = scale(rescaleFor(square))(v)
  const root = Math.sqrt(dot(rescaled, rescaled))
  return root > 0 && root < Infinity ? O.some(asUnit(map((x) => x / root)(rescaled))) : O.none
}

/** The direction of a vector, however long or short. None for zero, and for a component that is not finite. */
export const normalize = (v: Vec3): O.Option<UnitVec3> => {
  // prettier-ignore
  const x = v[0], y = v[1], z = v[2]
  const square = x * x + y * y + z * z
  if (!isSafeSquare(square)) return rescaledDirection(v, square)
  const root = Math.sqrt(square)
  return { _tag: 'Some', value: asUnit([x / root, y / root, z / root]) }
}

/**
 * The direction of numbers that are written out in the source. The compiler refuses zero, and numbers that it cannot
 * see, so there is no `Option`. In plain JavaScript zero gives +x.
 * @example
 * assert.deepStrictEqual(Vec3.fromLiteral([3, 0, 4]), [0.6, 0, 0.8])
 */
export const fromLiteral = <const V extends Vec3>(literal: NonZeroLiteral<V>): UnitVec3 =>
  O.toUndefined(normalize(literal as Vec3)) ?? unitX

/** The vector of the same direction and the given length. None for zero, which has no direction. */
export const withLength =
  (wanted: number) =>
  (v: Vec3): O.Option<Vec3> =>
    O.map(scale(wanted))(normalize(v))

/** The nearest vector whose length is from `low` to `high`. None only when zero would have to grow. */
export const clampLength =
  (low: number, high: number) =>
  (v: Vec3): O.Option<Vec3> => {
    const present = length(v)
    const wanted = Scalar.clamp(low, high)(present)
    return wanted === present ? O.some(v) : withLength(wanted)(v)
  }

// Not acos of the dot product, which reads every angle below 1e-8 as 0.
const angleOf = (a: UnitVec3, b: UnitVec3): number => Math.atan2(length(cross(a, b)), dot(a, b))

/** The angle between two vectors, 0 to π, accurate when they are nearly parallel too. None if either is zero. */
export const angleBetween = (a: Vec3, b: Vec3): O.Option<number> =>
  compareDirections(normalize(a), normalize(b), angleOf)

/** The cosine of `angleBetween`, never outside −1 to 1. None if either vector is zero. */
export const cosineBetween = (a: Vec3, b: Vec3): O.Option<number> =>
  O.map(Scalar.clamp(-1, 1))(compareDirections(normalize(a), normalize(b), dot))

const sineOf = (a: UnitVec3, b: UnitVec3): number => length(cross(a, b))

/** Whether two vectors lie on one line, either way, to within `angle` plus rounding. Zero is parallel to all. */
export const isParallel =
  (angle: number) =>
  (a: Vec3, b: Vec3): boolean =>
    isSineWithin(angle, compareDirections(normalize(a), normalize(b), sineOf))

/** Whether two vectors are at right angles, to within `angle` plus rounding. Zero is orthogonal to all. */
export const isOrthogonal =
  (angle: number) =>
  (a: Vec3, b: Vec3): boolean =>
    isSineWithin(angle, compareDirections(normalize(a), normalize(b), dot))

/** The factor that brings `b` nearest to `a`: their ratio, when they are parallel. None if `b` is zero. */
export const ratio = (a: Vec3, b: Vec3): O.Option<number> =>
  O.map((direction: UnitVec3) => dot(a, direction) / length(b))(normalize(b))

/** The part of a vector along `axis`. */
export const projectOnAxis =
  (axis: UnitVec3) =>
  (v: Vec3): Vec3 =>
    scale(dot(v, axis))(axis)

/** The part of a vector in the plane through the origin that is at right angles to `normal`. */
export const projectOnPlane =
  (normal: UnitVec3) =>
  (v: Vec3): Vec3 =>
    subtract(v, projectOnAxis(normal)(v))

/** The mirror image of a vector in the plane through the origin that is at right angles to `normal`. */
export const reflect =
  (normal: UnitVec3) =>
  <V extends Vec3>(v: V): Like<V> =>
    subtract(v, scale(2 * dot(v, normal))(normal)) as Like<V>

/** The point a fraction `t` of the way from `a` to `b`, for any `t`. Exact at both ends. */
export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 => [
  Scalar.lerp(a[0], b[0], t),
  Scalar.lerp(a[1], b[1], t),
  Scalar.lerp(a[2], b[2], t),
]

/** The cubic curve that is at `a` when `t` is 0 and at `b` when it is 1, with the given derivatives there. */
export const hermite: (a: Vec3, tangentA: Vec3, b: Vec3, tangentB: Vec3, t: number) => Vec3 = hermiteOfTuples

/** The smaller of each pair of components. */
export const min = (a: Vec3, b: Vec3): Vec3 => [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.min(a[2], b[2])]

/** The larger of each pair of components. */
export const max = (a: Vec3, b: Vec3): Vec3 => [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.max(a[2], b[2])]

/** Keeps each component between those of `low` and `high`. */
export const clamp =
  (low: Vec3, high: Vec3) =>
  (v: Vec3): Vec3 =>
    min(max(v, low), high)

/** The absolute value of each component. */
export const abs = (v: Vec3): Vec3 => map(Math.abs)(v)

/** Rounds each component down to a whole number. */
export const floor = (v: Vec3): Vec3 => map(Math.floor)(v)

/** Rounds each component up to a whole number. */
export const ceil = (v: Vec3): Vec3 => map(Math.ceil)(v)

/** Rounds each component to the nearest whole number, and a half upward. */
export const round = (v: Vec3): Vec3 => map(Math.round)(v)

/** Rounds each component toward zero. */
export const truncate = (v: Vec3): Vec3 => map(Math.trunc)(v)

/** Whether the distance between two vectors is within a tolerance: absolute, or relative to the longer one. */
export const isClose: (tolerance: Scalar.Tolerance) => (a: Vec3, b: Vec3) => boolean = areTuplesClose

/** Equal components; 0 equals −0. */
export const Eq: EqOf<Vec3> = { equals: equalTuples }

/** As the array is written in code, with every digit. */
export const Show: ShowOf<Vec3> = { show: showTuple }

/** Vectors under addition. */
export const Group: GroupOf<Vec3> = { concat: add, empty: zero, inverse: negate }
