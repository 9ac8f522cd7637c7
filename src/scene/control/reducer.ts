import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../../algebra/Vec2.js'
import type { Box } from '../../shape/Box.js'
import type { Sphere } from '../../shape/Sphere.js'
import type { FitOptions } from '../view/fit.js'
import type { View } from '../view/types.js'
import { withSize } from '../view/viewport.js'
import { boundAction } from './bindings.js'
import { type Gesture, letGo, read, type Reading, type Rules } from './gestures.js'
import type { Control, Event, GestureOptions, Input, KeyInput, Scene, Step, WheelInput } from './types.js'

/** What sets one control apart from the others. */
export interface Behaviour<Action extends string, State> {
  readonly rules: (state: State) => Rules<Action>
  readonly gesture: (state: State, gesture: Gesture<Action>, time: number, scene: Scene | undefined) => Step<State>
  readonly wheel: (state: State, action: Action, input: WheelInput) => State
  /** Nothing for a key that the control does not use. */
  readonly key?: (state: State, input: KeyInput) => State | undefined
  readonly tick: (state: State, time: number) => Step<State>
  /** Makes a view from elsewhere fit for the control. */
  readonly admit?: (view: View) => View
  /** The state at rest, with another view. */
  readonly show: (state: State, view: View) => State
  /** The state with its view in a new viewport. */
  readonly resize: (state: State, view: View) => State
  readonly fit: (state: State, shape: Box | Sphere, options: FitOptions) => View
}

/** The events of an interaction that takes no time. */
export const instant: readonly Event[] = ['start', 'change', 'end']

const isFiniteInput = (input: Input): boolean =>
  (!('time' in input) || Number.isFinite(input.time)) &&
  (!('x' in input) || Number.isFinite(input.x + input.y)) &&
  (input.type !== 'wheel' || Number.isFinite(input.deltaY + (input.deltaX ?? 0))) &&
  (input.type !== 'resize' || Number.isFinite(input.size[0] + input.size[1] + (input.pixelRatio ?? 1)))

const keyAfter = (held: string, { type, key }: KeyInput): string => {
  const name = key.toLowerCase()
  return type === 'keydown' ? name : held === name ? '' : held
}

/** Takes one input through the steps that all controls share. */
export const reduce = <Action extends string, State extends Control<Action, GestureOptions<Action>>>(
  behaviour: Behaviour<Action, State>,
  state: State,
  input: Input,
  scene?: Scene,
): Step<State> => {
  const perform = ([hand, gestures]: Reading<Action>, time: number): Step<State> => {
    let step: Step<State> = [hand === state.hand ? state : { ...state, hand }, []]
    for (const gesture of gestures) {
      const next = behaviour.gesture(step[0], gesture, time, scene)
      step = step[1].length === 0 ? next : [next[0], [...step[1], ...next[1]]]
    }
    return step
  }
  // A drag is measured from the view at its press, so it cannot outlast a change from elsewhere.
  const interrupt = (change: (free: State) => State, events: readonly Event[]): Step<State> => {
    const [free, ended] = perform(letGo(state.hand, 'switch'), 0)
    return [change(free), [...ended, ...events]]
  }
  const show = (view: View): Step<State> =>
    interrupt((free) => behaviour.show(free, withSize(state.view.size)(view)), ['change'])

  if (!isFiniteInput(input)) return [state, []]
  switch (input.type) {
    case 'wheel': {
      const action = boundAction(state.options.bindings, 'wheel', input, state.hand.key)
      if (!state.options.enabled || action === undefined || !behaviour.rules(state).allows(action)) return [state, []]
      return interrupt((free) => behaviour.wheel(free, action, input), instant)
    }
    case 'keydown':
    case 'keyup': {
      const noted = { ...state, hand: { ...state.hand, key: keyAfter(state.hand.key, input) } }
      const next = state.options.enabled && input.type === 'keydown' ? behaviour.key?.(noted, input) : undefined
      if (!next) return [noted, []]
      return [next, O.isSome(state.hand.action) ? ['change'] : instant]
    }
    case 'tick':
      return behaviour.tick(state, input.time)
    case 'resize': {
      const { size, pixelRatio = state.hand.pixelRatio } = input
      const resize = (free: State): State => behaviour.resize(free, withSize(size)(free.view))
      const [next, events] = Vec2.Eq.equals(size, state.view.size) ? [state, []] : interrupt(resize, ['change'])
      if (pixelRatio === next.hand.pixelRatio) return [next, events]
      return [{ ...next, hand: { ...next.hand, pixelRatio } }, events.length > 0 ? events : ['change']]
    }
    case 'save':
      return [{ ...state, saved: state.view }, []]
    case 'reset':
      return show(state.saved)
    case 'view':
      return show(behaviour.admit?.(input.view) ?? input.view)
    case 'fit':
      return show(behaviour.fit(state, input.shape, input))
    default:
      return perform(read(behaviour.rules(state), state.hand, input), input.time)
  }
}
