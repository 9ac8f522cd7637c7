import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../algebra/Mat3.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'

/** The world's axes by name. Of two that suit equally, the earlier is taken. */
export const AXES = {
  '+z': [0, 0, 1],
  '+y': [0, 1, 0],
  '−y': [0, -1, 0],
  '−z': [0, 0, -1],
  '+x': [1, 0, 0],
  '−x': [-1, 0, 0],
} as unknown as Readonly<Record<string, Vec3.UnitVec3>>

/** The sine of the roll that a steady hand stays within. */
const ROLL = 0.12

/**
 * Up, as cameras with these rotations show it. People pitch a camera freely but seldom roll it, so up is square to the
 * cameras' x axes, on the side of the tops of their images. A world axis that fits this is preferred.
 */
export const upOf = (rotations: readonly Quat.UnitQuat[]): Vec3.UnitVec3 => {
  let spread = Mat3.zero
  let [top, back] = [Vec3.zero, Vec3.zero]
  const share = 1 / rotations.length
  for (const [right, down, forward] of rotations.map(Quat.toBasis)) {
    spread = Mat3.add(spread, Mat3.fromOuter(Vec3.scale(share)(right), right))
    top = Vec3.subtract(top, Vec3.scale(share)(down))
    back = Vec3.subtract(back, Vec3.scale(share)(forward))
  }
  // A survey from the air turns back and forth, so the tops of its images cancel; it looks down.
  const hint = Vec3.add(top, Vec3.scale(Math.max(0, 1 - Vec3.lengthSquared(top)))(back))
  const damping = Mat3.add(spread, Mat3.scale(ROLL ** 2)(Mat3.identity))
  const estimate = O.getOrElse(() => Vec3.unitZ)(O.flatMap(Mat3.solve(damping)(hint), Vec3.normalize))
  const nearest = Object.values(AXES).reduce((best, axis) =>
    Vec3.dot(axis, estimate) > Vec3.dot(best, estimate) + 1e-9 ? axis : best,
  )
  return Vec3.dot(nearest, Mat3.transformVector(spread)(nearest)) < ROLL ** 2 / 2 ? nearest : estimate
}
