import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../../algebra/Vec2.js'
import type { Gesture } from '../control/gestures.js'
import * as Move from '../control/moves.js'
import { type Behaviour, instant } from '../control/reducer.js'
import type { KeyInput, Scene, Step } from '../control/types.js'
import { fit } from '../view/fit.js'
import { aim } from '../view/geometry.js'
import { advance, goalOf, steer, steerAround } from './damping.js'
import type { Action, Orbit } from './types.js'

const drag = (state: Orbit, action: Action, from: Vec2.Vec2, to: Vec2.Vec2, time: number): Orbit => {
  const { options, view } = state
  if (action === 'pan') return steer(state, time, (goal) => Move.pan(goal, from, to))
  if (action === 'zoom')
    return steer(state, time, (goal) => Move.magnify(options, goal, Move.dragFactor(options, goal, from, to)))
  const perPixel = (2 * Math.PI * options.rotateSpeed) / view.size[1]
  return steerAround(state, time, { azimuth: (from[0] - to[0]) * perPixel, polar: (from[1] - to[1]) * perPixel })
}

const gesture = (state: Orbit, gesture: Gesture<Action>, time: number, scene: Scene | undefined): Step<Orbit> => {
  const { options } = state
  switch (gesture.type) {
    case 'begin':
      return [state, ['start']]
    case 'drag':
      return [drag(state, gesture.action, gesture.from, gesture.to, time), ['change']]
    case 'pinch':
      return [steer(state, time, (goal) => Move.spreadAndPan(options, goal, gesture)), ['change']]
    case 'finish':
      return [state, ['end']]
    case 'doubleTap': {
      if (!Move.canFocus(options, scene)) return [state, []]
      const hit = Move.surfaceUnder(scene, state.view, gesture.at)
      if (O.isNone(hit)) return [state, ['start', 'end']]
      return [steer(state, time, (goal) => Move.focus(options, goal, hit.value, 1)), instant]
    }
  }
}

/** The drag that takes the camera the way an arrow points. */
const arrows: Readonly<Record<string, Vec2.Vec2>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}

const key = (state: Orbit, { key, time, ctrlKey, metaKey, shiftKey }: KeyInput): Orbit | undefined => {
  const { options } = state
  if (!options.enableKeys) return undefined
  const isCommand = ctrlKey === true || metaKey === true
  if (Object.hasOwn(arrows, key)) {
    const action = isCommand || shiftKey ? 'rotate' : 'pan'
    const to = Vec2.scale(options.keyStep)(arrows[key]!)
    return Move.isEnabled(options, action) ? drag(state, action, Vec2.zero, to, time) : undefined
  }
  const notches = key === '+' || key === '=' ? 1 : key === '-' ? -1 : 0
  // With ctrl these keys are the browser's own zoom.
  if (notches === 0 || isCommand || !options.enableZoom) return undefined
  return steer(state, time, (goal) => Move.magnify(options, goal, options.scaleFactor ** notches))
}

/** An orbit's part in the shared reducer. */
export const behaviour: Behaviour<Action, Orbit> = {
  rules: ({ options }) => ({
    options,
    finger: 'rotate',
    fingers: 'pan',
    allows: (action) => Move.isEnabled(options, action),
  }),
  gesture,
  wheel: (state, _, input) => steer(state, input.time, (goal) => Move.zoomByWheel(state.options, goal, input)),
  key,
  tick: (state, time) => (O.isSome(state.glide) ? [advance(state, time), ['change']] : [state, []]),
  admit: aim,
  show: (state, view) => ({ ...state, view, glide: O.none }),
  resize: (state, view) => ({ ...state, view }),
  fit: (state, shape, how) => Move.magnify(state.options, fit(shape, how)(goalOf(state)), 1),
}
