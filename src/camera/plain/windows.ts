// Upright rectangles around and within outlines. Each is what some plain camera sees.
import * as Vec2 from '../../algebra/Vec2.js'
import { peakBetween } from '../../numeric/bracketing.js'
import { type Outline, peaksOf } from './outline.js'

export type Window = readonly [topLeft: Vec2.Vec2, bottomRight: Vec2.Vec2]

const pointsOf = ({ vertices }: Outline): Vec2.Vec2[] => vertices.map(({ point }) => point)

/** The least window that holds all the outlines. */
export const windowAround = (outlines: readonly Outline[], isCentred: boolean): Window => {
  const points = outlines.flatMap(pointsOf).flatMap((point) => (isCentred ? [point, Vec2.negate(point)] : [point]))
  return [points.reduce((a, b) => Vec2.min(a, b)), points.reduce((a, b) => Vec2.max(a, b))]
}

/** A side of a polygon, from its upper end to its lower. */
interface Side {
  readonly x: number
  readonly top: number
  readonly bottom: number
  readonly slope: number
  readonly run: number
}

const sidesOf = (outline: Outline, origin: Vec2.Vec2): Side[] =>
  pointsOf(outline).map((point, i, points) => {
    const ends = [points.at(i - 1)!, point].map((end) => Vec2.subtract(end, origin)).sort((a, b) => a[1] - b[1])
    const [[x, top], [endX, bottom]] = ends as [Vec2.Vec2, Vec2.Vec2]
    return { x, top, bottom, run: endX - x, slope: bottom > top ? (endX - x) / (bottom - top) : 0 }
  })

const holdsOrigin = (sides: readonly Side[]): boolean =>
  sides.filter(({ x, top, bottom, slope }) => top <= 0 && bottom > 0 && x - slope * top > 0).length % 2 === 1

/** How far left and right of the origin the band between two heights is free of sides. */
const roomBetween = (sides: readonly Side[], upper: number, lower: number): Vec2.Vec2 => {
  let [left, right] = [Infinity, Infinity]
  for (const { x, top, bottom, slope, run } of sides) {
    if (bottom <= upper || top >= lower) continue
    const a = top < upper ? x + slope * (upper - top) : x
    const b = bottom > lower ? x + slope * (lower - top) : x + run
    if (a <= 0 || b <= 0) left = Math.min(left, Math.max(0, -Math.max(a, b)))
    if (a >= 0 || b >= 0) right = Math.min(right, Math.max(0, Math.min(a, b)))
  }
  return [left, right]
}

/** Keeps a band off a side that is level but for rounding. */
const SHY = 1 - 1e-9

/** How far above or below the origin the first side is. */
const roomToward = (sides: readonly Side[], sign: number): number => {
  const crossings = sides.flatMap(({ x, top, bottom, run }) =>
    run !== 0 && x * (x + run) <= 0 ? [sign * (top - (x / run) * (bottom - top))] : [],
  )
  return SHY * Math.min(...crossings.filter((y) => y > 0))
}

const SECTIONS = 28

/** The window of the greatest area that holds the origin and crosses no side. */
const largestAmong = (sides: readonly Side[], isCentred: boolean): Window => {
  const [above, below] = [roomToward(sides, -1), roomToward(sides, 1)]
  const windowOf = (up: number, down: number): Window => {
    const room = roomBetween(sides, -up, down)
    const [left, right] = isCentred ? Vec2.fromScalar(Math.min(...room)) : room
    return [
      [-left, -up],
      [right, down],
    ]
  }
  const largestOf = (windowAt: (height: number) => Window, most: number): Window => {
    const areaAt = (height: number): number => {
      const [first, last] = windowAt(height)
      return (last[0] - first[0]) * (last[1] - first[1])
    }
    return windowAt(peakBetween(areaAt, 0, most, SECTIONS))
  }
  return isCentred
    ? largestOf((half) => windowOf(half, half), Math.min(above, below))
    : largestOf((up) => largestOf((down) => windowOf(up, down), below), above)
}

/** The largest window that lies within all the outlines, if they have their inner points in common. */
export const windowWithin = (outlines: readonly Outline[], isCentred: boolean): Window | undefined => {
  const inner = outlines.reduce((sum, outline) => Vec2.add(sum, outline.inner), Vec2.zero)
  const origin = Vec2.scale(isCentred ? 0 : 1 / outlines.length)(inner)
  const polygons = outlines.map((outline) => sidesOf(outline, origin))
  if (!polygons.every(holdsOrigin)) return undefined
  const [first, last] = largestAmong(polygons.flat(), isCentred)
  // A polygon only stands for its curve, so the window is scaled until it just touches the curves themselves.
  const scaleTo = (point: Vec2.Vec2): number => {
    const [x, y] = Vec2.subtract(point, origin)
    return Math.max(x / first[0], x / last[0], y / first[1], y / last[1])
  }
  const nearest = outlines.flatMap((outline) => [...outline.vertices, ...peaksOf(outline, (point) => -scaleTo(point))])
  const scaled = Vec2.scale(Math.min(...nearest.map(({ point }) => scaleTo(point))))
  return [Vec2.add(origin, scaled(first)), Vec2.add(origin, scaled(last))]
}
