/**
 * An upright control as a pure reducer: the camera circles its centre about the view's `up`, and the horizon stays
 * level. It takes the same inputs as `Arcball`. `attachOrbit` in `alidade/browser` feeds it an element's events.
 * @module
 */
import * as O from 'fp-ts/lib/Option.js'
import { gestureDefaults, override, rebind } from './control/bindings.js'
import { openHand } from './control/gestures.js'
import { magnify, moveDefaults } from './control/moves.js'
import { reduce } from './control/reducer.js'
import type { Binding, Input, Scene, Step, Trigger } from './control/types.js'
import { allowedTurn, anglesOf, swing } from './orbit/angles.js'
import { behaviour } from './orbit/behaviour.js'
import { goalOf } from './orbit/damping.js'
import type { Action, Angles, Options, Orbit } from './orbit/types.js'
import { aim, ifSound } from './view/geometry.js'
import type { View } from './view/types.js'

export type { Binding, Event, Input, Scene, Step, Trigger } from './control/types.js'
export type { Action, Angles, Options, Orbit } from './orbit/types.js'

const defaults = (): Options => ({
  ...gestureDefaults,
  ...moveDefaults,
  bindings: [
    { button: 'left', action: 'rotate' },
    { button: 'left', modifier: 'ctrl', action: 'pan' },
    { button: 'left', modifier: 'shift', action: 'pan' },
    { button: 'right', action: 'pan' },
    { button: 'middle', action: 'zoom' },
    { button: 'wheel', action: 'zoom' },
  ],
  rotateSpeed: 1,
  minPolarAngle: 0,
  maxPolarAngle: Math.PI,
  minAzimuth: -Infinity,
  maxAzimuth: Infinity,
  dampingTime: 60,
  enableKeys: true,
  keyStep: 20,
})

/** An orbit at rest. The camera is turned to the view's centre; if it faces it already, it is left as it is. */
export const make = ({ view: given, ...options }: { readonly view: View } & Partial<Options>): Orbit => {
  const view = aim(given)
  return { view, saved: view, options: override(defaults(), options), hand: openHand, glide: O.none }
}

/**
 * The state after an input, and the events on the way. With a `scene`, a double click focuses. Under damping, gestures
 * move a goal and ticks bring the view to it, along the same path at any frame rate.
 */
export const step = (state: Orbit, input: Input, scene?: Scene): Step<Orbit> => reduce(behaviour, state, input, scene)

/** Whether the view is still on its way, so that ticks would change it. */
export const isAnimating = (state: Orbit): boolean => O.isSome(state.glide)

/** Where the camera is at present. */
export const angles = (state: Orbit): Angles => anglesOf(state.view)

/** Puts the camera at the given angles at once, or as near as the limits allow. */
export const withAngles =
  (wanted: Partial<Angles>) =>
  (state: Orbit): Orbit => {
    const goal = goalOf(state)
    const present = anglesOf(goal)
    const { azimuth, polar } = override(present, wanted)
    const free = swing(goal, { azimuth: azimuth - present.azimuth, polar: 0 })
    const view = swing(free, allowedTurn(state.options, free, { azimuth: 0, polar: polar - present.polar }))
    return { ...state, view: ifSound(view, goal), glide: O.none }
  }

/** Changes some options. The view stays as it is until the next gesture, or `clamp`. */
export const withOptions =
  (options: Partial<Options>) =>
  (state: Orbit): Orbit => ({ ...state, options: override(state.options, options) })

/** Binds a trigger, in place of what it did. None for the wheel with an action other than `zoom`. */
export const withBinding =
  (binding: Binding<Action>) =>
  (state: Orbit): O.Option<Orbit> =>
    binding.button === 'wheel' && binding.action !== 'zoom' ? O.none : O.some(rebind(state, binding, binding))

/** Removes what a trigger did, if anything. */
export const withoutBinding =
  (trigger: Trigger) =>
  (state: Orbit): Orbit =>
    rebind(state, trigger)

/** Brings the angles, the distance and the zoom within the limits of the options. */
export const clamp = (state: Orbit): Orbit => {
  const turned = withAngles({})(state)
  return { ...turned, view: magnify(state.options, turned.view, 1) }
}
