// Poses from matrices that were rounded or printed short.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../algebra/Mat3.js'
import * as Mat4 from '../algebra/Mat4.js'
import * as Quat from '../algebra/Quat.js'
import type { Vec3 } from '../algebra/Vec3.js'
import * as Vec4 from '../algebra/Vec4.js'

/** Why some numbers are not the matrix that was asked for. */
export interface MatrixError {
  readonly code: 'wrong-shape' | 'not-finite' | 'not-affine' | 'mirror' | 'not-rotation' | 'singular'
  readonly message: string
}

const refuse = (code: MatrixError['code'], message: string): E.Either<MatrixError, never> => E.left({ code, message })

/** Three printed decimals leave about 1e-3; a scale or a shear that someone meant is far larger. */
export const ROUNDING = 1e-2

const shown = (x: number): number => Number(x.toPrecision(4))

/** The rotation nearest to a matrix that was rounded or printed short. */
export const rotationFromMatrix = (m: Mat3.Mat3): E.Either<MatrixError, Quat.UnitQuat> => {
  const determinant = Mat3.determinant(m)
  if (determinant < 0)
    return refuse(
      'mirror',
      `the determinant is ${shown(determinant)}, so this is a mirror, not a rotation; check for one flipped axis`,
    )
  const isOrthonormal = Mat3.isClose(ROUNDING)(Mat3.multiply(Mat3.transpose(m), m), Mat3.identity)
  const rotation = isOrthonormal ? O.toUndefined(Quat.fromMat3(m)) : undefined
  return rotation
    ? E.right(rotation)
    : refuse(
        'not-rotation',
        `the axes are not of length 1 and at right angles (the determinant is ${shown(determinant)}), so this is not a rotation`,
      )
}

/** Whether a matrix is affine. Inverting in float32 leaves a little in the last row. A NaN is left to the caller. */
export const checkLastRow = (m: Mat4.Mat4): E.Either<MatrixError, void> => {
  const last: Vec4.Vec4 = [m[3], m[7], m[11], m[15]]
  return m.some(Number.isNaN) || Vec4.isClose(1e-4)(last, [0, 0, 0, 1])
    ? E.right(undefined)
    : refuse(
        'not-affine',
        `the last row is ${last.join(' ')}, but must be 0 0 0 1; check whether the matrix is transposed`,
      )
}

/** The pose of a matrix that may have been rounded. */
export const poseFromMatrix = (
  m: Mat4.Mat4,
  rotationOf = rotationFromMatrix,
): E.Either<MatrixError, { readonly rotation: Quat.UnitQuat; readonly translation: Vec3 }> =>
  E.flatMap(checkLastRow(m), () =>
    E.map((rotation: Quat.UnitQuat) => ({ rotation, translation: Mat4.translation(m) }))(rotationOf(Mat4.toMat3(m))),
  )

/** The matrix of rows of four finite numbers, if they are of a count that is allowed. A missing last is 0 0 0 1. */
export const matrixFromRows = (
  rows: readonly ArrayLike<number>[],
  counts: readonly (3 | 4)[],
): E.Either<MatrixError, Mat4.Mat4> => {
  if (!counts.includes(rows.length as 3))
    return refuse(
      'wrong-shape',
      `there are ${rows.length} rows, but there must be ${counts.join(' or ')}, of 4 numbers each`,
    )
  const lists = rows.map((row) => Array.from(row))
  for (const [i, list] of lists.entries()) {
    if (list.length !== 4) return refuse('wrong-shape', `row ${i + 1} has ${list.length} numbers, but must have 4`)
    if (!list.every(Number.isFinite))
      return refuse('not-finite', `row ${i + 1} has an entry that is not a finite number`)
  }
  return E.right(Mat4.transpose([...lists.flat(), 0, 0, 0, 1].slice(0, 16) as readonly number[] as Mat4.Mat4))
}
