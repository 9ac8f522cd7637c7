import { flow } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { Arcball, Quat, Ray, Vec3, View } from '../../src/index.js'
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
  move,
  play,
  position,
  rounding,
  tick,
  up,
  wheel,
} from './support.js'

const ball = (options = {}) => Arcball.make({ view: front(), ...options })
const after = (state, inputs, scene?) => play(Arcball, state, inputs, scene)[0]
const heard = (state, inputs, scene?) => play(Arcball, state, inputs, scene)[1]
const floor = (ray) => Ray.hitPlane(ray)({ normal: Vec3.unitZ, constant: 0 })
const turnBetween = (a, b) => Quat.angleBetween(a.view.pose.rotation, b.view.pose.rotation)

test('make turns a camera that looks elsewhere to the centre', () => {
  for (const centre of [
    [10, 0, 10],
    [0, 0, 20],
    [0, 5, 10],
  ])
    expectNear(some(View.project(ball({ view: { ...front(), centre } }).view)(centre)), [400, 300], rounding)
})

describe('bindings', () => {
  test('meta counts as ctrl, and ctrl wins over shift', () => {
    const state = some(Arcball.withBinding({ button: 'left', modifier: 'shift', action: 'zoom' })(ball()))
    const dragged = (keys) => after(state, drag([400, 300], [430, 225], keys))
    for (const keys of [{ metaKey: true }, { ctrlKey: true, shiftKey: true }])
      expectNear(dragged(keys).view.centre, [-1, -2.5, 0], rounding)
    expectNear(position(dragged({ shiftKey: true })), [0, 0, 10 / 1.1], rounding)
  })

  test('an unbound button does nothing, and an unbound modifier falls back', () => {
    const state = flow(
      Arcball.withoutBinding({ button: 'wheel' }),
      Arcball.withoutBinding({ button: 'left', modifier: 'ctrl' }),
    )(ball())
    expect(play(Arcball, state, [wheel(125), ...drag([0, 0], [9, 9], { button: 3 })])).toEqual([state, []])
    expect(after(state, drag([0, 0], [9, 9], { ctrlKey: true })).view).toEqual(after(state, drag([0, 0], [9, 9])).view)
  })

  test('the wheel takes only zoom and the field of view', () => {
    const actions = ['rotate', 'pan', 'zoom', 'fieldOfView']
    expect(actions.map((action) => O.isSome(Arcball.withBinding({ button: 'wheel', action })(ball())))).toEqual([
      false,
      false,
      true,
      true,
    ])
  })

  test('a modifier for a disabled action pauses the drag', () => {
    const inputs = [down([400, 300]), move([500, 300], 0, { ctrlKey: true }), move([450, 320])]
    const state = ball({ enablePan: false })
    expect(after(state, inputs.slice(0, 2)).view).toEqual(state.view)
    expect(after(state, inputs).view).toEqual(after(state, drag([400, 300], [450, 320])).view)
  })
})

describe('vertigo', () => {
  const slope = ({ view }) => Math.tan(view.projection.fieldOfView / 2)

  test('what lies at the centre keeps its size, and a sideways scroll counts by its length', () => {
    const state = after(ball(), [wheel(0, [0, 0], { shiftKey: true, deltaX: 250 })])
    expectNear([distance(state), slope(state)], [12.1, 1 / 1.21], rounding)
  })

  test('it stops at the limits of the angle and of the distance', () => {
    expectSameView(after(ball(), [wheel(-1, [0, 0], { shiftKey: true })]).view, front())
    const state = after(ball({ maxDistance: 10.5 }), [wheel(1, [0, 0], { shiftKey: true })])
    expectNear([distance(state), slope(state)], [10.5, 1 / 1.05], rounding)
  })

  test('an orthographic view has none', () => {
    const state = ball({ view: flat() })
    expect(play(Arcball, state, [wheel(1, [0, 0], { shiftKey: true })])).toEqual([state, []])
  })
})

