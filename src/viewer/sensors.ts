import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Posed } from '../camera/types.js'
import { mountingIn } from '../formats/model/mounts.js'
import type { CameraFile } from '../formats/model/types.js'
import { otherSensorsOf } from '../formats/shared/rig.js'
import type { Rigid } from '../motion/Rigid.js'
import { bold, type Sketch } from './sketch.js'

export interface PlacedSensor {
  readonly name: string
  readonly pose: Rigid
  readonly camera?: Posed
}

/** The sensors of the rig that took the file's first image, where they were then. One camera alone is no rig. */
export const sensorsOf = (file: CameraFile): PlacedSensor[] => {
  const first = file.cameras[0]?.mount
  const rig = mountingIn(file)(first)?.frame.rig
  const sensors = file.rigs?.find(({ id }) => id === rig)?.sensors ?? []
  const cameras = file.cameras.flatMap(({ name, camera, mount }) =>
    mount && mount.frame === first?.frame && camera.kind !== 'rpc'
      ? [{ name: sensors[mount.sensor]?.name ?? name, pose: camera.cameraToWorld, camera }]
      : [],
  )
  const all = [...cameras, ...otherSensorsOf(file)]
  return all.length > 1 ? all : []
}

/** The x, the y and the z axes of them all, to suit cameras of this size. */
export const sensorAxes = (sensors: readonly PlacedSensor[], cameraSize: number): Sketch[] =>
  ([0, 1, 2] as const).map((axis) => ({
    strokes: sensors.map(({ pose: { rotation, translation } }) => ({
      ...bold,
      points: [translation, Vec3.add(translation, Vec3.scale(0.7 * cameraSize)(Quat.toBasis(rotation)[axis]))],
    })),
    faces: [],
  }))
