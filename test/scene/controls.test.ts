// What users of other libraries' controls have reported, required of all three of ours.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import { arcballStateText } from '../../src/codec/dialects/arcballStateText.js'
import { Arcball, Box, Manipulator, Orbit, Quat, Ray, Vec3, View } from '../../src/index.js'
import { expectNear, some } from '../support.js'
import {
  doubleClick,
  down,
  drag,
  expectSameView,
  finger,
  flat,
  front,
  move,
  play,
  right,
  rounding,
  tick,
  up,
  wheel,
} from './support.js'

const controls = [
  ['Arcball', Arcball, Arbitrary.arcball],
  ['Orbit', Orbit, Arbitrary.orbit],
  ['Manipulator', Manipulator, Arbitrary.manipulator],
] as const

const floor = (ray) => Ray.hitPlane(ray)({ normal: Vec3.unitZ, constant: 0 })
const settle = tick(1e6)
const viewAfter = (control, parts, inputs) => play(control, control.make(parts), [...inputs, settle], floor)[0].view
const zUp = front({ position: [40, -25, 18], centre: [33, -20, 11], up: Vec3.unitZ })
const wander = [
  ...drag([400, 300], [480, 250]),
  ...drag([100, 100], [150, 220], { button: 2 }),
  wheel(-200, [600, 100]),
  settle,
]

const hasOnlyNumbers = (value: unknown): boolean =>
  typeof value === 'object' ? Object.values(value).every(hasOnlyNumbers) : !Number.isNaN(value)

describe.for(controls.slice(0, 2))('the centre of %s is right', ([, control]) => {
  test.for([
    ['a pan', drag([400, 300], [340, 330], { button: 2 }), [2, 1, 0]],
    ['a focus', doubleClick([460, 270]), [2, 1, 0]],
    ['a zoom on the cursor', [wheel(-125, [460, 270])], [1, 0.5, 0]],
  ])('after %s, and the next rotation is about it', ([, inputs, centre]) => {
    for (const view of [front(), flat()]) {
      const turned = viewAfter(control, { view, cursorZoom: true, scaleFactor: 2 }, [
        ...inputs,
        settle,
        ...drag([9, 9], [200, 99]),
      ])
      expectNear([turned.centre, some(View.project(turned)(centre))], [centre, [400, 300]], rounding)
    }
  })
})

