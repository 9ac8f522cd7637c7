import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Rigid from '../../../motion/Rigid.js'
import { printNumber } from '../../../text/number.js'
import type { Format } from '../../format.js'
import { calibrationsById } from '../../shared/cameras.js'
import { distinctIds } from '../../shared/ids.js'
import { landmarksOf } from '../../shared/landmarks.js'
import { withNoneEmpty } from '../../shared/names.js'
import { checkSize } from '../../shared/outputSize.js'
import { seatsOf, type Seat } from '../../shared/rig.js'
import { printJson } from '../../syntax/json/print.js'
import { fromCamera } from './intrinsic.js'
import { Pose, read } from './read.js'

/** The value as AliceVision would write it. */
const asText = (value: unknown): unknown => {
  if (Array.isArray(value)) return value.length === 0 ? '' : value.map(asText)
  if (typeof value === 'number') return printNumber(value)
  if (typeof value !== 'object') return typeof value === 'boolean' ? String(value) : value
  return Object.fromEntries(Object.entries(value!).map(([key, member]) => [key, asText(member)]))
}

const toRigs = (seats: readonly Seat[]): readonly object[] => {
  const subPoses = new Map<number, Rigid.Rigid[]>()
  for (const { rig, sensor, sensorToRig } of seats)
    subPoses.set(rig, Object.assign(subPoses.get(rig) ?? [], { [sensor]: sensorToRig }))
  return [...subPoses].map(([rigId, poses]) => ({
    rigId,
    subPoses: Array.from(poses, (pose: Rigid.Rigid | undefined) => ({
      status: pose ? 'constant' : 'uninitialized',
      pose: Pose.encode(pose ?? Rigid.identity),
    })),
  }))
}

const encode: Format<Pinhole>['encode'] = (file, { name: stem = 'cameras' }) => {
  const { cameras } = file
  const { names, warnings } = withNoneEmpty(cameras.map(({ name }) => name))
  const { shared, ids: intrinsicIds } = calibrationsById(cameras)
  const [ids, seats] = [distinctIds(cameras.map(({ id }) => id)), seatsOf(file)]
  // A frame of a rig and an image that is on none each have a pose, and their ids must not meet.
  const frames = [...new Set(seats.flatMap((seat) => seat?.frame ?? []))]
  const free = distinctIds([...frames, ...ids])
  const poseIdOf = new Map(frames.map((frame, i) => [frame, free[i]!]))
  const poseIds = seats.map((seat, i) => (seat ? poseIdOf.get(seat.frame)! : free[frames.length + i]!))
  const poses = new Map(cameras.map(({ camera }, i) => [poseIds[i]!, seats[i]?.rigToWorld ?? camera.cameraToWorld]))
  const rigs = toRigs(seats.filter((seat) => seat !== undefined))
  const scene = {
    // AliceVision refuses a version that is newer than its own.
    version: [1, 2, 2],
    views: cameras.map(({ camera: { size } }, i) => ({
      ...{ viewId: ids[i], poseId: poseIds[i], intrinsicId: intrinsicIds[i] },
      ...(seats[i] && {
        rigId: seats[i].rig,
        subPoseId: seats[i].sensor,
        frameId: poseIds[i],
        isPoseIndependant: false,
      }),
      ...{ path: names[i], width: size[0], height: size[1], metadata: '' },
    })),
    intrinsics: shared.map(([id, first]) => fromCamera(id, first)),
    poses: [...poses].map(([poseId, pose]) => ({ poseId, pose: { transform: Pose.encode(pose), locked: 0 } })),
    ...(rigs.length > 0 && { rigs }),
    structure: landmarksOf(file).map(({ id, position, colour, seen }) => ({
      ...{ landmarkId: id, descType: 'unknown', color: colour, X: position },
      observations: seen.map(({ camera, feature, pixel }) => ({
        observationId: ids[camera],
        featureId: feature,
        x: pixel,
        scale: 0,
      })),
    })),
  }
  return E.right({ files: { [`${stem}.sfm`]: printJson(asText(scene)) }, warnings })
}

/** The `.sfm` file of Meshroom and AliceVision. */
export const format: Format<Pinhole> = { decode: read, encode, checkSize }
