/**
 * Where a ray meets a surface, with all that shading or picking needs. For the distance alone, `Ray` is quicker.
 * @example
 * const hit = Hit.onSphere({ origin: [0, 0, 5], direction: Vec3.fromLiteral([0, 0, -1]) })({ centre: [0, 0, 0], radius: 2 })
 * assert.deepStrictEqual(hit, { _tag: 'Some', value: { distance: 3, point: [0, 0, 2], normal: [0, 0, 1], side: 'front' } })
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Ord as OrdOf } from 'fp-ts/lib/Ord.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import type { PointIn } from '../algebra/names.js'
import { orderBy } from '../algebra/order.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Box } from './Box.js'
import type { OrientedBox } from './OrientedBox.js'
import { inOwnAxes, rayInOwnAxes } from './ownAxes.js'
import type { Plane } from './Plane.js'
import * as Ray from './Ray.js'
import type { Sphere } from './Sphere.js'
import * as Triangle from './Triangle.js'

/** The first point of a surface along a ray, in the frame `In`. */
export interface Hit<In extends string = string> {
  readonly distance: number
  readonly point: PointIn<In>
  /** The way that the surface faces, whichever side was hit: out of a solid, and to the front of a plane or a triangle. */
  readonly normal: Vec3.UnitVec3
  /** `'back'` from inside a solid, and from behind a plane or a triangle. */
  readonly side: 'front' | 'back'
  /** On a triangle, the weights of its corners a, b and c. None is negative, and they sum to 1. */
  readonly barycentric?: Vec3.Vec3
}

/** A hit on a triangle. */
export interface TriangleHit<In extends string = string> extends Hit<In> {
  readonly barycentric: Vec3.Vec3
}

const hitAt = (ray: Ray.Ray, distance: number, normal: Vec3.UnitVec3): Hit => ({
  distance,
  point: Ray.at(ray)(distance),
  normal,
  side: Vec3.dot(normal, ray.direction) > 0 ? 'back' : 'front',
})

/** The hit of `Ray.hitPlane`. */
export const onPlane =
  <In extends string = string>(ray: Ray.Ray<In>) =>
  (plane: Plane<In>): O.Option<Hit<In>> =>
    O.map((distance: number) => hitAt(ray, distance, plane.normal))(Ray.hitPlane(ray)(plane))

/** The hit of `Ray.hitSphere`. A sphere that is too small to have a normal faces the ray. */
export const onSphere =
  <In extends string = string>(ray: Ray.Ray<In>) =>
  (sphere: Sphere<In>): O.Option<Hit<In>> =>
    O.map((distance: number) => {
      const outward = Vec3.add(Vec3.subtract(ray.origin, sphere.centre), Vec3.scale(distance)(ray.direction))
      return hitAt(ray, distance, O.toUndefined(Vec3.normalize(outward)) ?? Vec3.negate(ray.direction))
    })(Ray.hitSphere(ray)(sphere))

/** The normal of the face that lies at this distance. On an edge it is one that the ray enters by, if there is any. */
const faceAt = ({ origin, direction }: Ray.Ray, box: Box, distance: number): Vec3.UnitVec3 => {
  const faces = ([0, 1, 2] as const).flatMap((axis) =>
    [-1, 1].flatMap((sign) => {
      const reach = ((sign < 0 ? box.min : box.max)[axis] - origin[axis]) / direction[axis]
      return reach === distance ? [Vec3.withComponent(axis, sign)(Vec3.zero) as Vec3.UnitVec3] : []
    }),
  )
  return faces.find((normal) => Vec3.dot(normal, direction) < 0) ?? faces[0]!
}

/** The hit of `Ray.hitBox`. Its point is never outside the box. */
export const onBox =
  <In extends string = string>(ray: Ray.Ray<In>) =>
  (box: Box<In>): O.Option<Hit<In>> =>
    O.map((distance: number) => {
      const hit = hitAt(ray, distance, faceAt(ray, box, distance))
      return { ...hit, point: Vec3.clamp(box.min, box.max)(hit.point) }
    })(Ray.hitBox(ray)(box))

/** The hit of `OrientedBox.hitByRay`. */
export const onOrientedBox =
  <In extends string = string>(ray: Ray.Ray<In>) =>
  (box: OrientedBox<In>): O.Option<Hit<In>> =>
    O.map(({ distance, normal, side }: Hit) => ({ ...hitAt(ray, distance, Quat.rotate(box.rotation)(normal)), side }))(
      onBox(rayInOwnAxes(box, ray))(inOwnAxes(box)),
    )

/** The hit of `Ray.hitTriangle`, and as watertight. None for a triangle that has no normal. */
export const onTriangle = <In extends string = string>(
  ray: Ray.Ray<In>,
): ((triangle: Triangle.Triangle<In>) => O.Option<TriangleHit<In>>) => {
  const distanceTo = Ray.hitTriangle(ray)
  return (triangle) =>
    O.flatMap(distanceTo(triangle), (distance) =>
      O.map((normal: Vec3.UnitVec3) => {
        const hit = hitAt(ray, distance, normal)
        // On an edge, rounding may leave a weight just below 0.
        const weights = Vec3.max(Vec3.zero, O.toUndefined(Triangle.toBarycentric(triangle)(hit.point)) ?? Vec3.one)
        const barycentric = Vec3.divideBy(weights[0] + weights[1] + weights[2])(weights)
        return { ...hit, barycentric: O.toUndefined(barycentric) ?? Vec3.fromScalar(1 / 3) }
      })(Triangle.normal(triangle)),
    )
}

/** The nearest of the hits on some shapes, with the index of its shape. Of equal ones the first counts. */
export const nearest =
  <Shape, H extends Hit>(hitOn: (shape: Shape) => O.Option<H>) =>
  (shapes: readonly Shape[]): O.Option<H & { readonly index: number }> => {
    let best: (H & { readonly index: number }) | undefined
    for (const [index, shape] of shapes.entries()) {
      const hit = O.toUndefined(hitOn(shape))
      if (hit && !(best && best.distance <= hit.distance)) best = { ...hit, index }
    }
    return O.fromNullable(best)
  }

/** Hits, and anything else that has a `distance`, nearest first. */
export const OrdByDistance: OrdOf<{ readonly distance: number }> = /* @__PURE__ */ orderBy(({ distance }) => distance)

/** Equal parts. */
export const Eq: EqOf<Hit> = {
  equals: (a, b) =>
    a.distance === b.distance &&
    a.side === b.side &&
    Vec3.Eq.equals(a.point, b.point) &&
    Vec3.Eq.equals(a.normal, b.normal) &&
    Vec3.Eq.equals(a.barycentric ?? Vec3.zero, b.barycentric ?? Vec3.zero),
}

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Hit> = {
  show: ({ distance, point, normal, side, barycentric }) => {
    const weights = barycentric ? `, barycentric: ${Vec3.Show.show(barycentric)}` : ''
    return `{ distance: ${distance}, point: ${Vec3.Show.show(point)}, normal: ${Vec3.Show.show(normal)}, side: '${side}'${weights} }`
  },
}
