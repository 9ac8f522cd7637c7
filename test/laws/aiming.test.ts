// Each aimed arbitrary must keep giving hits, misses and cases on the border.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import { CameraFile } from '../../src/formats/index.js'
import { Box, Frustum, Lens, Plane, Ray, Sphere, Triangle, Vec3 } from '../../src/index.js'
import { some } from '../support.js'

const HAIR = 1e-9
const shareOf = (values, holds) => values.filter(holds).length / values.length
const around = (point, size) => Box.corners(Box.fromCentreAndSize(point, Vec3.fromScalar(HAIR * size)))

const ofRay =
  (hit) =>
  ([ray, shape]) =>
    around(ray.origin, Vec3.length(ray.origin)).map((origin) => O.isSome(hit({ ...ray, origin })(shape)))
const grown =
  (meets) =>
  ([a, b]) =>
    [HAIR, -HAIR].map((margin) => meets(a, b, margin))
const folding = Lens.polynomial({ radial: [-0.2] })
const ofLens = (lens) => (point) => around(point, 100).map((near) => O.isSome(Lens.project(lens)(near)))

// Each gives the answers to questions that are a hair apart.
test.each([
  ['rayAtBox', [], ofRay(Ray.hitBox)],
  ['rayAtSphere', [], ofRay(Ray.hitSphere)],
  ['rayAtPlane', [], ofRay(Ray.hitPlane)],
  ['rayAtTriangle', [], ofRay(Ray.hitTriangle)],
  ['boxPair', [], grown((a, b, margin) => Box.intersects(a, Box.expand(margin)(b)))],
  ['spherePair', [], grown((a, b, margin) => Sphere.intersects(a, Sphere.expand(margin)(b)))],
  ['sphereAtBox', [], grown((a, b, margin) => Sphere.intersectsBox(a)(Box.expand(margin)(b)))],
  ['sphereAtTriangle', [], grown((a, b, margin) => Triangle.intersectsSphere(b)(Sphere.expand(margin)(a)))],
  ['triangleAtBox', [], grown((a, b, margin) => Triangle.intersectsBox(a)(Box.expand(margin)(b)))],
  ['planeAtBox', [], grown((a, b, margin) => Plane.intersectsBox(a)(Box.expand(margin)(b)))],
  ['pointAtFrustum', [], ([point, m]) => around(point, 1).map(Frustum.containsPoint(some(Frustum.fromProjection(m))))],
  ['pointAtRim', [Lens.identity], ofLens(Lens.identity)],
  ['pointAtRim', [folding], ofLens(folding)],
])('%s hits, misses and grazes', (name, options, answersOf) => {
  const answers = fc.sample(Arbitrary[name](...options), 1000).map(answersOf)
  expect(shareOf(answers, (all) => !all.includes(false))).toBeGreaterThan(0.2)
  expect(shareOf(answers, (all) => !all.includes(true))).toBeGreaterThan(0.1)
  expect(shareOf(answers, (all) => new Set(all).size > 1)).toBeGreaterThan(0.02)
})

test('triangles are thin, tiny and ordinary, and each has an area', () => {
  const triangles = fc.sample(Arbitrary.rayAtTriangle(), 1000).map(([, triangle]) => triangle)
  const sideOf = (triangle) => Vec3.length(Box.size(Triangle.bounds(triangle)))
  const widthOf = (triangle) => Triangle.area(triangle) / sideOf(triangle) ** 2
  expect(shareOf(triangles, (triangle) => widthOf(triangle) > 0)).toBe(1)
  expect(shareOf(triangles, (triangle) => widthOf(triangle) < 1e-3)).toBeGreaterThan(0.1)
  expect(shareOf(triangles, (triangle) => widthOf(triangle) > 0.05)).toBeGreaterThan(0.5)
  expect(shareOf(triangles, (triangle) => sideOf(triangle) < 1e-3)).toBeGreaterThan(0.1)
})

test('reconstructions fit their observations, and have the awkward cases', () => {
  const files = fc.sample(Arbitrary.cameraFile(), 200)
  const worst = files.map((file) => CameraFile.check(file).reprojection?.worst ?? 0)
  expect(Math.max(...worst)).toBeLessThan(Math.SQRT2 + 1e-6)
  expect(shareOf(worst, (pixels) => pixels > 0.1)).toBeGreaterThan(0.5)
  expect(shareOf(files, ({ observations }) => observations.points.includes(CameraFile.UNMATCHED))).toBeGreaterThan(0.5)
  expect(shareOf(files, ({ observations: { starts } }) => new Set(starts).size < starts.length)).toBeGreaterThan(0.03)
  expect(fc.sample(Arbitrary.cameraFile({ holds: 'cameras' }), 1)[0]).not.toHaveProperty('points')
})
