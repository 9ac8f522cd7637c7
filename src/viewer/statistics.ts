import * as Vec3 from '../algebra/Vec3.js'
import { middleOf } from '../estimate/spread.js'

/** The value that this share of them do not exceed, or 0 if there are none. */
export const quantile = (values: readonly number[], share: number): number =>
  Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))] ?? 0

/** The greatest of 1, 2 and 5 times a power of ten that does not exceed a number. */
export const roundBelow = (x: number): number => {
  const power = Math.floor(Math.log10(x))
  return [5, 2, 1].map((factor) => Number(`${factor}e${power}`)).find((round) => round <= x) ?? x
}

/** The median of each coordinate, or the origin if there are no points. */
export const middleOrZero = (points: readonly Vec3.Vec3[]): Vec3.Vec3 =>
  points.length > 0 ? middleOf(points) : Vec3.zero

/** Tells whether a point is no farther from the median than `reachOf` says, given the distances of all in order. */
export const isWithin = (
  points: readonly Vec3.Vec3[],
  reachOf: (distances: readonly number[]) => number,
): ((point: Vec3.Vec3) => boolean) => {
  const centre = middleOrZero(points)
  const reach = reachOf(points.map((point) => Vec3.distance(point, centre)).sort((a, b) => a - b))
  return (point) => Vec3.distance(point, centre) <= reach
}

/** The last of some rising distances before a leap in their last quarter. The fewer they are, the longer it must be. */
export const beforeLeap = (distances: readonly number[]): number => {
  const leap = 3 + 60 / distances.length
  const isLast = (distance: number, i: number): boolean =>
    i + 1 >= 0.75 * distances.length && distance > 0 && (distances[i + 1] ?? 0) > leap * distance
  return distances.find(isLast) ?? Infinity
}
