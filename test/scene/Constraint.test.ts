import { pipe } from 'fp-ts/lib/function.js'
import { expect, test } from 'vitest'
import { Arbitrary, monoidLaws } from '../../laws/index.js'
import { Constraint, Frame, Quat, Rigid, Vec3 } from '../../src/index.js'
import { expectNear, some, testLaws } from '../support.js'

const frame = Frame.make()
const translated = (constraint, wanted) => Constraint.constrainTranslation(constraint, frame)(wanted)
const rotated = (rotation, wanted) => Constraint.constrainRotation(Constraint.local({ rotation }), frame)(wanted)

testLaws('Constraint.Monoid', monoidLaws(Constraint.Monoid, Arbitrary.constraint(), Constraint.Eq.equals))

test('Eq tells orders apart', () => {
  const [a, b] = [Constraint.local({}), Constraint.world({})]
  expect(Constraint.Eq.equals(Constraint.Monoid.concat(a, b), Constraint.Monoid.concat(b, a))).toBe(false)
})

test('andThen applies filters in the order written, and concat the right one first', () => {
  const [x, diagonal] = [Vec3.unitX, [1, 1, 0]].map((direction) =>
    Constraint.world({ translation: Constraint.axis(direction) }),
  )
  expectNear(translated(pipe(x, Constraint.andThen(diagonal)), [2, 4, 6]), [1, 1, 0])
  expectNear(translated(Constraint.Monoid.concat(x, diagonal), [2, 4, 6]), [3, 0, 0])
})

test('a direction that is too short is no limit', () => {
  expect([Constraint.axis([9e-9, 0, 0]), Constraint.plane([9e-9, 0, 0]), Constraint.axis(Vec3.zero, 0)]).toEqual(
    Array(3).fill(Constraint.free),
  )
  expect(Constraint.plane([9e-9, 0, 0], 0)).toEqual({ kind: 'plane', direction: [1, 0, 0] })
})

test('an axis keeps the whole angle, and drops a turn at right angles to it', () => {
  const wanted = Quat.fromAxisAngle(some(Vec3.normalize([3, 0, -1])), 0.8)
  expectNear(rotated(Constraint.axis(Vec3.unitZ), wanted), Quat.fromAxisAngle(Vec3.unitZ, -0.8))
  expect(rotated(Constraint.axis(Vec3.unitY), wanted)).toEqual(Quat.identity)
  expect(rotated(Constraint.plane(Vec3.unitY), wanted)).toEqual(wanted)
  expectNear(rotated(Constraint.axis(Vec3.unitZ), [0, 0, 1e-7, 1 + Number.EPSILON]), [0, 0, 1e-7, 1], 1e-14)
})

test('a user’s filter sees where the frame is, and leaves the other motion free', () => {
  const aboveGround = Constraint.custom({
    name: 'above ground',
    translation: ([x, y, z], place) => [x, y, Math.max(z, -Frame.toWorld(place).translation[2])],
  })
  const halved = Constraint.custom({ name: 'halved', rotation: Quat.power(0.5) })
  const start = Frame.make({
    parentToWorld: Rigid.fromTranslation([0, 0, 2]),
    constraint: pipe(aboveGround, Constraint.andThen(halved)),
  })
  const { pose } = pipe(start, Frame.translate([1, 0, -5]), Frame.rotate(Quat.fromAxisAngle(Vec3.unitX, 1)))
  expectNear(pose, { rotation: Quat.fromAxisAngle(Vec3.unitX, 0.5), translation: [1, 0, -2] })
})
