import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import type { Monoid as MonoidOf } from 'fp-ts/lib/Monoid.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { adjugateOf } from '../inverse/adjugate.js'
import { determinantOf } from '../inverse/determinant.js'
import { forcedInverseOf, inverseOf } from '../inverse/inverse.js'
import { identity, type Invertible, type Mat4 } from '../matrix.js'
import * as Scalar from '../Scalar.js'
import { areTuplesClose, equalTuples, mapTuple, readTuple, showTuple } from '../tuple.js'
import type { Vec4 } from '../Vec4.js'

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
export const multiply = (a: Mat4, b: Mat4): Mat4 => {
  // Made with a fraction in it, so that the engine stores doubles from the start.
  const product = [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  // Read once: between the writes to the result, the engine would read them again.
  // prettier-ignore
  const a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3],
    a4 = a[4], a5 = a[5], a6 = a[6], a7 = a[7],
    a8 = a[8], a9 = a[9], a10 = a[10], a11 = a[11],
    a12 = a[12], a13 = a[13], a14 = a[14], a15 = a[15]
  let x = b[0],
    y = b[1],
    z = b[2],
    w = b[3]
  product[0] = a0 * x + a4 * y + a8 * z + a12 * w
  product[1] = a1 * x + a5 * y + a9 * z + a13 * w
  product[2] = a2 * x + a6 * y + a10 * z + a14 * w
  product[3] = a3 * x + a7 * y + a11 * z + a15 * w
  x = b[4]
  y = b[5]
  z = b[6]
  w = b[7]
  product[4] = a0 * x + a4 * y + a8 * z + a12 * w
  product[5] = a1 * x + a5 * y + a9 * z + a13 * w
  product[6] = a2 * x + a6 * y + a10 * z + a14 * w
  product[7] = a3 * x + a7 * y + a11 * z + a15 * w
  x = b[8]
  y = b[9]
  z = b[10]
  w = b[11]
  product[8] = a0 * x + a4 * y + a8 * z + a12 * w
  product[9] = a1 * x + a5 * y + a9 * z + a13 * w
  product[10] = a2 * x + a6 * y + a10 * z + a14 * w
  product[11] = a3 * x + a7 * y + a11 * z + a15 * w
  x = b[12]
  y = b[13]
  z = b[14]
  w = b[15]
  product[12] = a0 * x + a4 * y + a8 * z + a12 * w
  product[13] = a1 * x + a5 * y + a9 * z + a13 * w
  product[14] = a2 * x + a6 * y + a10 * z + a14 * w
  product[15] = a3 * x + a7 * y + a11 * z + a15 * w
  return product as readonly number[] as Mat4
}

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
export const determinant = (m: Mat4): number => determinantOf(m)

/** The inverse times the determinant, which a singular matrix has too: gl-matrix's `adjoint`. */
export const adjugate = (m: Mat4): Mat4 => adjugateOf(m)

/** The inverse. None if the matrix is singular to within rounding, which does not depend on its scale. */
export const invert = (m: Mat4): O.Option<Invertible> => {
  const inverse = inverseOf(m)
  return inverse ? { _tag: 'Some', value: inverse as Invertible } : O.none
}

/** The same matrix as a member of `Group`. None if it is singular. */
export const toInvertible = (m: Mat4): O.Option<Invertible> => O.map(() => m as Invertible)(invert(m))

/** Whether the root of the summed squared differences is within a tolerance. */
export const isClose: (tolerance: Scalar.Tolerance) => (a: Mat4, b: Mat4) => boolean = areTuplesClose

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
  inverse: (m) => forcedInverseOf(m) as Invertible,
}
