import * as Vec3 from '../../../algebra/Vec3.js'
import * as Rigid from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import { count } from '../../../text/wording.js'
import type { Rig, RigFrame, Sensor } from '../reconstruction.js'
import type { CameraFile, NamedCamera } from '../types.js'
import { dropped, same, type Part, type PartEdits } from './part.js'

const scaled = (sensor: Sensor, scale: number): Sensor => {
  const pose = sensor.sensorToRig
  return pose ? { ...sensor, sensorToRig: { ...pose, translation: Vec3.scale(scale)(pose.translation) } } : sensor
}

const isAtOrigin = ({ sensorToRig = Rigid.identity }: Sensor): boolean =>
  Rigid.isClose(1e-12)(sensorToRig, Rigid.identity)

/** A rig that is only a camera at its origin says nothing that the camera does not. COLMAP makes one for every calibration. */
const isTrivial = ({ sensors }: Rig): boolean =>
  sensors.length < 2 && sensors.every((one) => one.kind === 'camera' && isAtOrigin(one))

const realRigsOf = ({ rigs = [] }: CameraFile): readonly Rig[] => rigs.filter((rig) => !isTrivial(rig))

const kindsOf = (file: CameraFile): readonly string[] =>
  realRigsOf(file).flatMap(({ sensors }) => sensors.map(({ kind }) => kind))

/** The sensors that came back. One that a writer made up stands in for none of another kind. */
const countKept = (before: readonly string[], after: readonly string[]): number =>
  [...new Set(before)].reduce(
    (sum, kind) => sum + Math.min(...[before, after].map((kinds) => kinds.filter((one) => one === kind).length)),
    0,
  )

/** Whether the first camera sits elsewhere on its rig, whose origin was a body's own and is now no longer known. */
const isOriginLost = (file: CameraFile, back: CameraFile): boolean => {
  const [before, after] = [file, back].map(({ cameras: [first], rigs, rigFrames }) => {
    const frame = rigFrames?.find(({ id }) => id === first?.mount?.frame)
    const sensors = rigs?.find(({ id }) => id === frame?.rig)?.sensors
    return { sensors, pose: sensors?.[first!.mount!.sensor]?.sensorToRig }
  })
  if (!before?.pose || !after?.pose || before.sensors!.some(isAtOrigin)) return false
  return !Rigid.isClose(1e-9)(before.pose, after.pose)
}

const countFrames = (file: CameraFile): number => {
  const ids = new Set(realRigsOf(file).map(({ id }) => id))
  return (file.rigFrames ?? []).filter(({ rig }) => ids.has(rig)).length
}

export const rigs = {
  selected: same,
  lost: (_, back, file) => {
    const [sensors, kept] = [kindsOf(file).length, countKept(kindsOf(file), kindsOf(back))]
    const all = `the ${count(realRigsOf(file).length, 'rig')}`
    return [
      ...dropped(back, sensors - kept, kept === 0 ? all : `${count(sensors - kept, 'sensor')} of ${all}`),
      ...dropped(back, Number(kept > 0 && isOriginLost(file, back)), `the origin of ${all}`),
    ]
  },
} satisfies Part<readonly Rig[]>

export const editsOfRigs = {
  moved: (rigs, { scale }) => rigs.map((rig) => ({ ...rig, sensors: rig.sensors.map((one) => scaled(one, scale)) })),
  resampled: same,
  joined: (first = [], second = [], { shifts }) => [
    ...first,
    ...second.map((rig) => ({
      ...rig,
      id: rig.id + shifts.rig,
      sensors: rig.sensors.map((one) => ({ ...one, id: one.id + shifts.sensor })),
    })),
  ],
} satisfies PartEdits<readonly Rig[]>

const framesOf = (cameras: readonly NamedCamera[]): Set<number | undefined> =>
  new Set(cameras.map(({ mount }) => mount?.frame))

export const rigFrames = {
  // A frame goes with the last of its cameras.
  selected: (frames, selection, { cameras }) => {
    const [before, after] = [framesOf(cameras), framesOf(selection.cameras?.map((i) => cameras[i]!) ?? cameras)]
    return frames.filter(({ id }) => after.has(id) || !before.has(id))
  },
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

export const editsOfRigFrames = {
  moved: (frames, by) =>
    frames.map((frame) => ({ ...frame, rigToWorld: Similarity.transformPose(by)(frame.rigToWorld) })),
  resampled: same,
  joined: (first = [], second = [], { shifts }) => [
    ...first,
    ...second.map(({ readings, ...frame }) => ({
      ...frame,
      id: frame.id + shifts.frame,
      rig: frame.rig + shifts.rig,
      ...(readings && { readings: readings.map((reading) => ({ ...reading, id: reading.id + shifts.image })) }),
    })),
  ],
} satisfies PartEdits<readonly RigFrame[]>
