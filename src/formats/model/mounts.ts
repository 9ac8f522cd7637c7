import type { Rigid } from '../../motion/Rigid.js'
import type { Mount, RigFrame } from './reconstruction.js'
import type { CameraFile } from './types.js'

/** What a camera's mount refers to. */
export interface Mounting {
  readonly frame: RigFrame
  readonly sensorToRig: Rigid
}

/** Looks mounts up among some rigs. It gives nothing where the frame, the rig or the sensor's pose is missing. */
export const mountingIn = ({
  rigs = [],
  rigFrames = [],
}: Pick<CameraFile, 'rigs' | 'rigFrames'>): ((mount: Mount | undefined) => Mounting | undefined) => {
  const rigById = new Map(rigs.map((rig) => [rig.id, rig]))
  const frameById = new Map(rigFrames.map((frame) => [frame.id, frame]))
  return (mount) => {
    const frame = mount && frameById.get(mount.frame)
    const sensorToRig = frame && rigById.get(frame.rig)?.sensors[mount.sensor]?.sensorToRig
    return sensorToRig && { frame, sensorToRig }
  }
}
