import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Mat4 from '../../algebra/Mat4.js'
import * as Quat from '../../algebra/Quat.js'
import { mapTuple } from '../../algebra/tuple.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type * as Vec4 from '../../algebra/Vec4.js'
import * as Printed from '../../motion/printed.js'
import * as Rigid from '../../motion/Rigid.js'
import { invalid, orInvalid, type Flaw } from '../io/input/faults.js'
import { convertWith, FiniteOrLost, listOf } from '../syntax/validate.js'

const FROM_GL = /* @__PURE__ */ Rigid.changeAxes('opencv', 'opengl')
const TO_GL = /* @__PURE__ */ Rigid.changeAxes('opengl', 'opencv')

/** Takes a camera-to-world pose from OpenGL's camera axes to ours. */
export const fromGlAxes = (pose: Rigid.Rigid): Rigid.Rigid => Rigid.multiply(pose, FROM_GL)

/** Undoes `fromGlAxes`. */
export const toGlAxes = (pose: Rigid.Rigid): Rigid.Rigid => Rigid.multiply(pose, TO_GL)

/** What becomes of a rotation with a NaN in it. Its camera is skipped once the file is read. */
const LOST = /* @__PURE__ */ E.right([NaN, NaN, NaN, NaN] as Quat.Quat as Quat.UnitQuat)

/** As the core's, but a lost rotation passes. */
const rotationOrLost: typeof Printed.rotationFromMatrix = (m) =>
  m.some(Number.isNaN) ? LOST : Printed.rotationFromMatrix(m)

const asFlaw = <A>(result: E.Either<Printed.MatrixError, A>): E.Either<Flaw, A> =>
  E.isLeft(result) ? invalid(result.left.message) : result

export const rotationFromMatrix = (m: Mat3.Mat3): E.Either<Flaw, Quat.UnitQuat> => asFlaw(rotationOrLost(m))

/** As `rotationFromMatrix`, for a matrix that may also scale all axes alike. */
export const scaledRotationFromMatrix = (
  m: Mat3.Mat3,
): E.Either<Flaw, { readonly rotation: Quat.UnitQuat; readonly scale: number }> => {
  const scale = Math.abs(Math.cbrt(Mat3.determinant(m))) || 1
  return E.map((rotation: Quat.UnitQuat) => ({ rotation, scale }))(rotationFromMatrix(mapTuple(m, (x) => x / scale)))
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
export const rotationFromQuat = (q: Quat.Quat): E.Either<Flaw, Quat.UnitQuat> =>
  q.some(Number.isNaN) ? LOST : orInvalid('the quaternion is zero, which is no rotation')(Quat.normalize(q))

/** The pose of 12 or 16 numbers that go row by row. */
export const poseFromRows = (numbers: readonly number[]): E.Either<Flaw, Rigid.Rigid> =>
  poseFromMatrix(Mat4.transpose([...numbers, 0, 0, 0, 1].slice(0, 16) as readonly number[] as Mat4.Mat4))

/** The four rows of a pose's matrix. */
export const rowsOfPose = (pose: Rigid.Rigid): readonly Vec4.Vec4[] => Mat4.toRows(Rigid.toMat4(pose))

/** The pose of a camera, from the rotation that takes the world to it and its centre. */
export const poseAtCentre = (worldToCamera: Quat.UnitQuat, centre: Vec3): Rigid.Rigid => ({
  rotation: Quat.invert(worldToCamera),
  translation: centre,
})

/** As the core's, but a lost pose passes. */
export const poseFromMatrix = (m: Mat4.Mat4): E.Either<Flaw, Rigid.Rigid> =>
  asFlaw(Printed.poseFromMatrix(m, rotationOrLost))
