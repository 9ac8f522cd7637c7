// What the steps that are affine have in common.
import * as Mat3 from '../algebra/Mat3.js'
import * as Mat4 from '../algebra/Mat4.js'
import * as Quat from '../algebra/Quat.js'
import { toDegrees } from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Rigid } from '../motion/Rigid.js'
import { inWords, POINT, type Port, type Stage } from './kind.js'

export const betweenPoints = (): readonly [Port, Port] => [POINT, POINT]

export const affineStage = (matrix: Mat4.Mat4): Stage<Vec3.Vec3, Vec3.Vec3> => ({
  apply: Mat4.transformPoint(matrix),
  jacobian: () => Mat3.toRows(Mat4.toMat3(matrix)),
})

export const poseInWords = ({ rotation, translation }: Omit<Rigid, 'scale'>): string => {
  const degrees = toDegrees(Vec3.length(Quat.toRotationVector(rotation)))
  return `turn by ${Number(degrees.toPrecision(6))}° and shift by ${inWords(translation)}`
}
