/**
 * Straight lines between two points.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { PointIn } from '../algebra/names.js'
import * as Scalar from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import * as Box from './Box.js'
import { placePoint } from './placement.js'
import * as Plane from './Plane.js'
import { accurateCross } from './products.js'

/** A line from `start` to `end`, both included. They may be the same point. */
export interface Segment<In extends string = string> {
  readonly start: PointIn<In>
  readonly end: PointIn<In>
}

/** The vector from the start to the end. */
export const toVector = <In extends string = string>(segment: Segment<In>): PointIn<In> =>
  Vec3.subtract(segment.end, segment.start)

/** The distance between the ends. */
export const length = (segment: Segment): number => Vec3.distance(segment.start, segment.end)

/** The direction from the start to the end. None if they are the same point. */
export const direction = (segment: Segment): O.Option<Vec3.UnitVec3> => Vec3.normalize(toVector(segment))

/** The point a fraction of the way along: exactly `start` at 0 and `end` at 1, and on the line beyond them. */
export const at =
  <In extends string = string>(segment: Segment<In>) =>
  (fraction: number): PointIn<In> =>
    Vec3.lerp(segment.start, segment.end, fraction)

/** The point midway between the ends. */
export const centre = <In extends string = string>(segment: Segment<In>): PointIn<In> => at(segment)(0.5)

/** The same points, from the end to the start. */
export const reverse = <In extends string = string>(segment: Segment<In>): Segment<In> => ({
  start: segment.end,
  end: segment.start,
})

/** The smallest box that holds the segment. */
export const bounds = <In extends string = string>(segment: Segment<In>): Box.Box<In> =>
  Box.fromCorners(segment.start, segment.end)

/** The fraction that brings `step` nearest to `offset`, from 0 to 1. */
const clampedRatio = (offset: Vec3.Vec3, step: Vec3.Vec3): number => {
  const square = Vec3.lengthSquared(step)
  return square === 0 ? 0 : Scalar.clamp(0, 1)(Vec3.dot(offset, step) / square)
}

/** How far along the segment, from 0 to 1, its nearest point to a point lies. */
export const closestFraction =
  <In extends string = string>(segment: Segment<In>) =>
  (point: Vec3.Point<In>): number =>
    clampedRatio(Vec3.subtract(point, segment.start), toVector(segment))

/** The point of the segment nearest to a point. */
export const closestPoint =
  <In extends string = string>(segment: Segment<In>) =>
  (point: Vec3.Point<In>): PointIn<In> =>
    at(segment)(closestFraction(segment)(point))

/** How far a point is from the segment. */
export const distanceToPoint =
  <In extends string = string>(segment: Segment<In>) =>
  (point: Vec3.Point<In>): number =>
    Vec3.distance(closestPoint(segment)(point), point)

/** The shortest segment from a point of `a` to a point of `b`; one of them, if they are parallel. */
export const shortestBetween = <In extends string = string>(a: Segment<In>, b: Segment<NoInfer<In>>): Segment<In> => {
  // Cross products, where the usual |u|²|v|² − (u·v)² reads every angle below 1e-8 as parallel.
  const along = toVector(b)
  const guess = clampedRatio(accurateCross(Vec3.subtract(b.start, a.start), along), accurateCross(toVector(a), along))
  const end = closestPoint(b)(at(a)(guess))
  return { start: closestPoint(a)(end), end }
}

/** The gap between two segments. */
export const distance = <In extends string = string>(a: Segment<In>, b: Segment<NoInfer<In>>): number =>
  length(shortestBetween(a, b))

/** The fraction, for `at`, at which the segment meets a plane: 0 if it lies in it. None if both ends are on one side. */
export const hitPlane =
  <In extends string = string>(segment: Segment<In>) =>
  (plane: Plane.Plane<In>): O.Option<number> => {
    const first = Plane.signedDistance(plane)(segment.start)
    const last = Plane.signedDistance(plane)(segment.end)
    if (first === 0) return O.some(0)
    return Math.sign(first) === Math.sign(last) ? O.none : O.some(first / (first - last))
  }

const mapEnds =
  (f: (point: Vec3.Vec3) => Vec3.Vec3) =>
  (segment: Segment): Segment => ({ start: f(segment.start), end: f(segment.end) })

/** Moves the segment by `offset`. */
export const translate = <Of extends string = string>(
  offset: Vec3.Point<Of>,
): (<In extends Of = Of>(segment: Segment<In>) => Segment<In>) => mapEnds(Vec3.translate(offset))

/** Moves the segment by a pose or a similarity. */
export const transform = <From extends string = string, To extends string = string>(
  by: Rigid<From, To> | Similarity<From, To>,
): ((segment: Segment<From>) => Segment<To>) => mapEnds(placePoint(by))

/** The segment between the images of the two ends. */
export const transformByMatrix = (m: Mat4.Mat4): ((segment: Segment) => Segment) => mapEnds(Mat4.transformPoint(m))

/** Whether the starts and the ends are each within a tolerance. */
export const isClose =
  (tolerance: Scalar.Tolerance) =>
  (a: Segment, b: Segment): boolean =>
    Vec3.isClose(tolerance)(a.start, b.start) && Vec3.isClose(tolerance)(a.end, b.end)

/** Equal starts and ends, so a segment differs from its `reverse`. */
export const Eq: EqOf<Segment> = { equals: (a, b) => Vec3.Eq.equals(a.start, b.start) && Vec3.Eq.equals(a.end, b.end) }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Segment> = {
  show: (segment) => `{ start: ${Vec3.Show.show(segment.start)}, end: ${Vec3.Show.show(segment.end)} }`,
}
