import * as Quat from '../../../algebra/Quat.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import * as Similarity from '../../../motion/Similarity.js'
import { count, quote } from '../../../text/wording.js'
import type { ControlPoint, Mark } from '../reconstruction.js'
import { dropped, type Part, type PartEdits } from './part.js'

/** The points with each mark replaced by none, one or several. */
export const mapMarks = (points: readonly ControlPoint[], change: (mark: Mark) => readonly Mark[]): ControlPoint[] =>
  points.map((point) => ({ ...point, marks: point.marks.flatMap(change) }))

export const controlPoints = {
  // A point that loses its marks is still a surveyed place, and stays.
  selected: (points, { cameras }) =>
    cameras
      ? mapMarks(points, (mark) => {
          const camera = cameras.indexOf(mark.camera)
          return camera < 0 ? [] : [{ ...mark, camera }]
        })
      : points,
  lost: ({ length }, back) =>
    dropped(back, length - (back.controlPoints?.length ?? 0), `the ${count(length, 'control point')}`),
  fault: (points, { cameras }) => {
    const stray = points.find(({ marks }) => marks.some(({ camera }) => !cameras[camera]))
    return stray && `${quote(stray.name)} is marked in a camera that the file does not have`
  },
} satisfies Part<readonly ControlPoint[]>

/** Two copies of a surveyed position differ by the rounding of their ways into one world, which is far less. */
const SAME_PLACE = 1e-4

/** A point that both files have, by name and place, becomes one with the marks of both. */
const joined = (first: readonly ControlPoint[], second: readonly ControlPoint[]): ControlPoint[] => {
  const all = [...first]
  const indices = new Map(first.map(({ name }, i) => [name, i]))
  for (const point of second) {
    const index = indices.get(point.name) ?? -1
    const twin = all[index]
    if (twin && Vec3.distance(twin.position, point.position) <= SAME_PLACE)
      all[index] = { ...twin, marks: [...twin.marks, ...point.marks] }
    else all.push(point)
  }
  return all
}

export const editsOfControlPoints = {
  // RPCs are fixed to the Earth, and so is their control.
  moved: (points, by, { cameras }) =>
    cameras[0]?.camera.kind === 'rpc'
      ? points
      : points.map((point) => ({
          ...point,
          position: Similarity.transformPoint(by)(point.position),
          ...(point.deviations && { deviations: Vec3.scale(by.scale)(point.deviations) }),
          axes: Quat.multiply(by.rotation, point.axes ?? Quat.identity),
        })),
  resampled: (points, changes) =>
    mapMarks(points, ({ camera, pixel }) => {
      const { factor, shift } = changes[camera]!
      return [{ camera, pixel: Vec2.add(Vec2.multiply(pixel, factor), shift) }]
    }),
  joined: (first = [], second = [], both) =>
    joined(
      first,
      mapMarks(second, (mark) => [{ ...mark, camera: mark.camera + both.first.cameras.length }]),
    ),
} satisfies PartEdits<readonly ControlPoint[]>
