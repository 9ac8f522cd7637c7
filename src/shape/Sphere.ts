/**
 * Solid spheres.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { PointIn, PointsIn } from '../algebra/names.js'
import * as Scalar from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import * as Box from './Box.js'
import { placePoint, scaleOf } from './placement.js'

/** A ball, its surface included. */
export interface Sphere<In extends string = string> {
  readonly centre: PointIn<In>
  /** Not negative. */
  readonly radius: number
}

const reaching = (centre: Vec3.Vec3, points: readonly Vec3.Vec3[]): Sphere => ({
  centre,
  radius: points.reduce((farthest, point) => Math.max(farthest, Vec3.distance(point, centre)), 0),
})

/** A sphere that holds every point, centred on their box: not always the smallest. None if there are no points. */
export const fromPoints = <In extends string = string>(points: PointsIn<In>): O.Option<Sphere<In>> =>
  O.map((box: Box.Box) => reaching(Box.centre(box), points))(Box.fromPoints(points))

/** The smallest sphere that holds a box. */
export const fromBox = <In extends string = string>(box: Box.Box<In>): Sphere<In> =>
  reaching(Box.centre(box), Box.corners(box))

/** The smallest box that holds the sphere. */
export const bounds = <In extends string = string>(sphere: Sphere<In>): Box.Box<In> =>
  Box.expand(sphere.radius)({ min: sphere.centre, max: sphere.centre })

/** The volume inside the surface. */
export const volume = (sphere: Sphere): number => (4 / 3) * Math.PI * sphere.radius ** 3

/** The area of the surface. */
export const area = (sphere: Sphere): number => 4 * Math.PI * sphere.radius ** 2

/** How far a point is from the surface: negative inside. */
export const signedDistance =
  <In extends string = string>(sphere: Sphere<In>) =>
  (point: Vec3.Point<In>): number =>
    Vec3.distance(point, sphere.centre) - sphere.radius

/** How far a point is from the sphere; 0 inside. */
export const distanceToPoint =
  <In extends string = string>(sphere: Sphere<In>) =>
  (point: Vec3.Point<In>): number =>
    Math.max(signedDistance(sphere)(point), 0)

/** The gap between two spheres; 0 if they overlap. */
export const distance = <In extends string = string>(a: Sphere<In>, b: Sphere<NoInfer<In>>): number =>
  Math.max(Vec3.distance(a.centre, b.centre) - (a.radius + b.radius), 0)

/** Whether a point is inside the sphere or on its surface. */
export const containsPoint =
  <In extends string = string>(sphere: Sphere<In>) =>
  (point: Vec3.Point<In>): boolean =>
    signedDistance(sphere)(point) <= 0

/** Whether all of `inner` is inside the sphere or on its surface. */
export const containsSphere =
  <In extends string = string>(sphere: Sphere<In>) =>
  (inner: Sphere<In>): boolean =>
    Vec3.distance(inner.centre, sphere.centre) + inner.radius <= sphere.radius

/** The point of the sphere nearest to a point: that point itself if it is inside. */
export const closestPoint =
  <In extends string = string>(sphere: Sphere<In>) =>
  (point: Vec3.Point<In>): PointIn<In> =>
    containsPoint(sphere)(point)
      ? point
      : Vec3.lerp(sphere.centre, point, sphere.radius / Vec3.distance(point, sphere.centre))

/** Whether two spheres overlap or touch. */
export const intersects = <In extends string = string>(a: Sphere<In>, b: Sphere<NoInfer<In>>): boolean =>
  distance(a, b) === 0

/** Whether the sphere and a box overlap or touch. */
export const intersectsBox =
  <In extends string = string>(sphere: Sphere<In>) =>
  (box: Box.Box<In>): boolean =>
    Box.distanceToPoint(box)(sphere.centre) <= sphere.radius

/** The smallest sphere that holds both. The order of several unions matters, so spheres are no semigroup. */
export const union = <In extends string = string>(a: Sphere<In>, b: Sphere<NoInfer<In>>): Sphere<In> => {
  if (containsSphere(a)(b)) return a
  if (containsSphere(b)(a)) return b
  const apart = Vec3.distance(a.centre, b.centre)
  const centre = Vec3.lerp(a.centre, b.centre, (1 + (b.radius - a.radius) / apart) / 2)
  // Measured from the rounded centre, so that `containsSphere` holds for both.
  const reach = (part: Sphere): number => Vec3.distance(part.centre, centre) + part.radius
  return { centre, radius: Math.max(reach(a), reach(b)) }
}

/** Adds `margin` to the radius, which stops at 0. */
export const expand =
  (margin: number) =>
  <In extends string = string>(sphere: Sphere<In>): Sphere<In> => ({
    centre: sphere.centre,
    radius: Math.max(sphere.radius + margin, 0),
  })

/** Moves the sphere by `offset`. */
export const translate =
  <Of extends string = string>(offset: Vec3.Point<Of>) =>
  <In extends Of = Of>(sphere: Sphere<In>): Sphere<In> => ({
    centre: Vec3.add(sphere.centre, offset),
    radius: sphere.radius,
  })

/** Moves the sphere by a pose, or moves and scales it by a similarity. */
export const transform =
  <From extends string = string, To extends string = string>(by: Rigid<From, To> | Similarity<From, To>) =>
  (sphere: Sphere<From>): Sphere<To> => ({
    centre: placePoint(by)(sphere.centre),
    radius: sphere.radius * scaleOf(by),
  })

/**
 * A sphere around the ellipsoid that an affine transform makes of one. It is the smallest unless the transform shears,
 * and then at most a third larger. Under a perspective it is the sphere around the image of its `bounds`.
 */
export const transformByMatrix = (m: Mat4.Mat4): ((sphere: Sphere) => Sphere) => {
  if (!Mat4.isAffine(m)) return (sphere) => fromBox(Box.transformByMatrix(m)(bounds(sphere)))
  // Gershgorin's bound on the eigenvalues of MᵀM. The longest column alone falls short under shear.
  const axes = Mat4.toBasis(m)
  const rowSums = axes.map((row) => axes.reduce((sum, column) => sum + Math.abs(Vec3.dot(row, column)), 0))
  const stretch = Math.sqrt(Math.max(...rowSums))
  return (sphere) => ({ centre: Mat4.transformPoint(m)(sphere.centre), radius: sphere.radius * stretch })
}

/** Whether the centres and the radii are each within a tolerance. */
export const isClose =
  (tolerance: Scalar.Tolerance) =>
  (a: Sphere, b: Sphere): boolean =>
    Vec3.isClose(tolerance)(a.centre, b.centre) && Scalar.isClose(tolerance)(a.radius, b.radius)

/** Equal centres and radii. */
export const Eq: EqOf<Sphere> = { equals: (a, b) => Vec3.Eq.equals(a.centre, b.centre) && a.radius === b.radius }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Sphere> = {
  show: (sphere) => `{ centre: ${Vec3.Show.show(sphere.centre)}, radius: ${sphere.radius} }`,
}
