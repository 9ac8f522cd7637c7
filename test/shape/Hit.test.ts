import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { sort } from 'fp-ts/lib/ReadonlyArray.js'
import { expect, test } from 'vitest'
import { Arbitrary, eqLaws } from '../../laws/index.js'
import { Box, Hit, OrientedBox, Plane, Quat, Ray, Sphere, Triangle, Vec3 } from '../../src/index.js'
import { EPSILON, expectNear, some, testLaws } from '../support.js'

testLaws('equality', eqLaws(Hit.Eq, Arbitrary.hit()))

const forHits = (name, check) =>
  fc.assert(
    fc.property(Arbitrary[`rayAt${name}`](), ([ray, shape]) => {
      const hit = O.toUndefined(Hit[`on${name}`](ray)(shape))
      expect(hit?.distance).toBe(O.toUndefined(Ray[`hit${name}`](ray)(shape)))
      if (!hit) return
      expect(Vec3.dot(hit.normal, ray.direction) > 0).toBe(hit.side === 'back')
      check(hit, shape, 16 * EPSILON * (Vec3.length(ray.origin) + hit.distance))
    }),
    { numRuns: 300 },
  )

test('on a box, the normal leads out of the face that holds the point', () =>
  forHits('Box', ({ point, normal }, box, slack) => {
    const step = Vec3.length(Box.size(box))
    expectNear(Box.distanceToPoint(box)(Vec3.add(point, Vec3.scale(step)(normal))), step, slack + 16 * EPSILON * step)
  }))

test('on a sphere, it leads from the centre', () =>
  forHits('Sphere', ({ point, normal }, sphere, slack) => {
    expectNear(Vec3.add(sphere.centre, Vec3.scale(sphere.radius)(normal)), point, slack + 16 * EPSILON * sphere.radius)
    expectNear(Sphere.signedDistance(sphere)(point), 0, slack + 16 * EPSILON * sphere.radius)
  }))

test('on a plane, it is the plane’s', () =>
  forHits('Plane', ({ point, normal }, plane, slack) => {
    expect(normal).toEqual(plane.normal)
    expectNear(Plane.signedDistance(plane)(point), 0, slack)
  }))

test('on a triangle, the weights give the point', () =>
  forHits('Triangle', ({ point, barycentric }, triangle, slack) => {
    const side = Vec3.length(Box.size(Triangle.bounds(triangle)))
    expect(Math.min(...barycentric)).toBeGreaterThanOrEqual(0)
    expectNear(
      Triangle.fromBarycentric(triangle)(barycentric),
      point,
      ((slack + 16 * EPSILON * side) * side ** 2) / Triangle.area(triangle),
    )
  }))

const ray = { origin: [0.25, 0.5, 0], direction: Vec3.unitZ }
const at = (z) => ({ a: [0, 0, z], b: [1, 0, z], c: [0, 1, z] })

test('the nearest of several says which it is', () => {
  expect(Hit.nearest(Hit.onTriangle(ray))([at(-1), at(3), at(2), at(2)])).toEqual(
    O.some({
      index: 2,
      distance: 2,
      point: [0.25, 0.5, 2],
      normal: [0, 0, 1],
      side: 'back',
      barycentric: [0.25, 0.25, 0.5],
    }),
  )
  expect(Hit.nearest(Hit.onTriangle(ray))([at(-1)])).toEqual(O.none)
  expect(sort(Hit.OrdByDistance)([{ distance: 2 }, { distance: 1 }])).toEqual([{ distance: 1 }, { distance: 2 }])
})

test('the normal of a turned box turns with it', () => {
  const box = {
    ...OrientedBox.fromBox({ min: [-1, -1, 4], max: [1, 1, 6] }),
    rotation: Quat.fromAxisAngle([0, 1, 0], 0.1),
  }
  const { normal, side, distance } = some(Hit.onOrientedBox(ray)(box))
  expectNear(normal, [-Math.sin(0.1), 0, -Math.cos(0.1)])
  expect([side, distance]).toEqual(['front', some(OrientedBox.hitByRay(box)(ray))])
})
