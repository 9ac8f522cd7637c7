/**
 * What every camera does, whether it is an `Rpc`, a `Pinhole` or an `Orthographic`.
 * Pixels have x right and y down, and the centre of the top-left pixel is (0, 0).
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Quat from '../algebra/Quat.js'
import { equalRecords, everyNumber, showRecord } from '../algebra/record.js'
import * as Scalar from '../algebra/Scalar.js'
import type { Camera } from './types.js'

export * from './editing.js'
export * from './graphics.js'
export { type Footprint, footprint, groundSampleDistance, type ViewAngles, viewAngles } from './ground.js'
export * from './projection.js'
export { triangulate, type Triangulation } from './triangulation.js'
export type { Camera, PixelJacobian, Posed, Size } from './types.js'

/** `b` with the sign of its rotation, which changes no pixel, chosen to match that of `a`. */
const signedLike = (a: Camera, b: Camera): Camera => {
  if (a.kind === 'rpc' || b.kind === 'rpc') return b
  const { rotation, translation } = b.cameraToWorld
  return Quat.dot(a.cameraToWorld.rotation, rotation) < 0
    ? { ...b, cameraToWorld: { rotation: Quat.negate(rotation), translation } }
    : b
}

/** Whether two cameras are of one kind and lens model, with each number within the tolerance of its partner. */
export const isClose =
  (tolerance: Scalar.Tolerance) =>
  (a: Camera, b: Camera): boolean =>
    everyNumber(Scalar.isClose(tolerance))(a, signedLike(a, b))

/** The same kind with equal parts. It serves each kind of camera too. */
export const Eq: EqOf<Camera> = { equals: equalRecords }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Camera> = { show: showRecord }