describe('touch', () => {
  const twoDown = [down([500, 300], 0, finger(1)), down([600, 300], 0, finger(2))]

  test('the scene turns with the line between two fingers', () => {
    const { view } = after(ball(), [...twoDown, move([500, 400], 0, finger(2))])
    const [a, b] = [Vec3.zero, Vec3.unitX].map((point) => some(View.project(view)(point)))
    expectNear([b[0] - a[0], b[1] - a[1]], [0, 30], rounding)
  })

  test('with panning off, two fingers turn and zoom about the centre', () => {
    const state = after(ball({ enablePan: false }), [...twoDown, move([500, 500], 0, finger(2))])
    expectNear([state.view.centre, position(state)], [Vec3.zero, [0, 0, 5]], rounding)
  })

  test('with only panning on, they follow the midpoint', () => {
    const state = after(ball({ enableRotate: false, enableZoom: false }), [...twoDown, move([660, 360], 0, finger(2))])
    expectNear(state.view.pose, { rotation: Quat.identity, translation: [-1, 1, 10] }, rounding)
  })

  test('a gap counts as at least 12 times the pixel ratio', () => {
    const dense = { type: 'resize', size: [800, 600], pixelRatio: 2 }
    expectNear(distance(after(ball(), [dense, ...twoDown, move([501, 300], 0, finger(2))])), 1000 / 24, rounding)
  })

  test('the finger that is left rotates only after 32 device pixels', () => {
    const left = after(ball(), [
      { type: 'resize', size: [800, 600], pixelRatio: 2 },
      ...twoDown,
      up([600, 300], 0, finger(2)),
    ])
    expect(heard(left, [move([515, 300], 0, finger(1))])).toEqual([])
    const inputs = [move([516, 300], 0, finger(1)), move([550, 300], 0, finger(1))]
    expect(after(left, inputs).view).toEqual(after(ball(), drag([516, 300], [550, 300])).view)
    expect(heard(left, [down([0, 0], 0, finger(2))])).toEqual(['start'])
  })

  test('three fingers or more stay a vertigo until all are lifted', () => {
    const ids = [1, 2, 3, 4]
    const lifted = [2, 3, 4].map((id) => up([0, 300], 0, finger(id)))
    const state = after(ball(), [...ids.map((id) => down([100 * id, 300], 0, finger(id))), ...lifted])
    const [next, events] = play(Arcball, state, [move([300, 375], 0, finger(1)), up([300, 375], 0, finger(1))])
    expectNear(position(next), [0, 0, 11], rounding)
    expect(events).toEqual(['change', 'end'])
  })

  test('a mouse and a finger ignore each other', () => {
    for (const [first, second] of [
      [{}, finger(0)],
      [finger(0), {}],
    ])
      expect(heard(after(ball(), [down([1, 1], 0, first)]), drag([5, 5], [90, 90], second))).toEqual([])
  })
})

describe('focus', () => {
  test('it glides to the surface along an eased path', () => {
    const [state, events] = play(Arcball, ball(), doubleClick([460, 300]), floor)
    expect(events.slice(-3)).toEqual(['start', 'change', 'end'])
    const halfway = after(state, [tick(400)])
    expectNear([halfway.view.centre[0], distance(halfway)], [2 * 0.875, 10 / 1.0875], rounding)
    const arrived = after(halfway, [tick(650)])
    expectNear([arrived.view.centre, distance(arrived)], [[2, 0, 0], 10 / 1.1], rounding)
    expect([state, halfway, arrived].map(Arcball.isAnimating)).toEqual([true, true, false])
    expect(Arcball.step(arrived, tick(700))).toEqual([arrived, []])
  })

  test('a double tap works too, and with zooming off the distance stays', () => {
    const state = after(
      ball({ enableAnimations: false, enableZoom: false }),
      doubleClick([460, 300], 0, finger(1)),
      floor,
    )
    expectNear(position(state), [2, 0, 10], rounding)
  })

  const clicks = (hold: number, interval: number, apart: number) => [
    ...[down([460, 300], 0), up([460, 300], hold)],
    ...[down([460 + apart, 300], hold + interval - 10), up([460 + apart, 300], hold + interval)],
  ]
  const focuses = (inputs, options = {}, scene = floor) =>
    after(ball({ enableAnimations: false, ...options }), inputs, scene).view.centre[0] > 1

  test('its limits are 250 ms a press, 300 ms between releases and 24 pixels', () => {
    const attempts = [clicks(250, 300, 24), clicks(251, 300, 24), clicks(250, 301, 24), clicks(250, 300, 25)]
    expect(attempts.map((inputs) => focuses(inputs))).toEqual([true, false, false, false])
    expect(focuses(clicks(9, 99, 0).toSpliced(1, 0, move([485, 300]), move([460, 300])))).toBe(false)
    expect(focuses(doubleClick([460, 300], 0, { button: 2 }))).toBe(false)
  })

  test('it needs panning, focusing and a surface before the far plane', () => {
    const inputs = doubleClick([460, 300])
    for (const options of [{ enablePan: false }, { enableFocus: false }, { view: front({ far: 9 }) }])
      expect(focuses(inputs, options)).toBe(false)
    expect(focuses(inputs, {}, () => O.none)).toBe(false)
  })
})

describe('inertia', () => {
  const flick = [down([400, 300], 0), move([410, 300], 10), move([430, 300], 20)]
  const held = after(ball(), flick)
  // The mean of two speeds over 10 ms each is the whole angle over 20 ms.
  const speed = turnBetween(ball(), held) / 0.02

  test('it goes on the same way by ωt − dt²/2 until it stops', () => {
    const released = after(held, [up([430, 300], 139)])
    expectNear(
      turnBetween(ball(), after(released, [tick(189)])),
      0.02 * speed + 0.05 * speed - (25 * 0.05 ** 2) / 2,
      rounding,
    )
    const stopped = after(released, [tick(200), tick(9000)])
    expectNear(turnBetween(held, stopped), speed ** 2 / 50, rounding)
    expect([released, stopped].map(Arcball.isAnimating)).toEqual([true, false])
  })

  test('its speed is capped', () => {
    expectNear(
      turnBetween(held, after(ball({ maxAngularSpeed: 1 }), [...flick, up([430, 300], 20), tick(9000)])),
      0.02,
      rounding,
    )
  })

  test('a late release, a cancel, a new drag and the wheel leave none', () => {
    const release = up([430, 300], 20)
    for (const inputs of [
      [up([430, 300], 140)],
      [cancel([0, 0], 20)],
      [release, down([0, 0], 30, { button: 2 })],
      [release, wheel(0)],
    ])
      expectSameView(after(held, [...inputs, tick(500)]).view, held.view)
  })
})

