import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Mat4 from '../../algebra/Mat4.js'
import * as Quat from '../../algebra/Quat.js'
import { mapTuple } from '../../algebra/tuple.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import * as Vec4 from '../../algebra/Vec4.js'
import * as Rigid from '../../motion/Rigid.js'
import { convertWith, FiniteOrLost, listOf } from '../read/validate.js'

/** Takes a camera-to-world pose from OpenGL's camera axes to ours. */
export const fromGlAxes = (pose: Rigid.Rigid): Rigid.Rigid => Rigid.multiply(pose, Rigid.changeAxes('opencv', 'opengl'))

/** Undoes `fromGlAxes`. */
export const toGlAxes = (pose: Rigid.Rigid): Rigid.Rigid => Rigid.multiply(pose, Rigid.changeAxes('opengl', 'opencv'))

/** Three printed decimals leave about 1e-3; a scale or a shear that someone meant is far larger. */
export const ROUNDING = 1e-2

/** What becomes of a rotation with a NaN in it. Its camera is skipped once the file is read. */
const LOST = /* @__PURE__ */ E.right([NaN, NaN, NaN, NaN] as Quat.Quat as Quat.UnitQuat)

/** The rotation nearest to a matrix that was rounded or printed short, or else the reason why it is none. */
export const rotationFromMatrix = (m: Mat3.Mat3): E.Either<string, Quat.UnitQuat> => {
  if (m.some(Number.isNaN)) return LOST
  const determinant = Number(Mat3.determinant(m).toPrecision(4))
  if (determinant < 0)
    return E.left(`the determinant is ${determinant}, so this is a mirror, not a rotation; check for one flipped axis`)
  const isOrthonormal = Mat3.isClose(ROUNDING)(Mat3.multiply(Mat3.transpose(m), m), Mat3.identity)
  const cause = `the axes are not of length 1 and at right angles (the determinant is ${determinant}), so this is not a rotation`
  return isOrthonormal ? E.fromOption(() => cause)(Quat.fromMat3(m)) : E.left(cause)
}

/** As `rotationFromMatrix`, for a matrix that may also scale all axes alike. */
export const scaledRotationFromMatrix = (
  m: Mat3.Mat3,
): E.Either<string, { readonly rotation: Quat.UnitQuat; readonly scale: number }> => {
  const scale = Math.abs(Math.cbrt(Mat3.determinant(m))) || 1
  return E.flatMap(rotationFromMatrix(mapTuple(m, (x) => x / scale)), (rotation) => E.right({ rotation, scale }))
}

/** A rotation as three rows of three numbers. */
export const RotationRows = /* @__PURE__ */ convertWith(
  /* @__PURE__ */ listOf(3, /* @__PURE__ */ listOf(3, FiniteOrLost)),
  (rows) => rotationFromMatrix(Mat3.fromRows(...rows)),
  (rotation) => Mat3.toRows(Quat.toMat3(rotation)),
)

/** A rotation, from nine numbers that go row by row. */
export const rotationOf = <O>(numbers: t.Type<Mat3.Mat3, O>): t.Type<Quat.UnitQuat, O> =>
  convertWith(numbers, (rows) => rotationFromMatrix(Mat3.transpose(rows)), rotationByRows)

/** The nine numbers of a rotation, row by row. */
export const rotationByRows = (rotation: Quat.UnitQuat): Mat3.Mat3 => Mat3.transpose(Quat.toMat3(rotation))

/** A quaternion of any length but 0, with w last, as a rotation. */
export const rotationFromQuat = (q: Quat.Quat): E.Either<string, Quat.UnitQuat> =>
  q.some(Number.isNaN) ? LOST : E.fromOption(() => 'the quaternion is zero, which is no rotation')(Quat.normalize(q))

/** Why a matrix is not affine, if it is not. Inverting in float32 leaves a little in the last row. */
export const faultOfLastRow = (m: Mat4.Mat4): string | undefined => {
  const last = Mat4.toRows(m)[3]
  return m.some(Number.isNaN) || Vec4.isClose(1e-4)(last, [0, 0, 0, 1])
    ? undefined
    : `the last row is ${last.join(' ')}, but must be 0 0 0 1; check whether the matrix is transposed`
}

/** The pose of 12 or 16 numbers that go row by row. */
export const poseFromRows = (numbers: readonly number[]): E.Either<string, Rigid.Rigid> =>
  poseFromMatrix(Mat4.transpose([...numbers, 0, 0, 0, 1].slice(0, 16) as readonly number[] as Mat4.Mat4))

/** The four rows of a pose's matrix. */
export const rowsOfPose = (pose: Rigid.Rigid): readonly Vec4.Vec4[] => Mat4.toRows(Rigid.toMat4(pose))

/** The pose of a camera, from the rotation that takes the world to it and its centre. */
export const poseAtCentre = (worldToCamera: Quat.UnitQuat, centre: Vec3): Rigid.Rigid => ({
  rotation: Quat.invert(worldToCamera),
  translation: centre,
})

/** The pose of a matrix that may have been rounded, or else the reason why it is none. */
export const poseFromMatrix = (m: Mat4.Mat4): E.Either<string, Rigid.Rigid> => {
  const fault = faultOfLastRow(m)
  return fault === undefined
    ? E.map((rotation: Quat.UnitQuat) => ({ rotation, translation: Mat4.translation(m) }))(
        rotationFromMatrix(Mat4.toMat3(m)),
      )
    : E.left(fault)
}
