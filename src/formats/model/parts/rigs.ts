import * as Vec3 from '../../../algebra/Vec3.js'
import { array } from '../../../codec/description/lists.js'
import { optional, struct } from '../../../codec/description/records.js'
import { integer, string } from '../../../codec/description/scalars.js'
import { rigid } from '../../../codec/values/motion.js'
import * as Similarity from '../../../motion/Similarity.js'
import { count } from '../../../text/wording.js'
import type { Rig, RigFrame, Sensor } from '../reconstruction.js'
import type { CameraFile, NamedCamera } from '../types.js'
import { dropped, same, type FieldsOf, type Part } from './part.js'

const sensor = struct({
  kind: string,
  id: integer,
  name: optional(string),
  sensorToRig: optional(rigid),
} satisfies FieldsOf<Sensor>)

const scaled = (sensor: Sensor, scale: number): Sensor => {
  const pose = sensor.sensorToRig
  return pose ? { ...sensor, sensorToRig: { ...pose, translation: Vec3.scale(scale)(pose.translation) } } : sensor
}

/** A rig of one camera says nothing that the camera does not. COLMAP makes one for every calibration. */
const isTrivial = ({ sensors }: Rig): boolean => sensors.length < 2 && sensors.every(({ kind }) => kind === 'camera')

const realRigsOf = ({ rigs = [] }: CameraFile): readonly Rig[] => rigs.filter((rig) => !isTrivial(rig))

const countSensors = (file: CameraFile): number => realRigsOf(file).flatMap(({ sensors }) => sensors).length

const countFrames = (file: CameraFile): number => {
  const ids = new Set(realRigsOf(file).map(({ id }) => id))
  return (file.rigFrames ?? []).filter(({ rig }) => ids.has(rig)).length
}

export const rigs = {
  stored: optional(
    array(struct({ id: integer, name: optional(string), sensors: array(sensor) } satisfies FieldsOf<Rig>)),
  ),
  moved: (rigs, { scale }) => rigs.map((rig) => ({ ...rig, sensors: rig.sensors.map((one) => scaled(one, scale)) })),
  resampled: same,
  selected: same,
  joined: (first = [], second = [], { shifts }) => [
    ...first,
    ...second.map((rig) => ({
      ...rig,
      id: rig.id + shifts.rig,
      sensors: rig.sensors.map((one) => ({ ...one, id: one.id + shifts.sensor })),
    })),
  ],
  lost: (_, back, file) => {
    const [sensors, kept] = [countSensors(file), countSensors(back)]
    const all = `the ${count(realRigsOf(file).length, 'rig')}`
    return dropped(back, sensors - kept, kept === 0 ? all : `${count(sensors - kept, 'sensor')} of ${all}`)
  },
} satisfies Part<readonly Rig[]>

const framesOf = (cameras: readonly NamedCamera[]): Set<number | undefined> =>
  new Set(cameras.map(({ mount }) => mount?.frame))

export const rigFrames = {
  stored: optional(
    array(
      struct({
        id: integer,
        rig: integer,
        rigToWorld: rigid,
        readings: optional(array(struct({ sensor: integer, id: integer }))),
      } satisfies FieldsOf<RigFrame>),
    ),
  ),
  moved: (frames, by) =>
    frames.map((frame) => ({ ...frame, rigToWorld: Similarity.transformPose(by)(frame.rigToWorld) })),
  resampled: same,
  // A frame goes with the last of its cameras.
  selected: (frames, selection, { cameras }) => {
    const [before, after] = [framesOf(cameras), framesOf(selection.cameras?.map((i) => cameras[i]!) ?? cameras)]
    return frames.filter(({ id }) => after.has(id) || !before.has(id))
  },
  joined: (first = [], second = [], { shifts }) => [
    ...first,
    ...second.map(({ readings, ...frame }) => ({
      ...frame,
      id: frame.id + shifts.frame,
      rig: frame.rig + shifts.rig,
      ...(readings && { readings: readings.map((reading) => ({ ...reading, id: reading.id + shifts.image })) }),
    })),
  ],
  lost: (_, back, file) => {
    const frames = countFrames(file) - countFrames(back)
    return dropped(back, frames, `the poses of the rigs in ${count(frames, 'frame')}`)
  },
  fault: (frames, { rigs = [] }) => {
    const ids = new Set(rigs.map(({ id }) => id))
    const stray = frames.find(({ rig }) => !ids.has(rig))
    return stray && `frame ${stray.id} is of rig ${stray.rig}, which the file does not have`
  },
} satisfies Part<readonly RigFrame[]>
