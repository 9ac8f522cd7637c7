import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import { otherSensorsOf } from '../formats/convert/rig.js'
import type { CameraFile } from '../formats/model/types.js'
import type { Rigid } from '../motion/Rigid.js'
import type { Sketch } from './sketch.js'

export interface PlacedSensor {
  readonly name: string
  readonly pose: Rigid
}

/** The sensors of the rig that took the file's first image, where they were then. */
export const sensorsOf = (file: CameraFile): PlacedSensor[] => {
  const frame = file.cameras[0]?.mount?.frame
  const cameras = file.cameras.flatMap(({ name, camera, mount }) =>
    mount && mount.frame === frame && camera.kind !== 'rpc' ? [{ name, pose: camera.cameraToWorld }] : [],
  )
  return [...cameras, ...otherSensorsOf(file)]
}

/** The x, the y and the z axes of them all. */
export const sensorAxes = (sensors: readonly PlacedSensor[], length: number): Sketch[] =>
  ([0, 1, 2] as const).map((axis) => ({
    strokes: sensors.map(({ pose: { rotation, translation } }) => ({
      opacity: 1,
      width: 2.5,
      points: [translation, Vec3.add(translation, Vec3.scale(length)(Quat.toBasis(rotation)[axis]))],
    })),
    faces: [],
  }))
