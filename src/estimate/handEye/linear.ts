// The hand–eye problem in closed form (Shah, 2013). Whatever the hand does, `handToBase · cameraToHand · targetToCamera` is
// the same `targetToBase`. So the mean of those products is as long as a rotation only for the right `cameraToHand`.
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import { tripleAt } from '../../algebra/triples.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { dot, type Equations, type Vector } from '../../numeric/dense.js'
import { symmetricEigenpairs } from '../../numeric/eigen.js'
import { leastSquares } from '../../numeric/leastSquares.js'
import { indicesTo } from '../../numeric/spacing.js'

/** Where a robot's hand was, and where the camera on it saw a fixed target, at one moment. */
export interface HandEyePair<
  Hand extends string = string,
  Base extends string = string,
  Target extends string = string,
  Camera extends string = string,
> {
  readonly handToBase: Rigid.Rigid<Hand, Base>
  readonly targetToCamera: Rigid.Rigid<Target, Camera>
}

/** The two poses that do not change. */
export interface Mounts {
  readonly cameraToHand: Rigid.Rigid
  readonly targetToBase: Rigid.Rigid
}

/** The rotation nearest to a matrix or to its opposite. A flat matrix comes only of turns that settle nothing. */
const nearestRotation = (matrix: Mat3.Mat3): Quat.UnitQuat =>
  O.getOrElse(() => Quat.identity)(Quat.fromMat3(Mat3.scale(Math.sign(Mat3.determinant(matrix)))(matrix)))

export interface Turns {
  readonly ofCamera: Quat.UnitQuat
  readonly ofTarget: Quat.UnitQuat
  /** By how much the best answer falls short of fitting, and the best that is unlike it, each about a variance in radians. */
  readonly shortfalls: readonly [best: number, next: number]
}

export const turnsOf = (pairs: readonly HandEyePair[], weights: Vector): Turns => {
  const total = weights.reduce((sum, weight) => sum + weight)
  // What each entry of the camera's rotation adds to the mean of the products.
  const means = indicesTo(9).map(() => Mat3.zero)
  pairs.forEach(({ handToBase, targetToCamera }, i) => {
    const columns = Mat3.toColumns(Mat3.scale(weights[i]! / total)(Quat.toMat3(handToBase.rotation)))
    const rows = Mat3.toRows(Quat.toMat3(targetToCamera.rotation))
    for (let k = 0; k < 9; k++)
      means[k] = Mat3.add(means[k]!, Mat3.fromOuter(columns[k % 3]!, rows[Math.floor(k / 3)]!))
  })
  const [best, next] = symmetricEigenpairs(means.map((a) => means.map((b) => dot(a, b))))
  const product = means.map((mean, k) => Mat3.scale(best!.vector[k]!)(mean)).reduce(Mat3.add)
  return {
    ofCamera: nearestRotation(best!.vector as Mat3.Mat3),
    ofTarget: nearestRotation(product),
    shortfalls: [Math.max(0, 1 - best!.value), 1 - next!.value],
  }
}

/**
 * Three equations for each pair in the camera's place on the hand and the target's in the base. A seventh unknown, if it
 * is asked for, is the share by which the hand's travel must grow to fit what the camera saw.
 */
export const shiftEquations = (
  pairs: readonly HandEyePair[],
  weights: Vector,
  ofCamera: Quat.UnitQuat,
  unknowns: 6 | 7,
): Equations => {
  const lines = pairs.flatMap(({ handToBase, targetToCamera }, i) => {
    const seen = Rigid.transformPoint(handToBase)(Quat.rotate(ofCamera)(targetToCamera.translation))
    const [root, axes] = [Math.sqrt(weights[i]!), Mat3.toRows(Mat3.identity)]
    return Mat3.toRows(Quat.toMat3(handToBase.rotation)).map((row, k) =>
      [...row, ...Vec3.negate(axes[k]!), handToBase.translation[k]!, -seen[k]!].map((x) => root * x),
    )
  })
  return { rows: lines.map((line) => line.slice(0, unknowns)), values: lines.map((line) => line[7]!) }
}

export const mountsOf = (pairs: readonly HandEyePair[], weights: Vector): Mounts => {
  const { ofCamera, ofTarget } = turnsOf(pairs, weights)
  const { rows, values } = shiftEquations(pairs, weights, ofCamera, 6)
  const { unknowns } = leastSquares(rows, values)
  return {
    cameraToHand: { rotation: ofCamera, translation: tripleAt(unknowns, 0) },
    targetToBase: { rotation: ofTarget, translation: tripleAt(unknowns, 1) },
  }
}
