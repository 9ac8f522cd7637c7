import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import type { Monoid as MonoidOf } from 'fp-ts/lib/Monoid.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { cofactors4, entrySum4, expand4, invertByCofactors4 } from '../cofactors.js'
import * as Elimination from '../elimination.js'
import * as Scalar from '../Scalar.js'
import { areTuplesClose, equalTuples, mapTuple, readTuple, showTuple } from '../tuple.js'
import type { Vec4 } from '../Vec4.js'

/** Sixteen numbers, column by column, with the translation at 12, 13 and 14. A matrix acts on column vectors. */
export type Mat4 = readonly [...Vec4, ...Vec4, ...Vec4, ...Vec4]

/** A matrix that has an inverse. It comes from `identity`, `toInvertible` or `invert`. */
export type Invertible = Mat4 & { readonly __brand: 'Invertible' }

/** The matrix that changes nothing. */
export const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] as Mat4 as Invertible

/** The matrix that sends every vector to zero. */
export const zero: Mat4 = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]

/** Reads 16 numbers of any array, column by column, from `offset` on. None if one is missing or not finite. */
export const fromArray = (array: ArrayLike<number>, offset = 0): O.Option<Mat4> => readTuple<Mat4>(16, array, offset)

/** The matrix with these columns, from the left. */
export const fromColumns = (x: Vec4, y: Vec4, z: Vec4, w: Vec4): Mat4 => [...x, ...y, ...z, ...w]

/** The columns, from the left. */
export const toColumns = (m: Mat4): readonly [Vec4, Vec4, Vec4, Vec4] => [
  [m[0], m[1], m[2], m[3]],
  [m[4], m[5], m[6], m[7]],
  [m[8], m[9], m[10], m[11]],
  [m[12], m[13], m[14], m[15]],
]

/** The matrix as it is written on paper. */
export const fromRows = (x: Vec4, y: Vec4, z: Vec4, w: Vec4): Mat4 => transpose(fromColumns(x, y, z, w))

/** The rows, from the top. */
export const toRows = (m: Mat4): readonly [Vec4, Vec4, Vec4, Vec4] => toColumns(transpose(m))

/** The sum, entry by entry. */
export const add = (a: Mat4, b: Mat4): Mat4 => mapTuple(a, (x, i) => x + b[i]!)

/** The difference, entry by entry. */
export const subtract = (a: Mat4, b: Mat4): Mat4 => mapTuple(a, (x, i) => x - b[i]!)

/** Multiplies every entry by `factor`. To resize what a transform moves, see `fromScale` and `scaleColumns`. */
export const scale =
  (factor: number) =>
  (m: Mat4): Mat4 =>
    mapTuple(m, (x) => x * factor)

/** Interpolates entry by entry. Between two poses this shrinks: use `Rigid.interpolate` for those. */
export const lerp = (a: Mat4, b: Mat4, t: number): Mat4 => mapTuple(a, (x, i) => Scalar.lerp(x, b[i]!, t))

/** The product `a · b`, in which `b` acts first. */
export const multiply = (a: Mat4, b: Mat4): Mat4 => [
  a[0] * b[0] + a[4] * b[1] + a[8] * b[2] + a[12] * b[3],
  a[1] * b[0] + a[5] * b[1] + a[9] * b[2] + a[13] * b[3],
  a[2] * b[0] + a[6] * b[1] + a[10] * b[2] + a[14] * b[3],
  a[3] * b[0] + a[7] * b[1] + a[11] * b[2] + a[15] * b[3],
  a[0] * b[4] + a[4] * b[5] + a[8] * b[6] + a[12] * b[7],
  a[1] * b[4] + a[5] * b[5] + a[9] * b[6] + a[13] * b[7],
  a[2] * b[4] + a[6] * b[5] + a[10] * b[6] + a[14] * b[7],
  a[3] * b[4] + a[7] * b[5] + a[11] * b[6] + a[15] * b[7],
  a[0] * b[8] + a[4] * b[9] + a[8] * b[10] + a[12] * b[11],
  a[1] * b[8] + a[5] * b[9] + a[9] * b[10] + a[13] * b[11],
  a[2] * b[8] + a[6] * b[9] + a[10] * b[10] + a[14] * b[11],
  a[3] * b[8] + a[7] * b[9] + a[11] * b[10] + a[15] * b[11],
  a[0] * b[12] + a[4] * b[13] + a[8] * b[14] + a[12] * b[15],
  a[1] * b[12] + a[5] * b[13] + a[9] * b[14] + a[13] * b[15],
  a[2] * b[12] + a[6] * b[13] + a[10] * b[14] + a[14] * b[15],
  a[3] * b[12] + a[7] * b[13] + a[11] * b[14] + a[15] * b[15],
]

/** Applies `first`, then `next`. */
export const andThen =
  (next: Mat4) =>
  (first: Mat4): Mat4 =>
    multiply(next, first)

/** Exchanges rows and columns. */
// prettier-ignore
export const transpose = (m: Mat4): Mat4 => [
  m[0], m[4], m[8], m[12],
  m[1], m[5], m[9], m[13],
  m[2], m[6], m[10], m[14],
  m[3], m[7], m[11], m[15],
]

/** The sum of the diagonal. */
export const trace = (m: Mat4): number => m[0] + m[5] + m[10] + m[15]

/** The determinant; negative for a transform that mirrors. No step overflows unless the result does. */
export const determinant = (m: Mat4): number => {
  const plain = expand4(m)
  return Elimination.isInRange(plain, entrySum4(m)) ? plain : Elimination.balancedDeterminant(cofactors4, m)
}

/** The inverse. None if the matrix is singular to within rounding, which does not depend on its scale. */
export const invert = (m: Mat4): O.Option<Invertible> => {
  const inverse = invertByCofactors4(m)
  return inverse ? O.some(inverse as Invertible) : Elimination.unlessSingular(cofactors4, m, Elimination.inverseOf)
}

/** The same matrix as a member of `Group`. None if it is singular. */
export const toInvertible = (m: Mat4): O.Option<Invertible> => O.map(() => m as Invertible)(invert(m))

/** Whether the root of the summed squared differences is within a tolerance. */
export const isClose =
  (tolerance: Scalar.Tolerance) =>
  (a: Mat4, b: Mat4): boolean =>
    areTuplesClose(tolerance, a, b)

/** Equal entries; 0 equals −0. */
export const Eq: EqOf<Mat4> = { equals: equalTuples }

/** As the array is written in code: column by column, with every digit. */
export const Show: ShowOf<Mat4> = { show: showTuple }

/** All matrices under `multiply`. */
export const Monoid: MonoidOf<Mat4> = { concat: multiply, empty: identity }

/** Invertible matrices under `multiply`. An inverse loses as many digits as the matrix's condition number has. */
export const Group: GroupOf<Invertible> = {
  concat: multiply as (a: Mat4, b: Mat4) => Invertible,
  empty: identity,
  inverse: (m) => (invertByCofactors4(m) ?? Elimination.inverseOf(Elimination.balance(m))) as Invertible,
}
