import * as O from 'fp-ts/lib/Option.js'
import { largestInColumn, type Matrix } from '../../numeric/dense.js'
import { symmetricEigenpairs } from '../../numeric/eigen.js'
import type { Mat3 } from '../Mat3.js'
import * as Vec4 from '../Vec4.js'
import { asUnit, type Quat, type UnitQuat } from './arithmetic.js'

/** The one of a unit quaternion and its negative whose w is not negative. */
export const withPositiveScalar = (q: Quat): UnitQuat => asUnit(q[3] < 0 ? Vec4.subtract(Vec4.zero, q) : q)

/**
 * The symmetric K for which `qᵀ K q` is the sum of the products of the entries of `m` and of q's matrix, plus `shift`.
 * For a rotation matrix and a shift of 1, every row is a multiple of its quaternion.
 */
export const agreementRows = (m: Mat3, shift: number): readonly [Quat, Quat, Quat, Quat] => [
  [shift + m[0] - m[4] - m[8], m[1] + m[3], m[2] + m[6], m[5] - m[7]],
  [m[1] + m[3], shift - m[0] + m[4] - m[8], m[5] + m[7], m[6] - m[2]],
  [m[2] + m[6], m[5] + m[7], shift - m[0] - m[4] + m[8], m[1] - m[3]],
  [m[5] - m[7], m[6] - m[2], m[1] - m[3], shift + m[0] + m[4] + m[8]],
]

/** The rotation q for which `qᵀ K q` is greatest. None if two are equally good to within rounding. */
export const dominantRotation = (symmetric: Matrix): O.Option<UnitQuat> => {
  const largest = Math.max(...symmetric.map((_, column) => largestInColumn(symmetric, column)))
  if (!(largest > 0 && largest < Infinity)) return O.none
  const [first, second] = symmetricEigenpairs(symmetric.map((row) => row.map((x) => x / largest)))
  if (first!.value - second!.value <= 64 * Number.EPSILON) return O.none
  return O.map(withPositiveScalar)(Vec4.normalize(first!.vector as Quat))
}

/** The rotation whose matrix is nearest to any `m` (Horn, 1987). None if several are equally near. */
export const bestRotation = (m: Mat3): O.Option<UnitQuat> => dominantRotation(agreementRows(m, 0))

/** Shepperd's method: the row of the largest component is the one furthest from cancelling. */
export const fromRotationMatrix = (m: Mat3): O.Option<UnitQuat> => {
  const rows = agreementRows(m, 1)
  const largest = ([1, 2, 3] as const).reduce<0 | 1 | 2 | 3>((best, i) => (rows[i][i] > rows[best][best] ? i : best), 0)
  return O.map(withPositiveScalar)(Vec4.normalize(rows[largest]))
}
