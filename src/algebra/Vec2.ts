/**
 * Vectors and points in the plane, such as pixels.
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

/** A vector or a point. */
export type Vec2 = readonly [x: number, y: number]

/** A direction: a vector of length 1, up to rounding. It comes from a constant or from `normalize`. */
export type UnitVec2 = Vec2 & { readonly __brand: 'UnitVec2' }

/** The result of an operation that keeps lengths: a direction for a direction, otherwise a plain vector. */
export type Like<V> = [V] extends [UnitVec2] ? UnitVec2 : Vec2

/** A point whose coordinates are given in the frame named `In`. The name exists for the compiler alone. */
export type Point<In extends string = string> = Vec2 & { __frame?(frame: In): void }

const asUnit = (v: Vec2): UnitVec2 => v as UnitVec2

/** The origin. */
export const zero: Vec2 = [0, 0]

/** 1 in every component: the scale that changes nothing. */
export const one: Vec2 = [1, 1]

/** The direction of +x. */
export const unitX: UnitVec2 = /* @__PURE__ */ asUnit([1, 0])

/** The direction of +y. */
export const unitY: UnitVec2 = /* @__PURE__ */ asUnit([0, 1])

/** The same number in every component. */
export const fromScalar = (x: number): Vec2 => [x, x]

/** Reads 2 numbers of any array from `offset` on. None if one is missing or not finite. */
export const fromArray = (array: ArrayLike<number>, offset = 0): O.Option<Vec2> => readTuple<Vec2>(2, array, offset)

/** The vector with one component replaced. */
export const withComponent: (index: 0 | 1, value: number) => (v: Vec2) => Vec2 = replaceInTuple

/** Applies a function to each component. `map(Math.fround)` rounds to float32. */
export const map =
  (f: (x: number) => number) =>
  (v: Vec2): Vec2 => [f(v[0]), f(v[1])]

/** `a + b`. */
export const add = (a: Vec2, b: Vec2): Vec2 => [a[0] + b[0], a[1] + b[1]]

/** `a − b`: the vector from `b` to `a`. */
export const subtract = (a: Vec2, b: Vec2): Vec2 => [a[0] - b[0], a[1] - b[1]]

/** The product component by component. */
export const multiply = (a: Vec2, b: Vec2): Vec2 => [a[0] * b[0], a[1] * b[1]]

/** The quotient component by component. None if a component of `b` is 0. */
export const divide: (a: Vec2, b: Vec2) => O.Option<Vec2> = divideTuples

/** The opposite vector. */
export const negate = <V extends Vec2>(v: V): Like<V> => [-v[0], -v[1]] as Vec2 as Like<V>

/** Moves a point by `offset`: `add` as a step of a pipeline. */
export const translate =
  (offset: Vec2) =>
  (p: Vec2): Vec2 => [p[0] + offset[0], p[1] + offset[1]]

/** Multiplies every component by `factor`. */
export const scale =
  (factor: number) =>
  (v: Vec2): Vec2 => [v[0] * factor, v[1] * factor]

/** Divides every component by `divisor`. None if that is 0. */
export const divideBy =
  (divisor: number) =>
  (v: Vec2): O.Option<Vec2> =>
    divisor === 0 ? O.none : O.some([v[0] / divisor, v[1] / divisor])

/** The dot product. */
export const dot = (a: Vec2, b: Vec2): number => a[0] * b[0] + a[1] * b[1]

/** The signed area of the parallelogram of `a` and `b`: positive when `b` is counterclockwise from `a`, with y up. */
export const cross = (a: Vec2, b: Vec2): number => a[0] * b[1] - a[1] * b[0]

/** The vector turned a quarter turn, from +x toward +y. */
export const orthogonal = <V extends Vec2>(v: V): Like<V> => [-v[1], v[0]] as Vec2 as Like<V>

