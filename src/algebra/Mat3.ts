/**
 * Linear maps of space. For rotation matrices see `Quat.toMat3` and `Quat.fromMat3`.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import type { Monoid as MonoidOf } from 'fp-ts/lib/Monoid.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { adjugateOf } from './inverse/adjugate.js'
import { determinantOf } from './inverse/determinant.js'
import { solveFor } from './inverse/elimination.js'
import { forcedInverseOf, inverseOf } from './inverse/inverse.js'
import { fromMat3, type Mat3, toMat3 } from './matrix.js'
import * as Scalar from './Scalar.js'
import { areTuplesClose, equalTuples, mapTuple, readTuple, showTuple } from './tuple.js'
import type { Vec3 } from './Vec3.js'

export type { Mat3 }

/** A matrix that has an inverse. It comes from `identity`, `toInvertible` or `invert`. */
export type Invertible = Mat3 & { readonly __brand: 'Invertible' }

/** The matrix that changes nothing. */
export const identity = [1, 0, 0, 0, 1, 0, 0, 0, 1] as Mat3 as Invertible

/** The matrix that sends every vector to zero. */
export const zero: Mat3 = [0, 0, 0, 0, 0, 0, 0, 0, 0]

/** Reads 9 numbers of any array, column by column, from `offset` on. None if one is missing or not finite. */
export const fromArray = (array: ArrayLike<number>, offset = 0): O.Option<Mat3> => readTuple<Mat3>(9, array, offset)

/** The matrix that takes the three axes to `x`, `y` and `z`. */
export const fromColumns = (x: Vec3, y: Vec3, z: Vec3): Mat3 => [x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2]]

/** Where the matrix takes the three axes. */
export const toColumns = (m: Mat3): readonly [Vec3, Vec3, Vec3] => [
  [m[0], m[1], m[2]],
  [m[3], m[4], m[5]],
  [m[6], m[7], m[8]],
]

/** The matrix as it is written on paper. */
export const fromRows = (top: Vec3, middle: Vec3, bottom: Vec3): Mat3 => transpose(fromColumns(top, middle, bottom))

/** The rows, from the top. */
export const toRows = (m: Mat3): readonly [Vec3, Vec3, Vec3] => toColumns(transpose(m))

/** Stretches each axis by its own factor. */
export const fromScale = (factors: Vec3): Mat3 => [factors[0], 0, 0, 0, factors[1], 0, 0, 0, factors[2]]

/** The skew-symmetric matrix that takes `u` to `Vec3.cross(v, u)`. */
export const fromCross = (v: Vec3): Mat3 => [0, v[2], -v[1], -v[2], 0, v[0], v[1], -v[0], 0]

/** The outer product: the matrix that takes `u` to `a` times `Vec3.dot(b, u)`. */
export const fromOuter = (a: Vec3, b: Vec3): Mat3 => scaleColumns(b)(fromColumns(a, a, a))

/** The sum, entry by entry. */
export const add = (a: Mat3, b: Mat3): Mat3 => mapTuple(a, (x, i) => x + b[i]!)

/** The difference, entry by entry. */
export const subtract = (a: Mat3, b: Mat3): Mat3 => mapTuple(a, (x, i) => x - b[i]!)

/** Multiplies every entry by `factor`. */
export const scale =
  (factor: number) =>
  (m: Mat3): Mat3 =>
    mapTuple(m, (x) => x * factor)

/** Multiplies each column by its own factor, which is to stretch the axes before `m` acts. */
export const scaleColumns =
  (factors: Vec3) =>
  (m: Mat3): Mat3 =>
    mapTuple(m, (x, i) => x * factors[Math.floor(i / 3)]!)

/** Interpolates entry by entry. Between two rotations this shrinks: use `Quat.slerp` for those. */
export const lerp = (a: Mat3, b: Mat3, t: number): Mat3 => mapTuple(a, (x, i) => Scalar.lerp(x, b[i]!, t))

