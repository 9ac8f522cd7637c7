import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary, eqLaws } from '../../laws/index.js'
import { Path, Quat, Rigid, Vec3 } from '../../src/index.js'
import { expectNear, some, testLaws } from '../support.js'
import { rounding } from './support.js'

const at = (x: number, time?: number) => ({ pose: Rigid.fromTranslation([x, 0, 0]), time })
const pathOf = (...keyFrames) => some(Path.fromKeyFrames(keyFrames))

testLaws('Path.Eq', eqLaws(Path.Eq, Arbitrary.path()))

test('times start at 0 and go up by 1 unless given', () => {
  const path = some(Path.append(at(3))(pathOf(at(0), at(1), at(2, 7))))
  expect([path.keyFrames.map(({ time }) => time), Path.span(path)]).toEqual([
    [0, 1, 7, 8],
    [0, 8],
  ])
  expect(
    [pathOf(at(0, 1)), pathOf(at(1)), pathOf(at(0), at(0))].map((other) => Path.Eq.equals(pathOf(at(0)), other)),
  ).toEqual([false, false, false])
})

test('no key frames, and times that decrease or are not finite, make no path', () => {
  for (const keyFrames of [[], [at(0, 2), at(1, 1)], [at(0, NaN)], [at(0, Infinity)]])
    expect(Path.fromKeyFrames(keyFrames)).toEqual(O.none)
})

test('a time outside the path is taken to its end, and equal times make a cut', () => {
  const xAt = (time: number) => Path.at(pathOf(at(0), at(1), at(50, 1), at(51)))(time).translation[0]
  expect([-5, 1, 9].map(xAt)).toEqual([0, 50, 51])
  expectNear(xAt(1 - 1e-9), 1, 1e-7)
})

test('between two key frames it is halfway at half the time', () => {
  const end = { rotation: Quat.fromAxisAngle(Vec3.unitY, 2), translation: [4, 0, 0] }
  expectNear(Path.at(pathOf(at(0), { pose: end, time: 6 }))(3), Rigid.interpolate(Rigid.identity, end, 0.5))
})

test('the signs of the quaternions do not matter', () => {
  const turns = [
    [0, 0, 0],
    [1, 0.5, 0],
    [0.3, 2, -1],
    [-1, 1, 1],
  ].map(Quat.fromRotationVector)
  const along = (flips) =>
    Path.at(pathOf(...turns.map((q, i) => ({ pose: Rigid.fromRotation(flips[i] ? Quat.negate(q) : q) }))))
  fc.assert(
    fc.property(fc.array(fc.boolean(), { minLength: 4 }), Arbitrary.fraction(), (flips, t) =>
      Rigid.isClose(rounding)(along(flips)(3 * t), along([])(3 * t)),
    ),
  )
})

test('every pose on the way has a rotation of length 1', () => {
  fc.assert(
    fc.property(Arbitrary.path(), Arbitrary.scalar({ reach: 5 }), (path, time) =>
      expectNear(Quat.length(Path.at(path)(time).rotation), 1),
    ),
  )
})

test('Show writes it as code', () => {
  expect(Path.Show.show(pathOf(at(2)))).toBe(
    '{ keyFrames: [{ time: 0, pose: { rotation: [0, 0, 0, 1], translation: [2, 0, 0] } }] }',
  )
})
