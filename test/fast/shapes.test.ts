import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import * as Fast from '../../src/fast/index.js'
import { Box, Frustum, Mat4, Plane, Vec3 } from '../../src/index.js'
import { some } from '../support.js'
import { roundings, sizes } from './bounds.js'
import { EPSILON, kernelLaw, onBothEngines } from './kernelLaw.js'

kernelLaw('signedDistances', {
  settings: Arbitrary.plane(),
  items: () => fc.tuple(Arbitrary.vec3()),
  width: 1,
  fast: (plane, [points], out) => Fast.signedDistances(plane, points!, out),
  pure: (plane, point) => [Plane.signedDistance(plane)(point)],
  bound: ({ expected, epsilon }) => (epsilon === EPSILON.float32 ? roundings(0.5, epsilon, sizes(expected)) : 0),
})

/** Points among a frustum's corners, on its edges and a little outside, where the answer is in doubt. */
const pointsAbout = (frustum: Frustum.Frustum): fc.Arbitrary<Vec3.Vec3> => {
  const corners = fc.constantFrom(...O.getOrElse((): readonly Vec3.Vec3[] => [Vec3.zero])(Frustum.corners(frustum)))
  return fc.tuple(corners, corners, fc.integer({ min: -2, max: 6 })).map(([a, b, n]) => Vec3.lerp(a, b, n / 4))
}

const culling = { settings: Arbitrary.frustum(), width: 1, output: 'uint8', bound: () => 0, runs: 15 } as const

kernelLaw('containsPoints', {
  ...culling,
  items: (frustum) => fc.tuple(pointsAbout(frustum)),
  fast: (frustum, [points], out) => Fast.containsPoints(frustum, points!, out),
  pure: (frustum, point) => [Number(Frustum.containsPoint(frustum)(point))],
})

kernelLaw('mayIntersectSpheres', {
  ...culling,
  items: (frustum) =>
    fc.tuple(pointsAbout(frustum), Arbitrary.factor()).map(([centre, radius]) => [[...centre, radius]]),
  fast: (frustum, [spheres], out) => Fast.mayIntersectSpheres(frustum, spheres!, out),
  pure: (frustum, [x, y, z, radius]) => [Number(Frustum.mayIntersectSphere(frustum)({ centre: [x, y, z], radius }))],
})

kernelLaw('mayIntersectBoxes', {
  ...culling,
  items: (frustum) =>
    fc
      .tuple(pointsAbout(frustum), pointsAbout(frustum))
      .map(([a, b]) => [Fast.Packing.box.toNumbers(Box.fromCorners(a, b))]),
  fast: (frustum, [boxes], out) => Fast.mayIntersectBoxes(frustum, boxes!, out),
  pure: (frustum, box) => [Number(Frustum.mayIntersectBox(frustum)(some(Fast.unpack(Fast.Packing.box, box))))],
})

onBothEngines(() => {
  test('a box with a NaN in any place, or with its corners swapped, is culled', () => {
    const unit = [0, 0, 0, 1, 1, 1]
    const boxes = [unit, ...unit.map((_, k) => unit.with(k, NaN)), unit.toReversed()]
    const out = new Uint8Array(8)
    Fast.mayIntersectBoxes(some(Frustum.fromProjection(Mat4.identity)), Float32Array.from(boxes.flat()), out)
    expect([...out]).toEqual([1, 0, 0, 0, 0, 0, 0, 0])
  })

  test.each(['float32', 'float64'] as const)('bounds of %s points are those of Box.fromPoints', (precision) =>
    fc.assert(
      fc.property(
        fc.array(Arbitrary.vec3()),
        fc.constantFrom(3, 5),
        fc.constantFrom(0, 3001),
        fc.boolean(),
        (points, stride, lead, inArena) => {
          // NaNs lie before the points, past a chunk, and a number that would widen the box lies between them.
          const allocate = Fast.arena(2e5)[precision]
          const inside = allocate(1 + stride * (lead + points.length))
            .fill(1e9)
            .fill(NaN, 0, 1 + stride * lead)
          const array = inArena ? inside : inside.slice()
          points.forEach((point, i) => array.set(point, 1 + stride * (lead + i)))
          const rounded = points.map((_, i) => some(Vec3.fromArray(array, 1 + stride * (lead + i))))
          return O.getEq(Box.Eq).equals(Fast.bounds({ array, stride, offset: 1 }), Box.fromPoints(rounded))
        },
      ),
      { numRuns: 40 },
    ),
  )
})
