import type { Vec3 } from '../algebra/Vec3.js'
import type { Camera } from '../camera/types.js'
import { centreOf, footprint } from './footprint.js'
import { frustums } from './frustum.js'
import type { Sketch } from './sketch.js'

/** Where a camera is. An RPC has no position, so it is the middle of its footprint. */
export const placeOf = (camera: Camera): Vec3 =>
  camera.kind === 'rpc' ? centreOf(camera) : camera.cameraToWorld.translation

/** Draws any camera in the world. Those with a pose are about `size` long. */
export const figures = (size: number): ((camera: Camera) => Sketch) => {
  const frustum = frustums(size)
  return (camera) => (camera.kind === 'rpc' ? footprint(camera) : frustum(camera))
}
