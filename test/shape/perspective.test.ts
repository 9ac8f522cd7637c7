// What takes a 4×4 matrix gives the right answer for a perspective, or none.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { Matrix4, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { Box, Frustum, Mat4, OrientedBox, Plane, Ray, Sphere, Vec3 } from '../../src/index.js'
import { expectNear, some } from '../support.js'

const lens = some(Mat4.perspective({ fieldOfView: 1, aspect: 2, near: 1, far: 100 }))

test('a point is divided by w, as in three.js', () =>
  expectNear(Mat4.transformPoint(lens)([1, 2, -5]), [
    ...new Vector3(1, 2, -5).applyMatrix4(new Matrix4().fromArray(lens)),
  ]))

test.each([-5, -1, 0])('the bounds of a solid at a depth of %d hold the image of each of its points', (z) => {
  const sphere = { centre: [1, 2, z], radius: 1 }
  const box = Sphere.bounds(sphere)
  const offset = fc.integer({ min: -49, max: 49 }).map((k) => (k + 0.5) / 100)
  fc.assert(
    fc.property(fc.tuple(offset, offset, offset), (aside) => {
      const image = some(Mat4.projectPoint(lens)(Vec3.add(sphere.centre, aside)))
      expect([
        Box.containsPoint(Box.transformByMatrix(lens)(box))(image),
        Sphere.containsPoint(Sphere.transformByMatrix(lens)(sphere))(image),
        OrientedBox.containsPoint(OrientedBox.transformByMatrix(lens)(OrientedBox.fromBox(box)))(image),
      ]).toEqual([true, true, true])
    }),
  )
})

test.each([
  ['a perspective', lens],
  ['a transposed pose', Mat4.transpose(Mat4.fromTranslation([1, 2, 3]))],
])('%s carries no normal, plane, ray or frustum, and has no rotation', (_, m) => {
  const answers = [
    Mat4.rotation(m),
    Mat4.transformNormal(m)(Vec3.unitX),
    Plane.transformByMatrix(m)({ normal: Vec3.unitZ, constant: 5 }),
    Ray.transformByMatrix(m)({ origin: [0, 0, -5], direction: Vec3.unitX }),
    Frustum.transformByMatrix(m)(some(Frustum.fromProjection(lens))),
  ]
  expect(answers.filter(O.isSome)).toEqual([])
})
