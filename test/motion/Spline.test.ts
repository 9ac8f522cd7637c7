import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary, eqLaws } from '../../laws/index.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Spline from '../../src/motion/Spline.js'
import { EPSILON, expectNear, right, some, testLaws } from '../support.js'

const aboutZ = (angle) => Quat.fromAxisAngle(Vec3.unitZ, angle)
const through = (times, rotationAt) =>
  Spline.fromSamples(times.map((time, i) => ({ time, rotation: rotationAt(time, i) })))
const turns = [
  [0, 0, 0],
  [1, 0.2, 0],
  [0.3, 1.4, -0.5],
  [-1, 1, 1],
  [0, 2, 1],
]
const tumbling = right(through([-1, 0, 0.5, 3, 4], (_, i) => Quat.fromRotationVector(turns[i])))

testLaws('Eq', eqLaws(Spline.Eq, Arbitrary.spline()))

test('it passes through every sample', () => {
  fc.assert(
    fc.property(Arbitrary.spline(), (spline) =>
      spline.samples.every(({ time, rotation }) => Quat.Eq.equals(some(Spline.at(spline)(time)), rotation)),
    ),
  )
})

test('a steady acceleration is followed exactly between inner samples, at uneven times', () => {
  const spline = right(through([0, 0.1, 0.7, 0.9], (time) => aboutZ(time * time)))
  expectNear([some(Spline.at(spline)(0.3)), some(Spline.angularVelocityAt(spline)(0.3))], [aboutZ(0.09), [0, 0, 0.6]])
})

test('two samples give slerp, and one gives rest', () => {
  const spline = right(through([1, 3], aboutZ))
  expectNear(
    [1, 1.5, 3].map((time) => some(Spline.angularVelocityAt(spline)(time))),
    [
      [0, 0, 1],
      [0, 0, 1],
      [0, 0, 1],
    ],
  )
  expectNear(some(Spline.at(spline)(1.5)), aboutZ(1.5))
  expect(Spline.angularVelocityAt(right(through([2], aboutZ)))(2)).toEqual(O.some([0, 0, 0]))
})

test.each([-0.4, 0, 0.2, 0.5, 1.1, 3, 3.9])(
  'at time %d the angular velocity is the derivative from both sides',
  (time) => {
    const at = (t) => some(Spline.at(tumbling)(t))
    for (const step of [1e-7, -1e-7]) {
      const turn = Quat.toRotationVector(Quat.multiply(Quat.invert(at(time)), at(time + step)))
      // A one-sided difference is off by the step times the acceleration.
      expectNear(Vec3.scale(1 / step)(turn), some(Spline.angularVelocityAt(tumbling)(time)), 3e-6)
    }
  },
)

test('there is nothing outside the samples, and no spline without ordered ones', () => {
  for (const time of [-1.001, 4.001, NaN])
    expect([Spline.at(tumbling)(time), Spline.angularVelocityAt(tumbling)(time)]).toEqual([O.none, O.none])
  for (const times of [[], [1, 1], [1, 2, 0], [NaN], [0, Infinity]])
    expect(through(times, () => Quat.identity).left.code).toBe(
      times.length === 0 ? 'empty' : times.every(Number.isFinite) ? 'out-of-order' : 'not-finite',
    )
})

test('packed rotations are measured from the last, on the left', () => {
  const last = Quat.fromRotationVector([1, 0, 0])
  const packed = Spline.toInterpolable([
    Quat.multiply(aboutZ(0.4), last),
    Quat.multiply(aboutZ(0.3), last),
    Quat.negate(last),
  ])
  expectNear(packed, [
    [0, 0, 0.4],
    [0, 0, 0.3],
    [0, 0, 0],
  ])
  expectNear(Spline.fromInterpolable(last)([0, 0, 0.2]), Quat.multiply(aboutZ(0.2), last), EPSILON)
})

test('Eq and Show', () => {
  const spline = right(through([1, 2], () => Quat.identity))
  const others = [
    through([1, 3], () => Quat.identity),
    through([1, 2], (_, i) => aboutZ(i)),
    through([1, 2, 3], () => Quat.identity),
  ]
  for (const other of others) expect(Spline.Eq.equals(spline, right(other))).toBe(false)
  expect(Spline.Show.show(spline)).toBe(
    '{ samples: [{ time: 1, rotation: [0, 0, 0, 1] }, { time: 2, rotation: [0, 0, 0, 1] }] }',
  )
})
