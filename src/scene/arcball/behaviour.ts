import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import { clamp } from '../../algebra/Scalar.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Gesture, Pinch } from '../control/gestures.js'
import * as Move from '../control/moves.js'
import { type Behaviour, instant } from '../control/reducer.js'
import type { Event, Scene, Step, WheelInput } from '../control/types.js'
import { fit } from '../view/fit.js'
import { aim, backward, ifSound, turn } from '../view/geometry.js'
import type { View } from '../view/types.js'
import { angleOfDrag, axisOfDrag, keepVisible, pointOnBall, slabOf, turnBall, vertigo } from './ball.js'
import type { Action, Arcball, Motion, Options, Sample } from './types.js'

type Drag = Extract<Motion, { kind: 'drag' }>

/** Nothing moves. */
export const still: Motion = { kind: 'still' }

const changed: readonly Event[] = ['change']

/** The state with a view that a gesture made, if that is sound. */
export const moved = (state: Arcball, view: View, motion: Motion): Arcball => {
  const { saved, options, hand, slab } = state
  const next = ifSound(view, state.view)
  return { view: options.adjustNearFar ? keepVisible(slab, next) : next, saved, options, hand, motion, slab }
}

const begin = (state: Arcball, action: Action | 'pinch', press: Vec2, time: number): Arcball => {
  const point = pointOnBall(state.options, state.view, press)
  const samples = action === 'rotate' && point.every(Number.isFinite) ? [{ time, point, angle: 0, speed: 0 }] : []
  return { ...state, motion: { kind: 'drag', from: state.view, press, samples } }
}

const rotate = (state: Arcball, drag: Drag, to: Vec2, time: number): Arcball => {
  const start = pointOnBall(state.options, drag.from, drag.press)
  const point = pointOnBall(state.options, drag.from, to)
  const angle = angleOfDrag(state.options, start, point)
  const last = drag.samples.at(-1)
  if (!last || !Number.isFinite(angle)) return state
  const speed = time > last.time ? (1000 * (angle - last.angle)) / (time - last.time) : 0
  const sample: Sample = { time, point, angle, speed: Number.isFinite(speed) ? speed : 0 }
  const axis = axisOfDrag(drag.from, start, point)
  const view = O.isSome(axis) ? turnBall(drag.from, axis.value, angle) : drag.from
  return moved(state, view, { kind: 'drag', from: drag.from, press: drag.press, samples: [last, sample] })
}

const drag = (state: Arcball, action: Action, to: Vec2, time: number): Arcball => {
  const { motion, options } = state
  if (motion.kind !== 'drag') return state
  if (action === 'rotate') return rotate(state, motion, to, time)
  if (action === 'pan') return moved(state, Move.pan(motion.from, motion.press, to), motion)
  const factor = Move.dragFactor(options, motion.from, motion.press, to)
  return moved(state, (action === 'zoom' ? Move.magnify : vertigo)(options, motion.from, factor), motion)
}

const twist = (options: Options, view: View, pinch: Pinch): View =>
  options.enableRotate && pinch.twist !== 0
    ? turn(view, Quat.fromAxisAngle(backward(view), pinch.twist), Move.pinchPoint(options, view, pinch))
    : view

const coastAfter = ({ motion, options, view }: Arcball, time: number): Motion => {
  const [before, last] = motion.kind === 'drag' ? motion.samples : []
  if (!before || !last || !options.enableAnimations || time - last.time >= options.maxReleaseDelay) return still
  const speed = Math.min(options.maxAngularSpeed, Math.abs(before.speed / 2 + last.speed / 2))
  const axis = axisOfDrag(view, before.point, last.point)
  return speed > 0 && O.isSome(axis) ? { kind: 'coast', from: view, time, axis: axis.value, speed } : still
}

const focus = (state: Arcball, at: Vec2, time: number, scene: Scene | undefined): Step<Arcball> => {
  const { options, view } = state
  if (!Move.canFocus(options, scene)) return [state, []]
  const hit = Move.surfaceUnder(scene, view, at)
  if (O.isNone(hit)) return [state, ['start', 'end']]
  return options.enableAnimations && options.focusAnimationTime > 0
    ? [{ ...state, motion: { kind: 'focus', from: view, time, point: hit.value } }, instant]
    : [moved(state, Move.focus(options, view, hit.value, 1), still), instant]
}

const gesture = (state: Arcball, gesture: Gesture<Action>, time: number, scene: Scene | undefined): Step<Arcball> => {
  const { options } = state
  switch (gesture.type) {
    case 'begin': {
      // The view has not moved yet, but the gizmo or the grid looks different.
      const { action, isSwitch } = gesture
      const shows = isSwitch || action === 'rotate' || (action === 'pan' && options.enableGrid) || isAnimating(state)
      return [begin(state, action, gesture.at, time), shows ? ['start', 'change'] : ['start']]
    }
    case 'drag':
      return [drag(state, gesture.action, gesture.to, time), changed]
    case 'pinch':
      return [
        moved(state, Move.spreadAndPan(options, twist(options, state.view, gesture), gesture), state.motion),
        changed,
      ]
    case 'finish': {
      const { action, cause } = gesture
      const shows = cause !== 'switch' && (action === 'rotate' || action === 'pan')
      const motion = cause === 'release' ? coastAfter(state, time) : still
      return [{ ...state, motion }, shows ? ['change', 'end'] : ['end']]
    }
    case 'doubleTap':
      return focus(state, gesture.at, time, scene)
  }
}

const wheel = (state: Arcball, action: Action, input: WheelInput): Arcball => {
  const { options, view } = state
  if (action !== 'fieldOfView') return moved(state, Move.zoomByWheel(options, view, input), still)
  // With shift held, browsers report the wheel as a sideways scroll.
  const factor = input.deltaX
    ? Move.wheelFactor(options, input.deltaX)
    : options.scaleFactor ** -Math.sign(input.deltaY)
  return moved(state, vertigo(options, view, factor), still)
}

/** Whether the view coasts or glides, so that ticks would change it. */
export const isAnimating = ({ motion }: Arcball): boolean => motion.kind === 'coast' || motion.kind === 'focus'

const tick = (state: Arcball, time: number): Step<Arcball> => {
  const { motion, options } = state
  if (motion.kind === 'coast') {
    const duration = motion.speed / Math.max(options.dampingFactor, 0)
    const seconds = clamp(0, duration)((time - motion.time) / 1000)
    const angle = seconds * (motion.speed - (options.dampingFactor * seconds) / 2)
    return [moved(state, turnBall(motion.from, motion.axis, angle), seconds < duration ? motion : still), changed]
  }
  if (motion.kind !== 'focus') return [state, []]
  const left = 1 - clamp(0, 1)((time - motion.time) / options.focusAnimationTime)
  return [
    moved(state, Move.focus(options, motion.from, motion.point, 1 - left ** 3), left > 0 ? motion : still),
    changed,
  ]
}

/** An arcball's part in the shared reducer. */
export const behaviour: Behaviour<Action, Arcball> = {
  rules: ({ options, view }) => ({
    options,
    finger: 'rotate',
    fingers: 'fieldOfView',
    allows: (action) =>
      Move.isEnabled(options, action) && (action !== 'fieldOfView' || view.projection.kind === 'perspective'),
  }),
  gesture,
  wheel,
  tick,
  admit: aim,
  show: (state, view) => ({ ...state, view, motion: still, slab: slabOf(view) }),
  resize: (state, view) => ({ ...state, view, motion: still }),
  fit: ({ options, view }, shape, how) => Move.magnify(options, fit(shape, how)(view), 1),
}
