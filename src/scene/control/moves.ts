import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import { clamp } from '../../algebra/Scalar.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Ray from '../../shape/Ray.js'
import { distance, ifSound, offsetAt, shift, toCameraAxes, under, withPosition } from '../view/geometry.js'
import type { View } from '../view/types.js'
import { ray } from '../view/viewport.js'
import type { Pinch } from './gestures.js'
import type { Scene, Switches, WheelInput, ZoomOptions } from './types.js'

/** The options of `Arcball` and `Orbit` that these moves read. */
export type MoveOptions = ZoomOptions & Switches

/** Everything on, and no limits. */
export const moveDefaults: MoveOptions = {
  scaleFactor: 1.1,
  cursorZoom: false,
  minDistance: 0,
  maxDistance: Infinity,
  minZoom: 0,
  maxZoom: Infinity,
  enableRotate: true,
  enablePan: true,
  enableZoom: true,
  enableFocus: true,
}

/** Whether an action is switched on. */
export const isEnabled = (options: Switches, action: 'rotate' | 'pan' | 'zoom' | 'fieldOfView' | 'pinch'): boolean => {
  if (action === 'pinch') return options.enableRotate || options.enablePan || options.enableZoom
  return action === 'rotate' ? options.enableRotate : action === 'pan' ? options.enablePan : options.enableZoom
}

/** Slides the view so that what was under `from` comes under `to`. */
export const pan = (view: View, from: Vec2, to: Vec2): View => {
  const depth = distance(view)
  const offset = Vec3.subtract(offsetAt(view, from, depth), offsetAt(view, to, depth))
  return shift(view, Quat.rotate(view.pose.rotation)(offset))
}

/** Magnifies by `factor`, as far as the limits allow, while `point` keeps its place on the screen. */
export const magnify = (limits: ZoomOptions, view: View, factor: number, point = view.centre): View => {
  if (view.projection.kind === 'orthographic') {
    const zoom = clamp(limits.minZoom, limits.maxZoom)(view.zoom * factor)
    const offset = Vec3.scale(1 - view.zoom / zoom)(Vec3.subtract(point, view.centre))
    return ifSound({ ...shift(view, offset), zoom }, view)
  }
  const range = Vec3.distance(view.pose.translation, point)
  const share = clamp(limits.minDistance, limits.maxDistance)(range / factor) / range
  const next = withPosition(view, Vec3.lerp(point, view.pose.translation, share), Vec3.lerp(point, view.centre, share))
  // No later zoom could bring a camera back from its centre.
  return distance(next) > 0 ? ifSound(next, view) : view
}

/** The magnification for a drag: the viewport's height is eight notches, and upward is in. */
export const dragFactor = ({ scaleFactor }: ZoomOptions, view: View, from: Vec2, to: Vec2): number =>
  scaleFactor ** ((8 * (from[1] - to[1])) / view.size[1])

/** The magnification for a turn of the wheel. */
export const wheelFactor = ({ scaleFactor }: ZoomOptions, delta: number): number => scaleFactor ** (-delta / 125)

/** Zooms by the wheel, on the centre or on the pointer. */
export const zoomByWheel = (options: MoveOptions, view: View, { x, y, deltaY }: WheelInput): View => {
  const point = options.cursorZoom && options.enablePan ? under(view, [x, y]) : view.centre
  return magnify(options, view, wheelFactor(options, deltaY), point)
}

/** The point that a pinch turns and magnifies about. */
export const pinchPoint = (options: Switches, view: View, { to }: Pinch): Vec3.Vec3 =>
  options.enablePan ? under(view, to) : view.centre

/** Magnifies by a pinch, then follows its midpoint. */
export const spreadAndPan = (options: MoveOptions, view: View, pinch: Pinch): View => {
  const spread = options.enableZoom ? magnify(options, view, pinch.spread, pinchPoint(options, view, pinch)) : view
  return options.enablePan ? pan(spread, pinch.from, pinch.to) : spread
}

/** Whether a double click is answered. */
export const canFocus = (options: Switches, scene: Scene | undefined): scene is Scene =>
  scene !== undefined && options.enablePan && options.enableFocus

/** The surface that is drawn under a pointer. */
export const surfaceUnder = (scene: Scene, view: View, pointer: Vec2): O.Option<Vec3.Vec3> => {
  const hit = O.flatMap(ray(view)(pointer), (sight) => O.map(Ray.at(sight))(scene(sight)))
  return O.filter((point: Vec3.Vec3) => point.every(Number.isFinite) && -toCameraAxes(view, point)[2] <= view.far)(hit)
}

/** Takes the centre a share of the way to a point, and zooms in by that share of a notch. */
export const focus = (options: MoveOptions, view: View, point: Vec3.Vec3, share: number): View => {
  const moved = ifSound(shift(view, Vec3.scale(share)(Vec3.subtract(point, view.centre))), view)
  return options.enableZoom ? magnify(options, moved, 1 + share * (options.scaleFactor - 1)) : moved
}
