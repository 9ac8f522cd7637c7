/**
 * Vectors and points in four dimensions, such as homogeneous coordinates.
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
  readTuple,
  replaceInTuple,
  showTuple,
} from './tuple.js'
import type { Vec3 } from './Vec3.js'

/** A vector or a point. */
export type Vec4 = readonly [x: number, y: number, z: number, w: number]

/** A direction: a vector of length 1, up to rounding. It comes from a constant or from `normalize`. */
export type UnitVec4 = Vec4 & { readonly __brand: 'UnitVec4' }

/** The result of an operation that keeps lengths: a direction for a direction, otherwise a plain vector. */
export type Like<V> = [V] extends [UnitVec4] ? UnitVec4 : Vec4

const asUnit = (v: Vec4): UnitVec4 => v as UnitVec4

/** The origin. */
export const zero: Vec4 = [0, 0, 0, 0]

/** 1 in every component: the scale that changes nothing. */
export const one: Vec4 = [1, 1, 1, 1]

/** The direction of +x. */
export const unitX: UnitVec4 = /* @__PURE__ */ asUnit([1, 0, 0, 0])

/** The direction of +y. */
export const unitY: UnitVec4 = /* @__PURE__ */ asUnit([0, 1, 0, 0])

/** The direction of +z. */
export const unitZ: UnitVec4 = /* @__PURE__ */ asUnit([0, 0, 1, 0])

/** The direction of +w. */
export const unitW: UnitVec4 = /* @__PURE__ */ asUnit([0, 0, 0, 1])

/** The same number in every component. */
export const fromScalar = (x: number): Vec4 => [x, x, x, x]

/** Reads 4 numbers of any array from `offset` on. None if one is missing or not finite. */
export const fromArray = (array: ArrayLike<number>, offset = 0): O.Option<Vec4> => readTuple<Vec4>(4, array, offset)

/** The vector with one component replaced. */
export const withComponent: (index: 0 | 1 | 2 | 3, value: number) => (v: Vec4) => Vec4 = replaceInTuple

/** Applies a function to each component. `map(Math.fround)` rounds to float32. */
export const map =
  (f: (x: number) => number) =>
  (v: Vec4): Vec4 => [f(v[0]), f(v[1]), f(v[2]), f(v[3])]

/** `a + b`. */
export const add = (a: Vec4, b: Vec4): Vec4 => [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]

/** `a − b`: the vector from `b` to `a`. */
export const subtract = (a: Vec4, b: Vec4): Vec4 => [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]]

/** The product component by component. */
export const multiply = (a: Vec4, b: Vec4): Vec4 => [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]]

/** The quotient component by component. None if a component of `b` is 0. */
export const divide: (a: Vec4, b: Vec4) => O.Option<Vec4> = divideTuples

/** The opposite vector. */
export const negate = <V extends Vec4>(v: V): Like<V> => [-v[0], -v[1], -v[2], -v[3]] as Vec4 as Like<V>

/** Moves a point by `offset`: `add` as a step of a pipeline. */
export const translate =
  (offset: Vec4) =>
  (p: Vec4): Vec4 => [p[0] + offset[0], p[1] + offset[1], p[2] + offset[2], p[3] + offset[3]]

/** Multiplies every component by `factor`. */
export const scale =
  (factor: number) =>
  (v: Vec4): Vec4 => [v[0] * factor, v[1] * factor, v[2] * factor, v[3] * factor]

/** Divides every component by `divisor`. None if that is 0. */
export const divideBy =
  (divisor: number) =>
  (v: Vec4): O.Option<Vec4> =>
    divisor === 0 ? O.none : O.some([v[0] / divisor, v[1] / divisor, v[2] / divisor, v[3] / divisor])

/** The dot product. */
export const dot = (a: Vec4, b: Vec4): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]

/** A point in homogeneous coordinates, with w = 1. */
export const fromPoint = (p: Vec3): Vec4 => [p[0], p[1], p[2], 1]

/** A direction in homogeneous coordinates, with w = 0, which no translation moves. */
export const fromVector = (v: Vec3): Vec4 => [v[0], v[1], v[2], 0]

/** Divides x, y and z by w. None for a point at infinity, or one too far for float64. */
export const toPoint = (v: Vec4): O.Option<Vec3> => {
  const p: Vec3 = [v[0] / v[3], v[1] / v[3], v[2] / v[3]]
  return Number.isFinite(p[0]) && Number.isFinite(p[1]) && Number.isFinite(p[2]) ? O.some(p) : O.none
}

/** The squared length. Unlike `length`, it overflows above 1e154 and underflows below 1e-154. */
export const lengthSquared = (v: Vec4): number => dot(v, v)

/** The length, at every magnitude that float64 holds. */
export const length = (v: Vec4): number => norm(v[0], v[1], v[2], v[3])

/** The squared distance between two points. */
export const distanceSquared = (a: Vec4, b: Vec4): number => lengthSquared(subtract(a, b))

/** The distance between two points. */
export const distance = (a: Vec4, b: Vec4): number => norm(a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3])

const divideByRoot = (v: Vec4, square: number): UnitVec4 => {
  const root = Math.sqrt(square)
  return asUnit([v[0] / root, v[1] / root, v[2] / root, v[3] / root])
}

/** The direction of a vector, however long or short. None for zero, and for a component that is not finite. */
export const normalize = (v: Vec4): O.Option<UnitVec4> => {
  const square = dot(v, v)
  if (isSafeSquare(square)) return O.some(divideByRoot(v, square))
  const rescaled = scale(rescaleFor(square))(v)
  const rescaledSquare = dot(rescaled, rescaled)
  return rescaledSquare > 0 && rescaledSquare < Infinity ? O.some(divideByRoot(rescaled, rescaledSquare)) : O.none
}

