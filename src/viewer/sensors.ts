import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { CameraFile } from '../formats/model/types.js'
import { otherSensorsOf } from '../formats/shared/rig.js'
import type { Rigid } from '../motion/Rigid.js'
import * as View from '../scene/View.js'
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

/** The room that a name takes, in CSS pixels. */
const [WIDTH, HEIGHT, LETTER] = [70, 16, 7]

const MOST_STACKED = 16

/** Where on the screen each sensor's name goes. Those that would cover each other are stacked, but if there are many, only the first is shown. */
export const tagsOf = (
  sensors: readonly PlacedSensor[],
  view: View.View,
): { readonly name: string; readonly at: Vec2 }[] => {
  const tags: { name: string; at: Vec2 }[] = []
  for (const { name, pose } of sensors) {
    const place = View.project(view)(pose.translation)
    if (O.isNone(place)) continue
    const [x, top] = place.value
    const covers = ({ name: other, at }: (typeof tags)[number]): boolean =>
      Math.abs(at[1] - top) < HEIGHT && x < at[0] + LETTER * other.length && at[0] < x + LETTER * name.length
    if (sensors.length > MOST_STACKED) {
      if (!tags.some(covers)) tags.push({ name, at: [x, top] })
      continue
    }
    const taken = tags.flatMap(({ at }) => (Math.abs(at[0] - x) < WIDTH ? [at[1]] : [])).sort((a, b) => a - b)
    tags.push({ name, at: [x, taken.reduce((y, other) => (Math.abs(other - y) < HEIGHT ? other + HEIGHT : y), top)] })
  }
  return tags
}
