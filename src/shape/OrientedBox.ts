/**
 * Boxes that may be turned. Unlike a `Box`, one does not grow when it is moved.
 * @example
 * const plank = OrientedBox.fromBox({ min: [-2, -0.1, -0.1], max: [2, 0.1, 0.1] })
 * const turned = OrientedBox.transform(Rigid.fromRotation(Quat.fromAxisAngle([0, 0, 1], Math.PI / 4)))(plank)
 * assert.ok(OrientedBox.containsPoint(turned)([1, 1, 0]))
 * assert.ok(!OrientedBox.containsPoint(turned)([1, -1, 0]))
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { PointIn, PointsIn } from '../algebra/names.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Rigid from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import * as Box from './Box.js'
import { distanceOf } from './closeness.js'
import * as Frustum from './Frustum.js'
import { fromOwnAxes, inOwnAxes, rayInOwnAxes, toOwnAxes } from './ownAxes.js'
import { placePoint, scaleOf } from './placement.js'
import * as Plane from './Plane.js'
import * as Ray from './Ray.js'
import type { Sphere } from './Sphere.js'
import { axesToward, boundsAlong, tightRotation } from './tightFit.js'

/** A solid box in the frame `In`, faces included. It may be flat, but is never empty. */
export interface OrientedBox<In extends string = string> {
  readonly centre: PointIn<In>
  /** From the centre to the faces, along the box's own axes. No component is negative. */
  readonly halfSize: Vec3.Vec3
  /** Takes the box's own axes to those of the frame. */
  readonly rotation: Quat.UnitQuat
}

/** The most that the dot product with `direction` grows from the centre to any point of the box. */
const reachAlong = (box: OrientedBox, direction: Vec3.Vec3): number =>
  Vec3.dot(box.halfSize, Vec3.abs(Quat.rotate(Quat.invert(box.rotation))(direction)))

/** The same solid as a box that lies along the axes. */
export const fromBox = <In extends string = string>(box: Box.Box<In>): OrientedBox<In> => ({
  centre: Box.centre(box),
  halfSize: Vec3.scale(0.5)(Box.size(box)),
  rotation: Quat.identity,
})

/**
 * A tight box that holds every point. It is found by a search, so it is not always the smallest, but has no more
 * surface than `Box.fromPoints` gives, to within rounding. None if there are no points.
 */
export const fromPoints = <In extends string = string>(points: PointsIn<In>): O.Option<OrientedBox<In>> => {
  if (points.length === 0) return O.none
  const rotation = tightRotation(points)
  const box = {
    centre: Quat.rotate(rotation)(Box.centre(boundsAlong(rotation, points))),
    halfSize: Vec3.zero,
    rotation,
  }
  // Measured as `containsPoint` measures, so that rounding leaves no point outside.
  return O.some({ ...box, halfSize: points.map((p) => Vec3.abs(toOwnAxes(box, p))).reduce(Vec3.max) })
}

/** The smallest box along the axes that holds this one. */
export const bounds = <In extends string = string>(box: OrientedBox<In>): Box.Box<In> => {
  const half: Vec3.Vec3 = [reachAlong(box, Vec3.unitX), reachAlong(box, Vec3.unitY), reachAlong(box, Vec3.unitZ)]
  return { min: Vec3.subtract(box.centre, half), max: Vec3.add(box.centre, half) }
}

/** The matrix that takes the cube from −1 to 1 to the box, as for drawing it. */
export const toMat4 = ({ centre, halfSize, rotation }: OrientedBox): Mat4.Mat4 =>
  Mat4.compose({ translation: centre, rotation, scale: halfSize })

/** The eight corners, with the box's own x changing fastest and its z slowest. */
export const corners = <In extends string = string>(box: OrientedBox<In>): readonly PointIn<In>[] =>
  Box.corners(inOwnAxes(box)).map((corner) => fromOwnAxes(box, corner))

/** The volume; 0 for a flat box. */
export const volume = (box: OrientedBox): number => Box.volume(inOwnAxes(box))

/** The summed area of the six faces. */
export const area = (box: OrientedBox): number => Box.area(inOwnAxes(box))

/** Whether a point is inside the box or on a face. */
export const containsPoint =
  <In extends string = string>(box: OrientedBox<In>) =>
  (point: Vec3.Point<In>): boolean =>
    Box.containsPoint(inOwnAxes(box))(toOwnAxes(box, point))

/** The point of the box nearest to a point: that point itself if it is inside. */
export const closestPoint =
  <In extends string = string>(box: OrientedBox<In>) =>
  (point: Vec3.Point<In>): PointIn<In> =>
    containsPoint(box)(point) ? point : fromOwnAxes(box, Box.closestPoint(inOwnAxes(box))(toOwnAxes(box, point)))

/** How far a point is from the box; 0 inside. */
export const distanceToPoint =
  <In extends string = string>(box: OrientedBox<In>) =>
  (point: Vec3.Point<In>): number =>
    Box.distanceToPoint(inOwnAxes(box))(toOwnAxes(box, point))

