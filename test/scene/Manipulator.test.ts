import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { Constraint, Manipulator, Quat, Vec3, View } from '../../src/index.js'
import { expectNear, some } from '../support.js'
import {
  cancel,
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
  up,
  wheel,
} from './support.js'

const make = (options = {}) => Manipulator.make({ view: front(), ...options })
const doing = (action, options = {}, button = 'left') =>
  some(Manipulator.withBinding({ button, action })(make(options)))
const after = (state, inputs) => play(Manipulator, state, inputs)[0]
const pixelOf = (state, point) => some(View.project(state.view)(point))
const turnOf = ({ view }) => Quat.toRotationVector(view.pose.rotation)

test('R with the left button turns in the screen while it is held', () => {
  const quarter = drag([500, 300], [400, 400])
  const turned = after(make(), [key('R'), ...quarter])
  expectNear(
    [turnOf(turned), turned.view.up],
    [
      [0, 0, Math.PI / 2],
      [-1, 0, 0],
    ],
    rounding,
  )
  const released = [key('R'), { ...key('x'), type: 'keyup' }, { ...key('r'), type: 'keyup' }]
  expect(after(make(), [...released, ...quarter]).view).toEqual(after(make(), quarter).view)
})

test('every move passes through the constraint', () => {
  const constraint = Constraint.world({
    translation: Constraint.plane(Vec3.unitY),
    rotation: Constraint.axis(Vec3.unitY),
  })
  const state = after(make({ constraint }), [
    ...drag([400, 300], [450, 380]),
    ...drag([0, 0], [90, 90], { button: 2 }),
    wheel(120),
  ])
  expectNear([position(state)[1], turnOf(state)[0], turnOf(state)[2]], [0, 0, 0], rounding)
  expect(turnOf(state)[1]).toBeLessThan(-0.1)
})

test('screenTranslate waits for a move that favours an axis, and keeps to it', () => {
  const state = after(doing('screenTranslate'), [down([0, 0]), move([30, 30]), move([30, 90]), move([300, 120])])
  expectNear(position(state), [0, 3, 10], rounding)
})

test('zoomOnRegion makes the rectangle fill the viewport on release', () => {
  for (const view of [front(), flat()]) {
    const state = after(doing('zoomOnRegion', { view }), drag([400, 300], [600, 150]))
    expectNear(
      [pixelOf(state, Vec3.zero), pixelOf(state, [20 / 3, 5, 0]), state.view.centre],
      [[0, 600], [800, 0], Vec3.zero],
      rounding,
    )
  }
  expect(after(doing('zoomOnRegion'), doubleClick([9, 9])).view).toEqual(front())
})

test('a pinch comes nearer by its spread', () => {
  const inputs = [down([350, 300], 0, finger(1)), down([450, 300], 0, finger(2)), move([550, 300], 0, finger(2))]
  expectNear(position(after(make(), inputs)), [-5 / 6, 0, 5], rounding)
})

describe('flying', () => {
  test('it covers a hundredth of the scene radius in 10 ms, while the button is down', () => {
    const flying = after(doing('moveBackward', { sceneRadius: 50 }), [down([0, 0], 100), tick(90), tick(125)])
    expectNear(position(flying), [0, 0, 11.25], rounding)
    const landed = after(flying, [up([0, 0], 125)])
    expect([flying, landed, after(make(), [down([0, 0])])].map(Manipulator.isAnimating)).toEqual([true, false, false])
    expect(Manipulator.step(landed, tick(200))).toEqual([landed, []])
  })

  test('the wheel can fly, but not turn', () => {
    expectNear(position(after(doing('moveForward', { flySpeed: 0.5 }, 'wheel'), [wheel(-120)])), [0, 0, 22], rounding)
    expect(Manipulator.withBinding({ button: 'wheel', action: 'roll' })(make())).toEqual(O.none)
    expect(Manipulator.step(Manipulator.withoutBinding({ button: 'wheel' })(make()), wheel(1))[1]).toEqual([])
  })
})

