import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { distance, halfExtent, offsetAt, pointerAt, toCameraAxes } from '../view/geometry.js'
import type { View } from '../view/types.js'
import { approach, depthOf, moveBy } from './camera.js'
import type { Manipulator, ScreenAxis } from './types.js'

/** A pointer's move, in CSS pixels from the viewport's top-left corner. */
export interface Stroke {
  readonly from: Vec2.Vec2
  readonly to: Vec2.Vec2
}

/** A turn about a vector. None at all if that is too short to be more than rounding, or the angle is no number. */
export const turnAbout = (vector: Vec3.Vec3, angle: number): Quat.UnitQuat => {
  const axis = Vec3.normalize(vector)
  const isTurn = O.isSome(axis) && Vec3.length(vector) >= 1e-8 && Number.isFinite(angle) && angle !== 0
  return isTurn ? Quat.fromAxisAngle(axis.value, angle) : Quat.identity
}

/** A stroke in viewport widths and heights. */
export const sharesOf = ({ size }: View, { from, to }: Stroke): Vec2.Vec2 => [
  (to[0] - from[0]) / size[0],
  (to[1] - from[1]) / size[1],
]

/** The scene's up in the camera's axes. */
export const ownUp = (view: View): Vec3.UnitVec3 => Quat.rotate(Quat.invert(view.pose.rotation))(view.up)

const centreOnScreen = (view: View): Vec2.Vec2 => pointerAt(view, toCameraAxes(view, view.centre))

/** The turn of a ball that lies around the centre's pixel and flattens toward its rim. */
export const ballTurn = ({ view, options }: Manipulator, { from, to }: Stroke): Quat.UnitQuat => {
  const centre = centreOnScreen(view)
  const lift = (pointer: Vec2.Vec2): Vec3.Vec3 => {
    const [u, v] = Vec2.scale(options.rotationSensitivity)(sharesOf(view, { from: centre, to: pointer }))
    const square = u * u + v * v
    return [u, -v, square < 1 / 2 ? Math.sqrt(1 - square) : 1 / (2 * Math.sqrt(square))]
  }
  const start = lift(from)
  const end = lift(to)
  const normal = Vec3.cross(end, start)
  return turnAbout(normal, 5 * Math.asin(Math.min(Vec3.length(normal) / (Vec3.length(start) * Vec3.length(end)), 1)))
}

/** A turn about the scene's up for a stroke across, and about the camera's x for one down. */
export const yawAndPitch = ({ view, options }: Manipulator, stroke: Stroke, gain: Vec2.Vec2): Quat.UnitQuat => {
  const [yaw, pitch] = Vec2.scale(-options.rotationSensitivity)(Vec2.multiply(gain, sharesOf(view, stroke)))
  return Quat.multiply(turnAbout(ownUp(view), yaw), turnAbout(Vec3.unitX, pitch))
}

/** The turn by which a stroke goes around the centre's pixel. */
export const screenTurn = ({ view }: Manipulator, { from, to }: Stroke): Quat.UnitQuat => {
  const [x, y] = centreOnScreen(view)
  return turnAbout(Vec3.unitZ, Math.atan2(to[1] - y, to[0] - x) - Math.atan2(from[1] - y, from[0] - x))
}

/** Slides the camera so that what is as deep as the centre follows the pointer. */
export const slide = (state: Manipulator, { from, to }: Stroke, axis: ScreenAxis): Manipulator => {
  const { view, options } = state
  const x = axis === 'none' || axis === 'horizontal' ? from[0] - to[0] : 0
  const y = axis === 'none' || axis === 'vertical' ? to[1] - from[1] : 0
  if (x === 0 && y === 0) return state
  const perPixel = (2 * halfExtent(view, depthOf(view))[1]) / view.size[1]
  return moveBy(state, Vec3.scale(options.translationSensitivity * perPixel)([x, y, 0]))
}

/** Zooms by a share of the centre's distance: in along the line of sight, or out along the line from the centre. */
export const dolly = (state: Manipulator, share: number): Manipulator => {
  const { view, options } = state
  if (!options.zoomsOnCentre)
    return moveBy(state, [0, 0, -share * Math.max(depthOf(view), options.minZoomDepth * options.sceneRadius)])
  return share > 0 || distance(view) > options.minZoomDistance * options.sceneRadius ? approach(state, -share) : state
}

/** Moves so that a rectangle of the screen, at the centre's depth, fills the viewport. The centre stays. */
export const zoomOnRegion = (state: Manipulator, corners: Stroke): Manipulator => {
  const { view } = state
  const share = Math.max(...sharesOf(view, corners).map(Math.abs))
  const depth = depthOf(view)
  const [x, y] = offsetAt(view, Vec2.lerp(corners.from, corners.to, 0.5), depth)
  return share > 0 ? moveBy(state, [x, y, (share - 1) * depth]) : state
}
