// A program may move or crop a camera by hand, and leave beside it details that no longer hold. Those are not written,
// since another program would believe them before the camera: COLMAP takes a pose from its rig.
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { count } from '../../text/wording.js'
import { mountingIn } from './mounts.js'
import type { CameraFile, Loss, NamedCamera } from './types.js'
import { covarianceOf } from './uncertainty.js'

/** Whether a camera's pose is that of its sensor, followed by that of its rig. */
export const isMounted = (rigToWorld: Rigid.Rigid, sensorToRig: Rigid.Rigid, cameraToWorld: Rigid.Rigid): boolean => {
  // Moving the world rounds the rig's pose and the camera's separately, and it may have been at the Earth's centre.
  const distance = 1e-8 + 1e-14 * Vec3.length(cameraToWorld.translation)
  return Rigid.isClose({ angle: 1e-12, distance })(Rigid.multiply(rigToWorld, sensorToRig), cameraToWorld)
}

const mountCheckOf = (file: CameraFile): ((named: NamedCamera) => boolean) => {
  const mountingOf = mountingIn(file)
  return ({ camera, mount }) => {
    if (!mount) return true
    const found = mountingOf(mount)
    return (
      found !== undefined &&
      camera.kind !== 'rpc' &&
      isMounted(found.frame.rigToWorld, found.sensorToRig, camera.cameraToWorld)
    )
  }
}

const isRectificationSound = ({ camera, rectification }: NamedCamera): boolean =>
  !rectification || rectification.size.every((side, i) => side === camera.size?.[i])

export const without = <A extends object>(value: A, ...keys: readonly (keyof A)[]): A =>
  Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key as keyof A))) as A

const isUncertaintySound = (named: NamedCamera): boolean => named.uncertainty?.covariance === covarianceOf(named)

/** The file without what no longer holds, and that as losses. */
export const withoutStale = (file: CameraFile): { readonly file: CameraFile; readonly losses: readonly Loss[] } => {
  const lossOf = (what: string, isSound: (named: NamedCamera) => boolean): readonly Loss[] => {
    const dropped = file.cameras.filter((named) => !isSound(named)).length
    const message = `${what} were left out, as they no longer fit ${count(dropped, 'camera')}`
    return dropped > 0 ? [{ message, dropped, pixels: 0 }] : []
  }
  const ofRigs = lossOf('the rigs', mountCheckOf(file))
  const losses = [
    ...ofRigs,
    ...lossOf('R and P', isRectificationSound),
    ...lossOf('the covariances', isUncertaintySound),
  ]
  if (losses.length === 0) return { file, losses }
  const cameras = file.cameras
    .map((named) => (ofRigs.length > 0 ? without(named, 'mount') : named))
    .map((named) => (isRectificationSound(named) ? named : without(named, 'rectification')))
    .map((named) => (isUncertaintySound(named) ? named : without(named, 'uncertainty')))
  return { file: { ...(ofRigs.length > 0 ? without(file, 'rigs', 'rigFrames') : file), cameras }, losses }
}
