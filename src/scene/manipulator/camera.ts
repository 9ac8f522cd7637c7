import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Frame from '../frame/moves.js'
import { halfExtent, ifSound, isEmpty, toCameraAxes } from '../view/geometry.js'
import type { View } from '../view/types.js'
import type { Manipulator } from './types.js'

/** A centre no deeper than this lies in the camera's own plane, where it sets no scale. */
export const leastDepth = 1e-9

/** How far the centre is along the line of sight, ahead or behind. */
export const depthOf = (view: View): number => Math.abs(toCameraAxes(view, view.centre)[2])

/** The state with a view whose window, if it is orthographic, is sized to the depth of its centre. */
export const withView = (state: Manipulator, view: View): Manipulator => {
  if (view.projection.kind === 'perspective' || isEmpty(view)) return { ...state, view }
  const perPixel = (state.orthographicSlope * depthOf(view) * view.zoom) / Math.min(...view.size)
  const right = perPixel * view.size[0]
  const top = perPixel * view.size[1]
  if (!(perPixel > 0 && right + top < Infinity)) return { ...state, view }
  return { ...state, view: { ...view, projection: { kind: 'orthographic', left: -right, right, bottom: -top, top } } }
}

/** The state with a view exactly as it is given, from which the lens is taken. */
export const adopt = (state: Manipulator, view: View): Manipulator => {
  if (view.projection.kind === 'perspective') return { ...state, view, fieldOfView: view.projection.fieldOfView }
  const depth = depthOf(view)
  const slope = depth > leastDepth ? Math.min(...halfExtent(view, depth)) / depth : state.orthographicSlope
  return { ...state, view, orthographicSlope: slope }
}

/** Moves the camera as a frame under its constraint. */
export const move = (state: Manipulator, change: (frame: Frame.Frame) => Frame.Frame): Manipulator => {
  const { view, options } = state
  const { pose } = change(Frame.make({ pose: view.pose, constraint: options.constraint }))
  const next = ifSound({ ...view, pose }, view)
  return next === view ? state : withView(state, next)
}

/** Translates the camera by an offset in its own axes. */
export const moveBy = (state: Manipulator, offset: Vec3.Vec3): Manipulator =>
  move(state, Frame.translate(Quat.rotate(state.view.pose.rotation)(offset)))

/** Translates the camera by a share of the way to its centre. */
export const approach = (state: Manipulator, share: number): Manipulator =>
  move(state, Frame.translate(Vec3.scale(share)(Vec3.subtract(state.view.centre, state.view.pose.translation))))

/** Turns the camera about its centre by a rotation in its own axes. */
export const circle = (state: Manipulator, rotation: Quat.UnitQuat): Manipulator =>
  rotation === Quat.identity ? state : move(state, Frame.rotateAround(state.view.centre, rotation))
