// Closest points and distances, asked in several units.
import * as fc from 'fast-check'
import * as Vec3 from '../src/algebra/Vec3.js'
import * as Box from '../src/shape/Box.js'
import * as Plane from '../src/shape/Plane.js'
import * as Ray from '../src/shape/Ray.js'
import * as Segment from '../src/shape/Segment.js'
import * as Sphere from '../src/shape/Sphere.js'
import * as Triangle from '../src/shape/Triangle.js'
import { unitVec3 } from './arbitrary/algebra.js'
import { mixture } from './arbitrary/combinators.js'
import { eighths, gridBox, gridPoint, gridTriangle, REACH, zooms } from './arbitrary/grid.js'
import { type Allowance, closeness } from './closeness.js'
import { compare } from './compare.js'
import { law, type Laws, type LawsByOperation } from './law.js'

type Point = Vec3.Vec3

/** Boxes and spheres are solid, so a point inside is its own closest. */
export interface Nearness {
  readonly closestOnBox?: (point: Point, min: Point, max: Point) => Iterable<number>
  readonly closestOnSphere?: (point: Point, centre: Point, radius: number) => Iterable<number>
  /** The plane is where `normal · p + constant` is 0. */
  readonly closestOnPlane?: (point: Point, normal: Vec3.Vec3, constant: number) => Iterable<number>
  readonly closestOnRay?: (point: Point, origin: Point, direction: Vec3.Vec3) => Iterable<number>
  readonly closestOnSegment?: (point: Point, start: Point, end: Point) => Iterable<number>
  readonly closestOnTriangle?: (point: Point, a: Point, b: Point, c: Point) => Iterable<number>
  readonly distanceBetweenSegments?: (start: Point, end: Point, otherStart: Point, otherEnd: Point) => number
}

/** The second is often parallel to the first, or of no length. */
const segmentPair = (): fc.Arbitrary<readonly [Point, Point, Point, Point]> =>
  mixture<readonly [Point, Point, Point, Point]>(
    [2, fc.tuple(gridPoint(), gridPoint(), gridPoint(), gridPoint())],
    [
      1,
      fc
        .tuple(gridPoint(), gridPoint(), gridPoint(), fc.constantFrom(0, 1, -0.5))
        .map(([a, b, c, k]) => [a, b, c, Vec3.add(c, Vec3.scale(k)(Vec3.subtract(b, a)))]),
    ],
  )

/** The laws of `agreementLaws` for them. */
export const nearnessLaws = (allowance: Allowance): LawsByOperation<Nearness> => {
  const { scalar, tuple } = closeness({ ...allowance, reach: REACH })
  /** `ask` puts the question in another unit, by which it multiplies every length. */
  const closest = <Shape>(
    name: string,
    shapes: fc.Arbitrary<Shape>,
    ours: (shape: Shape) => (point: Point) => Point,
    ask: (point: Point, shape: Shape, at: (point: Point) => Point, zoom: number) => Iterable<number>,
  ): Laws =>
    law(`the closest point of a ${name} is right`, [gridPoint(), shapes, zooms()], (point, shape, zoom) => {
      const at = Vec3.scale(zoom)
      return compare(
        tuple,
        [...ask(at(point), shape, at, zoom)].map((x) => x / zoom),
        ours(shape)(point),
      )
    })
  return {
    closestOnBox: (theirs) =>
      closest('box', gridBox(), Box.closestPoint, (p, { min, max }, at) => theirs(p, at(min), at(max))),
    closestOnSphere: (theirs) =>
      closest(
        'sphere',
        fc.record({ centre: gridPoint(), radius: eighths(0, 6) }),
        Sphere.closestPoint,
        (p, { centre, radius }, at, zoom) => theirs(p, at(centre), zoom * radius),
      ),
    closestOnPlane: (theirs) =>
      closest(
        'plane',
        fc.record({ normal: unitVec3(), constant: eighths(-4, 4) }),
        Plane.closestPoint,
        (p, { normal, constant }, _, zoom) => theirs(p, normal, zoom * constant),
      ),
    closestOnRay: (theirs) =>
      closest(
        'ray',
        fc.record({ origin: gridPoint(), direction: unitVec3() }),
        Ray.closestPoint,
        (p, { origin, direction }, at) => theirs(p, at(origin), direction),
      ),
    closestOnSegment: (theirs) =>
      closest(
        'segment',
        segmentPair().map(([, , start, end]) => ({ start, end })),
        Segment.closestPoint,
        (p, { start, end }, at) => theirs(p, at(start), at(end)),
      ),
    closestOnTriangle: (theirs) =>
      closest('triangle', gridTriangle(), Triangle.closestPoint, (p, { a, b, c }, at) =>
        theirs(p, at(a), at(b), at(c)),
      ),
    distanceBetweenSegments: (theirs) =>
      law('the distance between two segments is right', [segmentPair(), zooms()], ([a, b, c, d], zoom) => {
        const [at, ours] = [Vec3.scale(zoom), Segment.distance({ start: a, end: b }, { start: c, end: d })]
        return (
          compare(scalar, theirs(at(a), at(b), at(c), at(d)) / zoom, ours) ??
          compare(scalar, theirs(at(d), at(c), at(a), at(b)) / zoom, ours)
        )
      }),
  }
}
