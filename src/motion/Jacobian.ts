/**
 * The derivatives of the functions on poses and rotations, as lists of rows: one for each number of the result.
 *
 * A rotation is changed by a step of three numbers: a rotation vector that turns after it does. A pose is changed by a
 * step of six, in the axes of the frame that it leads to: that of its rotation, and then what is added to its translation.
 * These are the steps of `Estimate.poses` and of `Uncertain`. A twist's numbers are `angular` and then `linear`.
 * @example
 * // A small turn about z moves a point on the x axis along y.
 * const { byPose } = Jacobian.ofTransformPoint(Rigid.identity)([2, 0, 0])
 * assert.deepStrictEqual(byPose.map((row) => row[2]), [0, 2, 0])
 * @module
 */
import * as Mat3 from '../algebra/Mat3.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Matrix } from '../numeric/dense.js'
import { stumpff } from '../numeric/stumpff.js'
import * as Rigid from './Rigid.js'
import { sweep, unsweep } from './spiral.js'

/** A matrix as a list of rows: `jacobian[i][j]` is how fast number `i` of a result changes with number `j` of an input. */
export type Jacobian = readonly (readonly number[])[]

const { identity, zero } = Mat3

/** The rows of some 3×3 blocks that stand side by side. */
const beside = (...blocks: readonly Mat3.Mat3[]): Matrix =>
  [0, 1, 2].map((row) => blocks.flatMap((block) => Mat3.toRows(block)[row]!.map((x) => x + 0)))

/** A turn never depends on a translation, so the upper right is zero. */
const ofPoses = (turn: Mat3.Mat3, shiftByTurn: Mat3.Mat3, shift: Mat3.Mat3): Matrix => [
  ...beside(turn, zero),
  ...beside(shiftByTurn, shift),
]

const matrixOf = (map: (v: Vec3.Vec3) => Vec3.Vec3): Mat3.Mat3 =>
  Mat3.fromColumns(map(Vec3.unitX), map(Vec3.unitY), map(Vec3.unitZ))

/** How a vector moves when a step turns it. */
const swingOf = (v: Vec3.Vec3): Mat3.Mat3 => Mat3.fromCross(Vec3.negate(v))

const sweeping = (angular: Vec3.Vec3): Mat3.Mat3 => matrixOf((v) => sweep(angular, 0, v))

const unsweeping = (angular: Vec3.Vec3): Mat3.Mat3 => matrixOf((v) => unsweep(angular, 0, v))

/** The translation of `Rigid.exp` is v + c₂ ω×v + c₃ ω×(ω×v). This is its derivative by ω. */
const driftOf = ({ angular, linear }: Rigid.Twist): Mat3.Mat3 => {
  const [, , c2, c3, c4, c5] = stumpff(Vec3.length(angular))
  const once = Vec3.cross(angular, linear)
  const byAngle = Vec3.add(Vec3.scale(2 * c4 - c3)(once), Vec3.scale(3 * c5 - c4)(Vec3.cross(angular, once)))
  return matrixOf((step) => {
    const stepped = Vec3.cross(step, linear)
    const twice = Vec3.add(Vec3.cross(step, once), Vec3.cross(angular, stepped))
    return Vec3.add(
      Vec3.add(Vec3.scale(c2)(stepped), Vec3.scale(c3)(twice)),
      Vec3.scale(Vec3.dot(angular, step))(byAngle),
    )
  })
}

/**
 * The 3×3 derivative of `Quat.fromRotationVector`: the step by which the rotation turns when its vector changes. It is
 * known as the left Jacobian of SO(3), and its transpose as the right one. It has no inverse at a whole turn.
 * @example
 * // Near no turn, a change of the vector is itself the step.
 * assert.deepStrictEqual(Jacobian.ofFromRotationVector([0, 0, 0]), [[1, 0, 0], [0, 1, 0], [0, 0, 1]])
 */
export const ofFromRotationVector = (v: Vec3.Vec3): Jacobian => beside(sweeping(v))

/**
 * The 3×3 derivative of `Quat.toRotationVector` by a step of the rotation, which is the inverse of `ofFromRotationVector`.
 * At a half turn the vector jumps to its negative, so there this holds on one side only.
 */
