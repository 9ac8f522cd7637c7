import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fraction } from '../../laws/arbitrary/algebra.js'
import * as Arbitrary from '../../laws/arbitrary/shape.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Segment from '../../src/shape/Segment.js'
import { EPSILON, expectNear, some } from '../support.js'
import { doubling, expectNone, shear } from './support.js'

const from = (start: Vec3.Vec3, end: Vec3.Vec3) => ({ start, end })
const segment = from([1, 2, 3], [5, 2, 0])
const dot = from([1, 2, 3], [1, 2, 3])

test('its measures', () => {
  expect([Segment.toVector(segment), Segment.length(segment)]).toEqual([[4, 0, -3], 5])
  expect(some(Segment.direction(segment))).toEqual([0.8, 0, -0.6])
  expectNone(Segment.direction(dot))
  expect([Segment.centre(segment), Segment.at(segment)(2)]).toEqual([
    [3, 2, 1.5],
    [9, 2, -3],
  ])
  expect(Segment.reverse(segment)).toEqual(from([5, 2, 0], [1, 2, 3]))
  expect(Segment.bounds(segment)).toEqual({ min: [1, 2, 0], max: [5, 2, 3] })
})

test('the closest point stops at the ends', () => {
  const points = [
    [-9, 2, 3],
    [5, 2, 6.25],
    [20, 0, 0],
  ] as const
  expect(points.map(Segment.closestFraction(segment))).toEqual([0, 0.25, 1])
  expect(points.map(Segment.closestPoint(segment))).toEqual([segment.start, [2, 2, 2.25], segment.end])
  expect(Segment.distanceToPoint(segment)(points[1])).toBe(5)
  expect(Segment.closestFraction(dot)([7, 7, 7])).toBe(0)
})

test.each([
  ['skew', from([1, -1, 2], [1, 3, 2]), from([1, 0, 0], [1, 0, 2])],
  ['short of it', from([1, 2, 0], [3, 4, 0]), from([1, 0, 0], [1, 2, 0])],
  ['beyond its end', from([5, -3, 0], [9, 1, 0]), from([4, 0, 0], [6, -2, 0])],
  ['parallel', from([6, 1, 0], [9, 1, 0]), from([4, 0, 0], [6, 1, 0])],
  ['a point', dot, from([1, 0, 0], [1, 2, 3])],
  ['crossing at 1e-12 radians', from([0, -3e-12, 0], [4, 1e-12, 0]), from([3, 0, 0], [3, 0, 0])],
])('the shortest way to a segment that is %s', (_, other, expected) => {
  const axis = from([0, 0, 0], [4, 0, 0])
  expectNear(Segment.shortestBetween(axis, other), expected)
  expectNear(Segment.distance(other, axis), Segment.length(expected))
})

test('no two points of two segments are nearer than their distance', () =>
  fc.assert(
    fc.property(Arbitrary.segment(), Arbitrary.segment(), fraction(), (a, b, t) => {
      const rival = Segment.distanceToPoint(b)(Segment.at(a)(t))
      return Segment.distance(a, b) <= rival + 16 * EPSILON * 1e3
    }),
  ))

test('a segment meets a plane between its ends, at one of them, or all along', () => {
  const hit = (z: number, line = segment) => Segment.hitPlane(line)({ normal: Vec3.unitZ, constant: -z })
  expect([hit(3), hit(2.25), hit(0), hit(2.25, Segment.reverse(segment)), hit(3, dot)].map(some)).toEqual([
    0, 0.25, 1, 0.75, 0,
  ])
  for (const miss of [hit(3.1), hit(-0.1), hit(1, dot)]) expectNone(miss)
})

test('both ends move', () => {
  expect(Segment.translate([1, 1, 1])(segment)).toEqual(from([2, 3, 4], [6, 3, 1]))
  expect(Segment.transform(doubling)(segment)).toEqual(from([16, 22, 34], [10, 30, 34]))
  expect(Segment.transformByMatrix(shear)(segment)).toEqual(from([4, 6, 0], [8, 6, 3]))
})
