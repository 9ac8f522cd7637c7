// Rigs, for the formats that hold one.
import * as Rigid from '../../motion/Rigid.js'
import { quote } from '../../text/wording.js'
import type { Contents, Output } from '../format.js'
import { madeUp, noteIf } from '../io/input/notes.js'
import { mountingIn } from '../model/mounts.js'
import type { Rig, RigFrame, Sensor } from '../model/reconstruction.js'
import type { CameraFile } from '../model/types.js'
import type { NamedPinhole } from './cameras.js'

/** A sensor that is no camera, and its pose in the file's world. */
export interface OtherSensor {
  readonly kind: string
  readonly name: string
  readonly pose: Rigid.Rigid
}

type Rigged = Pick<Contents, 'cameras' | 'rigs' | 'rigFrames'>

/** The sensors of a calibration file, as one rig that stands at the world's origin. */
export const asRig = (name: string, cameras: readonly NamedPinhole[], others: readonly OtherSensor[]): Rigged => {
  const counts = new Map<string, number>()
  const all = [...cameras.map(({ name, camera }) => ({ kind: 'camera', name, pose: camera.cameraToWorld })), ...others]
  const sensors = all.map(({ kind, name, pose }): Sensor => {
    counts.set(kind, (counts.get(kind) ?? 0) + 1)
    return { kind, id: counts.get(kind)!, ...(name !== '' && { name }), sensorToRig: pose }
  })
  return {
    cameras: cameras.map((named, i) => ({
      ...named,
      calibration: { ...named.calibration, id: i + 1 },
      mount: { frame: 1, sensor: i },
    })),
    rigs: [{ id: 1, name, sensors }],
    rigFrames: [{ id: 1, rig: 1, rigToWorld: Rigid.identity }],
  }
}

/** The sensors besides cameras on the rig of the first camera, where they were as that took its image. */
export const otherSensorsOf = ({ cameras, rigs = [], rigFrames = [] }: CameraFile): readonly OtherSensor[] => {
  const frame = rigFrames.find(({ id }) => id === cameras[0]?.mount?.frame)
  return (rigs.find(({ id }) => id === frame?.rig)?.sensors ?? []).flatMap(({ kind, id, name, sensorToRig }) =>
    kind === 'camera' || !sensorToRig
      ? []
      : [{ kind, name: name ?? `${kind}${id}`, pose: Rigid.multiply(frame!.rigToWorld, sensorToRig) }],
  )
}

/** Whether a sensor of a kind is the world's own frame, as a format may take for granted. */
export const isWorld = (file: CameraFile, kind: string): boolean =>
  otherSensorsOf(file).some((sensor) => sensor.kind === kind && Rigid.isClose(1e-9)(sensor.pose, Rigid.identity))

/** The IMU of a format whose world it is. */
export const IMU: OtherSensor = { kind: 'imu', name: 'imu', pose: Rigid.identity }

/** What a writer of such a format must say, where the world is not the IMU. */
export const imuAtOrigin = (file: CameraFile): Required<Pick<Output, 'warnings' | 'losses'>> => {
  if (isWorld(file, 'imu')) return { warnings: [], losses: [] }
  const own = otherSensorsOf(file).find(({ kind }) => kind === 'imu')
  const message = `the pose of ${quote(own?.name ?? '')} is lost, since the world is taken for the IMU; make that sensor the world first`
  return {
    warnings: [madeUp("an IMU at the world's origin")],
    losses: noteIf(own !== undefined, { message, pixels: 0, dropped: 1 }),
  }
}

/** Where a reader found an image to be in a rig. Frames and sensors are known by the file's own ids. */
export interface Seat {
  readonly rig: number
  readonly frame: number
  readonly sensor: number
  readonly rigToWorld: Rigid.Rigid
  readonly sensorToRig: Rigid.Rigid
}

/** An image, and its seat if it is in a rig. */
export type Seated = NamedPinhole & { readonly seat?: Seat | undefined }

/** The images with the rigs and frames that their seats make. */
export const fromSeats = (images: readonly Seated[]): Rigged => {
  const sensorsOf = new Map<number, Map<number, Sensor>>()
  const frames = new Map<number, RigFrame>()
  const cameras = images.map(({ seat, ...named }) => {
    if (!seat) return named
    const { rig, frame, sensor, rigToWorld, sensorToRig } = seat
    const sensors = sensorsOf.get(rig) ?? new Map<number, Sensor>()
    if (!sensors.has(sensor)) sensors.set(sensor, { kind: 'camera', id: named.calibration?.id ?? sensor, sensorToRig })
    sensorsOf.set(rig, sensors)
    frames.set(frame, { id: frame, rig, rigToWorld })
    return { ...named, mount: { frame, sensor: [...sensors.keys()].indexOf(sensor) } }
  })
  const rigs = [...sensorsOf].map(([id, sensors]): Rig => ({ id, sensors: [...sensors.values()] }))
  return rigs.length === 0 ? { cameras } : { cameras, rigs, rigFrames: [...frames.values()] }
}

/** Undoes `fromSeats`, for rigs of more than one camera. */
export const seatsOf = ({ cameras, rigs = [], rigFrames }: CameraFile): readonly (Seat | undefined)[] => {
  const real = rigs.filter(({ sensors }) => sensors.filter(({ kind }) => kind === 'camera').length > 1)
  const mountingOf = mountingIn({ rigs: real, rigFrames })
  return cameras.map(({ mount }) => {
    const found = mountingOf(mount)
    return (
      found && { ...mount!, rig: found.frame.rig, rigToWorld: found.frame.rigToWorld, sensorToRig: found.sensorToRig }
    )
  })
}
