import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import { Box, Orbit, Quat, Ray, Vec3, View } from '../../src/index.js'
import { expectNear, some } from '../support.js'
import {
  distance,
  doubleClick,
  down,
  drag,
  expectSameView,
  finger,
  flat,
  front,
  key,
  move,
  play,
  position,
  rounding,
  tick,
  wheel,
} from './support.js'

const orbit = (options = {}) => Orbit.make({ view: front(), dampingTime: 0, ...options })
const after = (state, inputs, scene?) => play(Orbit, state, inputs, scene)[0]
const across = (pixels: number) => drag([400, 300], [400 + pixels, 300])
const downward = (pixels: number) => drag([400, 300], [400, 300 + pixels])

test('the scene follows the pointer, a whole turn for the height', () => {
  const [state, events] = play(Orbit, orbit(), across(-150))
  expectNear(
    [position(state), Orbit.angles(state)],
    [[10, 0, 0], { azimuth: Math.PI / 2, polar: Math.PI / 2 }],
    rounding,
  )
  expect(events).toEqual(['start', 'change', 'end'])
  expectNear(position(after(orbit({ rotateSpeed: 0.5 }), downward(100))), [0, 5, 5 * Math.sqrt(3)], rounding)
})

test('with z up, the azimuth is 0 on the −y side', () => {
  const state = orbit({ view: front({ position: [0, -10, 0], up: Vec3.unitZ }) })
  expectNear(Orbit.angles(state), { azimuth: 0, polar: Math.PI / 2 })
  expectNear(position(Orbit.withAngles({ azimuth: Math.PI / 2 })(state)), [10, 0, 0], rounding)
})

test('the horizon stays level and the camera right side up, whichever way is up', () => {
  const strokes = fc.array(fc.tuple(fc.integer({ min: -400, max: 400 }), fc.integer({ min: -400, max: 400 })))
  fc.assert(
    fc.property(Arbitrary.unitVec3(), strokes, (up, ends) => {
      const start = orbit({ view: front({ position: [3, 4, 12], up }) })
      const state = after(
        start,
        ends.flatMap((end) => drag([0, 0], end)),
      )
      const [right, ownUp] = Quat.toBasis(state.view.pose.rotation)
      expectNear([Vec3.dot(right, up), Math.min(Vec3.dot(ownUp, up), 0), distance(state)], [0, 0, 13], rounding)
    }),
  )
})

test('it stops at the pole, turns there, and comes back', () => {
  const above = after(orbit(), downward(900))
  expectNear(position(above), [0, 10, 0], rounding)
  expectNear(position(after(above, [...across(-150), ...downward(-150)])), [10, 0, 0], rounding)
})

describe('limits', () => {
  test('of the polar angle', () => {
    const state = orbit({ minPolarAngle: 1, maxPolarAngle: 2 })
    expectNear(
      [900, -900].map((pixels) => Orbit.angles(after(state, downward(pixels))).polar),
      [1, 2],
      rounding,
    )
  })

  test('of the azimuth, which no long drag leaps', () => {
    const state = orbit({ minAzimuth: -0.5, maxAzimuth: 1 })
    expectNear(
      [600, -600].map((pixels) => Orbit.angles(after(state, across(pixels))).azimuth),
      [-0.5, 1],
      rounding,
    )
  })

  test('of an arc that passes behind', () => {
    const state = orbit({ view: front({ position: [0, 0, -10] }), minAzimuth: 3, maxAzimuth: -2 })
    expectNear(
      [600, -600].map((pixels) => Orbit.angles(after(state, across(pixels))).azimuth),
      [3, -2],
      rounding,
    )
  })

  test('of the distance and the zoom', () => {
    expectNear(
      [-9000, 9000].map((delta) => distance(after(orbit({ minDistance: 2, maxDistance: 30 }), [wheel(delta)]))),
      [2, 30],
      rounding,
    )
    expect(after(orbit({ view: flat(), maxZoom: 3 }), [wheel(-9000)]).view.zoom).toBe(3)
  })

  test('clamp applies them all', () => {
    const state = Orbit.clamp(
      Orbit.withOptions({ maxPolarAngle: 1, minAzimuth: 1, maxAzimuth: 2, maxDistance: 4 })(orbit()),
    )
    expectNear([Orbit.angles(state), distance(state)], [{ azimuth: 1, polar: 1 }, 4], rounding)
  })
})