/** Turns a vector by `angle` radians, from +x toward +y. A direction stays a direction. */
export const rotate = (angle: number): (<V extends Vec2>(v: V) => Like<V>) => {
  const cosine = Math.cos(angle)
  const sine = Math.sin(angle)
  return <V extends Vec2>(v: V) => [cosine * v[0] - sine * v[1], sine * v[0] + cosine * v[1]] as Vec2 as Like<V>
}

/** The direction at `angle` radians from +x toward +y. */
export const fromAngle = (angle: number): UnitVec2 => asUnit([Math.cos(angle), Math.sin(angle)])

/** The squared length. Unlike `length`, it overflows above 1e154 and underflows below 1e-154. */
export const lengthSquared = (v: Vec2): number => dot(v, v)

/** The length, at every magnitude that float64 holds. */
export const length = (v: Vec2): number => norm(v[0], v[1])

/** The squared distance between two points. */
export const distanceSquared = (a: Vec2, b: Vec2): number => lengthSquared(subtract(a, b))

/** The distance between two points. */
export const distance = (a: Vec2, b: Vec2): number => norm(a[0] - b[0], a[1] - b[1])

const divideByRoot = (v: Vec2, square: number): UnitVec2 => {
  const root = Math.sqrt(square)
  return asUnit([v[0] / root, v[1] / root])
}

/** The direction of a vector, however long or short. None for zero, and for a component that is not finite. */
export const normalize = (v: Vec2): O.Option<UnitVec2> => {
  const square = dot(v, v)
  if (isSafeSquare(square)) return O.some(divideByRoot(v, square))
  const rescaled = scale(rescaleFor(square))(v)
  const rescaledSquare = dot(rescaled, rescaled)
  return rescaledSquare > 0 && rescaledSquare < Infinity ? O.some(divideByRoot(rescaled, rescaledSquare)) : O.none
}

/** The vector of the same direction and the given length. None for zero, which has no direction. */
export const withLength =
  (wanted: number) =>
  (v: Vec2): O.Option<Vec2> =>
    O.map(scale(wanted))(normalize(v))

/** The nearest vector whose length is from `low` to `high`. None only when zero would have to grow. */
export const clampLength =
  (low: number, high: number) =>
  (v: Vec2): O.Option<Vec2> => {
    const present = length(v)
    const wanted = Scalar.clamp(low, high)(present)
    return wanted === present ? O.some(v) : withLength(wanted)(v)
  }

// Not acos of the dot product, which reads every angle below 1e-8 as 0.
const turnOf = (a: UnitVec2, b: UnitVec2): number => Math.atan2(cross(a, b) + 0, dot(a, b))

const angleOf = (a: UnitVec2, b: UnitVec2): number => Math.abs(turnOf(a, b))

/**
 * The turn that takes the direction of `from` to that of `to`, −π to π: positive from +x toward +y, and π for
 * opposite vectors. None if either is zero.
 * @example
 * assert.deepStrictEqual(Vec2.signedAngle([0, 2], [3, 0]), { _tag: 'Some', value: -Math.PI / 2 })
 */
export const signedAngle = (from: Vec2, to: Vec2): O.Option<number> =>
  compareDirections(normalize(from), normalize(to), turnOf)

/** The angle from +x toward +y, −π to π, which `fromAngle` undoes. None for zero. */
export const angle = (v: Vec2): O.Option<number> => signedAngle(unitX, v)

/** The angle between two vectors, 0 to π, accurate when they are nearly parallel too. None if either is zero. */
export const angleBetween = (a: Vec2, b: Vec2): O.Option<number> =>
  compareDirections(normalize(a), normalize(b), angleOf)

/** The cosine of `angleBetween`, never outside −1 to 1. None if either vector is zero. */
export const cosineBetween = (a: Vec2, b: Vec2): O.Option<number> =>
  O.map(Scalar.clamp(-1, 1))(compareDirections(normalize(a), normalize(b), dot))

