// Two shapes at random are nearly always far apart. These touch, lie one in the other, or are just apart.
import * as fc from 'fast-check'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Box from '../../src/shape/Box.js'
import * as Plane from '../../src/shape/Plane.js'
import type { Sphere } from '../../src/shape/Sphere.js'
import * as Triangle from '../../src/shape/Triangle.js'
import { unitVec3 } from './algebra.js'
import { mixture } from './combinators.js'
import { eighths, gap, gridBox, gridPoint, gridTriangle, placeIn, share, three } from './grid.js'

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

/** A sphere that reaches a triangle's inside, edge or corner, or nearly does. */
export const sphereAtTriangle = (): fc.Arbitrary<readonly [Sphere, Triangle.Triangle]> =>
  fc
    .tuple(gridTriangle(), gridPoint(), gap())
    .map(([triangle, centre, apart]) => [
      { centre, radius: Math.max(0, Triangle.distanceToPoint(triangle)(centre) - apart) },
      triangle,
    ])

/** A triangle that cuts a box, touches it, or passes close by an edge or a corner. */
export const triangleAtBox = (): fc.Arbitrary<readonly [Triangle.Triangle, Box.Box]> => {
  const around = three(mixture([1, fc.constantFrom(0, 1)], [3, eighths(-1, 2)]))
  return fc
    .tuple(gridBox(), around, around, around)
    .map(([box, a, b, c]) => [{ a: placeIn(box, a), b: placeIn(box, b), c: placeIn(box, c) }, box] as const)
    .filter(([triangle]) => Triangle.area(triangle) > 0)
}

/** A plane that reaches a box's nearest corner from either side, or nearly does. */
export const planeAtBox = (): fc.Arbitrary<readonly [Plane.Plane, Box.Box]> =>
  fc.tuple(gridBox(), unitVec3(), gap(), fc.boolean()).map(([box, normal, apart, isBehind]) => {
    const [least, greatest] = Plane.boxExtent({ normal, constant: 0 })(box)
    return [{ normal, constant: isBehind ? -greatest - apart : apart - least }, box]
  })
