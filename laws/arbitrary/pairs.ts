// Two shapes at random are nearly always far apart. These touch, lie one in the other, or are just apart.
import * as fc from 'fast-check'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Box from '../../src/shape/Box.js'
import type { Sphere } from '../../src/shape/Sphere.js'
import { unitVec3 } from './algebra.js'
import { mixture } from './combinators.js'
import { eighths, gridBox, gridPoint, placeIn, share, three } from './grid.js'

/** Nothing, a hair either way, or a plain gap or overlap. */
const gap = (): fc.Arbitrary<number> =>
  mixture([2, fc.constant(0)], [2, fc.constantFrom(2 ** -10, -(2 ** -10))], [3, eighths(-2, 1)])

/** Two boxes that overlap, touch exactly, lie one in the other, or are just apart. */
export const boxPair = (): fc.Arbitrary<readonly [Box.Box, Box.Box]> =>
  mixture<readonly [Box.Box, Box.Box]>(
    [
      1,
      fc
        .tuple(gridBox(), three(share()), three(share()))
        .map(([box, a, b]) => [box, Box.fromCorners(placeIn(box, a), placeIn(box, b))]),
    ],
    [
      2,
      fc
        .tuple(gridBox(), fc.noBias(fc.constantFrom(0, 1, 2)), gap(), fc.boolean())
        .map(([box, axis, apart, isFirst]) => {
          const beside = Box.translate(Vec3.withComponent(axis, box.max[axis] - box.min[axis] + apart)(Vec3.zero))(box)
          return isFirst ? [box, beside] : [beside, box]
        }),
    ],
  )

/** Two spheres in the same ways. */
export const spherePair = (): fc.Arbitrary<readonly [Sphere, Sphere]> =>
  fc
    .tuple(gridPoint(), eighths(0.125, 4), eighths(0.125, 4), unitVec3(), gap(), fc.constantFrom(1, 1, 1, -1))
    .map(([centre, radius, other, way, apart, side]) => [
      { centre, radius },
      { centre: Vec3.add(centre, Vec3.scale(radius + side * other + apart)(way)), radius: other },
    ])

/** A sphere that reaches a box's face, edge or corner, or nearly does. */
export const sphereAtBox = (): fc.Arbitrary<readonly [Sphere, Box.Box]> =>
  fc.tuple(gridBox(), three(eighths(-1, 2)), gap()).map(([box, at, apart]) => {
    const centre = placeIn(box, at)
    return [{ centre, radius: Math.max(0, Box.distanceToPoint(box)(centre) - apart) }, box]
  })
