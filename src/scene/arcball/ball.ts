import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import { clamp } from '../../algebra/Scalar.js'
import type * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { distance, offsetAt, turn, withPosition } from '../view/geometry.js'
import type { View } from '../view/types.js'
import type { Options, Slab } from './types.js'

/** The radius of the ball, before any zoom. */
export const radius = ({ radiusFactor }: Options, view: View): number => {
  const { projection, size } = view
  return projection.kind === 'orthographic'
    ? radiusFactor * Math.min(projection.top, projection.right)
    : radiusFactor * distance(view) * Math.tan(projection.fieldOfView / 2) * Math.min(1, size[0] / size[1])
}

/**
 * Where a pointer touches the ball, in the camera's axes and in units of the radius. Beyond 45° the sphere gives way to
 * a hyperbolic sheet, so that every pointer touches it (Bell's trackball).
 */
export const pointOnBall = (options: Options, view: View, pointer: Vec2.Vec2): Vec3.Vec3 => {
  const unit = radius(options, view)
  const offset = offsetAt(view, pointer, 1)
  const a = offset[0]
  const b = offset[1]
  const slope = Vec3.length(offset)
  if (view.projection.kind === 'orthographic') {
    const scale = view.zoom / unit
    const rim = slope * scale
    return [a * scale, b * scale, rim * rim <= 1 / 2 ? Math.sqrt(1 - rim * rim) : 1 / (2 * rim)]
  }
  const range = distance(view) / unit
  const stretch = 1 + slope * slope
  // NaN where the ray misses the sphere, which then fails the test below.
  const toSphere = (range - Math.sqrt(stretch - (slope * range) ** 2)) / stretch
  const depth = range - toSphere >= toSphere * slope ? toSphere : (range + Math.sqrt(range * range - 2 / slope)) / 2
  return [depth * a, depth * b, range - depth]
}

/** How far the ball turns between two points on it. */
export const angleOfDrag = ({ rotateSpeed }: Options, from: Vec3.Vec3, to: Vec3.Vec3): number =>
  rotateSpeed * Math.max(Vec3.distance(from, to), Math.atan2(Vec3.length(Vec3.cross(from, to)), Vec3.dot(from, to)))

/** The axis in the world about which the ball turns between two points on it. None if it does not. */
export const axisOfDrag = (view: View, from: Vec3.Vec3, to: Vec3.Vec3): O.Option<Vec3.UnitVec3> =>
  Vec3.normalize(Quat.rotate(view.pose.rotation)(Vec3.cross(from, to)))

/** Turns the ball, which is to turn the camera the other way. */
export const turnBall = (view: View, axis: Vec3.UnitVec3, angle: number): View =>
  turn(view, Quat.fromAxisAngle(axis, -angle), view.centre)

/** Comes `factor` times nearer and widens the field of view to match. */
export const vertigo = (options: Options, view: View, factor: number): View => {
  if (view.projection.kind === 'orthographic') return view
  const withinReach = clamp(options.minDistance, options.maxDistance)
  const range = distance(view)
  const halfHeight = range * Math.tan(view.projection.fieldOfView / 2)
  const wanted = 2 * Math.atan(halfHeight / withinReach(range / factor))
  const fieldOfView = clamp(options.minFieldOfView, options.maxFieldOfView)(wanted)
  const share = withinReach(halfHeight / Math.tan(fieldOfView / 2)) / range
  return {
    ...withPosition(view, Vec3.lerp(view.centre, view.pose.translation, share)),
    projection: { kind: 'perspective', fieldOfView },
  }
}

/** What a view shows, for `keepVisible`. */
export const slabOf = (view: View): Slab => ({ near: view.near, far: view.far, distance: distance(view) })

/** Widens the clipping distances so that the slab, which moves with the centre, stays between them. */
export const keepVisible = (slab: Slab, view: View): View => {
  if (view.projection.kind === 'orthographic' || slab.distance === 0) return view
  const range = distance(view)
  const front = slab.near + (range - slab.distance)
  // Once the slab's front reaches the camera, near shrinks with the distance, and so stays above 0.
  const shrunk = slab.near * (range / slab.distance)
  const near = Math.min(slab.near, front > shrunk / 1000 ? front : shrunk)
  return near > 0 ? { ...view, near, far: slab.far + Math.max(range - slab.distance, 0) } : view
}
