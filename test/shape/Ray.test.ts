import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Random from '../../src/random/Random.js'
import * as Ray from '../../src/shape/Ray.js'
import * as Triangle from '../../src/shape/Triangle.js'
import { expectNear, some } from '../support.js'
import { doubling, drawing, expectNone, shear, unit } from './support.js'

const ray = { origin: [1, 2, 3] as const, direction: unit(0, 3, 4) }
const alongX = (x: number, y: number, z: number) => ({ origin: [x, y, z] as const, direction: Vec3.unitX })
const distances = (hits) => hits.map(O.toNullable)

test('a ray runs from one point through another', () => {
  expect(some(Ray.fromPoints([1, 2, 3], [1, 8, 11]))).toEqual(ray)
  expectNone(Ray.fromPoints([1, 2, 3], [1, 2, 3]))
  expect([Ray.at(ray)(10), Ray.at(Ray.reverse(ray))(5)]).toEqual([
    [1, 8, 11],
    [1, -1, -1],
  ])
})

test('behind the origin, the origin is closest', () => {
  const points = [
    [3, 5, 7],
    [1, -1, -1],
  ] as const
  expectNear(points.map(Ray.closestPoint(ray)), [[1, 5, 7], ray.origin])
  expectNear(points.map(Ray.distanceToPoint(ray)), [2, 5])
})

test('a plane is hit ahead and from either side, and at once by a ray that lies in it', () => {
  const level = (z: number) => ({ normal: Vec3.unitZ, constant: -z })
  expect(distances([11, 3, 2].map(level).map(Ray.hitPlane(ray)))).toEqual([10, 0, null])
  expect(Ray.hitPlane(Ray.reverse(ray))(level(-1))).toEqual(O.some(5))
  expect(distances([4, 3, 2].map(level).map(Ray.hitPlane(alongX(0, 0, 3))))).toEqual([null, 0, null])
})

test('a sphere is hit on the way in, or else on the way out', () => {
  const rays = [
    alongX(-9, 3, 0),
    alongX(-3, 3, 0),
    alongX(2, 3, 0),
    alongX(6, 3, 0),
    alongX(-9, 5, 0),
    alongX(-9, 4, 4),
  ]
  expect(distances(rays.map((r) => Ray.hitSphere(r)({ centre: [1, 0, 0], radius: 5 })))).toEqual([
    6,
    0,
    3,
    null,
    10,
    null,
  ])
})

test('a small sphere far away is not lost in rounding', () => {
  const speck = { centre: [1e9, 0, 0], radius: 5e-3 } as const
  expect(Ray.hitSphere(alongX(0, 3e-3, 0))(speck)).toEqual(O.some(1e9 - 4e-3))
  expectNone(Ray.hitSphere(alongX(0, 6e-3, 0))(speck))
})

test('a box is hit on the way in, or else on the way out, and along its faces', () => {
  const hit = (r) => Ray.hitBox(r)({ min: [1, 2, 3], max: [4, 8, 7] })
  expect(distances([-1, 1, 2, 4, 5].map((x) => hit(alongX(x, 4, 4))))).toEqual([2, 0, 2, 0, null])
  expect(distances([1.9, 2, 8, 8.1].map((y) => hit(alongX(0, y, 4))))).toEqual([null, 1, 1, null])
  const slanted = (origin) => hit({ origin, direction: unit(0, -3, -4) })
  expect(
    distances(
      [
        [2, 11, 9],
        [2, 10, 15],
        [2, 5, 11],
        [2, 4, 11],
      ].map(slanted),
    ),
  ).toEqual([5, 10, 5, null])
})

test('a triangle is hit from either side, on its edges and corners too', () => {
  const triangle = { a: [2, 0, 0], b: [2, 4, 0], c: [6, 0, 4] } as const
  for (const facing of [triangle, Triangle.reverse(triangle)]) {
    const hit = ([x, y, z]) => Ray.hitTriangle(alongX(x, y, z))(facing)
    expect(
      distances(
        [
          [0, 1, 1],
          [3, 1, 1],
          [0, 2, 2],
          [0, 0, 3],
          [0, 4, 0],
        ].map(hit),
      ),
    ).toEqual([3, 0, 4, 5, 2])
    for (const origin of [
      [4, 1, 1],
      [0, 2, 2.001],
      [0, -1e-30, 1],
      [0, 1, -1e-30],
    ])
      expectNone(hit(origin))
  }
  expectNone(Ray.hitTriangle({ origin: [2, -1, 0], direction: Vec3.unitY })(triangle))
})

test('a ray aimed at a point of a triangle hits it there, from any direction', () => {
  const draw = drawing(2)
  const axes = [Vec3.unitX, Vec3.unitY, Vec3.unitZ].flatMap((axis) => [axis, Vec3.negate(axis)])
  for (const direction of [...axes, ...Array.from({ length: 50 }, () => draw(Random.unitVec3))]) {
    const triangle = { a: draw(Random.vec3), b: draw(Random.vec3), c: draw(Random.vec3) }
    const origin = Ray.at({ origin: Triangle.fromBarycentric(triangle)([0.2, 0.3, 0.5]), direction })(-3)
    const cosine = Math.abs(Vec3.dot(direction, some(Triangle.normal(triangle))))
    expectNear(some(Ray.hitTriangle({ origin, direction })(triangle)), 3, 4e-15 / cosine)
  }
})

test('the origin moves, and the direction turns and stays of length 1', () => {
  expect(Ray.translate([1, 1, 1])(ray)).toEqual({ ...ray, origin: [2, 3, 4] })
  expectNear(Ray.transform(doubling)(ray), { origin: [16, 22, 34], direction: [0.8, 0, 0.6] })
  expectNear(some(Ray.transformByMatrix(shear)(ray)), { origin: [4, 6, 0], direction: unit(3, 6, -4) })
  expectNone(Ray.transformByMatrix(Mat4.fromScale([1, 0, 0]))(ray))
})
