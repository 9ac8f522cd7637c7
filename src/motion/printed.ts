// Poses from matrices that were rounded or printed short.
import * as E from 'fp-ts/lib/Either.js'
import * as Mat3 from '../algebra/Mat3.js'
import * as Mat4 from '../algebra/Mat4.js'
import * as Quat from '../algebra/Quat.js'
import type { Vec3 } from '../algebra/Vec3.js'
import * as Vec4 from '../algebra/Vec4.js'

/** Three printed decimals leave about 1e-3; a scale or a shear that someone meant is far larger. */
export const ROUNDING = 1e-2

/** The rotation nearest to a matrix that was rounded or printed short, or else the reason why it is none. */
export const rotationFromMatrix = (m: Mat3.Mat3): E.Either<string, Quat.UnitQuat> => {
  const determinant = Number(Mat3.determinant(m).toPrecision(4))
  if (determinant < 0)
    return E.left(`the determinant is ${determinant}, so this is a mirror, not a rotation; check for one flipped axis`)
  const isOrthonormal = Mat3.isClose(ROUNDING)(Mat3.multiply(Mat3.transpose(m), m), Mat3.identity)
  const cause = `the axes are not of length 1 and at right angles (the determinant is ${determinant}), so this is not a rotation`
  return isOrthonormal ? E.fromOption(() => cause)(Quat.fromMat3(m)) : E.left(cause)
}

/** Why a matrix is not affine, if it is not. Inverting in float32 leaves a little in the last row. A NaN is left to the caller. */
export const faultOfLastRow = (m: Mat4.Mat4): string | undefined => {
  const last = Mat4.toRows(m)[3]
  return m.some(Number.isNaN) || Vec4.isClose(1e-4)(last, [0, 0, 0, 1])
    ? undefined
    : `the last row is ${last.join(' ')}, but must be 0 0 0 1; check whether the matrix is transposed`
}

/** The pose of a matrix that may have been rounded, or else the reason why it is none. */
export const poseFromMatrix = (
  m: Mat4.Mat4,
  rotationOf = rotationFromMatrix,
): E.Either<string, { readonly rotation: Quat.UnitQuat; readonly translation: Vec3 }> => {
  const fault = faultOfLastRow(m)
  return fault === undefined
    ? E.map((rotation: Quat.UnitQuat) => ({ rotation, translation: Mat4.translation(m) }))(rotationOf(Mat4.toMat3(m)))
    : E.left(fault)
}

/** The matrix of rows of four finite numbers, if they are of a count that is allowed. A missing last is 0 0 0 1. */
export const matrixFromRows = (
  rows: readonly ArrayLike<number>[],
  counts: readonly (3 | 4)[],
): E.Either<string, Mat4.Mat4> => {
  if (!counts.includes(rows.length as 3))
    return E.left(`there are ${rows.length} rows, but there must be ${counts.join(' or ')}, of 4 numbers each`)
  const lists = rows.map((row) => Array.from(row))
  for (const [i, list] of lists.entries()) {
    if (list.length !== 4) return E.left(`row ${i + 1} has ${list.length} numbers, but must have 4`)
    if (!list.every(Number.isFinite)) return E.left(`row ${i + 1} has an entry that is not a finite number`)
  }
  return E.right(Mat4.transpose([...lists.flat(), 0, 0, 0, 1].slice(0, 16) as readonly number[] as Mat4.Mat4))
}
