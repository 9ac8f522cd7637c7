import * as E from 'fp-ts/lib/Either.js'
import { expect } from 'vitest'
import { Rigid, Vec3, View } from '../../src/index.js'

/** The value of an Either that must have one. */
export const right = <A>(either: E.Either<{ message: string }, A>): A => {
  if (E.isLeft(either)) throw new Error(either.left.message)
  return either.right
}

/** The error of an Either that must have one. */
export const left = <L>(either: E.Either<L, unknown>): L => {
  if (E.isRight(either)) throw new Error('expected an error, but got a value')
  return either.left
}

/** The state after all the inputs, and all the events on the way. */
export const play = (control, start, inputs, scene?) =>
  inputs.reduce(
    ([state, heard], input) => {
      const [next, events] = control.step(state, input, scene)
      return [next, [...heard, ...events]]
    },
    [start, []],
  )

/** Ten units up the z axis, with a right angle from top to bottom: a pixel is 1/30 of a unit at the centre. */
export const front = (parts = {}) =>
  View.make({
    position: [0, 0, 10],
    size: [800, 600],
    projection: { kind: 'perspective', fieldOfView: Math.PI / 2 },
    ...parts,
  })

/** The same picture of the plane z = 0, without perspective. */
export const flat = (parts = {}) =>
  front({ projection: { kind: 'orthographic', left: -40 / 3, right: 40 / 3, bottom: -10, top: 10 }, ...parts })

const pointer =
  (type: string) =>
  ([x, y], time = 0, more = {}) => ({ type, x, y, time, ...more })

export const down = pointer('pointerdown')
export const move = pointer('pointermove')
export const up = pointer('pointerup')
export const cancel = pointer('pointercancel')
export const tick = (time: number) => ({ type: 'tick', time })
export const wheel = (deltaY: number, at = [400, 300], more = {}) => pointer('wheel')(at, 0, { deltaY, ...more })
export const key = (name: string, more = {}) => ({ type: 'keydown', key: name, time: 0, ...more })
export const finger = (pointerId: number) => ({ pointerId, pointerType: 'touch' })

/** A press, one move and a release, too slow to be a tap or to coast. */
export const drag = (from, to, more = {}) => [down(from, 0, more), move(to, 500, more), up(to, 1000, more)]

export const doubleClick = (at, time = 0, more = {}) =>
  [0, 100].flatMap((start) => [down(at, time + start, more), up(at, time + start + 50, more)])

export const position = ({ view }) => view.pose.translation
export const distance = ({ view }) => Vec3.distance(view.pose.translation, view.centre)

/** Coordinates in these tests are below 1,000, where a few dozen roundings stay under this. */
export const rounding = 1e-11

export const expectSameView = (a, b, tolerance = rounding) => {
  expect(
    Rigid.isClose(tolerance)(a.pose, b.pose),
    `${Rigid.Show.show(a.pose)} against ${Rigid.Show.show(b.pose)}`,
  ).toBe(true)
  expect(Vec3.distance(a.centre, b.centre)).toBeLessThanOrEqual(tolerance)
  expect(Math.abs(a.zoom - b.zoom)).toBeLessThanOrEqual(tolerance)
}
