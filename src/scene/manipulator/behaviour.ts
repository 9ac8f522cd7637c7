import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Gesture } from '../control/gestures.js'
import type { Behaviour } from '../control/reducer.js'
import type { Step, WheelInput } from '../control/types.js'
import { rotate } from '../frame/moves.js'
import { fit } from '../view/fit.js'
import { adopt, approach, circle, move, moveBy, withView } from './camera.js'
import * as Motion from './motions.js'
import type { Action, Drag, Manipulator, ScreenAxis, Spin } from './types.js'

// `flySpeed` is the distance flown in this many milliseconds.
const flightStep = 10

const withOwnUp = (state: Manipulator): Manipulator => ({
  ...state,
  view: { ...state.view, up: Quat.rotate(state.view.pose.rotation)(Vec3.unitY) },
})

/** Circles the centre, and notes the move if a release after it would spin. */
const fling = (
  state: Manipulator,
  drag: Drag,
  stroke: Motion.Stroke,
  rotation: Quat.UnitQuat,
  time: number,
): Manipulator => {
  const interval = time - drag.time
  const isFast = interval > 0 && Vec2.distance(stroke.from, stroke.to) / interval >= state.options.spinningSensitivity
  return {
    ...circle(state, rotation),
    drag: O.some({ ...drag, fling: isFast ? O.some({ rotation, interval, time }) : O.none }),
  }
}

const axisAfter = ({ axis, press }: Drag, pointer: Vec2.Vec2): ScreenAxis => {
  const [x, y] = Vec2.abs(Vec2.subtract(pointer, press))
  return axis !== 'none' || x === y ? axis : x > y ? 'horizontal' : 'vertical'
}

const perform = (state: Manipulator, drag: Drag, action: Action, stroke: Motion.Stroke, time: number): Manipulator => {
  const { options } = state
  const [across, down] = Motion.sharesOf(state.view, stroke)
  switch (action) {
    case 'rotate': {
      const rotation = options.rotatesAroundUp
        ? Motion.yawAndPitch(state, stroke, [drag.isInverted ? -2 : 2, 2])
        : Motion.ballTurn(state, stroke)
      return fling(state, drag, stroke, rotation, time)
    }
    case 'screenRotate':
      return withOwnUp(fling(state, drag, stroke, Motion.screenTurn(state, stroke), time))
    case 'translate':
      return Motion.slide(state, stroke, 'none')
    case 'screenTranslate': {
      const axis = axisAfter(drag, stroke.to)
      return axis === 'none' ? state : { ...Motion.slide(state, stroke, axis), drag: O.some({ ...drag, axis }) }
    }
    case 'zoom':
      return Motion.dolly(state, options.zoomSensitivity * (Math.abs(across) > Math.abs(down) ? across : down))
    case 'zoomOnRegion':
      return state
    case 'roll':
      return withOwnUp(move(state, rotate(Motion.turnAbout(Vec3.unitZ, Math.PI * across))))
    case 'drive':
      return move(state, rotate(Motion.turnAbout(Vec3.unitY, -options.rotationSensitivity * across)))
    case 'lookAround':
    case 'moveForward':
    case 'moveBackward':
      return move(state, rotate(Motion.yawAndPitch(state, stroke, Vec2.one)))
  }
}

const begin = (state: Manipulator, action: Action | 'pinch', press: Vec2.Vec2, time: number): Manipulator => ({
  ...state,
  drag: O.some({
    press,
    pointer: press,
    time,
    flown: time,
    axis: 'none',
    isInverted: Motion.ownUp(state.view)[1] < 0,
    fling: O.none,
  }),
  spin: action === 'rotate' || action === 'screenRotate' ? O.none : state.spin,
})

