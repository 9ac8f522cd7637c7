// The poses of cameras, of which an RPC has none.
import type { Camera, Posed } from '../../camera/types.js'
import { identity, type Rigid } from '../../motion/Rigid.js'

/** The poses of the cameras that have one. */
export const posesOf = (cameras: readonly Camera[]): Rigid[] =>
  cameras.flatMap((camera) => (camera.kind === 'rpc' ? [] : [camera.cameraToWorld]))

/** The camera with its pose changed, if it has one. */
export const mapPose = (camera: Camera, change: (pose: Rigid) => Rigid): Camera =>
  camera.kind === 'rpc' ? camera : { ...camera, cameraToWorld: change(camera.cameraToWorld) }

/** The camera in its own axes. */
export const atOrigin = <C extends Posed>(camera: C): C => ({ ...camera, cameraToWorld: identity })
