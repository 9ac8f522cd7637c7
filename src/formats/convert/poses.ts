import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Mat4 from '../../algebra/Mat4.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec4 from '../../algebra/Vec4.js'
import * as Rigid from '../../motion/Rigid.js'
import { convertWith } from '../read/validate.js'
import { rotationFromMatrix } from './rotation.js'

/** Takes a camera-to-world pose from OpenGL's camera axes to ours. */
export const fromGlAxes = (pose: Rigid.Rigid): Rigid.Rigid => Rigid.multiply(pose, Rigid.changeAxes('opencv', 'opengl'))

/** Undoes `fromGlAxes`. */
export const toGlAxes = (pose: Rigid.Rigid): Rigid.Rigid => Rigid.multiply(pose, Rigid.changeAxes('opengl', 'opencv'))

/** A rotation, from nine numbers that go row by row. */
export const rotationOf = <O>(numbers: t.Type<Mat3.Mat3, O>): t.Type<Quat.UnitQuat, O> =>
  convertWith(numbers, (rows) => rotationFromMatrix(Mat3.transpose(rows)), rotationByRows)

/** The nine numbers of a rotation, row by row. */
export const rotationByRows = (rotation: Quat.UnitQuat): Mat3.Mat3 => Mat3.transpose(Quat.toMat3(rotation))

/** A quaternion of any length but 0, with w last, as a rotation. */
export const rotationFromQuat = (q: Quat.Quat): E.Either<string, Quat.UnitQuat> =>
  E.fromOption(() => 'the quaternion is zero, which is no rotation')(Quat.normalize(q))

/** Why a matrix is not affine, if it is not. Inverting in float32 leaves a little in the last row. */
export const faultOfLastRow = (m: Mat4.Mat4): string | undefined => {
  const last = Mat4.toRows(m)[3]
  return Vec4.isClose(1e-4)(last, [0, 0, 0, 1])
    ? undefined
    : `the last row is ${last.join(' ')}, but must be 0 0 0 1; check whether the matrix is transposed`
}

/** The pose of a matrix that may have been rounded, or else the reason why it is none. */
export const poseFromMatrix = (m: Mat4.Mat4): E.Either<string, Rigid.Rigid> => {
  const fault = faultOfLastRow(m)
  return fault === undefined
    ? E.map((rotation: Quat.UnitQuat) => ({ rotation, translation: Mat4.translation(m) }))(
        rotationFromMatrix(Mat4.toMat3(m)),
      )
    : E.left(fault)
}
