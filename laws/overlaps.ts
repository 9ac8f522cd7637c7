// Whether two shapes meet, asked in several units. Where they touch to within rounding, either answer passes.
import type * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import type { DepthConvention, Mat4 } from '../src/algebra/Mat4.js'
import * as Vec3 from '../src/algebra/Vec3.js'
import * as Box from '../src/shape/Box.js'
import * as Frustum from '../src/shape/Frustum.js'
import * as Plane from '../src/shape/Plane.js'
import * as Sphere from '../src/shape/Sphere.js'
import * as Triangle from '../src/shape/Triangle.js'
import { eighths, gap, REACH, zooms } from './arbitrary/grid.js'
import { boxPair, planeAtBox, sphereAtBox, sphereAtTriangle, spherePair, triangleAtBox } from './arbitrary/pairs.js'
import { pointAtFrustum } from './arbitrary/rims.js'
import { type Allowance, toleranceOf } from './closeness.js'
import { law, type Laws, type LawsByOperation } from './law.js'
import { holds, type Verdict } from './verdict.js'

type Point = Vec3.Vec3

/** Boxes and spheres are solid, and shapes that touch intersect. */
export interface Overlaps {
  readonly boxesIntersect?: (min: Point, max: Point, otherMin: Point, otherMax: Point) => boolean
  readonly spheresIntersect?: (centre: Point, radius: number, otherCentre: Point, otherRadius: number) => boolean
  readonly sphereIntersectsBox?: (centre: Point, radius: number, min: Point, max: Point) => boolean
  readonly sphereIntersectsTriangle?: (centre: Point, radius: number, a: Point, b: Point, c: Point) => boolean
  readonly triangleIntersectsBox?: (a: Point, b: Point, c: Point, min: Point, max: Point) => boolean
  /** The plane is where `normal · p + constant` is 0. */
  readonly planeIntersectsBox?: (normal: Vec3.Vec3, constant: number, min: Point, max: Point) => boolean
  /** The frustum is that of a projection times a view matrix. */
  readonly frustumContainsPoint?: (matrix: Mat4, point: Point) => boolean
  /** A test for culling, so it may say yes to a sphere that lies just beyond an edge. */
  readonly frustumMayIntersectSphere?: (matrix: Mat4, centre: Point, radius: number) => boolean
  /** The same for a box. */
  readonly frustumMayIntersectBox?: (matrix: Mat4, min: Point, max: Point) => boolean
}

const judge = (theirs: boolean, mustBe: { readonly yes: boolean; readonly no: boolean }): Verdict =>
  (mustBe.yes && !theirs) || (mustBe.no && theirs) ? `got      ${String(theirs)}\nexpected ${String(!theirs)}` : holds