describe('events', () => {
  const pressed = after(ball(), [down([400, 300])])

  test('a cancel, a press whose release was lost, and switching off all end the drag', () => {
    expect(heard(pressed, [cancel([0, 0]), move([9, 9])])).toEqual(['change', 'end'])
    expect(heard(pressed, [down([9, 9])])).toEqual(['change', 'end', 'start', 'change'])
    expect(heard(Arcball.withOptions({ enabled: false })(pressed), [move([9, 9]), wheel(9), down([9, 9])])).toEqual([
      'change',
      'end',
    ])
  })

  test('the wheel in mid-drag is kept, and the drag starts again', () => {
    const [state, events] = play(Arcball, pressed, [wheel(-125), move([410, 300]), move([450, 300])])
    expect(events.join(' ')).toBe('end start change end start change change')
    expectNear(distance(state), 10 / 1.1, rounding)
  })

  test('a command gives one change, but saving and the same size none', () => {
    const commands = [
      { type: 'reset' },
      { type: 'view', view: flat() },
      { type: 'resize', size: [9, 9], pixelRatio: 3 },
    ]
    for (const command of commands) expect(heard(ball(), [command])).toEqual(['change'])
    expect(heard(ball(), [{ type: 'save' }, { type: 'resize', size: [800, 600] }])).toEqual([])
  })
})

describe('near and far', () => {
  const planesAfter = (notches: number[], options = {}) => {
    const start = ball({ view: front({ near: 8, far: 12 }), adjustNearFar: true, scaleFactor: 2, ...options })
    const { view } = after(
      start,
      notches.map((count) => wheel(125 * count)),
    )
    return [view.near, view.far]
  }

  test('they widen to keep the first slab visible, and come back', () => {
    expect([[-1], [1], [-1, 1], [-3]].map((notches) => planesAfter(notches))).toEqual([
      [3, 12],
      [8, 22],
      [8, 12],
      [1, 12],
    ])
  })

  test('they stay without the option, and in an orthographic view', () => {
    expect(planesAfter([-1], { adjustNearFar: false })).toEqual([8, 12])
    expect(planesAfter([-1], { view: flat({ near: 8, far: 12 }) })).toEqual([8, 12])
  })
})

test('clamp brings the view within the limits', () => {
  const limits = { maxDistance: 4, maxFieldOfView: 1, minZoom: 2 }
  expect(Arcball.clamp(ball(limits)).view).toMatchObject({
    pose: { translation: [0, 0, 4] },
    projection: { fieldOfView: 1 },
  })
  expect(Arcball.clamp(ball({ view: flat(), ...limits })).view).toEqual({ ...flat(), zoom: 2 })
})

describe('what is drawn', () => {
  test('the gizmo is three circles around the axes, active while the ball turns', () => {
    const { radius, circles, isActive } = some(Arcball.gizmo(ball({ view: flat({ zoom: 2, centre: [0, 0, 1] }) })))
    expect([radius, isActive]).toEqual([3.35, false])
    circles.forEach((circle, axis) => {
      expect(circle.at(-1)).toEqual(circle[0])
      for (const point of circle)
        expectNear([point[axis], Vec3.distance(point, [0, 0, 1])], [axis >> 1, 3.35], rounding)
    })
    for (const state of [after(ball(), [down([0, 0])]), ball({ gizmo: 'active' })])
      expect(some(Arcball.gizmo(state)).isActive).toBe(true)
    for (const options of [{ gizmo: 'hidden' }, { view: front({ size: [0, 0] }) }])
      expect(Arcball.gizmo(ball(options))).toEqual(O.none)
  })

  test('the grid shows during a pan, and stays put', () => {
    const [press, ...rest] = drag([400, 300], [460, 300], { button: 2 })
    const [pressed, events] = Arcball.step(ball({ enableGrid: true }), press)
    expect(events).toEqual(['start', 'change'])
    expectNear(Arcball.grid(pressed)[0], { start: [-40, -40, 0], end: [-40, 40, 0] }, rounding)
    expect(Arcball.grid(after(pressed, [rest[0]]))).toEqual(Arcball.grid(pressed))
    const hidden = ball({ enableGrid: true, view: front({ size: [0, 0] }) })
    for (const state of [after(pressed, rest), after(ball(), [press]), after(hidden, [press])])
      expect(Arcball.grid(state)).toEqual([])
  })
})