/** Whether two boxes overlap or touch, by the fifteen axes along which they could be apart. */
export const intersects = <In extends string = string>(a: OrientedBox<In>, b: OrientedBox<NoInfer<In>>): boolean => {
  const offset = Vec3.subtract(b.centre, a.centre)
  const [ofA, ofB] = [Quat.toBasis(a.rotation), Quat.toBasis(b.rotation)]
  // The cross product of parallel edges is mere rounding, but a gap along any direction is a true one.
  const overlapsAlong = (axis: Vec3.Vec3): boolean =>
    Math.abs(Vec3.dot(offset, axis)) <= reachAlong(a, axis) + reachAlong(b, axis)
  return (
    ofA.every(overlapsAlong) &&
    ofB.every(overlapsAlong) &&
    ofA.every((u) => ofB.every((v) => overlapsAlong(Vec3.cross(u, v))))
  )
}

/** Whether a sphere overlaps or touches the box. */
export const intersectsSphere =
  <In extends string = string>(box: OrientedBox<In>) =>
  (sphere: Sphere<In>): boolean =>
    distanceToPoint(box)(sphere.centre) <= sphere.radius

/** Whether a plane cuts or touches the box. */
export const intersectsPlane =
  <In extends string = string>(box: OrientedBox<In>) =>
  (plane: Plane.Plane<In>): boolean =>
    Math.abs(Plane.signedDistance(plane)(box.centre)) <= reachAlong(box, plane.normal)

/** The quick test for culling: false only if the box is wholly outside. One just beyond an edge can still give true. */
export const mayIntersectFrustum =
  <In extends string = string>(box: OrientedBox<In>) =>
  (frustum: Frustum.Frustum<In>): boolean =>
    Frustum.planes(frustum).every((plane) => Plane.signedDistance(plane)(box.centre) >= -reachAlong(box, plane.normal))

/** The distance along a ray to the surface of the box: to the way out, from inside. None for a miss. */
export const hitByRay =
  <In extends string = string>(box: OrientedBox<In>) =>
  (ray: Ray.Ray<In>): O.Option<number> =>
    Ray.hitBox(rayInOwnAxes(box, ray))(inOwnAxes(box))

/** Moves every face outward by `margin`. A negative margin moves them inward, no farther than the centre. */
export const expand =
  (margin: number) =>
  <In extends string = string>(box: OrientedBox<In>): OrientedBox<In> => ({
    ...box,
    halfSize: Vec3.map((half) => Math.max(half + margin, 0))(box.halfSize),
  })

/** Moves the box by `offset`. */
export const translate =
  <Of extends string = string>(offset: Vec3.Point<Of>) =>
  <In extends Of = Of>(box: OrientedBox<In>): OrientedBox<In> => ({
    ...box,
    centre: Vec3.add(box.centre, offset),
  })

/** Moves the box by a pose or a similarity, from its first frame to its second. */
export const transform =
  <From extends string, To extends string>(by: Rigid.Rigid<From, To> | Similarity<From, To>) =>
  (box: OrientedBox<From>): OrientedBox<To> => ({
    centre: placePoint(by)(box.centre),
    halfSize: Vec3.scale(scaleOf(by))(box.halfSize),
    rotation: Rigid.multiply(Rigid.fromRotation(by.rotation), Rigid.fromRotation(box.rotation)).rotation,
  })

/**
 * A box around the image of one under an affine transform. It is that image itself where the edges stay at right
 * angles, as for a box along the axes under any translation, rotation and scale. Under a perspective it is the box
 * around the image of its `bounds`.
 */
export const transformByMatrix =
  (m: Mat4.Mat4) =>
  (box: OrientedBox): OrientedBox => {
    if (!Mat4.isAffine(m)) return fromBox(Box.transformByMatrix(m)(bounds(box)))
    const edges = Quat.toBasis(box.rotation).map(Mat4.transformVector(m))
    const halves = edges.map((edge, i) => Vec3.scale(box.halfSize[i]!)(edge))
    const [longest, second] = halves.toSorted((a, b) => Vec3.length(b) - Vec3.length(a))
    const rotation = axesToward(longest!, second!)
    const reaches = halves.map((half) => Vec3.abs(Quat.rotate(Quat.invert(rotation))(half)))
    return { centre: Mat4.transformPoint(m)(box.centre), halfSize: reaches.reduce(Vec3.add), rotation }
  }

/** Whether the rotations are within an angle, and the centres and the half sizes within a distance. */
export const isClose =
  (tolerance: number | Rigid.PoseTolerance) =>
  (a: OrientedBox, b: OrientedBox): boolean =>
    Rigid.isClose(tolerance)(
      { rotation: a.rotation, translation: a.centre },
      { rotation: b.rotation, translation: b.centre },
    ) && Vec3.isClose(distanceOf(tolerance))(a.halfSize, b.halfSize)

/** Equal components. The same solid with its axes named in another order is not equal. */
export const Eq: EqOf<OrientedBox> = {
  equals: (a, b) =>
    Vec3.Eq.equals(a.centre, b.centre) &&
    Vec3.Eq.equals(a.halfSize, b.halfSize) &&
    Quat.Eq.equals(a.rotation, b.rotation),
}

/** As the value is written in code, with every digit. */
export const Show: ShowOf<OrientedBox> = {
  show: ({ centre, halfSize, rotation }) =>
    `{ centre: ${Vec3.Show.show(centre)}, halfSize: ${Vec3.Show.show(halfSize)}, rotation: ${Quat.Show.show(rotation)} }`,
}
