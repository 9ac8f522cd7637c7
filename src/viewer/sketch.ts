import type { Vec3 } from '../algebra/Vec3.js'
import { evenly } from '../numeric/spacing.js'

/** How a line is drawn. */
export interface Pen {
  readonly opacity: number
  /** In CSS pixels. */
  readonly width: number
}

/** A line through points. */
export interface Stroke extends Pen {
  readonly points: readonly Vec3[]
}

/** A tinted triangle. */
export interface Face {
  readonly corners: readonly [Vec3, Vec3, Vec3]
  readonly opacity: number
}

/** A drawing in one colour and in full precision. */
export interface Sketch {
  readonly strokes: readonly Stroke[]
  readonly faces: readonly Face[]
}

export const bold: Pen = { opacity: 1, width: 2.5 }
export const outline: Pen = { opacity: 1, width: 1.4 }
export const spoke: Pen = { opacity: 0.65, width: 1.1 }
export const faint: Pen = { opacity: 0.35, width: 1 }

export const blank: Sketch = { strokes: [], faces: [] }

/** Lines in one pen. */
export const traced = (pen: Pen, lines: readonly (readonly Vec3[])[]): Sketch => ({
  strokes: lines.map((points) => ({ ...pen, points })),
  faces: [],
})

/** The line back to its start. */
export const closed = (points: readonly Vec3[]): Vec3[] => [...points, ...points.slice(0, 1)]

/** The triangles from a hub to each step of a line. */
export const fan = (hub: Vec3, rim: readonly Vec3[], opacity: number): Face[] =>
  rim.slice(1).map((point, i) => ({ corners: [hub, rim[i]!, point], opacity }))

/** The solid triangle that marks the top of an image. */
export const marker = (corners: Face['corners']): Sketch => ({
  strokes: [{ ...spoke, points: closed(corners) }],
  faces: [{ corners, opacity: 0.85 }],
})

export const merge = (sketches: readonly Sketch[]): Sketch => ({
  strokes: sketches.flatMap(({ strokes }) => strokes),
  faces: sketches.flatMap(({ faces }) => faces),
})

export const mapPoints = ({ strokes, faces }: Sketch, move: (point: Vec3) => Vec3): Sketch => ({
  strokes: strokes.map(({ opacity, width, points }) => ({ opacity, width, points: points.map(move) })),
  faces: faces.map(({ opacity, corners: [a, b, c] }) => ({ opacity, corners: [move(a), move(b), move(c)] })),
})

export const pointsOf = ({ strokes }: Sketch): Vec3[] => strokes.flatMap(({ points }) => points)

/** `steps + 1` values, for shares from 0 to 1. */
export const along = <A>(steps: number, at: (share: number) => A): A[] =>
  evenly(0, 1, steps + 1).map((share) => at(share))
