/**
 * Filled triangles in space.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { PointIn } from '../algebra/names.js'
import type { Tolerance } from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import * as Box from './Box.js'
import { nearestTo } from './nearest.js'
import { placePoint } from './placement.js'
import * as Plane from './Plane.js'
import { accurateCross, crossDirection, widestCorner } from './products.js'
import * as Segment from './Segment.js'
import type { Sphere } from './Sphere.js'

/** Three corners, which run anticlockwise as seen from the front. They may lie on one line. */
export interface Triangle<In extends string = string> {
  readonly a: PointIn<In>
  readonly b: PointIn<In>
  readonly c: PointIn<In>
}

/** The corners as a list. */
export const corners = <In extends string = string>({
  a,
  b,
  c,
}: Triangle<In>): readonly [PointIn<In>, PointIn<In>, PointIn<In>] => [a, b, c]

/** The edges from a to b, from b to c and from c to a. */
export const edges = <In extends string = string>({
  a,
  b,
  c,
}: Triangle<In>): readonly [Segment.Segment<In>, Segment.Segment<In>, Segment.Segment<In>] => [
  { start: a, end: b },
  { start: b, end: c },
  { start: c, end: a },
]

/** The same points, facing the other way. */
export const reverse = <In extends string = string>({ a, b, c }: Triangle<In>): Triangle<In> => ({ a, b: c, c: b })

/** The direction that the front faces. None if the corners lie on one line, to within rounding. */
export const normal = ({ a, b, c }: Triangle): O.Option<Vec3.UnitVec3> => {
  const [, first, second] = widestCorner(a, b, c)
  return crossDirection(first, second)
}

/** The plane of the triangle, facing the same way. None where `normal` is. */
export const toPlane = <In extends string = string>({ a, b, c }: Triangle<In>): O.Option<Plane.Plane<In>> =>
  Plane.fromPoints(a, b, c)

/** The area, accurate for needles too. */
export const area = ({ a, b, c }: Triangle): number => {
  const [, first, second] = widestCorner(a, b, c)
  return Vec3.length(accurateCross(first, second)) / 2
}

/** The centroid: the mean of the corners. */
export const centre = <In extends string = string>({ a, b, c }: Triangle<In>): PointIn<In> =>
  Vec3.map((sum) => sum / 3)(Vec3.add(Vec3.add(a, b), c))

/** The smallest box that holds the triangle. */
export const bounds = <In extends string = string>({ a, b, c }: Triangle<In>): Box.Box<In> => ({
  min: Vec3.min(Vec3.min(a, b), c),
  max: Vec3.max(Vec3.max(a, b), c),
})

/** The sum of the corners, each times its weight. Weights that sum to 1 give a point in the triangle's plane. */
export const fromBarycentric =
  <In extends string = string>({ a, b, c }: Triangle<In>) =>
  (weights: Vec3.Vec3): PointIn<In> =>
    Vec3.add(Vec3.add(Vec3.scale(weights[0])(a), Vec3.scale(weights[1])(b)), Vec3.scale(weights[2])(c))

/** Twice the signed area between an edge and a point, as seen from the front. */
const areaBeside = (front: Vec3.UnitVec3, start: Vec3.Vec3, end: Vec3.Vec3, point: Vec3.Vec3): number =>
  Vec3.dot(front, accurateCross(Vec3.subtract(end, start), Vec3.subtract(point, start)))

/**
 * The weights of a, b and c that give the foot of a point on the triangle's plane. They sum to 1, and none is negative
 * inside the triangle. None where `normal` is.
 */
export const toBarycentric = <In extends string = string>(
  triangle: Triangle<In>,
): ((point: Vec3.Point<In>) => O.Option<Vec3.Vec3>) => {
  const { a, b, c } = triangle
  const facing = normal(triangle)
  const whole = 2 * area(triangle)
  return (p) =>
    O.flatMap(facing, (n) =>
      Vec3.divideBy(whole)([areaBeside(n, b, c, p), areaBeside(n, c, a, p), areaBeside(n, a, b, p)]),
    )
}

