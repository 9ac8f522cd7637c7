/**
 * The camera control of libQGLViewer and Easy3D as a pure reducer: it circles a pivot, flies and drives, and every move
 * passes through a `Constraint`. It takes the same inputs as `Arcball`, and each move starts where the last one ended.
 * @module
 */
import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Constraint from './Constraint.js'
import { gestureDefaults, override, rebind } from './control/bindings.js'
import { openHand } from './control/gestures.js'
import { reduce } from './control/reducer.js'
import type { Binding, Input, Step, Trigger } from './control/types.js'
import * as Frame from './frame/moves.js'
import { behaviour } from './manipulator/behaviour.js'
import { adopt, approach, circle, depthOf, leastDepth, move, moveBy, withView } from './manipulator/camera.js'
import { ballTurn, slide, type Stroke, turnAbout } from './manipulator/motions.js'
import type { Action, Manipulator, Options, ScreenAxis } from './manipulator/types.js'
import { toCameraAxes } from './view/geometry.js'
import type { Projection, View } from './view/types.js'

export type { Binding, Event, Input, Step, Trigger } from './control/types.js'
export { isAnimating } from './manipulator/behaviour.js'
export type { Action, Manipulator, Options, ScreenAxis } from './manipulator/types.js'

const defaults = (sceneRadius = 1): Options => ({
  ...gestureDefaults,
  bindings: [
    { button: 'left', action: 'rotate' },
    { button: 'left', modifier: 'r', action: 'screenRotate' },
    { button: 'middle', action: 'zoom' },
    { button: 'wheel', action: 'zoom' },
    { button: 'right', action: 'translate' },
  ],
  constraint: Constraint.empty,
  sceneCentre: Vec3.zero,
  sceneRadius,
  rotationSensitivity: 1,
  translationSensitivity: 1,
  zoomSensitivity: 1,
  wheelSensitivity: 1,
  flySpeed: 0.01 * sceneRadius,
  rotatesAroundUp: false,
  zoomsOnCentre: false,
  minZoomDepth: 0.2,
  minZoomDistance: 0.02,
  enableSpin: false,
  spinningSensitivity: 0.3,
  maxReleaseDelay: 120,
})

/** A manipulator at rest, with the view exactly as it is given. An orthographic one switches to a perspective of 45°. */
export const make = ({ view, ...given }: { readonly view: View } & Partial<Options>): Manipulator => {
  const options = override(defaults(given.sceneRadius), given)
  const lens = { fieldOfView: Math.PI / 4, orthographicSlope: Math.tan(Math.PI / 8) }
  return adopt({ view, saved: view, options, hand: openHand, ...lens, drag: O.none, spin: O.none }, view)
}

/** The state after an input, and the events on the way. Flying and spinning go by the time between ticks. */
export const step = (state: Manipulator, input: Input): Step<Manipulator> => reduce(behaviour, state, input)

/** Changes some options. */
export const withOptions =
  (options: Partial<Options>) =>
  (state: Manipulator): Manipulator => ({ ...state, options: override(state.options, options) })

/** Binds a trigger, in place of what it did. None for the wheel with an action that neither zooms nor moves. */
export const withBinding =
  (binding: Binding<Action>) =>
  (state: Manipulator): O.Option<Manipulator> =>
    binding.button === 'wheel' && !['zoom', 'moveForward', 'moveBackward'].includes(binding.action)
      ? O.none
      : O.some(rebind(state, binding, binding))

/** Removes what a trigger did, if anything. */
export const withoutBinding =
  (trigger: Trigger) =>
  (state: Manipulator): Manipulator =>
    rebind(state, trigger)

/** Moves the pivot. The camera stays, and so does the picture, even an orthographic one. */
export const withCentre =
  (centre: Vec3.Vec3) =>
  (state: Manipulator): Manipulator => {
    const view = { ...state.view, centre }
    const before = depthOf(state.view)
    const after = depthOf(view)
    const ratio = before > leastDepth && after > leastDepth ? before / after : 1
    return withView({ ...state, orthographicSlope: state.orthographicSlope * ratio }, view)
  }

/** Switches between perspective and orthographic. Going orthographic shows tan(fieldOfView / 2) times the pivot's depth. */
export const withProjection =
  (kind: Projection['kind']) =>
  (state: Manipulator): Manipulator => {
    const { view, fieldOfView } = state
    if (kind === view.projection.kind) return state
    if (kind === 'perspective') return { ...state, view: { ...view, projection: { kind, fieldOfView } } }
    const slope = Math.tan(fieldOfView / 2)
    const projection = { kind, left: -slope, right: slope, bottom: -slope, top: slope }
    return withView({ ...state, orthographicSlope: slope / view.zoom }, { ...view, projection })
  }

const directions = { horizontal: Vec3.unitX, vertical: Vec3.unitY, orthogonal: Vec3.unitZ }

/** Turns about the pivot as a ball does under a stroke, held to an axis of the screen and then by the constraint. */
export const rotate =
  (stroke: Stroke, axis: ScreenAxis = 'none') =>
  (state: Manipulator): Manipulator => {
    const held = Constraint.local({ rotation: axis === 'none' ? Constraint.free : Constraint.axis(directions[axis]) })
    return circle(state, Constraint.constrainRotation(held, Frame.make())(ballTurn(state, stroke)))
  }

/** Slides so that the scene follows a stroke, or its part along an axis of the screen; `'orthogonal'` does nothing. */
export const translate =
  (stroke: Stroke, axis: ScreenAxis = 'none') =>
  (state: Manipulator): Manipulator =>
    slide(state, stroke, axis)

/**
 * Zooms in by a tenth for each notch, or out if they are negative, as Easy3D does. Toward the `'centre'` the pivot keeps
 * its pixel and is never reached; `'ahead'` follows the line of sight, by the depth of `sceneCentre`.
 */
export const zoom =
  (notches: number, toward: 'centre' | 'ahead' = 'centre') =>
  (state: Manipulator): Manipulator => {
    const { view, options } = state
    const share = 0.1 * options.wheelSensitivity * notches
    if (toward === 'ahead') return moveBy(state, [0, 0, share * toCameraAxes(view, options.sceneCentre)[2]])
    return (1 - share) * toCameraAxes(view, view.centre)[2] < 0 ? approach(state, share) : state
  }

/** Turns on the spot about the camera's own y; a positive angle is to the left. */
export const turn =
  (angle: number) =>
  (state: Manipulator): Manipulator =>
    move(state, Frame.rotate(turnAbout(Vec3.unitY, angle)))
