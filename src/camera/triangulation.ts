import * as O from 'fp-ts/lib/Option.js'
import type { PointIn } from '../algebra/names.js'
import * as Quat from '../algebra/Quat.js'
import { wrapAngle } from '../algebra/Scalar.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { enuToEcef, fromEcef } from '../earth/Geodetic.js'
import { leastSquares } from '../numeric/leastSquares.js'
import { levenbergMarquardt, type Problem } from '../solve/levenbergMarquardt.js'
import { levelJacobian } from './ground.js'
import type { Model, Sight } from './model.js'
import { modelOf, takesDegrees } from './modelOf.js'
import type { Camera, CamerasIn, PixelJacobian } from './types.js'

/** A point found from its pixels. */
export interface Triangulation<World extends string = string> {
  readonly point: PointIn<World>
  /** The root mean square, over the cameras, of the distance in pixels from the point's projection to the given pixel. */
  readonly residual: number
}

/** A camera that takes points in straight axes: Earth-centred ones, if its own are degrees. */
interface Observer extends Pick<Model, 'sight' | 'jacobian'> {
  /** What a point's projection lacks to be the pixel. NaN if it has none. */
  readonly gap: (point: Vec3.Vec3, pixel: Vec2.Vec2) => Vec2.Vec2
}

/** A panorama's left and right edges meet, so a gap goes the short way round. */
export const shortened = (camera: Camera, gap: Vec2.Vec2): Vec2.Vec2 =>
  camera.kind === 'pinhole' && camera.lens.kind === 'equirectangular'
    ? [camera.focal[0] * wrapAngle(gap[0] / camera.focal[0]), gap[1]]
    : gap

const observerOf = (camera: Camera): Observer => {
  const model = modelOf(camera)
  const gap: Observer['gap'] = (point, pixel) =>
    shortened(camera, Vec2.subtract(pixel, model.project(point) ?? [NaN, NaN]))
  if (!takesDegrees(camera)) return { ...model, gap }
  return {
    sight: model.sight,
    gap: (point, pixel) => gap(fromEcef(point), pixel),
    jacobian: (point): PixelJacobian => {
      const place = fromEcef(point)
      const toEarth = Quat.rotate(enuToEcef(place).rotation)
      const [ofX, ofY] = levelJacobian(camera, model, place)
      return [toEarth(ofX), toEarth(ofY)]
    },
  }
}

/** Rays that span the third dimension by less than this, relative to the first, do so only by rounding. */
const LEAST_SPREAD = 1e-12

/** `flatMap`, which would take longer than all the arithmetic. */
const joinPairs = <A, B>(items: readonly A[], toPair: (item: A, index: number) => readonly [B, B]): readonly B[] => {
  const joined: B[] = []
  for (let i = 0; i < items.length; i++) {
    const pair = toPair(items[i]!, i)
    joined.push(pair[0], pair[1])
  }
  return joined
}

/** The point nearest to all the lines. */
const meetingPoint = (sights: readonly Sight[]): Vec3.Vec3 | undefined => {
  // Measured from one of the origins, so that cameras in one place meet exactly there, where they see nothing.
  const anchor = sights[0]!.origin
  const rows = joinPairs(sights, ({ direction }) =>
    Vec3.orthogonalBasis(Vec3.scale(1 / Vec3.length(direction))(direction) as Vec3.UnitVec3),
  )
  const offsets = rows.map((row, i) => Vec3.dot(row, Vec3.subtract(sights[i >> 1]!.origin, anchor)))
  const { unknowns, spread } = leastSquares(rows, offsets)
  return spread > LEAST_SPREAD ? Vec3.add(anchor, unknowns as Vec3.Vec3) : undefined
}

const bestPoint = (
  observers: readonly Observer[],
  pixels: readonly Vec2.Vec2[],
  sights: readonly Sight[],
): Triangulation | undefined => {
  const root = Math.sqrt(observers.length)
  const problem: Problem<Vec3.Vec3> = {
    residuals: (point) => joinPairs(observers, (observer, i) => observer.gap(point, pixels[i]!)),
    jacobian: (point) => joinPairs(observers, (observer) => observer.jacobian(point)),
    move: (point, step) => Vec3.add(point, step as Vec3.Vec3),
    tolerance: 1e-9 * root,
    leastSpread: LEAST_SPREAD,
  }
  // A poor ray from afar can pull the meeting point of all behind a near camera. That of some pair may still serve.
  for (let i = -1; i < sights.length; i++) {
    const start = meetingPoint(i < 0 ? sights : [sights[i]!, sights.at(i - 1)!])
    const fit = start && levenbergMarquardt(problem, start)
    if (fit) return { point: fit.value, residual: fit.error / root }
  }
  return undefined
}

const pointSeen = (
  observers: readonly Observer[],
  pixels: readonly Vec2.Vec2[],
  inDegrees: boolean,
): Triangulation | undefined => {
  if (observers.length < 2 || pixels.length !== observers.length) return undefined
  const sights = observers.map((observer, i) => observer.sight(pixels[i]!))
  if (!sights.every((sight) => sight !== undefined)) return undefined
  const found = bestPoint(observers, pixels, sights)
  return found && inDegrees ? { point: fromEcef(found.point), residual: found.residual } : found
}

/** As `triangulate`, for points that each have their own few of the cameras. A camera is made ready when it is first used. */
export const triangulateAmong = (
  cameras: readonly Camera[],
): ((chosen: readonly number[], pixels: readonly Vec2.Vec2[]) => Triangulation | undefined) => {
  const observers = new Array<Observer | undefined>(cameras.length)
  const inDegrees = cameras.every(takesDegrees)
  const observerAt = (i: number): Observer => (observers[i] ??= observerOf(cameras[i]!))
  return (chosen, pixels) => pointSeen(chosen.map(observerAt), pixels, inDegrees)
}

/**
 * The point whose projections lie nearest to the pixels, one for each camera, by least squares. It is in the
 * coordinates that the cameras' `project` takes; when RPCs are mixed with others, whose world must then be Earth-centred
 * metres, it is in those. None for fewer than two cameras, a wrong count of pixels, a pixel that has no ray, and rays
 * that are parallel or meet where a camera cannot see.
 */
export const triangulate = <World extends string = string>(
  cameras: CamerasIn<World>,
): ((pixels: readonly Vec2.Vec2[]) => O.Option<Triangulation<World>>) => {
  const observers = cameras.map(observerOf)
  const inDegrees = cameras.every(takesDegrees)
  return (pixels) => O.fromNullable(pointSeen(observers, pixels, inDegrees))
}
