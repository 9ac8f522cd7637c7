// A number at each place of an image, drawn in bands of colour as heights are on a map.
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { indicesTo } from '../numeric/spacing.js'
import { cut, type Polygon } from './polygons.js'
import { along, type Face, fan, type Sketch, traced } from './sketch.js'
import { roundBelow } from './statistics.js'

const STEPS = 32

/** Samples from edge to edge, row by row. NaN stands for none. */
export interface Field {
  readonly rows: readonly (readonly number[])[]
  readonly middle: number
  readonly most: number
}

export const sampleField = (at: (share: Vec2.Vec2) => number): Field => {
  const rows = along(STEPS, (y) => along(STEPS, (x) => at([x, y])))
  return { rows, middle: rows[STEPS / 2]![STEPS / 2]!, most: Math.max(0, ...rows.flat().filter(Number.isFinite)) }
}

/** The five round numbers that part a field's six bands, the least first. */
export const limitsOf = ({ most }: Field): number[] => {
  const limits = [roundBelow(0.95 * most)]
  while (limits.length < 5) limits.unshift(roundBelow(0.95 * limits[0]!))
  return limits
}

/** The opacity of a band, through which a photograph shows. */
export const TINT = 0.5

const TRIANGLE: Polygon = [Vec2.zero, Vec2.unitX, Vec2.unitY]

/** Half of a cell: its square corner, which way its sides run from there, and the values at its three corners. */
interface Half {
  readonly corner: Vec2.Vec2
  readonly side: 1 | -1
  readonly values: Vec3.Vec3
}

const halvesOf = ({ rows }: Field): Half[] => {
  const half = (x: number, y: number, side: Half['side']): Half => ({
    corner: [x, y],
    side,
    values: [rows[y]![x]!, rows[y]![x + side]!, rows[y + side]![x]!],
  })
  return indicesTo(STEPS)
    .flatMap((y) => indicesTo(STEPS).flatMap((x) => [half(x, y, 1), half(x + 1, y + 1, -1)]))
    .filter(({ values }) => values.every(Number.isFinite))
}

/** The places whose values lie from `low` to `high`, tinted. `place` takes a share of the image. */
export const bandOf = (field: Field, [low, high]: Vec2.Vec2, place: (share: Vec2.Vec2) => Vec3.Vec3): Sketch => ({
  strokes: [],
  faces: halvesOf(field).flatMap(({ corner, side, values: [a, b, c] }): Face[] => {
    const valueAt = ([u, v]: Vec2.Vec2): number => a + (b - a) * u + (c - a) * v
    const above = cut(TRIANGLE, (point) => valueAt(point) - low)
    const [hub, ...rim] = cut(above, (point) => high - valueAt(point)).map((point) =>
      place(Vec2.scale(1 / STEPS)(Vec2.add(corner, Vec2.scale(side)(point)))),
    )
    return hub ? fan(hub, rim, TINT) : []
  }),
})

/** An arrow in an image. */
export const arrow = (tail: Vec3.Vec3, tip: Vec3.Vec3): Sketch => {
  const [x, y] = Vec3.scale(0.3)(Vec3.subtract(tail, tip))
  const barb = (side: number): Vec3.Vec3 => Vec3.add(tip, [x - side * y, y + side * x, 0])
  return traced({ opacity: 0.9, width: 1.3 }, [
    [tail, tip],
    [barb(0.5), tip, barb(-0.5)],
  ])
}
