import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { vec3 } from '../../laws/arbitrary/algebra.js'
import { similarity } from '../../laws/arbitrary/motion.js'
import * as Arbitrary from '../../laws/arbitrary/shape.js'
import { eqLaws, groupActionLaws, monoidLaws } from '../../laws/index.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Similarity from '../../src/motion/Similarity.js'
import { Box, Frustum, Plane, Ray, Segment, Sphere, Triangle } from '../../src/shape/index.js'
import { EPSILON, testLaws } from '../support.js'

const options = { reach: 1e3, zoom: 10 }
// Two similarities take a coordinate to 100 times the reach, and a frustum's far plane is another reach away.
const distance = 64 * EPSILON * 100 * options.reach
const withAngle = { angle: 32 * EPSILON, distance }
const valueOf = (result) => (result._tag ? result.value : result)

describe.each([
  ['Box', Box, Arbitrary.box(), distance],
  ['Frustum', Frustum, Arbitrary.frustum(), withAngle],
  ['Plane', Plane, Arbitrary.plane(), withAngle],
  ['Ray', Ray, Arbitrary.ray(), withAngle],
  ['Segment', Segment, Arbitrary.segment(), distance],
  ['Sphere', Sphere, Arbitrary.sphere(), distance],
  ['Triangle', Triangle, Arbitrary.triangle(), distance],
])('%s', (_, Shape, shapes, tolerance) => {
  const isClose = Shape.isClose(tolerance)
  testLaws('equality', eqLaws(Shape.Eq, shapes))
  testLaws('translations', groupActionLaws(Vec3.Group, Shape.translate, vec3(), shapes, isClose))
  // A box grows with each turn.
  if (Shape !== Box)
    testLaws('similarities', groupActionLaws(Similarity.Group, Shape.transform, similarity(options), shapes, isClose))

  test('a similarity and its matrix move it alike', () =>
    fc.assert(
      fc.property(shapes, similarity(options), (shape, by) =>
        isClose(Shape.transform(by)(shape), valueOf(Shape.transformByMatrix(Similarity.toMat4(by))(shape))),
      ),
    ))

  test('a difference in any one part makes it another value', () => {
    const samples = fc.sample(shapes, 50)
    const first = samples.find((shape) => shape.far || Shape !== Frustum)
    for (const part of Object.keys(first)) {
      const other = samples.find((shape) => shape[part] && JSON.stringify(shape[part]) !== JSON.stringify(first[part]))
      const changed = { ...first, [part]: other[part] }
      expect([Shape.Eq.equals(first, changed), Shape.isClose(0)(first, changed)], part).toEqual([false, false])
    }
  })

  test('what is shown reads back as the same value', () =>
    fc.assert(
      fc.property(shapes, (shape) => Shape.Eq.equals(new Function(`return ${Shape.Show.show(shape)}`)(), shape)),
    ))

  test('the closest point is at the distance, and no other point of the shape is nearer', () =>
    fc.assert(
      fc.property(shapes, vec3(), vec3(), (shape, point, other) => {
        const [closest, rival] = [point, other].map((p) => valueOf(Shape.closestPoint(shape)(p)))
        const gap = valueOf(Shape.distanceToPoint(shape)(point))
        // The sides of the narrowest frustums meet at 1e-6 radians, and their edges are that much less certain.
        const slack = Shape === Frustum ? 1e6 * distance : distance
        expect(Math.abs(Vec3.distance(closest, point) - gap)).toBeLessThanOrEqual(slack)
        expect(valueOf(Shape.distanceToPoint(shape)(closest))).toBeLessThanOrEqual(slack)
        expect(gap).toBeLessThanOrEqual(Vec3.distance(rival, point) + slack)
      }),
    ))
})

testLaws(
  'the union of boxes',
  monoidLaws(O.getMonoid(Box.Semigroup), Arbitrary.box().map(O.some), O.getEq(Box.Eq).equals),
)
