// A program may move or crop a camera by hand, and leave beside it details that no longer hold. Those are not written,
// since another program would believe them before the camera: COLMAP takes a pose from its rig.
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { count } from '../../text/wording.js'
import { mountingIn } from './mounts.js'
import type { CameraFile, Loss, NamedCamera } from './types.js'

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

const without = <A extends object>(value: A, ...keys: readonly (keyof A)[]): A =>
  Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key as keyof A))) as A

/** The file without what no longer holds, and that as losses. */
export const withoutStale = (file: CameraFile): { readonly file: CameraFile; readonly losses: readonly Loss[] } => {
  const isInPlace = mountCheckOf(file)
  const moved = file.cameras.filter((named) => !isInPlace(named)).length
  const resized = file.cameras.filter((named) => !isRectificationSound(named)).length
  if (moved + resized === 0) return { file, losses: [] }
  const cameras = file.cameras
    .map((named) => (moved > 0 ? without(named, 'mount') : named))
    .map((named) => (isRectificationSound(named) ? named : without(named, 'rectification')))
  const losses = [
    { message: `the rigs were left out, as they no longer fit ${count(moved, 'camera')}`, dropped: moved },
    { message: `R and P were left out, as they no longer fit ${count(resized, 'camera')}`, dropped: resized },
  ].flatMap((loss) => (loss.dropped > 0 ? [{ ...loss, pixels: 0 }] : []))
  return { file: { ...(moved > 0 ? without(file, 'rigs', 'rigFrames') : file), cameras }, losses }
}
