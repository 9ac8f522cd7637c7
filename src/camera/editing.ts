// Cameras that follow a change to their image or to their world.
import * as O from 'fp-ts/lib/Option.js'
import type { PointIn } from '../algebra/names.js'
import * as Vec2 from '../algebra/Vec2.js'
import type { Point } from '../algebra/Vec3.js'
import type { Rigid } from '../motion/Rigid.js'
import * as Similarity from '../motion/Similarity.js'
import { mapPixels, shiftOfResizing } from './image.js'
import { modelOf } from './modelOf.js'
import type { Camera, Orthographic, Pinhole, Posed, Size } from './types.js'

/** A rectangle of whole pixels. */
export interface Region {
  /** Its top-left pixel. */
  readonly origin: Vec2.Vec2
  readonly size: Size
}

/** A point whose place is known, and the pixel at which it really appears. */
export interface ControlPoint<World extends string = string> {
  readonly point: PointIn<World>
  readonly pixel: Vec2.Vec2
}

/** Control points that are all in one world. A plain list would infer the union of two names, and accept both. */
export type ControlPoints<World extends string = string> = {
  [One in World]: readonly { readonly point: Point<One>; readonly pixel: Vec2.Vec2 }[]
}[World]

/** A camera corrected by control points. */
export interface BiasFit<C extends Camera = Camera> {
  readonly camera: C
  /** What was added to every pixel. */
  readonly bias: Vec2.Vec2
  /** The root mean square of the distances in pixels that remain. */
  readonly residual: number
}

/** The camera of a part of the image. The region may reach outside it, which pads the image. */
export const crop =
  ({ origin, size }: Region) =>
  <C extends Camera>(camera: C): C => ({ ...mapPixels(camera, Vec2.one, Vec2.negate(origin)), size })

/**
 * The camera of the image resampled to `size`. The image's outer edges stay where they are, so x becomes
 * `(x + ½)·factor − ½`. None unless both sizes are positive; an RPC that has no size gets one from `crop`.
 */
export const resize =
  (size: Size) =>
  <C extends Camera>(camera: C): O.Option<C> => {
    if (!camera.size || ![...size, ...camera.size].every((side) => side > 0 && side < Infinity)) return O.none
    const factor: Vec2.Vec2 = [size[0] / camera.size[0], size[1] / camera.size[1]]
    return O.some({ ...mapPixels(camera, factor, shiftOfResizing(factor)), size })
  }

/**
 * Corrects a camera by the one shift of its pixels that best fits the control points, as is usual for an RPC's pointing
 * error. One point is enough. None if there is none, or if one has no pixel.
 */
export const fitBias =
  <C extends Camera, World extends string = string>(camera: C & Camera<string, World>) =>
  (controlPoints: readonly ControlPoint<World>[]): O.Option<BiasFit<C>> => {
    const { project } = modelOf(camera)
    const gaps = controlPoints.map(({ point, pixel }) => Vec2.subtract(pixel, project(point) ?? [NaN, NaN]))
    const bias = Vec2.scale(1 / gaps.length)(gaps.reduce(Vec2.add, Vec2.zero))
    const residual = Math.sqrt(gaps.reduce((sum, gap) => sum + Vec2.distanceSquared(gap, bias), 0) / gaps.length)
    return Number.isFinite(residual) ? O.some({ camera: mapPixels<C>(camera, Vec2.one, bias), bias, residual }) : O.none
  }

/** A camera of the same kind and with the same name, in the world `To`. */
type Moved<C, To extends string> =
  C extends Pinhole<infer Own> ? Pinhole<Own, To> : C extends Orthographic<infer Own> ? Orthographic<Own, To> : never

const move = (by: Rigid | Similarity.Similarity, camera: Posed): Posed => {
  const scale = by.scale ?? 1
  const cameraToWorld = Similarity.transformPose(by)(camera.cameraToWorld)
  return camera.kind === 'pinhole'
    ? { ...camera, cameraToWorld }
    : { ...camera, cameraToWorld, pixelsPerUnit: [camera.pixelsPerUnit[0] / scale, camera.pixelsPerUnit[1] / scale] }
}

/** Moves a camera with its world: each moved point keeps its pixel. An RPC is tied to the Earth, and cannot be moved. */
export const transform =
  <From extends string = string, To extends string = string>(by: Rigid<From, To> | Similarity.Similarity<From, To>) =>
  <C extends Posed<string, From>, World extends string = string>(
    camera: C & Posed<string, World>,
  ): string extends World & To ? C : Moved<C, To> =>
    move(by, camera) as never
