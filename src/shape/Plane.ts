/**
 * Planes that have a front and a back.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Mat3 from '../algebra/Mat3.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { PointIn, VectorIn } from '../algebra/names.js'
import * as Quat from '../algebra/Quat.js'
import * as Scalar from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Vec4 } from '../algebra/Vec4.js'
import type { PoseTolerance, Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import type { Box } from './Box.js'
import { areAligned, distanceOf } from './closeness.js'
import { scaleOf } from './placement.js'
import {
  accurateCross,
  accurateDeterminant,
  crossDirection,
  differenceOfProducts,
  PARALLEL_SINE,
  widestCorner,
} from './products.js'
import type { Sphere } from './Sphere.js'

/** The points `p` for which `dot(normal, p) + constant` is 0. The normal points to the front. */
export interface Plane<In extends string = string> {
  readonly normal: VectorIn<Vec3.UnitVec3, In>
  /** The signed distance of the origin: positive when it is in front. */
  readonly constant: number
}

/** A line without ends. */
export interface Line<In extends string = string> {
  /** The point nearest to the origin. */
  readonly point: PointIn<In>
  readonly direction: Vec3.UnitVec3
}

/** The plane z = 0, facing +z. */
export const xy: Plane = { normal: Vec3.unitZ, constant: 0 }

/** The plane x = 0, facing +x. */
export const yz: Plane = { normal: Vec3.unitX, constant: 0 }

/** The plane y = 0, facing +y. */
export const zx: Plane = { normal: Vec3.unitY, constant: 0 }

/** The plane through a point that faces along `normal`. */
export const fromNormalAndPoint = <In extends string = string>(
  normal: Vec3.UnitVec3 | Vec3.Axis,
  point: Vec3.Point<In>,
): Plane<In> => ({
  normal: normal as Vec3.UnitVec3,
  constant: 0 - Vec3.dot(normal, point),
})

/**
 * The plane through three points, from whose front they run anticlockwise. Accurate for needles and at every magnitude.
 * None if they lie on one line, to within rounding.
 */
export const fromPoints = <In extends string = string>(
  a: Vec3.Point<In>,
  b: Vec3.Point<NoInfer<In>>,
  c: Vec3.Point<NoInfer<In>>,
): O.Option<Plane<In>> => {
  const [corner, first, second] = widestCorner(a, b, c)
  return O.map((normal: Vec3.UnitVec3) => fromNormalAndPoint(normal, corner))(crossDirection(first, second))
}

/** The plane `ax + by + cz + d = 0` from `[a, b, c, d]` of any scale. None if a, b and c are 0, or it is infinitely far. */
export const fromCoefficients = (coefficients: Vec4): O.Option<Plane> => {
  const gradient: Vec3.Vec3 = [coefficients[0], coefficients[1], coefficients[2]]
  const constant = coefficients[3] / Vec3.length(gradient)
  return Number.isFinite(constant)
    ? O.map((normal: Vec3.UnitVec3) => ({ normal, constant }))(Vec3.normalize(gradient))
    : O.none
}

/** The normal followed by the constant, as a shader takes a clipping plane. */
export const toCoefficients = ({ normal, constant }: Plane): Vec4 => [normal[0], normal[1], normal[2], constant]

/** The same points, facing the other way. */
export const negate = <In extends string = string>(plane: Plane<In>): Plane<In> => ({
  normal: Vec3.negate<Vec3.UnitVec3>(plane.normal),
  constant: -plane.constant,
})

/** How far a point is in front of the plane: negative behind it. */
export const signedDistance =
  <In extends string = string>(plane: Plane<In>) =>
  (point: Vec3.Point<In>): number =>
    Vec3.dot(plane.normal, point) + plane.constant

/** How far a point is from the plane, on either side. */
export const distanceToPoint =
  <In extends string = string>(plane: Plane<In>) =>
  (point: Vec3.Point<In>): number =>
    Math.abs(signedDistance(plane)(point))

/** The least and the greatest `signedDistance` of any point of a sphere. */
export const sphereExtent =
  <In extends string = string>(plane: Plane<In>) =>
  (sphere: Sphere<In>): readonly [least: number, greatest: number] => {
    const middle = signedDistance(plane)(sphere.centre)
    return [middle - sphere.radius, middle + sphere.radius]
  }

/** The least and the greatest `signedDistance` of any point of a box. */
export const boxExtent =
  <In extends string = string>(plane: Plane<In>) =>
  (box: Box<In>): readonly [least: number, greatest: number] => {
    const atMin = Vec3.multiply(plane.normal, box.min)
    const atMax = Vec3.multiply(plane.normal, box.max)
    const total = (terms: Vec3.Vec3): number => terms[0] + terms[1] + terms[2] + plane.constant
    return [total(Vec3.min(atMin, atMax)), total(Vec3.max(atMin, atMax))]
  }

const spansZero = (extent: readonly [number, number]): boolean => extent[0] <= 0 && extent[1] >= 0