describe.for([
  ['perspective', front()],
  ['orthographic', flat()],
])('damping, %s', ([, view]) => {
  const inputs = [down([400, 300]), move([-100, 330]), wheel(-500, [600, 200]), key('ArrowLeft')]
  const damped = (given) => after(orbit({ view, dampingTime: 100, cursorZoom: true }), given)
  const frames = (step: number, until: number) => Array.from({ length: until / step }, (_, i) => tick(step * (i + 1)))

  test('the path is the same at any frame rate, and ends where an undamped orbit is', () => {
    expectSameView(after(damped(inputs), frames(4, 240)).view, after(damped(inputs), frames(120, 240)).view)
    const arrived = after(damped(inputs), frames(50, 1000))
    expectSameView(arrived.view, after(orbit({ view, cursorZoom: true }), inputs).view)
    expect([damped(inputs), arrived].map(Orbit.isAnimating)).toEqual([true, false])
    expect(Orbit.step(arrived, tick(2000))).toEqual([arrived, []])
  })

  test('63% of the way takes one damping time, the long way round if so dragged', () => {
    const state = after(damped([down([400, 300]), move([0, 300])]), [tick(100)])
    expectNear(Orbit.angles(state).azimuth, ((4 * Math.PI) / 3) * (1 - 1 / Math.E), rounding)
  })

  test('the point under the cursor holds still all through a zoom', () => {
    for (const time of [30, 200, 1000]) {
      const state = after(damped([wheel(-500, [460, 270])]), [tick(time)])
      expectNear(some(View.project(state.view)([2, 1, 0])), [460, 270], rounding)
      expect(some(View.project(state.view)(Vec3.zero))[0]).toBeLessThan(399)
    }
  })
})

test('arrows pan the camera their way or, with shift, carry it round; plus and minus zoom', () => {
  const pressed = (...keys) => after(orbit({ keyStep: 150 }), keys)
  expectNear(pressed(key('ArrowRight'), key('ArrowUp')).view.centre, [5, 5, 0], rounding)
  expectNear(position(pressed(key('ArrowLeft', { shiftKey: true }))), [-10, 0, 0], rounding)
  expectNear(position(pressed(key('ArrowDown', { metaKey: true }))), [0, -10, 0], rounding)
  expectNear(distance(pressed(key('+'), key('='), key('-'))), 10 / 1.1, rounding)
  expect(Orbit.step(orbit(), key('+'))[1]).toEqual(['start', 'change', 'end'])
})

test('keys that are off, or are the browser’s, go unanswered', () => {
  const cases = [
    [{ enableKeys: false }, key('+')],
    [{ enableZoom: false }, key('+')],
    [{ enablePan: false }, key('ArrowUp')],
    [{}, key('+', { ctrlKey: true })],
    [{}, key('constructor')],
  ]
  for (const [options, input] of cases) expect(Orbit.step(orbit(options), input)[1]).toEqual([])
})

test('the middle button zooms, and two fingers zoom and pan without rolling', () => {
  expectNear(distance(after(orbit(), drag([0, 300], [0, 225], { button: 1 }))), 10 / 1.1, rounding)
  const state = after(orbit(), [
    down([400, 300], 0, finger(1)),
    down([500, 300], 0, finger(2)),
    move([400, 500], 0, finger(2)),
  ])
  expectNear([distance(state), state.view.pose.rotation], [5, Quat.identity], rounding)
})

test('a double click moves the centre to a surface, if there is one', () => {
  const centreAfter = (scene) => after(orbit(), doubleClick([460, 300]), scene).view.centre
  const floor = (ray) => Ray.hitPlane(ray)({ normal: Vec3.unitZ, constant: 0 })
  expectNear([floor, () => O.none, undefined].map(centreAfter), [[2, 0, 0], Vec3.zero, Vec3.zero], rounding)
})

test('it fits a box, within the limits', () => {
  const fit = { type: 'fit', shape: Box.fromCorners([4, -2, -1], [6, 2, 1]), recentre: true, margin: 0 }
  expectNear(
    [0, 7].map((minDistance) => position(after(orbit({ minDistance }), [fit]))),
    [
      [5, 0, 3],
      [5, 0, 7],
    ],
    rounding,
  )
})

test('buttons can be bound anew, but the wheel only zooms', () => {
  const panning = some(Orbit.withBinding({ button: 'left', action: 'pan' })(orbit()))
  expectNear(after(panning, across(30)).view.centre, [-1, 0, 0], rounding)
  expect(play(Orbit, Orbit.withoutBinding({ button: 'left' })(panning), across(30))[1]).toEqual([])
  expect(Orbit.withBinding({ button: 'wheel', action: 'pan' })(panning)).toEqual(O.none)
})
