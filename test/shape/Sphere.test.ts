import fc from 'fast-check'
import { expect, test } from 'vitest'
import { mat3, unitVec3, vec3 } from '../../laws/arbitrary/algebra.js'
import * as Arbitrary from '../../laws/arbitrary/shape.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Sphere from '../../src/shape/Sphere.js'
import { EPSILON, expectNear, some } from '../support.js'
import { doubling, expectNone, pose } from './support.js'

const sphere = { centre: [1, 2, 3], radius: 5 } as const
const at = (x: number, radius: number) => ({ centre: [1 + x, 2, 3] as const, radius })

test('a sphere bounds points and boxes, and a box bounds it', () => {
  expect(
    some(
      Sphere.fromPoints([
        [4, 6, 3],
        [-2, -2, 3],
        [1, 1, 3],
      ]),
    ),
  ).toEqual(sphere)
  expectNone(Sphere.fromPoints([]))
  expect(Sphere.fromBox({ min: [-1, -1, -3], max: [3, 5, 9] })).toEqual(at(0, 7))
  expect(Sphere.bounds(sphere)).toEqual({ min: [-4, -3, -2], max: [6, 7, 8] })
  fc.assert(
    fc.property(fc.array(vec3(), { minLength: 1 }), (points) =>
      points.every(Sphere.containsPoint(some(Sphere.fromPoints(points)))),
    ),
  )
})

test('its measures', () => {
  expectNear([Sphere.volume(at(0, 6)) / Math.PI, Sphere.area(sphere) / Math.PI], [288, 100], 1e-13)
})

test('points inside, on and outside the surface', () => {
  const points = [
    [1, 2, 3],
    [4, 6, 3],
    [7, 10, 3],
  ] as const
  expect(points.map(Sphere.signedDistance(sphere))).toEqual([-5, 0, 5])
  expect(points.map(Sphere.distanceToPoint(sphere))).toEqual([0, 0, 5])
  expect(points.map(Sphere.containsPoint(sphere))).toEqual([true, true, false])
  expect(points.map(Sphere.closestPoint(sphere))).toEqual([points[0], points[1], points[1]])
})

test('spheres and boxes that touch intersect', () => {
  const others = [at(3, 2), at(4, 2), at(7, 2), at(8, 2)]
  expect(others.map(Sphere.containsSphere(sphere))).toEqual([true, false, false, false])
  expect(others.map((other) => Sphere.intersects(sphere, other))).toEqual([true, true, true, false])
  expect(others.map((other) => Sphere.distance(sphere, other))).toEqual([0, 0, 0, 1])
  expect([4, 4.1].map((x) => Sphere.intersectsBox(sphere)({ min: [x, 6, 0], max: [9, 9, 9] }))).toEqual([true, false])
})

test('a union is the smallest sphere around both', () => {
  expect(Sphere.union(sphere, at(8, 1))).toEqual(at(2, 7))
  expect(Sphere.union(sphere, at(1, 1))).toBe(sphere)
  expect(Sphere.union(at(1, 1), sphere)).toBe(sphere)
  fc.assert(
    fc.property(Arbitrary.sphere(), Arbitrary.sphere(), (a, b) =>
      [a, b].every(Sphere.containsSphere(Sphere.union(a, b))),
    ),
  )
})

test('a sphere grows, shrinks to a point and moves', () => {
  expect([Sphere.expand(2)(sphere), Sphere.expand(-9)(sphere)]).toEqual([at(0, 7), at(0, 0)])
  expect(Sphere.translate([4, 0, 0])(sphere)).toEqual(at(4, 5))
  expect(Sphere.transform(pose)(sphere)).toEqual({ centre: [13, 21, 32], radius: 5 })
  expect(Sphere.transform(doubling)(sphere)).toEqual({ centre: [16, 22, 34], radius: 10 })
  expect(Sphere.transformByMatrix(Mat4.fromScale([1, -3, 2]))(sphere)).toEqual({ centre: [1, -6, 6], radius: 15 })
})

test('under shear it still holds the image of every point', () =>
  fc.assert(
    fc.property(mat3(), unitVec3(), (linear, point) => {
      const m = Mat4.fromMat3(linear)
      const { radius } = Sphere.transformByMatrix(m)({ centre: Vec3.zero, radius: 1 })
      return Vec3.length(Mat4.transformPoint(m)(point)) <= radius * (1 + 8 * EPSILON)
    }),
  ))
