/**
 * A trackball control as a pure reducer: it turns the scene freely, with no fixed up. A drag is measured from its
 * press, so going back undoes it. `attachArcball` in `alidade/browser` feeds it an element's events.
 * @module
 */
import * as O from 'fp-ts/lib/Option.js'
import * as Scalar from '../algebra/Scalar.js'
import { slabOf } from './arcball/ball.js'
import { behaviour, moved, still } from './arcball/behaviour.js'
import type { Action, Arcball, Options } from './arcball/types.js'
import { gestureDefaults, override, rebind } from './control/bindings.js'
import { openHand } from './control/gestures.js'
import { magnify, moveDefaults } from './control/moves.js'
import { reduce } from './control/reducer.js'
import type { Binding, Input, Scene, Step, Trigger } from './control/types.js'
import { aim } from './view/geometry.js'
import type { View } from './view/types.js'

export { isAnimating } from './arcball/behaviour.js'
export * from './arcball/guides.js'
export type { Action, Arcball, Options } from './arcball/types.js'
export type { Binding, Event, Input, Scene, Step, Trigger } from './control/types.js'

const defaults = (): Options => ({
  ...gestureDefaults,
  ...moveDefaults,
  bindings: [
    { button: 'left', action: 'rotate' },
    { button: 'left', modifier: 'ctrl', action: 'pan' },
    { button: 'right', action: 'pan' },
    { button: 'middle', action: 'zoom' },
    { button: 'middle', modifier: 'shift', action: 'fieldOfView' },
    { button: 'wheel', action: 'zoom' },
    { button: 'wheel', modifier: 'shift', action: 'fieldOfView' },
  ],
  radiusFactor: 0.67,
  rotateSpeed: 1,
  minFieldOfView: Scalar.toRadians(5),
  maxFieldOfView: Scalar.toRadians(90),
  enableAnimations: true,
  dampingFactor: 25,
  maxAngularSpeed: 20,
  maxReleaseDelay: 120,
  focusAnimationTime: 500,
  adjustNearFar: false,
  enableGrid: false,
  gizmo: 'visible',
})

/** An arcball at rest. The camera is turned to the view's centre; if it faces it already, it is left as it is. */
export const make = ({ view: given, ...options }: { readonly view: View } & Partial<Options>): Arcball => {
  const view = aim(given)
  return {
    view,
    saved: view,
    options: override(defaults(), options),
    hand: openHand,
    motion: still,
    slab: slabOf(view),
  }
}

/**
 * The state after an input, and the events on the way. With a `scene`, a double click focuses. An input that would
 * leave nothing to draw, as in an empty viewport, leaves the view as it was.
 */
export const step = (state: Arcball, input: Input, scene?: Scene): Step<Arcball> =>
  reduce(behaviour, state, input, scene)

/** Changes some options. The view stays as it is until the next gesture, or `clamp`. */
export const withOptions =
  (options: Partial<Options>) =>
  (state: Arcball): Arcball => ({ ...state, options: override(state.options, options) })

/** Binds a trigger, in place of what it did. None for the wheel with an action other than `zoom` or `fieldOfView`. */
export const withBinding =
  (binding: Binding<Action>) =>
  (state: Arcball): O.Option<Arcball> =>
    binding.button === 'wheel' && (binding.action === 'rotate' || binding.action === 'pan')
      ? O.none
      : O.some(rebind(state, binding, binding))

/** Removes what a trigger did, if anything. */
export const withoutBinding =
  (trigger: Trigger) =>
  (state: Arcball): Arcball =>
    rebind(state, trigger)

/** Brings the distance, the zoom and the field of view within the limits of the options. */
export const clamp = (state: Arcball): Arcball => {
  const { options, view, motion } = state
  const limit = Scalar.clamp(options.minFieldOfView, options.maxFieldOfView)
  const projection =
    view.projection.kind === 'perspective'
      ? { ...view.projection, fieldOfView: limit(view.projection.fieldOfView) }
      : view.projection
  return moved(state, { ...magnify(options, view, 1), projection }, motion)
}
