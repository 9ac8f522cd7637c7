import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../Mat3.js'
import * as Vec3 from '../Vec3.js'
import type { UnitQuat } from './arithmetic.js'
import { bestRotation, fromRotationMatrix } from './bestRotation.js'

/** The matrix that turns vectors as `q` does. */
export const toMat3 = (q: UnitQuat): Mat3.Invertible => {
  const x = q[0]
  const y = q[1]
  const z = q[2]
  const w = q[3]
  const k = 2 / (x * x + y * y + z * z + w * w)
  return [
    1 - k * (y * y + z * z),
    k * (x * y + z * w),
    k * (x * z - y * w),
    k * (x * y - z * w),
    1 - k * (x * x + z * z),
    k * (y * z + x * w),
    k * (x * z + y * w),
    k * (y * z - x * w),
    1 - k * (x * x + y * y),
  ] as Mat3.Mat3 as Mat3.Invertible
}

const isRotation = (m: Mat3.Mat3): boolean =>
  Mat3.multiply(Mat3.transpose(m), m).every((x, i) => Math.abs(x - Mat3.identity[i]!) <= 8 * Number.EPSILON) &&
  Mat3.determinant(m) > 0

const keepsHandedness = (m: Mat3.Mat3): boolean => {
  const columns = O.traverseArray(Vec3.normalize)(Mat3.toColumns(m))
  if (O.isNone(columns)) return false
  const directions = columns.value.flat() as readonly number[] as Mat3.Mat3
  return Mat3.determinant(directions) > 0 && O.isSome(Mat3.invert(directions))
}

/**
 * The rotation of a matrix, with w not negative. A noisy or scaled matrix gives the nearest rotation, by the summed
 * squares of the entries. None for a mirror, and for a matrix that flattens space.
 */
export const fromMat3 = (m: Mat3.Mat3): O.Option<UnitQuat> => {
  if (isRotation(m)) return fromRotationMatrix(m)
  return keepsHandedness(m) ? bestRotation(m) : O.none
}

/**
 * The rotation that takes the three axes nearest to the directions of `x`, `y` and `z`, whatever their lengths.
 * None if they are left-handed or lie in a plane.
 */
export const fromBasis = (x: Vec3.Vec3, y: Vec3.Vec3, z: Vec3.Vec3): O.Option<UnitQuat> =>
  O.flatMap(O.traverseArray(Vec3.normalize)([x, y, z]), (axes) =>
    fromMat3(Mat3.fromColumns(axes[0]!, axes[1]!, axes[2]!)),
  )

/** Where a rotation takes the three axes. */
export const toBasis = (q: UnitQuat): readonly [Vec3.UnitVec3, Vec3.UnitVec3, Vec3.UnitVec3] =>
  Mat3.toColumns(toMat3(q)) as readonly [Vec3.UnitVec3, Vec3.UnitVec3, Vec3.UnitVec3]
