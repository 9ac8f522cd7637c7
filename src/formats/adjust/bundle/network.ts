// What the cameras of a model share. Each is fixed to a body, which is the camera itself or its rig at one moment, and
// has a calibration. All poses are about an origin among the cameras, so that Earth-centred ones lose no digits.
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Posed } from '../../../camera/Camera.js'
import type { Intrinsics } from '../../../estimate/reprojection/terms.js'
import { middleOf } from '../../../estimate/spread.js'
import * as Rigid from '../../../motion/Rigid.js'
import { mountingIn } from '../../model/mounts.js'
import { without } from '../../model/stale.js'
import type { CameraFile } from '../../model/types.js'
import { FORMATS_OF_LONE_CAMERAS } from './freedom.js'

/** The values that an adjustment searches for. */
export interface State {
  /** To the world. A rig's body has the axes of the first of its cameras. */
  readonly bodies: readonly Rigid.Rigid[]
  /** From each other camera of a rig to its body. */
  readonly mounts: readonly Rigid.Rigid[]
  readonly calibrations: readonly Intrinsics[]
  /** x, y and z of the tie points, and then of the control points. */
  readonly points: Float64Array
}

export interface Network extends Omit<State, 'points'> {
  readonly origin: Vec3.Vec3
  /** How far the farthest camera lies from it. */
  readonly size: number
  // These three have an index for each camera.
  readonly bodyOf: readonly number[]
  /** -1 for a camera that has its body's pose. */
  readonly mountOf: readonly number[]
  readonly calibrationOf: readonly number[]
  /** From the body of each rig, by its id, to the rig's own axes. */
  readonly bodyToRig: ReadonlyMap<number, Rigid.Rigid>
}

/** A list that takes one item for each key. `indexOf` makes the item if the key is new. */
const distinct = <A>() => {
  const [items, indices] = [[] as A[], new Map<unknown, number>()]
  const indexOf = (key: unknown, make: () => A): number => {
    if (!indices.has(key)) indices.set(key, items.push(make()) - 1)
    return indices.get(key)!
  }
  return { items, indexOf }
}

export const shifted = ({ rotation, translation }: Rigid.Rigid, by: Vec3.Vec3): Rigid.Rigid => ({
  rotation,
  translation: Vec3.add(translation, by),
})

/** The file's rigs must still hold. */
export const networkOf = (file: CameraFile<Posed>): Network => {
  const { cameras, observations } = file
  const centres = cameras.map(({ camera }) => camera.cameraToWorld.translation)
  const origin = middleOf(centres)
  const size = centres.reduce((most, centre) => Math.max(most, Vec3.distance(centre, origin) || 0), 0)
  const local = (pose: Rigid.Rigid): Rigid.Rigid => shifted(pose, Vec3.negate(origin))
  const mountingOf = mountingIn(file)
  const mountings = cameras.map(({ mount }) => mountingOf(mount))

  // A camera that sees nothing could not hold its rig's others in place.
  const firsts = new Map<number, { readonly sensor: number; readonly pose: Rigid.Rigid; readonly sees: boolean }>()
  for (const [i, mounting] of mountings.entries()) {
    const sees = observations!.starts[i + 1]! > observations!.starts[i]!
    if (mounting && !firsts.get(mounting.frame.rig)?.sees)
      firsts.set(mounting.frame.rig, { sensor: cameras[i]!.mount!.sensor, pose: mounting.sensorToRig, sees })
  }

  const [bodies, mounts, calibrations] = [distinct<Rigid.Rigid>(), distinct<Rigid.Rigid>(), distinct<Intrinsics>()]
  const bodyOf = mountings.map((mounting, i) =>
    bodies.indexOf(mounting?.frame ?? i, () =>
      mounting
        ? Rigid.multiply(local(mounting.frame.rigToWorld), firsts.get(mounting.frame.rig)!.pose)
        : local(cameras[i]!.camera.cameraToWorld),
    ),
  )
  const mountOf = mountings.map((mounting, i) => {
    const [first, sensor] = [mounting && firsts.get(mounting.frame.rig), cameras[i]!.mount?.sensor]
    return first && first.sensor !== sensor
      ? mounts.indexOf(`${mounting!.frame.rig} ${sensor}`, () =>
          Rigid.multiply(Rigid.invert(first.pose), mounting!.sensorToRig),
        )
      : -1
  })
  // Cameras that have one id and other numbers, as after one was resized, no longer share.
  const calibrationOf = cameras.map(({ camera, calibration }, i) => {
    const intrinsics: Intrinsics = without(camera, 'cameraToWorld')
    const isAlone = !calibration && FORMATS_OF_LONE_CAMERAS.has(file.format)
    return calibrations.indexOf(
      isAlone ? i : JSON.stringify([calibration?.id, Object.entries(intrinsics).sort()]),
      () => intrinsics,
    )
  })
  return {
    ...{ origin, size, bodyOf, mountOf, calibrationOf },
    ...{ bodies: bodies.items, mounts: mounts.items, calibrations: calibrations.items },
    bodyToRig: new Map([...firsts].map(([rig, { pose }]) => [rig, pose])),
  }
}

/** From a camera to the world, about the network's origin. */
export const poseOf = (
  { bodyOf, mountOf }: Network,
  { bodies, mounts }: Omit<State, 'points'>,
  camera: number,
): Rigid.Rigid => {
  const [body, mount] = [bodies[bodyOf[camera]!]!, mounts[mountOf[camera]!]]
  return mount ? Rigid.multiply(body, mount) : body
}
