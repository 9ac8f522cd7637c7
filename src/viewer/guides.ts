import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Rigid from '../motion/Rigid.js'
import type { Layout } from './layout.js'
import { mapPoints, type Sketch, type Stroke, traced } from './sketch.js'
import { quantile, roundBelow } from './statistics.js'

/** A direction, and the letter that it goes by. */
export interface Axis {
  readonly label: string
  readonly direction: Vec3.Vec3
}

/** East, north and up on the Earth, and otherwise the world's own. */
export const axesOf = ({ isOnEarth, level }: Layout): Axis[] =>
  Quat.toBasis(isOnEarth ? level : Quat.identity).map((direction, i) => ({
    label: (isOnEarth ? 'ENU' : 'XYZ')[i]!,
    direction,
  }))

/** The side of a cell of the grid. */
export const cellOf = ({ radius }: Layout): number => roundBelow(radius / 5)

/** The grid's own frame: under the scene, on a crossing of lines that would run through the world's origin. */
export const floorOf = (layout: Layout): Rigid.Rigid => {
  const { level, centre, landmarks } = layout
  const cell = cellOf(layout)
  const toLevel = Quat.rotate(Quat.invert(level))
  const [x, y] = toLevel(centre)
  const lowest = quantile(
    landmarks.map((point) => toLevel(point)[2]),
    0.002,
  )
  const height = Math.abs(lowest) < cell / 4 ? 0 : lowest
  return {
    rotation: level,
    translation: Quat.rotate(level)([cell * Math.round(x / cell), cell * Math.round(y / cell), height]),
  }
}

/** A round patch that fades toward its rim. */
export const grid = (layout: Layout): Sketch => {
  const cell = cellOf(layout)
  const reach = Math.ceil((1.7 * layout.radius) / cell)
  const strokes: Stroke[] = []
  for (let line = -reach; line <= reach; line++)
    for (let from = -reach; from < reach; from++) {
      const opacity = Math.min(1, 1.8 * (1 - Math.hypot(line, from + 0.5) / reach))
      if (opacity <= 0) continue
      const ends = [from, from + 1]
      strokes.push(
        { opacity, width: 1, points: ends.map((y) => [line, y, 0]) },
        { opacity, width: 1, points: ends.map((x) => [x, line, 0]) },
      )
    }
  const place = Rigid.transformPoint(floorOf(layout))
  return mapPoints({ strokes, faces: [] }, (point) => place(Vec3.scale(cell)(point)))
}

/** The three axes, two cells long: at the world's origin if that is near, and otherwise in the middle of the grid. */
export const axes = (layout: Layout): Sketch[] => {
  const foot = Vec3.length(layout.centre) < 2 * layout.radius ? Vec3.zero : floorOf(layout).translation
  return axesOf(layout).map(({ direction }) =>
    traced({ opacity: 0.9, width: 2 }, [[foot, Vec3.add(foot, Vec3.scale(2 * cellOf(layout))(direction))]]),
  )
}
