import { describe, expect, test } from 'vitest'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Rigid from '../../src/motion/Rigid.js'
import * as Random from '../../src/random/Random.js'
import * as Frustum from '../../src/shape/Frustum.js'
import * as Plane from '../../src/shape/Plane.js'
import * as Sphere from '../../src/shape/Sphere.js'
import * as Triangle from '../../src/shape/Triangle.js'
import { expectNear, some } from '../support.js'
import { drawing, expectNone, pose } from './support.js'

const volume = { left: -1, right: 2, bottom: -3, top: 4, near: 2, far: 6 }
const window = (scale: number, z: number) => [-3, 4].flatMap((y) => [-1, 2].map((x) => [scale * x, scale * y, z]))
const frustumOf = (project, more = {}) => some(Frustum.fromProjection(some(project({ ...volume, ...more })), more))
const pyramid = frustumOf(Mat4.frustum)
const slab = frustumOf(Mat4.orthographic)

describe.each([{}, { reversed: true }, { depth: 'webgpu' }, { depth: 'webgpu', reversed: true }])(
  '%j',
  (convention) => {
    test('the corners are those of the view volume', () => {
      const cornersOf = (project) => some(Frustum.corners(frustumOf(project, convention)))
      expectNear(cornersOf(Mat4.frustum), [...window(1, -2), ...window(3, -6)], 1e-14)
      expectNear(cornersOf(Mat4.orthographic), [...window(1, -2), ...window(1, -6)], 1e-14)
    })

    test('an endless view has no far plane, in the world too', () => {
      const projection = some(Mat4.frustum({ ...volume, ...convention, far: Infinity }))
      const endless = some(Frustum.fromProjection(projection, convention))
      expect(Object.keys(endless)).toEqual(['left', 'right', 'bottom', 'top', 'near'])
      expectNear(some(Frustum.corners(endless)), window(1, -2), 1e-14)
      expect([-1, -3, -1e30].map((z) => Frustum.containsPoint(endless)([0, 0, z]))).toEqual([false, true, true])
      expectNear(some(Frustum.closestPoint(endless)([102, 0, -98])), [100, 0, -100], 1e-13)
      const inWorld = Frustum.fromProjection(Mat4.multiply(projection, Rigid.toMat4(Rigid.invert(pose))), convention)
      expectNear(some(inWorld), Frustum.transform(pose)(endless), 1e-13)
      expect(Frustum.Eq.equals(endless, { ...endless, far: Plane.xy })).toBe(false)
    })
  },
)

test('WebGL depth is the default, and the planes face inward', () => {
  expect(Frustum.fromProjection(some(Mat4.orthographic(volume)))).toEqual({ _tag: 'Some', value: slab })
  expectNear(
    Frustum.planes(slab).map((plane) => Plane.signedDistance(plane)([0, 0, -2.5])),
    [1, 2, 3, 4, 0.5, 3.5],
  )
})

test('there is no answer for a matrix without sides, or for planes that enclose nothing', () => {
  expectNone(Frustum.fromProjection(Mat4.zero))
  expectNone(Frustum.transformByMatrix(Mat4.fromScale([1, 1, 0]))(slab))
  expectNone(Frustum.corners({ ...slab, top: slab.left }))
  expectNone(Frustum.distanceToPoint({ ...slab, far: { normal: Vec3.unitZ, constant: 1 } })([0, 0, 0]))
})

test.each([
  [-4, true, true],
  [-3, true, true],
  [-2.5, false, true],
  [-1, false, true],
  [-0.5, false, false],
  [-7.5, false, false],
])('a shape of radius 1 at z = %d is inside: %s, and may be seen: %s', (z, isInside, maySee) => {
  const sphere = { centre: [0.5, 0, z] as const, radius: 1 }
  const box = Sphere.bounds(sphere)
  expect([Frustum.containsSphere(slab)(sphere), Frustum.containsBox(slab)(box)]).toEqual([isInside, isInside])
  expect([Frustum.mayIntersectSphere(slab)(sphere), Frustum.mayIntersectBox(slab)(box)]).toEqual([maySee, maySee])
})

test('the faces are included', () => {
  expect(Frustum.containsPoint(slab)([0, 0, -2])).toBe(true)
  expect(some(Frustum.closestPoint(slab)([0, 1, -3]))).toEqual([0, 1, -3])
})

test.each([pyramid, slab])('from outside it is as near as the nearest of its faces', (frustum) => {
  const corners = some(Frustum.corners(frustum))
  const faces = ['0132', '4576', '0154', '2376', '0264', '1375'].flatMap((face) => {
    const [a, b, c, d] = [...face].map((digit) => corners[digit])
    return [
      { a, b, c },
      { a, b: c, c: d },
    ]
  })
  const draw = drawing(4)
  for (let i = 0; i < 100; i++) {
    const point = Vec3.add([0, 0, -4], Vec3.scale(draw(Random.between(2, 25)))(draw(Random.unitVec3)))
    const nearest = Math.min(...faces.map((face) => Triangle.distanceToPoint(face)(point)))
    expectNear(
      some(Frustum.distanceToPoint(frustum)(point)),
      Frustum.containsPoint(frustum)(point) ? 0 : nearest,
      1e-13,
    )
  }
})

test('a translation moves the corners', () => {
  expectNear(some(Frustum.corners(Frustum.translate([0, 0, 2])(slab))), [...window(1, 0), ...window(1, -4)], 1e-14)
})