const release = (state: Manipulator, drag: Drag, action: Action | 'pinch', time: number): Step<Manipulator> => {
  const { enableSpin, maxReleaseDelay } = state.options
  if (action === 'zoomOnRegion')
    return [Motion.zoomOnRegion(state, { from: drag.press, to: drag.pointer }), ['change', 'end']]
  const spins = enableSpin && O.isSome(drag.fling) && time - drag.time < maxReleaseDelay
  return [spins ? { ...state, spin: O.map((last: Spin) => ({ ...last, time }))(drag.fling) } : state, ['end']]
}

const gesture = (state: Manipulator, gesture: Gesture<Action>, time: number): Step<Manipulator> => {
  const drag = O.toUndefined(state.drag)
  switch (gesture.type) {
    case 'begin':
      return [begin(state, gesture.action, gesture.at, time), ['start']]
    case 'drag': {
      const isMove = drag && !Vec2.Eq.equals(gesture.from, gesture.to)
      if (!isMove) return [state, ['change']]
      const next = perform(state, drag, gesture.action, gesture, time)
      return [{ ...next, drag: O.map((old: Drag) => ({ ...old, pointer: gesture.to, time }))(next.drag) }, ['change']]
    }
    case 'pinch':
      return [Motion.slide(approach(state, 1 - 1 / gesture.spread), gesture, 'none'), ['change']]
    case 'finish': {
      const free = { ...state, drag: O.none }
      return drag && gesture.cause === 'release' ? release(free, drag, gesture.action, time) : [free, ['end']]
    }
    case 'doubleTap':
      return [state, []]
  }
}

const wheel = (state: Manipulator, action: Action, { deltaY }: WheelInput): Manipulator =>
  action === 'zoom'
    ? Motion.dolly(state, -0.0008 * state.options.wheelSensitivity * deltaY)
    : moveBy(state, [0, 0, -0.2 * state.options.flySpeed * deltaY])

/** The flight backward, in multiples of `flySpeed`, or nothing if the camera does not fly. */
const throttleOf = ({ hand }: Manipulator, { press, pointer }: Drag): number | undefined => {
  const action = O.toUndefined(hand.action)
  if (action === 'drive') return 0.01 * (pointer[1] - press[1])
  return action === 'moveForward' ? -1 : action === 'moveBackward' ? 1 : undefined
}

const fly = (state: Manipulator, time: number): Manipulator => {
  const drag = O.toUndefined(state.drag)
  const throttle = drag && throttleOf(state, drag)
  if (!drag || throttle === undefined || time <= drag.flown) return state
  const next = moveBy(state, [0, 0, (throttle * state.options.flySpeed * (time - drag.flown)) / flightStep])
  return { ...next, drag: O.some({ ...drag, flown: time }) }
}

const spin = (state: Manipulator, time: number): Manipulator => {
  if (O.isNone(state.spin) || time <= state.spin.value.time) return state
  if (!state.options.enableSpin) return { ...state, spin: O.none }
  const { rotation, interval, time: before } = state.spin.value
  const next = circle(state, Quat.power((time - before) / interval)(rotation))
  return { ...next, spin: O.some({ rotation, interval, time }) }
}

/** Whether the camera flies or spins, so that ticks would move it. */
export const isAnimating = (state: Manipulator): boolean =>
  O.isSome(state.spin) || (O.isSome(state.drag) && throttleOf(state, state.drag.value) !== undefined)

/** A manipulator's part in the shared reducer. */
export const behaviour: Behaviour<Action, Manipulator> = {
  rules: ({ options }) => ({ options, finger: 'rotate', fingers: 'translate', allows: () => true }),
  gesture,
  wheel,
  tick: (state, time) => (isAnimating(state) ? [spin(fly(state, time), time), ['change']] : [state, []]),
  show: (state, view) => ({ ...adopt(state, view), spin: O.none }),
  resize: withView,
  fit: ({ view }, shape, how) => {
    const fitted = fit(shape, { ...how, recentre: true })(view)
    return how.recentre ? fitted : { ...fitted, centre: view.centre }
  },
}