export const ofToRotationVector = (q: Quat.UnitQuat): Jacobian => beside(unsweeping(Quat.toRotationVector(q)))

/**
 * The 6×6 derivative of `Rigid.exp`: the step of the pose, by the twist's `angular` and then its `linear`. This is not the
 * left Jacobian of SE(3), whose step also swings the translation round the origin.
 * @example
 * // While driving 2 along x, a little steering about z moves the end along y by half as much as a turn at the start would.
 * const byTwist = Jacobian.ofExp({ angular: [0, 0, 0], linear: [2, 0, 0] })
 * assert.deepStrictEqual(byTwist.map((row) => row[2]), [0, 0, 1, 0, 1, 0])
 */
export const ofExp = (twist: Rigid.Twist): Jacobian =>
  ofPoses(sweeping(twist.angular), driftOf(twist), sweeping(twist.angular))

/**
 * The 6×6 derivative of `Rigid.log`: the twist's `angular` and then its `linear`, by a step of the pose. It is the inverse of
 * `ofExp` at that twist. At a half turn the twist jumps, so there this holds on one side only.
 */
export const ofLog = (pose: Rigid.Rigid): Jacobian => {
  const twist = Rigid.log(pose)
  const back = unsweeping(twist.angular)
  return ofPoses(back, Mat3.scale(-1)(Mat3.multiply(back, Mat3.multiply(driftOf(twist), back))), back)
}

/**
 * The two 6×6 derivatives of `Rigid.multiply(a, b)`: the step of the product, by a step of `a` and by one of `b`.
 * For rotations alone, take the upper left 3×3 of each.
 * @example
 * // A sensor is 3 ahead of the body. When the body turns about z, the sensor turns too, and moves along y.
 * const { byA } = Jacobian.ofMultiply(Rigid.identity, Rigid.fromTranslation([3, 0, 0]))
 * assert.deepStrictEqual(byA.map((row) => row[2]), [0, 0, 1, 0, 3, 0])
 */
export const ofMultiply = <Via extends string = string>(
  a: Rigid.Rigid<Via>,
  b: Rigid.Rigid<string, NoInfer<Via>>,
): { readonly byA: Jacobian; readonly byB: Jacobian } => ({
  byA: ofPoses(identity, swingOf(Quat.rotate(a.rotation)(b.translation)), identity),
  byB: ofPoses(Quat.toMat3(a.rotation), zero, Quat.toMat3(a.rotation)),
})

/**
 * The 6×6 derivative of `Rigid.invert`: the step of the inverse, in the axes of the pose's first frame, by a step of the
 * pose, in those of its second. For a rotation alone, take the upper left 3×3.
 * @example
 * // Moving a camera along x moves the world the other way, as the camera sees it.
 * assert.deepStrictEqual(Jacobian.ofInvert(Rigid.identity).map((row) => row[3]), [0, 0, 0, -1, 0, 0])
 */
export const ofInvert = ({ rotation, translation }: Rigid.Rigid): Jacobian => {
  const back = Mat3.scale(-1)(Quat.toMat3(Quat.invert(rotation)))
  return ofPoses(back, Mat3.multiply(back, Mat3.fromCross(translation)), back)
}

/**
 * The derivatives of `Rigid.transformPoint`: `byPose` is 3×6, by a step of the pose, and `byPoint` is 3×3, the matrix of the
 * pose's rotation. The first three columns of `byPose` are also the derivative of `Quat.rotate` by a step of its rotation.
 */
export const ofTransformPoint =
  <From extends string = string>({ rotation }: Rigid.Rigid<From>) =>
  (point: Vec3.Point<From>): { readonly byPose: Jacobian; readonly byPoint: Jacobian } => ({
    byPose: beside(swingOf(Quat.rotate(rotation)(point)), identity),
    byPoint: beside(Quat.toMat3(rotation)),
  })

/**
 * The 6×6 derivative of `Rigid.multiply(pose, Rigid.exp(twist))` at no twist, which takes a twist in the moving frame to a
 * step. Multiply by it on the right for a derivative by such a twist, as GTSAM has them. Its transpose is its inverse.
 */
export const ofBodyTwist = (pose: Rigid.Rigid): Jacobian => ofMultiply(pose, Rigid.identity).byB