describe('spinning', () => {
  const throwAt = (interval: number, end = up([403, 300], interval)) => [
    down([400, 300], 0),
    move([403, 300], interval),
    end,
  ]
  const spinning = after(make({ enableSpin: true }), throwAt(10))

  test('the last rotation repeats at the interval between the last two moves', () => {
    expectNear(turnOf(after(spinning, [tick(5), tick(25), tick(50)])), Vec3.scale(5)(turnOf(spinning)), rounding)
  })

  test('it needs 0.3 pixels a millisecond, and a release that follows soon', () => {
    for (const inputs of [throwAt(11), throwAt(10, up([403, 300], 130)), throwAt(10, cancel([0, 0], 10))])
      expect(Manipulator.isAnimating(after(make({ enableSpin: true }), inputs))).toBe(false)
  })

  test('it outlasts a translation, but not a rotation or being switched off', () => {
    const off = after(Manipulator.withOptions({ enableSpin: false })(spinning), [tick(50)])
    const states = [after(spinning, [down([0, 0], 20, { button: 2 })]), after(spinning, [down([0, 0], 20)]), off]
    expect(states.map(Manipulator.isAnimating)).toEqual([true, false, false])
    expect(off.view).toEqual(spinning.view)
  })
})

describe('an orthographic view', () => {
  const portrait = Manipulator.withProjection('orthographic')(make({ view: front({ size: [300, 600] }) }))

  test('shows tan(fov/2) times the depth along its shorter side, and switches back', () => {
    expectNear(pixelOf(portrait, [10, 10, -7]), [300, 150], rounding)
    expectNear(pixelOf(after(portrait, [{ type: 'resize', size: [900, 300] }]), [10, 10, -7]), [600, 0], rounding)
    expect(Manipulator.withProjection('orthographic')(portrait)).toBe(portrait)
    expect(Manipulator.withProjection('perspective')(portrait).view).toEqual(front({ size: [300, 600] }))
  })

  test('zooms as the camera comes forward', () => {
    expectNear(pixelOf(after(portrait, [wheel(-625)]), [5, 5, 0]), [300, 150], rounding)
  })

  test('keeps its picture when the pivot moves, and its slope when that is in the camera’s plane', () => {
    expectNear(pixelOf(Manipulator.withCentre([1, 2, -30])(portrait), [10, 10, 0]), [300, 150], rounding)
    expect(Manipulator.withCentre([1, 2, 10])(portrait).orthographicSlope).toBe(portrait.orthographicSlope)
  })
})

describe('Easy3D’s actions', () => {
  const stroke = { from: [500, 250], to: [530, 190] }

  test('rotate is the ball, and a screen axis keeps its whole angle', () => {
    const free = Manipulator.rotate(stroke)(make())
    expect(free.view).toEqual(after(make(), drag(stroke.from, stroke.to)).view)
    const angle = Vec3.length(turnOf(free))
    ;['horizontal', 'vertical', 'orthogonal'].forEach((axis, i) => {
      const expected = Vec3.withComponent(i, Math.sign(turnOf(free)[i]) * angle)(Vec3.zero)
      expectNear(turnOf(Manipulator.rotate(stroke, axis)(make())), expected, rounding)
    })
  })

  test('the frame’s own constraint acts after the screen axis', () => {
    const state = make({ constraint: Constraint.local({ rotation: Constraint.axis([1, 1, 0]) }) })
    const [x, y, z] = turnOf(Manipulator.rotate(stroke, 'horizontal')(state))
    expectNear([x - y, z], [0, 0], rounding)
    expect(x).toBeGreaterThan(0.1)
    expectSameView(Manipulator.rotate(stroke, 'orthogonal')(state).view, front())
  })

  test('translate keeps the part along the screen axis', () => {
    const places = [undefined, 'horizontal', 'vertical', 'orthogonal'].map((axis) =>
      position(Manipulator.translate(stroke, axis)(make())),
    )
    expectNear(
      places,
      [
        [-1, -2, 10],
        [-1, 0, 10],
        [0, -2, 10],
        [0, 0, 10],
      ],
      rounding,
    )
  })

  test('zoom goes a tenth of the way for each notch, and never reaches the pivot', () => {
    expectNear(
      [2, -1, 10].map((notches) => distance(Manipulator.zoom(notches)(make()))),
      [8, 11, 10],
      rounding,
    )
    expectNear(position(Manipulator.zoom(2, 'ahead')(make({ sceneCentre: [7, 7, -10] }))), [0, 0, 6], rounding)
  })

  test('a positive turn looks to the left, on the spot', () => {
    const state = Manipulator.turn(Math.PI / 2)(make())
    expectNear(
      [pixelOf(state, [-5, 0, 10]), position(state)],
      [
        [400, 300],
        [0, 0, 10],
      ],
      rounding,
    )
  })
})
