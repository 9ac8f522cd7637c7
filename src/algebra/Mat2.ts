/**
 * Linear maps of the plane. With a translation they are an `Affine2`.
 * @example
 * const quarterTurn = Mat2.fromRows([0, -1], [1, 0])
 * assert.deepStrictEqual(quarterTurn, [0, 1, -1, 0])
 * assert.deepStrictEqual(Mat2.transformVector(quarterTurn)([2, 1]), [-1, 2])
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import type { Monoid as MonoidOf } from 'fp-ts/lib/Monoid.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { determinantOf } from './inverse/determinant.js'
import { solveFor } from './inverse/elimination.js'
import { forcedInverseOf, inverseOf } from './inverse/inverse.js'
import type { Mat4 } from './matrix.js'
import * as Scalar from './Scalar.js'
import { areTuplesClose, equalTuples, mapTuple, readTuple, showTuple } from './tuple.js'
import type { Vec2 } from './Vec2.js'

/** Four numbers, column by column. A matrix acts on column vectors. */
export type Mat2 = readonly [number, number, number, number]

/** A matrix that has an inverse. It comes from `identity`, `fromRotation`, `toInvertible` or `invert`. */
export type Invertible = Mat2 & { readonly __brand: 'Invertible' }

// It is inverted as the upper left of a 4×4 matrix, so that all sizes agree on what is singular.
const widen = (m: Mat2): Mat4 => [m[0], m[1], 0, 0, m[2], m[3], 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
const narrow = (m: Mat4): Mat2 => [m[0], m[1], m[4], m[5]]

/** The matrix that changes nothing. */
export const identity = [1, 0, 0, 1] as Mat2 as Invertible

/** The matrix that sends every vector to zero. */
export const zero: Mat2 = [0, 0, 0, 0]

/** Reads 4 numbers of any array, column by column, from `offset` on. None if one is missing or not finite. */
export const fromArray = (array: ArrayLike<number>, offset = 0): O.Option<Mat2> => readTuple<Mat2>(4, array, offset)

/** The matrix that takes the two axes to `x` and `y`. */
export const fromColumns = (x: Vec2, y: Vec2): Mat2 => [x[0], x[1], y[0], y[1]]

/** Where the matrix takes the two axes. */
export const toColumns = (m: Mat2): readonly [Vec2, Vec2] => [
  [m[0], m[1]],
  [m[2], m[3]],
]

/** The matrix as it is written on paper. */
export const fromRows = (top: Vec2, bottom: Vec2): Mat2 => transpose(fromColumns(top, bottom))

/** The rows, from the top. */
export const toRows = (m: Mat2): readonly [Vec2, Vec2] => toColumns(transpose(m))

/** Turns by `angle` radians, from +x toward +y. */
export const fromRotation = (angle: number): Invertible => {
  const cosine = Math.cos(angle)
  const sine = Math.sin(angle)
  return [cosine, sine, 0 - sine, cosine] as Mat2 as Invertible
}

/** Stretches each axis by its own factor. */
export const fromScale = (factors: Vec2): Mat2 => [factors[0], 0, 0, factors[1]]

/** The sum, entry by entry. */
export const add = (a: Mat2, b: Mat2): Mat2 => mapTuple(a, (x, i) => x + b[i]!)

/** The difference, entry by entry. */
export const subtract = (a: Mat2, b: Mat2): Mat2 => mapTuple(a, (x, i) => x - b[i]!)

/** Multiplies every entry by `factor`. */
export const scale =
  (factor: number) =>
  (m: Mat2): Mat2 =>
    mapTuple(m, (x) => x * factor)

/** Multiplies each column by its own factor, which is to stretch the axes before `m` acts. */
export const scaleColumns =
  (factors: Vec2) =>
  (m: Mat2): Mat2 =>
    mapTuple(m, (x, i) => x * factors[i >> 1]!)

/** Interpolates entry by entry. Between two rotations this shrinks: use `Rigid2.interpolate` for those. */
export const lerp = (a: Mat2, b: Mat2, t: number): Mat2 => mapTuple(a, (x, i) => Scalar.lerp(x, b[i]!, t))

/** The product `a · b`, in which `b` acts first. */
export const multiply = (a: Mat2, b: Mat2): Mat2 => [
  a[0] * b[0] + a[2] * b[1],
  a[1] * b[0] + a[3] * b[1],
  a[0] * b[2] + a[2] * b[3],
  a[1] * b[2] + a[3] * b[3],
]

/** Applies `first`, then `next`. */
export const andThen =
  (next: Mat2) =>
  (first: Mat2): Mat2 =>
    multiply(next, first)

/** Exchanges rows and columns. */
export const transpose = (m: Mat2): Mat2 => [m[0], m[2], m[1], m[3]]

/** The sum of the diagonal. */
export const trace = (m: Mat2): number => m[0] + m[3]

/** Applies the matrix to a vector. */
export const transformVector =
  (m: Mat2) =>
  (v: Vec2): Vec2 => [m[0] * v[0] + m[2] * v[1], m[1] * v[0] + m[3] * v[1]]

/** The factor by which the matrix changes areas; negative for a mirror. No step overflows unless the result does. */
export const determinant = (m: Mat2): number => determinantOf(widen(m))

/** The inverse times the determinant, which a singular matrix has too. It is exact. */
export const adjugate = (m: Mat2): Mat2 => [m[3], 0 - m[1], 0 - m[2], m[0]]

/** The inverse. None if the matrix is singular to within rounding, which does not depend on its scale. */
export const invert = (m: Mat2): O.Option<Invertible> => {
  const inverse = inverseOf(widen(m))
  return inverse ? O.some(narrow(inverse) as Invertible) : O.none
}

/** The vector that `m` takes to `b`, more accurately than through the inverse. None if `m` is singular. */
export const solve =
  (m: Mat2) =>
  (b: Vec2): O.Option<Vec2> => {
    const x = solveFor(widen(m), widen(fromColumns(b, b)), true)
    return x ? readTuple<Vec2>(2, x, 0) : O.none
  }

/** The same matrix as a member of `Group`. None if it is singular. */
export const toInvertible = (m: Mat2): O.Option<Invertible> => O.map(() => m as Invertible)(invert(m))

/** Whether the root of the summed squared differences is within a tolerance. */
export const isClose: (tolerance: Scalar.Tolerance) => (a: Mat2, b: Mat2) => boolean = areTuplesClose

/** Equal entries; 0 equals −0. */
export const Eq: EqOf<Mat2> = { equals: equalTuples }

/** As the array is written in code: column by column, with every digit. */
export const Show: ShowOf<Mat2> = { show: showTuple }

/** All matrices under `multiply`. */
export const Monoid: MonoidOf<Mat2> = { concat: multiply, empty: identity }

/** Invertible matrices under `multiply`. An inverse loses as many digits as the matrix's condition number has. */
export const Group: GroupOf<Invertible> = {
  concat: multiply as (a: Mat2, b: Mat2) => Invertible,
  empty: identity,
  inverse: (m) => narrow(forcedInverseOf(widen(m))) as Invertible,
}
