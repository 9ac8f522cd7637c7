import { expect, test } from 'vitest'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Plane from '../../src/shape/Plane.js'
import { expectNear, some } from '../support.js'
import { doubling, expectNone, pose, shear, unit } from './support.js'

/** 2x + 3y + 6z = 14 */
const slope = { normal: unit(2, 3, 6), constant: -2 }
const shelf = { normal: Vec3.unitZ, constant: -2 }

test('the coordinate planes face along the third axis', () => {
  expect([Plane.yz, Plane.zx, Plane.xy].map(Plane.toCoefficients)).toEqual([
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, 1, 0],
  ])
})

test('points run anticlockwise as seen from the front, whichever comes first', () => {
  const [a, b, c] = [
    [7, 0, 0],
    [1, 4, 0],
    [1, 2, 1],
  ] as const
  for (const plane of [Plane.fromPoints(a, b, c), Plane.fromPoints(b, c, a), Plane.fromPoints(c, a, b)])
    expectNear(some(plane), slope)
  expectNear(some(Plane.fromPoints(a, c, b)), Plane.negate(slope))
  expectNear(Plane.fromNormalAndPoint(slope.normal, c), slope)
})

test('points that coincide have no plane, and the smallest numbers do', () => {
  expectNone(Plane.fromPoints([1, 2, 3], [1, 2, 3], [4, 5, 7]))
  expectNone(Plane.fromPoints(Vec3.one, Vec3.one, Vec3.one))
  expectNear(some(Plane.fromPoints(Vec3.zero, [5e-324, 0, 0], [0, 5e-324, 0])), Plane.xy, 0)
})

test('coefficients are normalized together', () => {
  expectNear(some(Plane.fromCoefficients([2e200, 3e200, 6e200, -14e200])), slope)
  expectNear(Plane.toCoefficients(slope), [2 / 7, 3 / 7, 6 / 7, -2])
  expectNone(Plane.fromCoefficients([0, 0, 0, 1]))
  expectNone(Plane.fromCoefficients([1e-300, 0, 0, 1e300]))
})

test('distance is positive in front, and a point is projected and mirrored along the normal', () => {
  expectNear(Plane.signedDistance(slope)([9, 3, 6]), 7, 1e-14)
  expectNear(Plane.signedDistance(slope)([5, -3, -6]), -7, 1e-14)
  expectNear(Plane.distanceToPoint(slope)([5, -3, -6]), 7, 1e-14)
  expectNear(Plane.closestPoint(slope)([9, 3, 6]), [7, 0, 0], 1e-14)
  expectNear(Plane.reflectPoint(slope)([9, 3, 6]), [5, -3, -6], 1e-14)
})

test('the extent of a shape runs from its rearmost point to its foremost', () => {
  expect(Plane.sphereExtent(shelf)({ centre: [9, 9, 7], radius: 1 })).toEqual([4, 6])
  const tilted = { normal: unit(2, -3, 6), constant: 1 }
  expectNear(Plane.boxExtent(tilted)({ min: [7, 14, 21], max: [14, 28, 42] }), [9, 35], 1e-13)
})

test.each([
  [0.9, false],
  [1, true],
  [2, true],
  [3, true],
  [3.1, false],
])('a shape that reaches 1 above and below %d meets z = 2: %s', (z, meets) => {
  expect(Plane.intersectsSphere(shelf)({ centre: [5, 6, z], radius: 1 })).toBe(meets)
  expect(Plane.intersectsBox(shelf)({ min: [5, 6, z - 1], max: [7, 8, z + 1] })).toBe(meets)
})

test('two planes meet in a line and three in a point, unless they are parallel', () => {
  const wall = { normal: Vec3.unitX, constant: -3 }
  expectNear(some(Plane.commonLine(shelf, wall)), { point: [3, 0, 2], direction: [0, 1, 0] })
  expectNear(some(Plane.commonPoint(shelf, wall, slope)), [3, -4 / 3, 2], 1e-14)
  expectNone(Plane.commonLine(slope, Plane.negate(slope)))
  expectNone(Plane.commonLine(Plane.yz, { normal: unit(1, 1e-16, 0), constant: 1 }))
  expectNone(Plane.commonPoint(slope, Plane.negate(slope), { ...slope, constant: 1 }))
  expectNone(Plane.commonPoint(slope, Plane.yz, { normal: unit(3, 3, 6), constant: 1 }))
  expectNone(Plane.commonPoint(slope, shelf, Plane.xy))
  expectNone(Plane.commonPoint(Plane.yz, Plane.zx, { normal: unit(1, 2, 0), constant: 1 }))
})

test('a plane moves with its points', () => {
  expect(Plane.translate([5, 6, 7])(shelf)).toEqual({ normal: [0, 0, 1], constant: -9 })
  expectNear(Plane.transform(pose)(shelf), { normal: [1, 0, 0], constant: -12 })
  expectNear(Plane.transform(doubling)(shelf), { normal: [1, 0, 0], constant: -14 })
})

test('under shear the normal stays square to the plane, and under a mirror the front stays the front', () => {
  const image = some(Plane.transformByMatrix(shear)(slope))
  const heightOf = (point) => Plane.signedDistance(image)(Mat4.transformPoint(shear)(point))
  expectNear(
    [
      [7, 0, 0],
      [1, 4, 0],
      [1, 2, 1],
    ].map(heightOf),
    [0, 0, 0],
    1e-14,
  )
  expect(heightOf([9, 3, 6])).toBeGreaterThan(1)
  expectNone(Plane.transformByMatrix(Mat4.fromScale([1, 0, 1]))(slope))
})

test('planes are compared by normal and by constant', () => {
  const turned = { ...shelf, normal: unit(1e-9, 0, 1) }
  const raised = { ...shelf, constant: -2.5 }
  expect([turned, raised, shelf].map((plane) => Plane.Eq.equals(plane, shelf))).toEqual([false, false, true])
  expect([0, 2e-9, 0.5].map((limit) => Plane.isClose(limit)(shelf, turned))).toEqual([false, true, true])
  expect([0, 2e-9, 0.5].map((limit) => Plane.isClose(limit)(shelf, raised))).toEqual([false, false, true])
  expect([raised, turned].map((p) => Plane.isClose({ angle: 0, distance: 1 })(shelf, p))).toEqual([true, false])
  expect(Plane.isClose(3)(Plane.xy, Plane.negate(Plane.xy))).toBe(false)
})
