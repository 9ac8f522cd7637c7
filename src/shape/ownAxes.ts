// In its own axes, an oriented box is a plain one about the origin.
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Box } from './Box.js'
import type { Ray } from './Ray.js'

interface Placed {
  readonly centre: Vec3.Vec3
  readonly rotation: Quat.UnitQuat
}

export const toOwnAxes = (box: Placed, point: Vec3.Vec3): Vec3.Vec3 =>
  Quat.rotate(Quat.invert(box.rotation))(Vec3.subtract(point, box.centre))

export const fromOwnAxes = (box: Placed, point: Vec3.Vec3): Vec3.Vec3 =>
  Vec3.add(Quat.rotate(box.rotation)(point), box.centre)

export const inOwnAxes = ({ halfSize }: { readonly halfSize: Vec3.Vec3 }): Box => ({
  min: Vec3.negate(halfSize),
  max: halfSize,
})

export const rayInOwnAxes = (box: Placed, ray: Ray): Ray => ({
  origin: toOwnAxes(box, ray.origin),
  direction: Quat.rotate(Quat.invert(box.rotation))(ray.direction),
})