const sineOf = (a: UnitVec2, b: UnitVec2): number => Math.abs(cross(a, b))

/** Whether two vectors lie on one line, either way, to within `angle` plus rounding. Zero is parallel to all. */
export const isParallel =
  (angle: number) =>
  (a: Vec2, b: Vec2): boolean =>
    isSineWithin(angle, compareDirections(normalize(a), normalize(b), sineOf))

/** Whether two vectors are at right angles, to within `angle` plus rounding. Zero is orthogonal to all. */
export const isOrthogonal =
  (angle: number) =>
  (a: Vec2, b: Vec2): boolean =>
    isSineWithin(angle, compareDirections(normalize(a), normalize(b), dot))

/** The factor that brings `b` nearest to `a`: their ratio, when they are parallel. None if `b` is zero. */
export const ratio = (a: Vec2, b: Vec2): O.Option<number> =>
  O.map((direction: UnitVec2) => dot(a, direction) / length(b))(normalize(b))

/** The part of a vector along `axis`. */
export const projectOnAxis =
  (axis: UnitVec2) =>
  (v: Vec2): Vec2 =>
    scale(dot(v, axis))(axis)

/** The part of a vector in the line through the origin that is at right angles to `normal`. */
export const projectOnPlane =
  (normal: UnitVec2) =>
  (v: Vec2): Vec2 =>
    subtract(v, projectOnAxis(normal)(v))

/** The mirror image of a vector in the line through the origin that is at right angles to `normal`. */
export const reflect =
  (normal: UnitVec2) =>
  <V extends Vec2>(v: V): Like<V> =>
    subtract(v, scale(2 * dot(v, normal))(normal)) as Like<V>

/** The point a fraction `t` of the way from `a` to `b`, for any `t`. Exact at both ends. */
export const lerp = (a: Vec2, b: Vec2, t: number): Vec2 => [Scalar.lerp(a[0], b[0], t), Scalar.lerp(a[1], b[1], t)]

/** The cubic curve that is at `a` when `t` is 0 and at `b` when it is 1, with the given derivatives there. */
export const hermite: (a: Vec2, tangentA: Vec2, b: Vec2, tangentB: Vec2, t: number) => Vec2 = hermiteOfTuples

/** The smaller of each pair of components. */
export const min = (a: Vec2, b: Vec2): Vec2 => [Math.min(a[0], b[0]), Math.min(a[1], b[1])]

/** The larger of each pair of components. */
export const max = (a: Vec2, b: Vec2): Vec2 => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]

/** Keeps each component between those of `low` and `high`. */
export const clamp =
  (low: Vec2, high: Vec2) =>
  (v: Vec2): Vec2 =>
    min(max(v, low), high)

/** The absolute value of each component. */
export const abs = (v: Vec2): Vec2 => map(Math.abs)(v)

/** Rounds each component down to a whole number. */
export const floor = (v: Vec2): Vec2 => map(Math.floor)(v)

/** Rounds each component up to a whole number. */
export const ceil = (v: Vec2): Vec2 => map(Math.ceil)(v)

/** Rounds each component to the nearest whole number, and a half upward. */
export const round = (v: Vec2): Vec2 => map(Math.round)(v)

/** Rounds each component toward zero. */
export const truncate = (v: Vec2): Vec2 => map(Math.trunc)(v)

/** Whether the distance between two vectors is within a tolerance: absolute, or relative to the longer one. */
export const isClose: (tolerance: Scalar.Tolerance) => (a: Vec2, b: Vec2) => boolean = areTuplesClose

/** Equal components; 0 equals −0. */
export const Eq: EqOf<Vec2> = { equals: equalTuples }

/** As the array is written in code, with every digit. */
export const Show: ShowOf<Vec2> = { show: showTuple }

/** Vectors under addition. */
export const Group: GroupOf<Vec2> = { concat: add, empty: zero, inverse: negate }
