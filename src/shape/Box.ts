/**
 * Boxes whose edges lie along the axes.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Semigroup as SemigroupOf } from 'fp-ts/lib/Semigroup.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { PointIn, PointsIn } from '../algebra/names.js'
import type { Tolerance } from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import { placePoint } from './placement.js'

/** A solid box, faces included. No component of `min` exceeds that of `max`: it may be flat, but is never empty. */
export interface Box<In extends string = string> {
  readonly min: PointIn<In>
  readonly max: PointIn<In>
}

/** The box between two opposite corners, given in any order. */
export const fromCorners = <In extends string = string>(a: Vec3.Point<In>, b: Vec3.Point<NoInfer<In>>): Box<In> => ({
  min: Vec3.min(a, b),
  max: Vec3.max(a, b),
})

/** The box about `middle` whose edges have the given lengths, whatever their signs. */
export const fromCentreAndSize = <In extends string = string>(middle: Vec3.Point<In>, lengths: Vec3.Vec3): Box<In> => {
  const half = Vec3.scale(0.5)(lengths)
  return fromCorners(Vec3.subtract(middle, half), Vec3.add(middle, half))
}

const around = (points: readonly Vec3.Vec3[]): Box => ({ min: points.reduce(Vec3.min), max: points.reduce(Vec3.max) })

/** The smallest box that holds every point. None if there are no points. */
export const fromPoints = <In extends string = string>(points: PointsIn<In>): O.Option<Box<In>> =>
  points.length === 0 ? O.none : O.some(around(points))

/** The point midway between the corners. */
export const centre = <In extends string = string>(box: Box<In>): PointIn<In> => Vec3.lerp(box.min, box.max, 0.5)

/** The lengths of the edges along x, y and z. */
export const size = (box: Box): Vec3.Vec3 => Vec3.subtract(box.max, box.min)

/** The volume; 0 for a flat box. */
export const volume = (box: Box): number => size(box).reduce((product, length) => product * length)

/** The summed area of the six faces. */
export const area = (box: Box): number => {
  const edges = size(box)
  return 2 * (edges[0] * edges[1] + edges[1] * edges[2] + edges[2] * edges[0])
}

/** The eight corners from `min` to `max`, with x changing fastest and z slowest. */
export const corners = <In extends string = string>({ min, max }: Box<In>): readonly PointIn<In>[] =>
  Array.from({ length: 8 }, (_, i) => [(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]])

/** The smallest box that holds both. */
export const union = <In extends string = string>(a: Box<In>, b: Box<NoInfer<In>>): Box<In> => ({
  min: Vec3.min(a.min, b.min),
  max: Vec3.max(a.max, b.max),
})

const isOrdered = (low: Vec3.Vec3, high: Vec3.Vec3): boolean =>
  low[0] <= high[0] && low[1] <= high[1] && low[2] <= high[2]

const between = (min: Vec3.Vec3, max: Vec3.Vec3): O.Option<Box> => (isOrdered(min, max) ? O.some({ min, max }) : O.none)

/** The part that two boxes share, which is flat if they only touch. None if they are apart. */
export const intersection = <In extends string = string>(a: Box<In>, b: Box<NoInfer<In>>): O.Option<Box<In>> =>
  between(Vec3.max(a.min, b.min), Vec3.min(a.max, b.max))

/** Whether two boxes overlap or touch. */
export const intersects = <In extends string = string>(a: Box<In>, b: Box<NoInfer<In>>): boolean =>
  isOrdered(a.min, b.max) && isOrdered(b.min, a.max)

/** Moves every face outward by `margin`. A negative margin moves them inward, no farther than the centre. */
export const expand =
  (margin: number) =>
  <In extends string = string>(box: Box<In>): Box<In> => ({
    min: Vec3.min(Vec3.subtract(box.min, Vec3.fromScalar(margin)), centre(box)),
    max: Vec3.max(Vec3.add(box.max, Vec3.fromScalar(margin)), centre(box)),
  })

/** Whether a point is inside the box or on a face. */
export const containsPoint =
  <In extends string = string>(box: Box<In>) =>
  (point: Vec3.Point<In>): boolean =>
    isOrdered(box.min, point) && isOrdered(point, box.max)

/** Whether all of `inner` is inside the box or on its faces. */
export const containsBox =
  <In extends string = string>(box: Box<In>) =>
  (inner: Box<In>): boolean =>
    isOrdered(box.min, inner.min) && isOrdered(inner.max, box.max)

/** The point of the box nearest to a point: that point itself if it is inside. */
export const closestPoint = <In extends string = string>(box: Box<In>): ((point: Vec3.Point<In>) => PointIn<In>) =>
  Vec3.clamp(box.min, box.max)

/** How far a point is from the box; 0 inside. */
export const distanceToPoint =
  <In extends string = string>(box: Box<In>) =>
  (point: Vec3.Point<In>): number =>
    Vec3.distance(closestPoint(box)(point), point)

/** The gap between two boxes; 0 if they overlap. */
export const distance = <In extends string = string>(a: Box<In>, b: Box<NoInfer<In>>): number =>
  Vec3.length(Vec3.max(Vec3.zero, Vec3.max(Vec3.subtract(a.min, b.max), Vec3.subtract(b.min, a.max))))

/** Moves the box by `offset`. */
export const translate =
  <Of extends string = string>(offset: Vec3.Point<Of>) =>
  <In extends Of = Of>(box: Box<In>): Box<In> => ({
    min: Vec3.add(box.min, offset),
    max: Vec3.add(box.max, offset),
  })

/** The smallest box around the moved one. Each turn can grow it, so chain the poses first and move the box once. */
export const transform =
  <From extends string = string, To extends string = string>(by: Rigid<From, To> | Similarity<From, To>) =>
  (box: Box<From>): Box<To> =>
    around(corners(box).map(placePoint(by)))

/** As far as a box can reach with a size that is still finite. */
const FARTHEST = 1e307

/** The smallest box around the image of one. Where a perspective sends a part of it to infinity, that is all of space. */
export const transformByMatrix =
  (m: Mat4.Mat4) =>
  (box: Box): Box => {
    const points = corners(box)
    const sides = points.reduce((sum, p) => sum + Math.sign(m[3] * p[0] + m[7] * p[1] + m[11] * p[2] + m[15]), 0)
    return Math.abs(sides) < points.length
      ? { min: [-FARTHEST, -FARTHEST, -FARTHEST], max: [FARTHEST, FARTHEST, FARTHEST] }
      : around(points.map(Mat4.transformPoint(m)))
  }

/** Whether both corners are within a tolerance. */
export const isClose =
  (tolerance: Tolerance) =>
  (a: Box, b: Box): boolean =>
    Vec3.isClose(tolerance)(a.min, b.min) && Vec3.isClose(tolerance)(a.max, b.max)

/** Equal corners. */
export const Eq: EqOf<Box> = { equals: (a, b) => Vec3.Eq.equals(a.min, b.min) && Vec3.Eq.equals(a.max, b.max) }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Box> = {
  show: (box) => `{ min: ${Vec3.Show.show(box.min)}, max: ${Vec3.Show.show(box.max)} }`,
}

/** Boxes under `union`. For a monoid, with none as the empty box, pass it to fp-ts's `Option.getMonoid`. */
export const Semigroup: SemigroupOf<Box> = { concat: union }
