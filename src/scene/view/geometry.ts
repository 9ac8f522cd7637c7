import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import type { View } from './types.js'

/** Whether the viewport has no area. */
export const isEmpty = ({ size }: View): boolean => !(size[0] > 0 && size[1] > 0)

/** Whether a view shows nothing: its viewport is empty, or its field of view is not between 0 and π, as one in degrees. */
export const isBlind = (view: View): boolean => {
  const { projection } = view
  return (
    isEmpty(view) ||
    (projection.kind === 'perspective' && !(projection.fieldOfView > 0 && projection.fieldOfView < Math.PI))
  )
}

/** From the camera to the centre of rotation. */
export const distance = (view: View): number => Vec3.distance(view.pose.translation, view.centre)

/** The direction opposite to the one in which the camera looks. */
export const backward = (view: View): Vec3.UnitVec3 => Quat.rotate(view.pose.rotation)(Vec3.unitZ)

/** A point of the world in the camera's axes. */
export const toCameraAxes = ({ pose }: View, point: Vec3.Vec3): Vec3.Vec3 =>
  Quat.rotate(Quat.invert(pose.rotation))(Vec3.subtract(point, pose.translation))

/** Half the width and height of what is seen at a depth. */
export const halfExtent = ({ projection, zoom, size }: View, depth: number): Vec2.Vec2 => {
  if (projection.kind === 'orthographic')
    return [(projection.right - projection.left) / 2 / zoom, (projection.top - projection.bottom) / 2 / zoom]
  const halfHeight = (Math.tan(projection.fieldOfView / 2) * depth) / zoom
  return [(halfHeight * size[0]) / size[1], halfHeight]
}

/** The middle of the image, as an offset from the camera's axis. */
export const middle = ({ projection }: View): Vec2.Vec2 =>
  projection.kind === 'orthographic'
    ? [(projection.left + projection.right) / 2, (projection.bottom + projection.top) / 2]
    : Vec2.zero

/** What lies under a pointer at a depth, from the middle of the image, in the camera's axes. */
export const offsetAt = (view: View, pointer: Vec2.Vec2, depth: number): Vec3.Vec3 => {
  const half = halfExtent(view, depth)
  return [((2 * pointer[0]) / view.size[0] - 1) * half[0], (1 - (2 * pointer[1]) / view.size[1]) * half[1], 0]
}

/** Where a point in the camera's axes falls in the viewport, even from behind. Not finite if it falls nowhere. */
export const pointerAt = (view: View, point: Vec3.Vec3): Vec2.Vec2 => {
  const half = halfExtent(view, -point[2])
  const offset = Vec2.subtract([point[0], point[1]], middle(view))
  return [((1 + offset[0] / half[0]) * view.size[0]) / 2, ((1 - offset[1] / half[1]) * view.size[1]) / 2]
}

/** The point under a pointer, on the plane through the centre that faces the camera. */
export const under = (view: View, pointer: Vec2.Vec2): Vec3.Vec3 =>
  Vec3.add(view.centre, Quat.rotate(view.pose.rotation)(offsetAt(view, pointer, distance(view))))

// Every move of a pointer comes through here, and a spread takes several times as long.
const placed = (view: View, pose: Rigid.Rigid, centre: Vec3.Vec3): View => {
  const { up, projection, zoom, near, far, size } = view
  return { pose, centre, up, projection, zoom, near, far, size }
}

/** The view from another place, facing the same way. */
export const withPosition = (view: View, translation: Vec3.Vec3, centre = view.centre): View =>
  placed(view, { rotation: view.pose.rotation, translation }, centre)

/** Moves the camera and the centre together. */
export const shift = (view: View, offset: Vec3.Vec3): View =>
  withPosition(view, Vec3.add(view.pose.translation, offset), Vec3.add(view.centre, offset))

/** Turns the camera and the centre about a point. */
export const turn = (view: View, rotation: Quat.UnitQuat, pivot: Vec3.Vec3): View => {
  const swing = (point: Vec3.Vec3): Vec3.Vec3 => Vec3.add(pivot, Quat.rotate(rotation)(Vec3.subtract(point, pivot)))
  const turned = O.toUndefined(Quat.normalize(Quat.multiply(rotation, view.pose.rotation))) ?? view.pose.rotation
  const centre = pivot === view.centre ? pivot : swing(view.centre)
  return placed(view, { rotation: turned, translation: swing(view.pose.translation) }, centre)
}

/** The rotation that faces along `-back`, upright if that can be; otherwise `from` by the smallest turn. */
export const facing = (back: Vec3.Vec3, up: Vec3.Vec3, from: Quat.UnitQuat): Quat.UnitQuat => {
  const upright = Rigid.lookAt(back, Vec3.zero, up, 'opengl')
  if (O.isSome(upright)) return upright.value.rotation
  const swing = Quat.fromTwoVectors(Quat.rotate(from)(Vec3.unitZ), back)
  return O.isSome(swing) ? Quat.multiply(swing.value, from) : from
}

/** Turns the camera to its centre. One that faces it already, to within the rounding of many gestures, is untouched. */
export const aim = (view: View): View => {
  const { rotation, translation } = view.pose
  const [x, y, z] = toCameraAxes(view, view.centre)
  const rounding = 1024 * Number.EPSILON * (Vec3.length(translation) + Vec3.length(view.centre))
  if (z <= 0 && Vec2.length([x, y]) <= rounding) return view
  const ownUp = Quat.rotate(rotation)(Vec3.unitY)
  return { ...view, pose: { rotation: facing(Vec3.subtract(translation, view.centre), ownUp, rotation), translation } }
}

// Far beyond any scene, and low enough that products of three such numbers stay finite.
const isModest = (x: number): boolean => Math.abs(x) < 1e100

/** `next`, unless it could not be drawn or brought back: then the view stays as it was. */
export const ifSound = (next: View, previous: View): View =>
  !isBlind(next) &&
  isModest(Vec3.length(next.pose.translation) + Vec3.length(next.centre) + Quat.lengthSquared(next.pose.rotation)) &&
  isModest(next.zoom) &&
  isModest(1 / next.zoom)
    ? next
    : previous