describe.for(controls)('%s', ([, control, states]) => {
  test('reset gives back exactly the saved view, or the first', () => {
    const parts = { view: zUp, cursorZoom: true, adjustNearFar: true }
    const saved = viewAfter(control, parts, wander)
    expect(saved).not.toEqual(zUp)
    expect(viewAfter(control, parts, [...wander, { type: 'save' }, ...wander, { type: 'reset' }])).toEqual(saved)
    expect(viewAfter(control, parts, [...wander, { type: 'reset' }])).toEqual(zUp)
  })

  test('a copied view is pasted as it was, centre and roll included', () => {
    const copied = viewAfter(Arcball, { view: zUp }, wander)
    const pasted = right(arcballStateText(zUp).decode(arcballStateText(copied).encode(copied)))
    expectSameView(viewAfter(control, { view: zUp }, [{ type: 'view', view: pasted }]), copied)
  })

  test('a new control leaves a rolled camera as it is, and adds no turn later', () => {
    const rotation = Quat.multiply(zUp.pose.rotation, Quat.fromAxisAngle(Vec3.unitZ, 0.7))
    const view = { ...zUp, pose: { ...zUp.pose, rotation } }
    viewAfter(control, { view: front() }, wander)
    expect(control.make({ view }).view).toBe(view)
    const later = viewAfter(control, { view }, [
      ...drag([9, 9], [9, 9]),
      wheel(120),
      ...drag([9, 9], [99, 9], { button: 2 }),
    ])
    expect(later.pose.rotation).toEqual(rotation)
  })

  test('nothing is kept from the first camera', () => {
    for (const view of [zUp, flat({ near: 2, far: 30 })]) {
      const first = front({ position: [0, 0, 500], near: 400, far: 600 })
      const swapped = viewAfter(control, { view: first, adjustNearFar: true }, [{ type: 'view', view }, ...wander])
      expect(swapped).toEqual(viewAfter(control, { view, adjustNearFar: true }, wander))
    }
  })

  test('fitting leaves the pivot alone unless asked', () => {
    for (const shape of [{ centre: [5, 6, 7], radius: 2 }, Box.fromCentreAndSize([5, 6, 7], [1, 2, 3])]) {
      const [kept, moved] = [false, true].map((recentre) =>
        viewAfter(control, { view: front() }, [{ type: 'fit', shape, recentre }]),
      )
      expect([kept.centre, moved.centre]).toEqual([Vec3.zero, [5, 6, 7]])
      expect(kept.pose).not.toEqual(front().pose)
    }
  })

  const everyGesture = [0, 1, 2].flatMap((button) => drag([400, 300], [450, 320], { button }))
  const fingersTogether = [1, 2].flatMap((id) => [down([9, 9], 0, finger(id)), move([9, 9], 0, finger(id))])

  test.for([
    [
      'the camera at the centre',
      front({ position: Vec3.zero }),
      [...drag([400, 300], [450, 320]), ...drag([0, 0], [9, 9], { button: 2 })],
    ],
    ['no movement', front(), [0, 1, 2].flatMap((button) => drag([420, 310], [420, 310], { button }))],
    ['fingers together', front(), fingersTogether],
    ['an empty viewport', front({ size: [0, 0] }), [...everyGesture, wheel(120), ...doubleClick([0, 0])]],
    [
      'numbers that are none',
      front(),
      [down([1, 1]), move([NaN, 1]), wheel(Infinity), tick(NaN), { type: 'resize', size: [NaN, 1] }],
    ],
  ])('with %s the view stays as it was', ([, view, inputs]) => {
    expectSameView(viewAfter(control, { view, zoomsOnCentre: true }, inputs), view, 0)
  })

  test.for([1e3, 1e30])('no inputs up to %d give NaN, change a state in place, or unpair start and end', (reach) => {
    fc.assert(
      fc.property(
        states({ reach }),
        fc.array(Arbitrary.controlInput({ reach }), { size: 'medium', maxLength: 30 }),
        (start, inputs) => {
          const copy = structuredClone(start)
          let isUnderWay = start.hand.action._tag === 'Some'
          let state = start
          for (const input of inputs) {
            const [next, events] = control.step(state, input, floor)
            for (const event of events.filter((name) => name !== 'change')) {
              if (isUnderWay !== (event === 'end')) return false
              isUnderWay = !isUnderWay
            }
            if (!hasOnlyNumbers(next) || (next.view.projection.kind === 'perspective' && !(next.view.near > 0)))
              return false
            state = next
          }
          expect(start).toEqual(copy)
          return true
        },
      ),
    )
  })
})

test('the gizmo follows the present camera, and near stays above 0 however far one zooms', () => {
  const [swapped] = Arcball.step(Arcball.make({ view: flat(), adjustNearFar: true }), {
    type: 'view',
    view: front({ position: [0, 0, 100] }),
  })
  expectNear(some(Arcball.gizmo(swapped)).radius, 67, rounding)
  const [{ view }] = play(Arcball, swapped, Array(50).fill(wheel(-1e5)))
  expect([view.near > 0, view.pose.translation[2] > view.near]).toEqual([true, true])
})

test.for([
  ['Arcball', Arcball, {}, { enableAnimations: false }],
  ['Arcball', Arcball, {}, { maxAngularSpeed: 0 }],
  ['Orbit', Orbit, {}, { dampingTime: 0 }],
  ['Manipulator', Manipulator, { enableSpin: true }, {}],
])('with one option, a release never moves the camera of %s', ([, control, on, off]) => {
  const movesOn = (options) => {
    const [held] = play(control, control.make({ view: front(), ...options }), [
      down([400, 300]),
      move([420, 300], 10),
      move([450, 300], 20),
    ])
    const [released] = play(control, held, [up([450, 300], 25), tick(100)])
    return !Vec3.Eq.equals(released.view.pose.translation, held.view.pose.translation)
  }
  expect([movesOn(on), movesOn(off)]).toEqual([true, false])
})

test('zooming on a pivot that is off to one side keeps it at its pixel', () => {
  const start = Manipulator.make({ view: { ...front(), centre: [2, 1, 0] }, zoomsOnCentre: true })
  for (const { view } of [Manipulator.step(start, wheel(300))[0], Manipulator.zoom(3)(start)]) {
    expectNear(some(View.project(view)([2, 1, 0])), [460, 270], rounding)
    expect(view.pose.translation[2]).toBeLessThan(8)
  }
})
