import { expect, test } from 'vitest'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Random from '../../src/random/Random.js'
import * as Box from '../../src/shape/Box.js'
import * as Triangle from '../../src/shape/Triangle.js'
import { expectNear, some } from '../support.js'
import { doubling, drawing, expectNone, shear } from './support.js'

const triangle = { a: [1, 1, 2], b: [5, 1, 2], c: [1, 5, 2] } as const
const flat = { a: [0, 0, 0], b: [4, 0, 0], c: [1, 0, 0] } as const

test('its measures', () => {
  expect(Triangle.corners(triangle)).toEqual([triangle.a, triangle.b, triangle.c])
  expect(Triangle.edges(triangle).map(({ start, end }) => `${start.join('')}-${end.join('')}`)).toEqual([
    '112-512',
    '512-152',
    '152-112',
  ])
  expect([Triangle.area(triangle), Triangle.area(flat)]).toEqual([8, 0])
  expect(Triangle.centre(triangle)).toEqual([7 / 3, 7 / 3, 2])
  expect(Triangle.bounds({ a: [0, 9, 2], b: [7, 1, 3], c: [4, 5, 1] })).toEqual({ min: [0, 1, 1], max: [7, 9, 3] })
})

test('the front is where the corners run anticlockwise', () => {
  expectNear(some(Triangle.toPlane(triangle)), { normal: [0, 0, 1], constant: -2 }, 0)
  expectNear(some(Triangle.normal(Triangle.reverse(triangle))), [0, 0, -1], 0)
  expectNone(Triangle.normal(flat))
})

test('barycentric weights are those of the foot of a point', () => {
  expect(some(Triangle.toBarycentric(triangle)([2, 7, 9]))).toEqual([-0.75, 0.25, 1.5])
  expect(Triangle.fromBarycentric(triangle)([-0.75, 0.25, 1.5])).toEqual([2, 7, 2])
  expectNone(Triangle.toBarycentric(flat)([1, 0, 0]))
})

test.each([
  ['the face', [2, 3, -7], [2, 3, 2]],
  ['edge ab', [2, 0, 3], [2, 1, 2]],
  ['edge bc', [5, 3, 3], [4, 2, 2]],
  ['edge ca', [0, 2, 3], [1, 2, 2]],
  ['corner a', [0, 0, 0], triangle.a],
  ['corner b', [9, 0, 0], triangle.b],
  ['corner c', [0, 9, 0], triangle.c],
])('the closest point may be on %s', (_, point, expected) => {
  expect(Triangle.closestPoint(triangle)(point)).toEqual(expected)
})

test('a triangle without area is as near as its edges', () => {
  expect(Triangle.distanceToPoint(flat)([2, 3, 4])).toBe(5)
  expect([5, 4.9].map((radius) => Triangle.intersectsSphere(flat)({ centre: [2, 3, 4], radius }))).toEqual([
    true,
    false,
  ])
})

/** Whether anything is left of a triangle once each face of a box has cut it. */
const survivesClipping = (shape: Triangle.Triangle, { min, max }: Box.Box): boolean => {
  const heights = [0, 1, 2].flatMap((i) => [(p) => p[i] - min[i], (p) => max[i] - p[i]])
  const cut = (polygon, height) =>
    polygon.flatMap((p, i) => {
      const q = polygon[(i + 1) % polygon.length]
      const crossing = height(p) * height(q) < 0 ? [Vec3.lerp(p, q, height(p) / (height(p) - height(q)))] : []
      return height(p) >= 0 ? [p, ...crossing] : crossing
    })
  return heights.reduce(cut, Triangle.corners(shape)).length > 0
}

test('a triangle meets a box when clipping leaves some of it', () => {
  const draw = drawing(5)
  const answers = Array.from({ length: 600 }, () => {
    const shape = { a: draw(Random.vec3), b: draw(Random.vec3), c: draw(Random.vec3) }
    const box = Box.fromCentreAndSize(draw(Random.vec3), Vec3.scale(0.7)(draw(Random.vec3)))
    expect(Triangle.intersectsBox(shape)(box)).toBe(survivesClipping(shape, box))
    return survivesClipping(shape, box)
  })
  expect(answers.filter(Boolean).length).toBeGreaterThan(100)
})

test('touching a box counts, from either side and without area', () => {
  const boxes = [Box.fromCorners([2, 2, 2], [3, 3, 3]), Box.fromCorners([2, 2, 2], [0, 0, 0])]
  expect(boxes.map(Triangle.intersectsBox(triangle))).toEqual([true, true])
  expect([4, 4.1].map((x) => Triangle.intersectsBox(flat)({ min: [x, -1, -1], max: [5, 1, 1] }))).toEqual([true, false])
})

test('every corner moves', () => {
  expect(Triangle.translate([1, 0, -2])(triangle)).toEqual({ a: [2, 1, 0], b: [6, 1, 0], c: [2, 5, 0] })
  expect(Triangle.transform(doubling)(triangle)).toEqual({ a: [14, 22, 32], b: [14, 30, 32], c: [14, 22, 40] })
  expect(Triangle.transformByMatrix(shear)(triangle)).toEqual({ a: [3, 4, 1], b: [7, 4, 1], c: [7, 12, 1] })
})
