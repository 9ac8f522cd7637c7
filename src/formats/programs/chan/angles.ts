// A row has its angles in degrees about x, y and z. An order names the turns about the fixed axes, first to last.
import * as Vec3 from '../../../algebra/Vec3.js'
import type { UnitQuat } from '../../../algebra/Quat.js'
import { mapTuple } from '../../../algebra/tuple.js'
import * as Euler from '../../../motion/Euler.js'

/** Nuke's. */
export const USUAL_ORDER = 'ZXY'

export const DEGREE = Math.PI / 180

const aboutFixedAxes = (order: Euler.TaitBryanOrder): Euler.Order => order.toLowerCase() as Euler.Order

export const fromAngles = (order: Euler.TaitBryanOrder, degrees: Vec3.Vec3): UnitQuat =>
  Euler.toQuat({
    angles: mapTuple(degrees, (_, i) => degrees['XYZ'.indexOf(order[i]!)]! * DEGREE),
    order: aboutFixedAxes(order),
  })

/** Of all the angles that make the rotation, those nearest to `last`. A jump would spin the camera between two frames. */
export const toAngles = (order: Euler.TaitBryanOrder, rotation: UnitQuat, last?: Vec3.Vec3): Vec3.Vec3 => {
  const [x, y, z] = Euler.toArray(Euler.fromQuat(aboutFixedAxes(order))(rotation))
  const plain = Vec3.scale(1 / DEGREE)([x, y, z])
  if (!last) return plain
  const other = mapTuple(plain, (angle, axis) => ('XYZ'[axis] === order[1] ? 180 - angle : 180 + angle))
  const near = (angles: Vec3.Vec3): Vec3.Vec3 =>
    mapTuple(angles, (angle, axis) => angle + 360 * Math.round((last[axis]! - angle) / 360))
  return Vec3.distance(near(other), last) < Vec3.distance(near(plain), last) ? near(other) : near(plain)
}
