/**
 * The region that a projection draws.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { PointIn } from '../algebra/names.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Vec4 from '../algebra/Vec4.js'
import type { PoseTolerance, Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import type { Box } from './Box.js'
import { closestInFront, isInFrontOfAll } from './convex.js'
import * as Plane from './Plane.js'
import type { Sphere } from './Sphere.js'

/** The solid between planes that all face inward. */
export interface Frustum<In extends string = string> {
  readonly left: Plane.Plane<In>
  readonly right: Plane.Plane<In>
  readonly bottom: Plane.Plane<In>
  readonly top: Plane.Plane<In>
  readonly near: Plane.Plane<In>
  /** Absent when the view has no end. */
  readonly far?: Plane.Plane<In>
}

const SIDES = ['left', 'right', 'bottom', 'top', 'near', 'far'] as const

/** The planes in the order left, right, bottom, top, near and, if there is one, far. */
export const planes = <In extends string = string>({
  left,
  right,
  bottom,
  top,
  near,
  far,
}: Frustum<In>): readonly Plane.Plane<In>[] =>
  far ? [left, right, bottom, top, near, far] : [left, right, bottom, top, near]

const fromPlanes = (list: readonly Plane.Plane[]): Frustum =>
  Object.fromEntries(list.map((plane, i) => [SIDES[i]!, plane])) as unknown as Frustum

/**
 * What a projection matrix draws: in the camera's axes, or in the world's for a projection times a view matrix. Give the
 * depth convention that the matrix was made with. None if it has no sides or no near plane.
 */
export const fromProjection = (m: Mat4.Mat4, { depth, reversed }: Mat4.DepthConvention = {}): O.Option<Frustum> => {
  // Gribb and Hartmann: each inequality of clip space, such as −w ≤ x, is a sum of two rows.
  const [x, y, z, w] = Mat4.toRows(m)
  const least = depth === 'webgpu' ? z : Vec4.add(w, z)
  const greatest = Vec4.subtract(w, z)
  const far = Plane.fromCoefficients(reversed ? least : greatest)
  const rest = [Vec4.add(w, x), Vec4.subtract(w, x), Vec4.add(w, y), Vec4.subtract(w, y), reversed ? greatest : least]
  return O.map((list: readonly Plane.Plane[]) => fromPlanes(O.isSome(far) ? [...list, far.value] : list))(
    O.traverseArray(Plane.fromCoefficients)(rest),
  )
}

/**
 * The corners on the near plane and then, if there is one, on the far plane: each bottom left, bottom right, top left,
 * top right. None if the planes do not meet in points.
 */
export const corners = <In extends string = string>({
  left,
  right,
  bottom,
  top,
  near,
  far,
}: Frustum<In>): O.Option<readonly PointIn<In>[]> =>
  O.sequenceArray(
    (far ? [near, far] : [near]).flatMap((end) =>
      [bottom, top].flatMap((level) => [left, right].map((side) => Plane.commonPoint(side, level, end))),
    ),
  )

/** Whether a point is inside the frustum or on a face. */
export const containsPoint = <In extends string = string>(
  frustum: Frustum<In>,
): ((point: Vec3.Point<In>) => boolean) => {
  const faces = planes(frustum)
  return (point) => isInFrontOfAll(faces, point)
}

const reachesInside = <Shape>(
  frustum: Frustum,
  extent: (plane: Plane.Plane) => (shape: Shape) => readonly [number, number],
  end: 0 | 1,
): ((shape: Shape) => boolean) => {
  const extents = planes(frustum).map(extent)
  return (shape) => extents.every((extentOf) => extentOf(shape)[end] >= 0)
}

/** Whether all of a sphere is inside the frustum or on its faces. */
export const containsSphere = <In extends string = string>(frustum: Frustum<In>): ((sphere: Sphere<In>) => boolean) =>
  reachesInside(frustum, Plane.sphereExtent, 0)

/** Whether all of a box is inside the frustum or on its faces. */
export const containsBox = <In extends string = string>(frustum: Frustum<In>): ((box: Box<In>) => boolean) =>
  reachesInside(frustum, Plane.boxExtent, 0)

/**
 * The quick test for culling: false only if a sphere is wholly outside. One just beyond an edge can still give true;
 * `distanceToPoint` settles that.
 */
export const mayIntersectSphere = <In extends string = string>(
  frustum: Frustum<In>,
): ((sphere: Sphere<In>) => boolean) => reachesInside(frustum, Plane.sphereExtent, 1)

/** The quick test for culling: false only if a box is wholly outside. One just beyond an edge can still give true. */
export const mayIntersectBox = <In extends string = string>(frustum: Frustum<In>): ((box: Box<In>) => boolean) =>
  reachesInside(frustum, Plane.boxExtent, 1)

/** The point of the frustum nearest to a point: that point itself if it is inside. None if the planes enclose nothing. */
export const closestPoint =
  <In extends string = string>(frustum: Frustum<In>) =>
  (point: Vec3.Point<In>): O.Option<PointIn<In>> =>
    closestInFront(planes(frustum), point)

/** How far a point is from the frustum; 0 inside. None if the planes enclose nothing. */
export const distanceToPoint =
  <In extends string = string>(frustum: Frustum<In>) =>
  (point: Vec3.Point<In>): O.Option<number> =>
    O.map((closest: Vec3.Vec3) => Vec3.distance(closest, point))(closestPoint(frustum)(point))

const mapPlanes =
  (f: (plane: Plane.Plane) => Plane.Plane) =>
  (frustum: Frustum): Frustum =>
    fromPlanes(planes(frustum).map(f))

/** Moves the frustum by `offset`. */
export const translate = <Of extends string = string>(
  offset: Vec3.Point<Of>,
): (<In extends Of = Of>(frustum: Frustum<In>) => Frustum<In>) => mapPlanes(Plane.translate(offset))

/** Moves the frustum by a pose or a similarity, such as its camera's pose in the world. */
export const transform = <From extends string = string, To extends string = string>(
  by: Rigid<From, To> | Similarity<From, To>,
): ((frustum: Frustum<From>) => Frustum<To>) => mapPlanes(Plane.transform(by))

/** The image of a frustum under an affine transform. None if that flattens space, and for a perspective. */
export const transformByMatrix =
  (m: Mat4.Mat4) =>
  (frustum: Frustum): O.Option<Frustum> =>
    O.map(fromPlanes)(O.traverseArray(Plane.transformByMatrix(m))(planes(frustum)))

const everyPlane =
  (agree: (a: Plane.Plane, b: Plane.Plane) => boolean) =>
  (a: Frustum, b: Frustum): boolean => {
    const first = planes(a)
    const second = planes(b)
    return first.length === second.length && first.every((plane, i) => agree(plane, second[i]!))
  }

/** Whether each plane is close to its namesake, as `Plane.isClose` judges. */
export const isClose = (tolerance: number | PoseTolerance): ((a: Frustum, b: Frustum) => boolean) =>
  everyPlane(Plane.isClose(tolerance))

/** Equal planes. */
export const Eq: EqOf<Frustum> = { equals: (a, b) => everyPlane(Plane.Eq.equals)(a, b) }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Frustum> = {
  show: (frustum) => {
    const parts = planes(frustum).map((plane, i) => `${SIDES[i]!}: ${Plane.Show.show(plane)}`)
    return `{ ${parts.join(', ')} }`
  },
}