/** Whether the plane cuts or touches a sphere. */
export const intersectsSphere =
  <In extends string = string>(plane: Plane<In>) =>
  (sphere: Sphere<In>): boolean =>
    spansZero(sphereExtent(plane)(sphere))

/** Whether the plane cuts or touches a box. */
export const intersectsBox =
  <In extends string = string>(plane: Plane<In>) =>
  (box: Box<In>): boolean =>
    spansZero(boxExtent(plane)(box))

/** The foot of the perpendicular from a point. That of `Vec3.zero` serves when any point of the plane will do. */
export const closestPoint =
  <In extends string = string>(plane: Plane<In>) =>
  (point: Vec3.Point<In>): PointIn<In> =>
    Vec3.subtract(point, Vec3.scale(signedDistance(plane)(point))(plane.normal))

/** The mirror image of a point in the plane. */
export const reflectPoint =
  <In extends string = string>(plane: Plane<In>) =>
  (point: Vec3.Point<In>): PointIn<In> =>
    Vec3.subtract(point, Vec3.scale(2 * signedDistance(plane)(point))(plane.normal))

const sineBetween = (a: Plane, b: Plane): number => Vec3.length(accurateCross(a.normal, b.normal))

/** The line in which two planes meet, directed along `cross(a.normal, b.normal)`. None if they are parallel. */
export const commonLine = <In extends string = string>(a: Plane<In>, b: Plane<NoInfer<In>>): O.Option<Line<In>> =>
  O.map((direction: Vec3.UnitVec3) => {
    const sine = sineBetween(a, b)
    const across = (i: 0 | 1 | 2): number =>
      differenceOfProducts(b.constant, a.normal[i], a.constant, b.normal[i]) / sine
    return { point: Vec3.cross([across(0), across(1), across(2)], direction), direction }
  })(crossDirection(a.normal, b.normal))

/** The one point in which three planes meet, accurate at narrow angles too. None if they share a line, or nothing. */
export const commonPoint = <In extends string = string>(
  a: Plane<In>,
  b: Plane<NoInfer<In>>,
  c: Plane<NoInfer<In>>,
): O.Option<PointIn<In>> => {
  const [x, y, z] = Mat3.toColumns(Mat3.fromRows(a.normal, b.normal, c.normal))
  const volume = accurateDeterminant(x, y, z)
  // Rounding one normal changes the volume by an epsilon of the sine between the other two.
  const sensitivity = Math.max(sineBetween(a, b), sineBetween(b, c), sineBetween(c, a), PARALLEL_SINE)
  if (Math.abs(volume) <= PARALLEL_SINE * sensitivity) return O.none
  const heights: Vec3.Vec3 = [-a.constant, -b.constant, -c.constant]
  return Vec3.fromArray(
    [accurateDeterminant(heights, y, z), accurateDeterminant(x, heights, z), accurateDeterminant(x, y, heights)].map(
      (part) => part / volume + 0,
    ),
  )
}

/** Moves the plane by `offset`. Only the part along the normal has any effect. */
export const translate =
  <Of extends string = string>(offset: Vec3.Point<Of>) =>
  <In extends Of = Of>(plane: Plane<In>): Plane<In> => ({
    normal: plane.normal,
    constant: plane.constant - Vec3.dot(plane.normal, offset),
  })

/** Moves the plane by a pose or a similarity. */
export const transform =
  <From extends string = string, To extends string = string>(by: Rigid<From, To> | Similarity<From, To>) =>
  (plane: Plane<From>): Plane<To> =>
    translate(by.translation)({
      normal: Quat.rotate(by.rotation)<Vec3.UnitVec3>(plane.normal),
      constant: plane.constant * scaleOf(by),
    })

/**
 * The image of a plane under an affine transform. What was in front stays in front, under a mirror too. None if the
 * transform flattens space, and for a perspective. The normal matrix is found once, however many planes follow.
 */
export const transformByMatrix = (m: Mat4.Mat4): ((plane: Plane) => O.Option<Plane>) => {
  const carrier = Mat4.normalMatrix(m)
  const shift = O.map(translate(Mat4.translation(m)))
  return (plane) =>
    shift(O.flatMap(carrier, (n) => fromCoefficients([...Mat3.transformVector(n)(plane.normal), plane.constant])))
}

/** Whether the normals are within an angle and the constants within a distance. A bare number serves as both. */
export const isClose =
  (tolerance: number | PoseTolerance) =>
  (a: Plane, b: Plane): boolean =>
    areAligned(tolerance, a.normal, b.normal) && Scalar.isClose(distanceOf(tolerance))(a.constant, b.constant)

/** Equal normals and constants, so a plane differs from its `negate`. */
export const Eq: EqOf<Plane> = { equals: (a, b) => Vec3.Eq.equals(a.normal, b.normal) && a.constant === b.constant }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Plane> = {
  show: (plane) => `{ normal: ${Vec3.Show.show(plane.normal)}, constant: ${plane.constant} }`,
}