/** The product `a · b`, in which `b` acts first. */
export const multiply = (a: Mat3, b: Mat3): Mat3 => [
  a[0] * b[0] + a[3] * b[1] + a[6] * b[2],
  a[1] * b[0] + a[4] * b[1] + a[7] * b[2],
  a[2] * b[0] + a[5] * b[1] + a[8] * b[2],
  a[0] * b[3] + a[3] * b[4] + a[6] * b[5],
  a[1] * b[3] + a[4] * b[4] + a[7] * b[5],
  a[2] * b[3] + a[5] * b[4] + a[8] * b[5],
  a[0] * b[6] + a[3] * b[7] + a[6] * b[8],
  a[1] * b[6] + a[4] * b[7] + a[7] * b[8],
  a[2] * b[6] + a[5] * b[7] + a[8] * b[8],
]

/** Applies `first`, then `next`. */
export const andThen =
  (next: Mat3) =>
  (first: Mat3): Mat3 =>
    multiply(next, first)

/** Exchanges rows and columns. */
export const transpose = (m: Mat3): Mat3 => [m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]]

/** The sum of the diagonal. */
export const trace = (m: Mat3): number => m[0] + m[4] + m[8]

/** Applies the matrix to a vector. */
export const transformVector =
  (m: Mat3) =>
  (v: Vec3): Vec3 => [
    m[0] * v[0] + m[3] * v[1] + m[6] * v[2],
    m[1] * v[0] + m[4] * v[1] + m[7] * v[2],
    m[2] * v[0] + m[5] * v[1] + m[8] * v[2],
  ]

/** The factor by which the matrix changes volumes; negative for a mirror. No step overflows unless the result does. */
export const determinant = (m: Mat3): number => determinantOf(fromMat3(m))

/** The inverse times the determinant, which a singular matrix has too: gl-matrix's `adjoint`. */
export const adjugate = (m: Mat3): Mat3 => toMat3(adjugateOf(fromMat3(m)))

/** The inverse. None if the matrix is singular to within rounding, which does not depend on its scale. */
export const invert = (m: Mat3): O.Option<Invertible> => {
  const inverse = inverseOf(fromMat3(m))
  return inverse ? O.some(toMat3(inverse) as Invertible) : O.none
}

/** The vector that `m` takes to `b`, more accurately than through the inverse. None if `m` is singular. */
export const solve =
  (m: Mat3) =>
  (b: Vec3): O.Option<Vec3> => {
    const x = solveFor(fromMat3(m), fromMat3(fromColumns(b, b, b)), true)
    return x ? readTuple<Vec3>(3, x, 0) : O.none
  }

/** The matrix that carries normals when `m` carries points: its inverse transpose. None if `m` is singular. */
export const normalMatrix = (m: Mat3): O.Option<Mat3> => O.map(transpose)(invert(m))

/** The same matrix as a member of `Group`. None if it is singular. */
export const toInvertible = (m: Mat3): O.Option<Invertible> => O.map(() => m as Invertible)(invert(m))

/** Whether the root of the summed squared differences is within a tolerance. */
export const isClose: (tolerance: Scalar.Tolerance) => (a: Mat3, b: Mat3) => boolean = areTuplesClose

/** Equal entries; 0 equals −0. */
export const Eq: EqOf<Mat3> = { equals: equalTuples }

/** As the array is written in code: column by column, with every digit. */
export const Show: ShowOf<Mat3> = { show: showTuple }

/** All matrices under `multiply`. */
export const Monoid: MonoidOf<Mat3> = { concat: multiply, empty: identity }

/** Invertible matrices under `multiply`. An inverse loses as many digits as the matrix's condition number has. */
export const Group: GroupOf<Invertible> = {
  concat: multiply as (a: Mat3, b: Mat3) => Invertible,
  empty: identity,
  inverse: (m) => toMat3(forcedInverseOf(fromMat3(m))) as Invertible,
}
