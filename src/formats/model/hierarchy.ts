import * as E from 'fp-ts/lib/Either.js'
import * as Trajectory from '../../motion/Trajectory.js'
import * as Frame from '../../scene/Frame.js'
import type { Rig, RigFrame } from './reconstruction.js'
import type { CameraFile } from './types.js'

/** The pose of a rig that was placed once, and otherwise its path: by time if that is known throughout, or else by id. */
const poseOf = (frames: readonly RigFrame[], timeOf: ReadonlyMap<number, number | undefined>) => {
  if (frames.length < 2) return frames[0]?.rigToWorld
  const pathBy = (clock: (id: number) => number) =>
    Trajectory.fromSamples(
      frames.map(({ id, rigToWorld }) => ({ time: clock(id), pose: rigToWorld })).sort((a, b) => a.time - b.time),
    )
  const byTime = pathBy((id) => timeOf.get(id) ?? NaN)
  const path = E.isRight(byTime) ? byTime : pathBy((id) => id)
  return E.isRight(path) ? path.right : undefined
}

/**
 * The file's rigs and sensors as named frames, so that `Frame.between` gives the pose from any one to another. A sensor
 * hangs from its rig, and a rig, or a camera that is on none, from `'world'`. What has no name is called by its kind
 * and id, as `'imu1'`. It fails if a name repeats.
 */
export const toHierarchy = (file: CameraFile): E.Either<Frame.FrameError, Frame.Hierarchy> => {
  const { cameras, rigs = [], rigFrames = [] } = file
  const timeOf = new Map(cameras.flatMap(({ mount, time }) => (mount ? [[mount.frame, time] as const] : [])))
  const linksOf = ({ id, name: parent = `rig${id}`, sensors }: Rig): readonly Frame.LinkParts[] => {
    const frames = rigFrames.filter(({ rig }) => rig === id)
    const pose = poseOf(frames, timeOf)
    const links = sensors.flatMap(({ kind, id, name = `${kind}${id}`, sensorToRig }) =>
      sensorToRig ? [{ name, parent, pose: sensorToRig }] : [],
    )
    return pose ? [{ name: parent, pose }, ...links] : links
  }
  const loose = cameras.flatMap(({ name, camera, mount }, index) =>
    mount || camera.kind === 'rpc' ? [] : [{ name: name || `camera${index}`, pose: camera.cameraToWorld }],
  )
  return Frame.fromLinks([...rigs.flatMap(linksOf), ...loose])
}
