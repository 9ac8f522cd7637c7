/**
 * Arithmetic that keeps the name of a point's frame, and does not compile for two frames. `Vec3` takes any point, and
 * drops its name.
 * @example
 * const mast = Point.of('body')([0, 0, 2])
 * const tip: Point.Point<'body'> = Point.translate([0, 0, 1])(mast)
 * assert.strictEqual(Point.distance(mast, tip), 1)
 * // This would not compile: Point.distance(mast, Point.of('world')([0, 0, 0]))
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import type { PointsIn } from './names.js'
import type { Tolerance } from './Scalar.js'
import { equalTuples, showTuple } from './tuple.js'
import * as Vec3 from './Vec3.js'
import type { Point } from './Vec3.js'

export type { PointIn } from './names.js'
export type { Point }

/** A displacement in the axes of the frame `In`. To the compiler it is a `Point`: only the frames are told apart. */
export type Vector<In extends string = string> = Point<In>

/** Gives coordinates the name of their frame, as an annotation would. It does not rename a point of another frame. */
export const of: <In extends string>(frame: In) => (coordinates: Point<In>) => Point<In> = () => (coordinates) =>
  coordinates

/** The bare coordinates, which any frame accepts and which can be spread into a call. */
export const toVec3 = (point: Point): Vec3.Vec3 => point

/** Moves a point by a vector of the same frame, or of none. */
export const translate: <Of extends string = string>(
  vector: Vector<Of>,
) => <In extends Of = Of>(point: Point<In>) => Point<In> = Vec3.translate

/** A point moved by a vector, or the sum of two vectors. */
export const add: <In extends string = string>(a: Point<In>, b: Vector<NoInfer<In>>) => Point<In> = Vec3.add

/** `a − b`: the vector from `b` to `a`. */
export const subtract: <In extends string = string>(a: Point<In>, b: Point<NoInfer<In>>) => Vector<In> = Vec3.subtract

/** The opposite vector. */
export const negate: <In extends string = string>(vector: Vector<In>) => Vector<In> = Vec3.negate

/** Multiplies a vector by `factor`, or a point's distance from the origin. */
export const scale: (factor: number) => <In extends string = string>(vector: Vector<In>) => Vector<In> = Vec3.scale

/** The dot product of two vectors. */
export const dot: <In extends string = string>(a: Vector<In>, b: Vector<NoInfer<In>>) => number = Vec3.dot

/** The cross product of two vectors. */
export const cross: <In extends string = string>(a: Vector<In>, b: Vector<NoInfer<In>>) => Vector<In> = Vec3.cross

/** The distance between two points. */
export const distance: <In extends string = string>(a: Point<In>, b: Point<NoInfer<In>>) => number = Vec3.distance

/** The squared distance between two points. */
export const distanceSquared: <In extends string = string>(a: Point<In>, b: Point<NoInfer<In>>) => number =
  Vec3.distanceSquared

/** The direction from one point to another. None if they are the same. */
export const direction = <In extends string = string>(
  from: Point<In>,
  to: Point<NoInfer<In>>,
): O.Option<Vec3.UnitVec3 & Vector<In>> => Vec3.normalize(Vec3.subtract(to, from))

/** The point a fraction `t` of the way from `a` to `b`, for any `t`. Exact at both ends. */
export const lerp: <In extends string = string>(a: Point<In>, b: Point<NoInfer<In>>, t: number) => Point<In> = Vec3.lerp

/** The point midway between two. */
export const midpoint = <In extends string = string>(a: Point<In>, b: Point<NoInfer<In>>): Point<In> =>
  Vec3.lerp(a, b, 0.5)

/** The mean of some points. None if there are none. */
export const centroid = <In extends string = string>(points: PointsIn<In>): O.Option<Point<In>> => {
  const [base] = points
  if (!base) return O.none
  // Summed from one of the points, so that Earth-centred coordinates lose no digits to their size.
  const sum = points.reduce<Vec3.Vec3>((total, point) => Vec3.add(total, Vec3.subtract(point, base)), Vec3.zero)
  return O.some(Vec3.add(base, Vec3.scale(1 / points.length)(sum)))
}

/** Whether the distance between two points is within a tolerance. */
export const isClose: (
  tolerance: Tolerance,
) => <In extends string = string>(a: Point<In>, b: Point<NoInfer<In>>) => boolean = Vec3.isClose

/** Equal coordinates; 0 equals −0. */
export const Eq: EqOf<Point> = { equals: equalTuples }

/** As the array is written in code, with every digit. */
export const Show: ShowOf<Point> = { show: showTuple }