/** The point of the triangle nearest to a point. */
export const closestPoint = <In extends string = string>(
  triangle: Triangle<In>,
): ((point: Vec3.Point<In>) => PointIn<In>) => {
  const facing = O.toUndefined(normal(triangle))
  const sides = edges(triangle)
  return (point) =>
    facing && sides.every(({ start, end }) => areaBeside(facing, start, end, point) > 0)
      ? Vec3.subtract(point, Vec3.projectOnAxis(facing)(Vec3.subtract(point, triangle.a)))
      : nearestTo(
          point,
          sides.map((side) => Segment.closestPoint(side)(point)),
        )
}

/** How far a point is from the triangle. */
export const distanceToPoint = <In extends string = string>(
  triangle: Triangle<In>,
): ((point: Vec3.Point<In>) => number) => {
  const closest = closestPoint(triangle)
  return (point) => Vec3.distance(closest(point), point)
}

/** Whether the triangle and a sphere overlap or touch. */
export const intersectsSphere =
  <In extends string = string>(triangle: Triangle<In>) =>
  (sphere: Sphere<In>): boolean =>
    distanceToPoint(triangle)(sphere.centre) <= sphere.radius

/** Whether the triangle and a box overlap or touch. */
export const intersectsBox =
  <In extends string = string>(triangle: Triangle<In>) =>
  (box: Box.Box<In>): boolean => {
    if (!Box.intersects(bounds(triangle), box)) return false
    // Convex shapes that are apart have shadows that are apart, on a face's normal or across two edges.
    const across = edges(triangle).flatMap((edge) =>
      [Vec3.unitX, Vec3.unitY, Vec3.unitZ].map((axis) => Vec3.normalize(Vec3.cross(Segment.toVector(edge), axis))),
    )
    return [normal(triangle), ...across].filter(O.isSome).every(({ value: axis }) => {
      const [least, greatest] = Plane.boxExtent({ normal: axis, constant: 0 })(box)
      const shadow = corners(triangle).map((corner) => Vec3.dot(axis, corner))
      return Math.min(...shadow) <= greatest && Math.max(...shadow) >= least
    })
  }

const mapCorners =
  (f: (point: Vec3.Vec3) => Vec3.Vec3) =>
  ({ a, b, c }: Triangle): Triangle => ({ a: f(a), b: f(b), c: f(c) })

/** Moves the triangle by `offset`. */
export const translate = <Of extends string = string>(
  offset: Vec3.Point<Of>,
): (<In extends Of = Of>(triangle: Triangle<In>) => Triangle<In>) => mapCorners(Vec3.translate(offset))

/** Moves the triangle by a pose or a similarity. */
export const transform = <From extends string = string, To extends string = string>(
  by: Rigid<From, To> | Similarity<From, To>,
): ((triangle: Triangle<From>) => Triangle<To>) => mapCorners(placePoint(by))

/** The image of each corner. A mirror exchanges the front and the back. */
export const transformByMatrix = (m: Mat4.Mat4): ((triangle: Triangle) => Triangle) =>
  mapCorners(Mat4.transformPoint(m))

const everyCorner =
  (agree: (a: Vec3.Vec3, b: Vec3.Vec3) => boolean) =>
  (first: Triangle, second: Triangle): boolean =>
    agree(first.a, second.a) && agree(first.b, second.b) && agree(first.c, second.c)

/** Whether each corner is within a tolerance of its namesake. */
export const isClose = (tolerance: Tolerance): ((a: Triangle, b: Triangle) => boolean) =>
  everyCorner(Vec3.isClose(tolerance))

/** Equal corners, in the same order. */
export const Eq: EqOf<Triangle> = { equals: (a, b) => everyCorner(Vec3.Eq.equals)(a, b) }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Triangle> = {
  show: ({ a, b, c }) => `{ a: ${Vec3.Show.show(a)}, b: ${Vec3.Show.show(b)}, c: ${Vec3.Show.show(c)} }`,
}
