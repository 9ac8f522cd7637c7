import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { backward, distance, ifSound, withPosition } from '../view/geometry.js'
import type { View } from '../view/types.js'
import { allowedTurn, swing } from './angles.js'
import type { Angles, Lag, Orbit } from './types.js'

// After this many damping times, 1/22,000 of the way is left, which is less than a pixel.
const timesToArrive = 10

const noTurn: Angles = { azimuth: 0, polar: 0 }

const scaleLag = (lag: Lag, factor: number): Lag => ({
  azimuth: lag.azimuth * factor,
  polar: lag.polar * factor,
  centre: Vec3.scale(factor)(lag.centre),
  distance: lag.distance * factor,
  extent: lag.extent * factor,
})

// Each part moves a coordinate of its own, so many small steps end where one large step does, at any frame rate.
const follow = (view: View, lag: Lag): View => {
  const turned = swing(view, lag)
  const centre = Vec3.add(view.centre, lag.centre)
  const position = Vec3.add(centre, Vec3.scale(distance(view) + lag.distance)(backward(turned)))
  const zoom = lag.extent === 0 ? view.zoom : 1 / (1 / view.zoom + lag.extent)
  return ifSound({ ...withPosition(turned, position, centre), zoom }, view)
}

/** Brings a damped view up to a time. */
export const advance = (state: Orbit, time: number): Orbit => {
  if (O.isNone(state.glide) || time <= state.glide.value.time) return state
  const { lag, until, time: before } = state.glide.value
  if (time >= until || !(state.options.dampingTime > 0))
    return { ...state, view: follow(state.view, lag), glide: O.none }
  const left = Math.exp((before - time) / state.options.dampingTime)
  const view = follow(state.view, scaleLag(lag, 1 - left))
  return { ...state, view, glide: O.some({ lag: scaleLag(lag, left), time, until }) }
}

/** The view at which a damped one will come to rest. */
export const goalOf = ({ view, glide }: Orbit): View => (O.isSome(glide) ? follow(view, glide.value.lag) : view)

const headFor = (state: Orbit, time: number, goal: View, next: View, turn: Angles): Orbit => {
  const { view, glide, options } = state
  const isSame = turn.azimuth === 0 && turn.polar === 0 && next.zoom === goal.zoom
  if (isSame && Vec3.Eq.equals(next.pose.translation, goal.pose.translation)) return state
  if (ifSound(next, goal) === goal) return state
  if (!(options.dampingTime > 0)) return { ...state, view: next, glide: O.none }
  const earlier = O.isSome(glide) ? glide.value.lag : noTurn
  const lag: Lag = {
    azimuth: earlier.azimuth + turn.azimuth,
    polar: earlier.polar + turn.polar,
    centre: Vec3.subtract(next.centre, view.centre),
    distance: distance(next) - distance(view),
    extent: 1 / next.zoom - 1 / view.zoom,
  }
  return { ...state, glide: O.some({ lag, time, until: time + timesToArrive * options.dampingTime }) }
}

/** Pans or zooms the goal. */
export const steer = (before: Orbit, time: number, change: (goal: View) => View): Orbit => {
  const state = advance(before, time)
  const goal = goalOf(state)
  return headFor(state, time, goal, change(goal), noTurn)
}

/** Turns the goal, within the limits. */
export const steerAround = (before: Orbit, time: number, wanted: Angles): Orbit => {
  if (wanted.azimuth === 0 && wanted.polar === 0) return before
  const state = advance(before, time)
  const goal = goalOf(state)
  const turn = allowedTurn(state.options, goal, wanted)
  return distance(goal) > 0 ? headFor(state, time, goal, swing(goal, turn), turn) : state
}