const shapeLaws = (slack: number): LawsByOperation<Omit<Overlaps, `frustum${string}`>> => {
  /** `meets` answers for shapes that are grown by a margin, and `ask` puts the question in another unit. */
  const overlap = <A, B>(
    names: string,
    pairs: fc.Arbitrary<readonly [A, B]>,
    meets: (a: A, b: B, margin: number) => boolean,
    ask: (a: A, b: B, at: (point: Point) => Point, zoom: number) => boolean,
  ): Laws =>
    law(`whether ${names} intersect is right`, [pairs, zooms()], ([a, b], zoom) =>
      judge(ask(a, b, Vec3.scale(zoom), zoom), { yes: meets(a, b, -slack), no: !meets(a, b, slack) }),
    )
  return {
    // Comparisons round nothing, so these have no margin.
    boxesIntersect: (theirs) =>
      overlap('two boxes', boxPair(), Box.intersects, (a, b, at) => theirs(at(a.min), at(a.max), at(b.min), at(b.max))),
    spheresIntersect: (theirs) =>
      overlap(
        'two spheres',
        spherePair(),
        (a, b, margin) => Sphere.signedDistance(a)(b.centre) <= b.radius + margin,
        (a, b, at, zoom) => theirs(at(a.centre), zoom * a.radius, at(b.centre), zoom * b.radius),
      ),
    sphereIntersectsBox: (theirs) =>
      overlap(
        'a sphere and a box',
        sphereAtBox(),
        ({ centre, radius }, box, margin) => Box.distanceToPoint(box)(centre) <= radius + margin,
        ({ centre, radius }, { min, max }, at, zoom) => theirs(at(centre), zoom * radius, at(min), at(max)),
      ),
    sphereIntersectsTriangle: (theirs) =>
      overlap(
        'a sphere and a triangle',
        sphereAtTriangle(),
        ({ centre, radius }, triangle, margin) => Triangle.distanceToPoint(triangle)(centre) <= radius + margin,
        ({ centre, radius }, { a, b, c }, at, zoom) => theirs(at(centre), zoom * radius, at(a), at(b), at(c)),
      ),
    triangleIntersectsBox: (theirs) =>
      overlap(
        'a triangle and a box',
        triangleAtBox(),
        (triangle, box, margin) => Triangle.intersectsBox(triangle)(Box.expand(margin)(box)),
        ({ a, b, c }, { min, max }, at) => theirs(at(a), at(b), at(c), at(min), at(max)),
      ),
    planeIntersectsBox: (theirs) =>
      overlap(
        'a plane and a box',
        planeAtBox(),
        (plane, box, margin) => Plane.intersectsBox(plane)(Box.expand(margin)(box)),
        ({ normal, constant }, { min, max }, at, zoom) => theirs(normal, zoom * constant, at(min), at(max)),
      ),
  }
}

const frustumLaws = (
  slack: number,
  convention: DepthConvention,
): LawsByOperation<Pick<Overlaps, keyof Overlaps & `frustum${string}`>> => {
  const views = pointAtFrustum(convention)
  const frustumOf = (matrix: Mat4): Frustum.Frustum => O.toUndefined(Frustum.fromProjection(matrix, convention))!
  /** The least distance in front of any plane: negative outside. */
  const depthIn = (frustum: Frustum.Frustum, point: Point): number =>
    Math.min(...Frustum.planes(frustum).map((plane) => Plane.signedDistance(plane)(point)))
  return {
    frustumContainsPoint: (theirs) =>
      law('whether a frustum holds a point is right', [views], ([point, matrix]) => {
        const depth = depthIn(frustumOf(matrix), point)
        return judge(theirs(matrix, point), { yes: depth > slack, no: depth < -slack })
      }),
    frustumMayIntersectSphere: (theirs) =>
      law('a frustum culls a sphere only if it is outside', [views, gap()], ([centre, matrix], apart) => {
        const frustum = frustumOf(matrix)
        const [depth, distance] = [depthIn(frustum, centre), O.toUndefined(Frustum.distanceToPoint(frustum)(centre))!]
        const radius = Math.max(0, distance - apart)
        return judge(theirs(matrix, centre, radius), {
          yes: depth > slack || distance < radius - slack,
          no: depth < -radius - slack,
        })
      }),
    frustumMayIntersectBox: (theirs) =>
      law('a frustum culls a box only if it is outside', [views, eighths(0, 8)], ([centre, matrix], side) => {
        const [frustum, box] = [frustumOf(matrix), Box.fromCentreAndSize(centre, [side, side / 2, side / 4])]
        const inner = Box.expand(-slack)(box)
        const witnesses = [
          centre,
          ...Box.corners(box),
          ...O.toUndefined(Frustum.corners(frustum))!.map(Box.closestPoint(inner)),
        ]
        return judge(theirs(matrix, box.min, box.max), {
          yes: witnesses.some((point) => depthIn(frustum, point) > slack),
          no: !Frustum.mayIntersectBox(frustum)(Box.expand(slack)(box)),
        })
      }),
  }
}

/** The laws of `agreementLaws` for them. */
export const overlapLaws = (allowance: Allowance, convention: DepthConvention = {}): LawsByOperation<Overlaps> => {
  const slack = REACH * toleranceOf(allowance)
  // The far plane is the difference of two rows that are nearly alike.
  return { ...shapeLaws(slack), ...frustumLaws(16 * slack, convention) }
}
