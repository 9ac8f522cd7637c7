import { expect, test } from 'vitest'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Box from '../../src/shape/Box.js'
import { some } from '../support.js'
import { doubling, expectNone, shear } from './support.js'

const box = { min: [1, 2, 3], max: [3, 6, 9] } as const

test('a box comes from corners, a centre and a size, or points', () => {
  expect(Box.fromCorners([3, 2, 9], [1, 6, 3])).toEqual(box)
  expect(Box.fromCentreAndSize([2, 4, 6], [2, -4, 6])).toEqual(box)
  expect(
    some(
      Box.fromPoints([
        [1, 6, 4],
        [2, 2, 9],
        [3, 3, 3],
      ]),
    ),
  ).toEqual(box)
  expectNone(Box.fromPoints([]))
})

test('its measures', () => {
  expect([Box.centre(box), Box.size(box), Box.volume(box), Box.area(box)]).toEqual([[2, 4, 6], [2, 4, 6], 48, 88])
  expect(Box.corners(box).map((corner) => corner.join(''))).toEqual('123 323 163 363 129 329 169 369'.split(' '))
})

test('union and intersection', () => {
  const other = { min: [0, 3, 4], max: [2, 7, 5] } as const
  expect(Box.union(box, other)).toEqual({ min: [0, 2, 3], max: [3, 7, 9] })
  expect(some(Box.intersection(box, other))).toEqual({ min: [1, 3, 4], max: [2, 6, 5] })
})

test.each([0, 1, 2].flatMap((axis) => [-1, 1].map((side) => [axis, side])))('face %d, %d is included', (axis, side) => {
  const along = (distance: number) => Vec3.withComponent(axis, side * distance)(Vec3.zero)
  const size = Box.size(box)[axis]
  const [touching, apart] = [size, size + 0.5].map((distance) => Box.translate(along(distance))(box))
  expect([Box.intersects(box, touching), Box.intersects(box, apart)]).toEqual([true, false])
  expect([Box.distance(box, touching), Box.distance(box, apart)]).toEqual([0, 0.5])
  expect(Box.volume(some(Box.intersection(box, touching)))).toBe(0)
  expectNone(Box.intersection(box, apart))
  const points = [size / 2, size / 2 + 0.5].map((distance) => Vec3.add(Box.centre(box), along(distance)))
  expect(points.map(Box.containsPoint(box))).toEqual([true, false])
  expect([box, Box.translate(along(0.5))(box)].map(Box.containsBox(box))).toEqual([true, false])
})

test('the closest point is the point itself inside, and on a face, an edge or a corner outside', () => {
  expect(Box.closestPoint(box)([2, 3, 4])).toEqual([2, 3, 4])
  expect(Box.closestPoint(box)([-2, 10, 4])).toEqual([1, 6, 4])
  expect(Box.distanceToPoint(box)([-2, 10, 4])).toBe(5)
})

test('a box grows by a margin, and shrinks no farther than its centre', () => {
  expect(Box.expand(1)(box)).toEqual({ min: [0, 1, 2], max: [4, 7, 10] })
  expect(Box.expand(-1.5)(box)).toEqual({ min: [2, 3.5, 4.5], max: [2, 4.5, 7.5] })
})

test('a moved box is bounded anew', () => {
  expect(Box.transform(doubling)(box)).toEqual({ min: [16, 22, 34], max: [28, 26, 42] })
  expect(Box.transformByMatrix(shear)(box)).toEqual({ min: [4, 6, -6], max: [10, 14, 0] })
})
