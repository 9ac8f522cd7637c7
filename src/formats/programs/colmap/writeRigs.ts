// COLMAP asks more of a rig than we do: a camera at its origin, a calibration for each camera, and a frame for every image.
import * as Rigid from '../../../motion/Rigid.js'
import { addTo } from '../../../numeric/groups.js'
import type { Rig, RigFrame } from '../../model/reconstruction.js'
import type { CameraFile } from '../../model/types.js'
import { distinctIds } from '../../shared/ids.js'
import { SENSOR_TYPES } from './layout.js'
import { storedPose } from './records.js'

/** A field of a record, under the name of what the binary form stores. A `type` is one of `SENSOR_TYPES`. */
export type Field = readonly [kind: 'u8' | 'u32' | 'u64' | 'f64' | 'type', value: number]

/** The records of the two files. */
export interface RigRecords {
  readonly rigs: readonly (readonly Field[])[]
  readonly frames: readonly (readonly Field[])[]
}

interface Image {
  readonly id: number
  readonly cameraId: number
}

/** A frame and what it holds, with the calibration of each image. */
interface Shot {
  readonly id: number
  readonly rigToWorld: Rigid.Rigid
  readonly data: readonly { readonly sensor: number; readonly id: number; readonly cameraId?: number }[]
}

interface Recording {
  readonly rig: Rig
  readonly shots: readonly Shot[]
}

const typeOf = (kind: string): number => SENSOR_TYPES.findIndex((type) => type.toLowerCase() === kind)

const poseFields = (pose: Rigid.Rigid): readonly Field[] => storedPose(pose).map((x) => ['f64', x])

const isOrigin = (pose: Rigid.Rigid | undefined): boolean =>
  pose !== undefined && Rigid.isClose(0)(pose, Rigid.identity)

/** The file's rigs in which each camera keeps one calibration, and then a rig of one camera for each image that is left. */
const recordingsOf = (file: CameraFile, images: readonly Image[]): readonly Recording[] => {
  const mounted = new Map<number, Shot['data'][number][]>()
  for (const [i, { mount }] of file.cameras.entries())
    if (mount) addTo(mounted, mount.frame, { ...images[i]!, sensor: mount.sensor })
  const shotsByRig = new Map<number, Shot[]>()
  const toShot = ({ id, rigToWorld, readings = [] }: RigFrame): Shot => ({
    id,
    rigToWorld,
    data: [...mounted.get(id)!, ...readings],
  })
  for (const frame of file.rigFrames ?? []) if (mounted.has(frame.id)) addTo(shotsByRig, frame.rig, toShot(frame))
  const held = (file.rigs ?? []).flatMap((rig) => {
    const shots = shotsByRig.get(rig.id) ?? []
    const taken = shots.flatMap(({ data }) => data).filter(({ cameraId }) => cameraId !== undefined)
    const cameraIds = new Map(taken.map(({ sensor, cameraId }) => [sensor, cameraId]))
    return shots.length > 0 && taken.every(({ sensor, cameraId }) => cameraIds.get(sensor) === cameraId)
      ? [{ rig, shots }]
      : []
  })
  if (held.length === 0) return []
  const placed = new Set(held.flatMap(({ shots }) => shots.map(({ id }) => id)))
  const loose = new Map<number, Shot[]>()
  file.cameras.forEach(({ camera, mount }, i) => {
    if (camera.kind !== 'rpc' && !(mount && placed.has(mount.frame)))
      addTo(loose, images[i]!.cameraId, {
        id: NaN,
        rigToWorld: camera.cameraToWorld,
        data: [{ ...images[i]!, sensor: 0 }],
      })
  })
  const alone = (id: number): Rig => ({ id: NaN, sensors: [{ kind: 'camera', id, sensorToRig: Rigid.identity }] })
  return [...held, ...[...loose].map(([cameraId, shots]) => ({ rig: alone(cameraId), shots }))]
}

/** Each record without its own id. A camera with no image has no calibration to name, and is left out. */
const toFields = (
  { rig, shots }: Recording,
  rigId: number,
): { readonly rig: readonly Field[] } & Pick<RigRecords, 'frames'> => {
  const cameraIds = new Map(
    shots.flatMap(({ data }) =>
      data.flatMap(({ sensor, cameraId }) => (cameraId === undefined ? [] : [[sensor, cameraId]])),
    ),
  )
  const sensors = rig.sensors.flatMap(({ kind, id, sensorToRig }, index) => {
    const isHeld = cameraIds.has(index) || (kind !== 'camera' && typeOf(kind) !== -1 && id === id >>> 0)
    const name: readonly Field[] = [
      ['type', cameraIds.has(index) ? 0 : typeOf(kind)],
      ['u32', cameraIds.get(index) ?? id],
    ]
    return isHeld ? [{ index, name, sensorToRig }] : []
  })
  const first =
    sensors.find(({ sensorToRig }) => isOrigin(sensorToRig)) ?? sensors.find(({ index }) => cameraIds.has(index))!
  const isRebased = !isOrigin(first.sensorToRig)
  const toFirst = (pose: Rigid.Rigid): Rigid.Rigid =>
    isRebased ? Rigid.multiply(Rigid.invert(first.sensorToRig!), pose) : pose
  const others = sensors
    .filter((sensor) => sensor !== first)
    .flatMap(({ name, sensorToRig: pose }): readonly Field[] =>
      pose ? [...name, ['u8', 1], ...poseFields(toFirst(pose))] : [...name, ['u8', 0]],
    )
  const frames = shots.map(({ rigToWorld, data }): readonly Field[] => {
    const items = sensors.flatMap(({ index, name }) =>
      data
        .filter(({ sensor, id, cameraId }) => sensor === index && id >= 0 && cameraIds.get(index) === cameraId)
        .map(({ id }): readonly Field[] => [...name, ['u64', id]]),
    )
    const pose = isRebased ? Rigid.multiply(rigToWorld, first.sensorToRig!) : rigToWorld
    return [['u32', rigId], ...poseFields(pose), ['u32', items.length], ...items.flat()]
  })
  return { rig: [['u32', sensors.length], ...first.name, ...others], frames }
}

const numbered = (records: RigRecords['rigs'], ids: readonly number[]): RigRecords['rigs'] =>
  records.map((fields, i): readonly Field[] => [['u32', ids[i]!], ...fields]).sort((a, b) => a[0]![1] - b[0]![1])

/** The rigs and frames of a model, unless no image is in one. */
export const toRigRecords = (file: CameraFile, images: readonly Image[]): RigRecords | undefined => {
  const recordings = recordingsOf(file, images)
  if (recordings.length === 0) return undefined
  const rigIds = distinctIds(recordings.map(({ rig }) => rig.id))
  const frameIds = distinctIds(recordings.flatMap(({ shots }) => shots.map(({ id }) => id)))
  const all = recordings.map((recording, i) => toFields(recording, rigIds[i]!))
  const rigs = all.map(({ rig }) => rig)
  const frames = all.flatMap(({ frames }) => frames)
  return { rigs: numbered(rigs, rigIds), frames: numbered(frames, frameIds) }
}
