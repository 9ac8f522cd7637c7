// A ray at random nearly always misses, and nearly never grazes. These are aimed at the places where hit tests go wrong.
import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import type { Box } from '../../src/shape/Box.js'
import * as Hit from '../../src/shape/Hit.js'
import * as Plane from '../../src/shape/Plane.js'
import type { Ray } from '../../src/shape/Ray.js'
import type { Sphere } from '../../src/shape/Sphere.js'
import type { Triangle } from '../../src/shape/Triangle.js'
import { unitVec3 } from './algebra.js'
import { fresh, mixture, somes } from './combinators.js'
import { eighths, gap, gridBox, gridPoint, gridTriangle, placeIn, share, three, zooms } from './grid.js'

/** The way to the target, often in a plane of two axes or along one. Negative zeros are among its parts. */
const approach = (): fc.Arbitrary<Vec3.Vec3> => three(mixture([3, eighths(-4, 4)], [2, fc.constantFrom(0, -0)]))

/** Rays through each shape's target: from before it, from the target itself, or from past it. */
const aimed = <Shape>(
  targets: fc.Arbitrary<readonly [Shape, Vec3.Vec3]>,
  scaled: (shape: Shape, by: number) => Shape,
) =>
  fresh(
    somes(
      fc
        .tuple(targets, approach(), fc.noBias(fc.constantFrom(1, 2, 4, 0.25, 1, 3, 0, -2)), zooms())
        .map(([[shape, target], way, back, zoom]) => {
          const origin = Vec3.scale(zoom)(Vec3.subtract(target, Vec3.scale(back)(way)))
          return O.map((direction: Vec3.UnitVec3) => [{ origin, direction }, scaled(shape, zoom)] as const)(
            Vec3.normalize(way),
          )
        }),
    ),
  )

/** A ray and a box: at its faces, edges and corners, along its faces, from inside, and just past it. */
export const rayAtBox = (): fc.Arbitrary<readonly [Ray, Box]> =>
  aimed<Box>(
    fc.tuple(gridBox(), three(share())).map(([box, at]) => [box, placeIn(box, at)]),
    ({ min, max }, by) => ({ min: Vec3.scale(by)(min), max: Vec3.scale(by)(max) }),
  )

/** A ray and a sphere: through it, at its surface, from inside, and just past it. */
export const rayAtSphere = (): fc.Arbitrary<readonly [Ray, Sphere]> =>
  aimed<Sphere>(
    fc
      .tuple(gridPoint(), eighths(0.125, 4), unitVec3(), share())
      .map(([centre, radius, way, at]) => [{ centre, radius }, Vec3.add(centre, Vec3.scale(radius * at)(way))]),
    ({ centre, radius }, by) => ({ centre: Vec3.scale(by)(centre), radius: by * radius }),
  )

/** A ray and a plane: toward it from either side, from within it, away from it and beside it. */
export const rayAtPlane = (): fc.Arbitrary<readonly [Ray, Plane.Plane]> =>
  aimed<Plane.Plane>(
    fc
      .tuple(gridPoint(), mixture([1, fc.constantFrom(Vec3.unitX, Vec3.unitY, Vec3.unitZ)], [1, unitVec3()]), gap())
      .map(([at, normal, apart]) => [Plane.fromNormalAndPoint(normal, at), Vec3.add(at, Vec3.scale(apart)(normal))]),
    ({ normal, constant }, by) => ({ normal, constant: by * constant }),
  )

/** Needles and slivers, about a thousandth as wide as they are long. Each has an area, and float32 holds its corners. */
export const thinTriangle = (): fc.Arbitrary<Triangle> =>
  fc.tuple(gridTriangle(), share()).map(([{ a, b, c }, along]) => ({
    a,
    b,
    c: Vec3.add(Vec3.lerp(a, b, along), Vec3.scale(2 ** -10)(Vec3.subtract(c, a))),
  }))

/** A ray and a triangle, which may be thin or tiny: at its inside, edges and corners, from either side, and just past it. */
export const rayAtTriangle = (): fc.Arbitrary<readonly [Ray, Triangle]> => {
  const part = mixture([2, eighths(0.125, 0.5)], [2, eighths(0, 1)], [1, share()])
  return aimed<Triangle>(
    fc
      .tuple(mixture([4, gridTriangle()], [1, thinTriangle()]), part, part)
      .map(([{ a, b, c }, s, t]) => [{ a, b, c }, Vec3.add(Vec3.lerp(a, b, s), Vec3.scale(t)(Vec3.subtract(c, a)))]),
    ({ a, b, c }, by) => ({ a: Vec3.scale(by)(a), b: Vec3.scale(by)(b), c: Vec3.scale(by)(c) }),
  )
}

/** Hits on boxes and triangles, from either side, and often on an edge. */
export const hit = (): fc.Arbitrary<Hit.Hit> =>
  somes(
    fc.oneof(
      rayAtBox().map(([ray, box]) => Hit.onBox(ray)(box)),
      rayAtTriangle().map(([ray, triangle]) => Hit.onTriangle(ray)(triangle)),
    ),
  )