/** The vector of the same direction and the given length. None for zero, which has no direction. */
export const withLength =
  (wanted: number) =>
  (v: Vec4): O.Option<Vec4> =>
    O.map(scale(wanted))(normalize(v))

/** The nearest vector whose length is from `low` to `high`. None only when zero would have to grow. */
export const clampLength =
  (low: number, high: number) =>
  (v: Vec4): O.Option<Vec4> => {
    const present = length(v)
    const wanted = Scalar.clamp(low, high)(present)
    return wanted === present ? O.some(v) : withLength(wanted)(v)
  }

// Not acos of the dot product, which reads every angle below 1e-8 as 0.
const angleOf = (a: UnitVec4, b: UnitVec4): number => 2 * Math.atan2(distance(a, b), length(add(a, b)))

/** The angle between two vectors, 0 to π, accurate when they are nearly parallel too. None if either is zero. */
export const angleBetween = (a: Vec4, b: Vec4): O.Option<number> =>
  compareDirections(normalize(a), normalize(b), angleOf)

/** The cosine of `angleBetween`, never outside −1 to 1. None if either vector is zero. */
export const cosineBetween = (a: Vec4, b: Vec4): O.Option<number> =>
  O.map(Scalar.clamp(-1, 1))(compareDirections(normalize(a), normalize(b), dot))

const sineOf = (a: UnitVec4, b: UnitVec4): number => (distance(a, b) * length(add(a, b))) / 2

/** Whether two vectors lie on one line, either way, to within `angle` plus rounding. Zero is parallel to all. */
export const isParallel =
  (angle: number) =>
  (a: Vec4, b: Vec4): boolean =>
    isSineWithin(angle, compareDirections(normalize(a), normalize(b), sineOf))

/** Whether two vectors are at right angles, to within `angle` plus rounding. Zero is orthogonal to all. */
export const isOrthogonal =
  (angle: number) =>
  (a: Vec4, b: Vec4): boolean =>
    isSineWithin(angle, compareDirections(normalize(a), normalize(b), dot))

/** The factor that brings `b` nearest to `a`: their ratio, when they are parallel. None if `b` is zero. */
export const ratio = (a: Vec4, b: Vec4): O.Option<number> =>
  O.map((direction: UnitVec4) => dot(a, direction) / length(b))(normalize(b))

/** The part of a vector along `axis`. */
export const projectOnAxis =
  (axis: UnitVec4) =>
  (v: Vec4): Vec4 =>
    scale(dot(v, axis))(axis)

/** The part of a vector in the hyperplane through the origin that is at right angles to `normal`. */
export const projectOnPlane =
  (normal: UnitVec4) =>
  (v: Vec4): Vec4 =>
    subtract(v, projectOnAxis(normal)(v))

/** The mirror image of a vector in the hyperplane through the origin that is at right angles to `normal`. */
export const reflect =
  (normal: UnitVec4) =>
  <V extends Vec4>(v: V): Like<V> =>
    subtract(v, scale(2 * dot(v, normal))(normal)) as Like<V>

/** The point a fraction `t` of the way from `a` to `b`, for any `t`. Exact at both ends. */
export const lerp = (a: Vec4, b: Vec4, t: number): Vec4 => [
  Scalar.lerp(a[0], b[0], t),
  Scalar.lerp(a[1], b[1], t),
  Scalar.lerp(a[2], b[2], t),
  Scalar.lerp(a[3], b[3], t),
]

/** The cubic curve that is at `a` when `t` is 0 and at `b` when it is 1, with the given derivatives there. */
export const hermite: (a: Vec4, tangentA: Vec4, b: Vec4, tangentB: Vec4, t: number) => Vec4 = hermiteOfTuples

/** The smaller of each pair of components. */
export const min = (a: Vec4, b: Vec4): Vec4 => [
  Math.min(a[0], b[0]),
  Math.min(a[1], b[1]),
  Math.min(a[2], b[2]),
  Math.min(a[3], b[3]),
]

/** The larger of each pair of components. */
export const max = (a: Vec4, b: Vec4): Vec4 => [
  Math.max(a[0], b[0]),
  Math.max(a[1], b[1]),
  Math.max(a[2], b[2]),
  Math.max(a[3], b[3]),
]

/** Keeps each component between those of `low` and `high`. */
export const clamp =
  (low: Vec4, high: Vec4) =>
  (v: Vec4): Vec4 =>
    min(max(v, low), high)

/** The absolute value of each component. */
export const abs = (v: Vec4): Vec4 => map(Math.abs)(v)

/** Rounds each component down to a whole number. */
export const floor = (v: Vec4): Vec4 => map(Math.floor)(v)

/** Rounds each component up to a whole number. */
export const ceil = (v: Vec4): Vec4 => map(Math.ceil)(v)

/** Rounds each component to the nearest whole number, and a half upward. */
export const round = (v: Vec4): Vec4 => map(Math.round)(v)

/** Rounds each component toward zero. */
export const truncate = (v: Vec4): Vec4 => map(Math.trunc)(v)

/** Whether the distance between two vectors is within a tolerance: absolute, or relative to the longer one. */
export const isClose: (tolerance: Scalar.Tolerance) => (a: Vec4, b: Vec4) => boolean = areTuplesClose

/** Equal components; 0 equals −0. */
export const Eq: EqOf<Vec4> = { equals: equalTuples }

/** As the array is written in code, with every digit. */
export const Show: ShowOf<Vec4> = { show: showTuple }

/** Vectors under addition. */
export const Group: GroupOf<Vec4> = { concat: add, empty: zero, inverse: negate }
