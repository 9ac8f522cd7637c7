/**
 * Half lines. Each `hit` function gives the distance to the first point of a surface, from either side, and `at` turns
 * that into the point.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { PointIn } from '../algebra/names.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { PoseTolerance, Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import type { Box } from './Box.js'
import { areAligned, distanceOf } from './closeness.js'
import { placePoint } from './placement.js'
import * as Plane from './Plane.js'
import type { Sphere } from './Sphere.js'
import type { Triangle } from './Triangle.js'
import { lineCrossing } from './watertight.js'

/** The points from `origin` onward along `direction`. */
export interface Ray<In extends string = string> {
  readonly origin: PointIn<In>
  readonly direction: Vec3.UnitVec3
}

const along = (origin: Vec3.Vec3, vector: Vec3.Vec3): O.Option<Ray> =>
  O.map((direction: Vec3.UnitVec3) => ({ origin, direction }))(Vec3.normalize(vector))

/** The ray from `origin` through `target`. None if they are the same point. */
export const fromPoints = <In extends string = string>(
  origin: Vec3.Point<In>,
  target: Vec3.Point<NoInfer<In>>,
): O.Option<Ray<In>> => along(origin, Vec3.subtract(target, origin))

/** The point at a distance along the ray; behind its origin if that is negative. */
export const at =
  <In extends string = string>(ray: Ray<In>) =>
  (distance: number): PointIn<In> =>
    Vec3.add(ray.origin, Vec3.scale(distance)(ray.direction))

/** The ray from the same origin, the other way. */
export const reverse = <In extends string = string>(ray: Ray<In>): Ray<In> => ({
  origin: ray.origin,
  direction: Vec3.negate(ray.direction),
})

/** The point of the ray nearest to a point: the origin, for one that lies behind it. */
export const closestPoint =
  <In extends string = string>(ray: Ray<In>) =>
  (point: Vec3.Point<In>): PointIn<In> =>
    at(ray)(Math.max(Vec3.dot(Vec3.subtract(point, ray.origin), ray.direction), 0))

/** How far a point is from the ray. */
export const distanceToPoint =
  <In extends string = string>(ray: Ray<In>) =>
  (point: Vec3.Point<In>): number => {
    const offset = Vec3.subtract(point, ray.origin)
    return Vec3.length(Vec3.dot(offset, ray.direction) > 0 ? Vec3.cross(offset, ray.direction) : offset)
  }

const ifAhead = (distance: number): O.Option<number> =>
  distance >= 0 && distance < Infinity ? O.some(Math.abs(distance)) : O.none

/** The distance to a plane; 0 if the ray starts in it. None if it runs beside the plane or away from it. */
export const hitPlane =
  <In extends string = string>(ray: Ray<In>) =>
  (plane: Plane.Plane<In>): O.Option<number> => {
    const height = Plane.signedDistance(plane)(ray.origin)
    return height === 0 ? O.some(0) : ifAhead(-height / Vec3.dot(plane.normal, ray.direction))
  }

const firstAhead = (entry: number, exit: number): O.Option<number> => ifAhead(entry >= 0 ? entry : exit)

/** The distance to the surface of a sphere: to the way out, from inside. None for a miss. */
export const hitSphere =
  <In extends string = string>(ray: Ray<In>) =>
  (sphere: Sphere<In>): O.Option<number> => {
    const offset = Vec3.subtract(sphere.centre, ray.origin)
    const middle = Vec3.dot(offset, ray.direction)
    // Not from the difference of two squared lengths, in which a small and distant sphere is lost.
    const aside = Vec3.length(Vec3.cross(offset, ray.direction))
    if (aside > sphere.radius) return O.none
    const halfChord = Math.sqrt((sphere.radius - aside) * (sphere.radius + aside))
    return firstAhead(middle - halfChord, middle + halfChord)
  }

/** The distance to the surface of a box: to the way out, from inside. None for a miss. Grazing a face is a hit. */
export const hitBox =
  <In extends string = string>({ origin, direction }: Ray<In>) =>
  (box: Box<In>): O.Option<number> => {
    let entry = -Infinity
    let exit = Infinity
    for (const axis of [0, 1, 2] as const) {
      const low = box.min[axis] - origin[axis]
      const high = box.max[axis] - origin[axis]
      if (direction[axis] !== 0) {
        entry = Math.max(entry, Math.min(low / direction[axis], high / direction[axis]))
        exit = Math.min(exit, Math.max(low / direction[axis], high / direction[axis]))
      } else if (low > 0 || high < 0) return O.none
    }
    return entry <= exit ? firstAhead(entry, exit) : O.none
  }

/**
 * The distance to a triangle, edges included. None for a miss, and for a ray in the triangle's plane. It is watertight:
 * no ray passes between triangles that share an edge or a corner. Apply it to the ray once, then to many triangles.
 */
export const hitTriangle = <In extends string = string>(
  ray: Ray<In>,
): ((triangle: Triangle<In>) => O.Option<number>) => {
  const crossing = lineCrossing(ray.origin, ray.direction)
  return (triangle) => ifAhead(crossing(triangle.a, triangle.b, triangle.c))
}

/** Moves the origin by `offset`. */
export const translate =
  <Of extends string = string>(offset: Vec3.Point<Of>) =>
  <In extends Of = Of>(ray: Ray<In>): Ray<In> => ({
    origin: Vec3.add(ray.origin, offset),
    direction: ray.direction,
  })

/** Moves the ray by a pose or a similarity. */
export const transform =
  <From extends string = string, To extends string = string>(by: Rigid<From, To> | Similarity<From, To>) =>
  (ray: Ray<From>): Ray<To> => ({
    origin: placePoint(by)(ray.origin),
    direction: Quat.rotate(by.rotation)(ray.direction),
  })

/** The image of a ray under an affine transform. None if that flattens it to a point, and for a perspective. */
export const transformByMatrix =
  (m: Mat4.Mat4) =>
  (ray: Ray): O.Option<Ray> =>
    Mat4.isAffine(m) ? along(Mat4.transformPoint(m)(ray.origin), Mat4.transformVector(m)(ray.direction)) : O.none

/** Whether the directions are within an angle and the origins within a distance. A bare number serves as both. */
export const isClose =
  (tolerance: number | PoseTolerance) =>
  (a: Ray, b: Ray): boolean =>
    areAligned(tolerance, a.direction, b.direction) && Vec3.isClose(distanceOf(tolerance))(a.origin, b.origin)

/** Equal origins and directions. */
export const Eq: EqOf<Ray> = {
  equals: (a, b) => Vec3.Eq.equals(a.origin, b.origin) && Vec3.Eq.equals(a.direction, b.direction),
}

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Ray> = {
  show: (ray) => `{ origin: ${Vec3.Show.show(ray.origin)}, direction: ${Vec3.Show.show(ray.direction)} }`,
}
