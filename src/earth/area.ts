import type { Vec2 } from '../algebra/Vec2.js'
import { border } from '../shape/unitSquare.js'
import { type Indexed, viewOf } from '../numeric/indexed.js'
import { evenly } from '../numeric/spacing.js'
import { wrapLongitude } from './Geodetic.js'

/** A box on a map. In degrees, one that crosses the antimeridian has an east above 180, or below its west. */
export type Area = readonly [west: number, south: number, east: number, north: number]

/** The box of some points, without those that are not finite. It is inside out if there are none. */
export const boxOf = (points: Indexed<readonly number[]>): Area => {
  let box: Area = [Infinity, Infinity, -Infinity, -Infinity]
  for (let i = 0; i < points.length; i++) {
    const [x = NaN, y = NaN] = points.at(i)!
    if (Number.isFinite(x + y))
      box = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)]
  }
  return box
}

/** The same for places, which are taken to lie on the side of the Earth that the first does. */
export const areaOf = (places: Indexed<readonly number[]>): Area => {
  let first = NaN
  for (let i = 0; i < places.length && !Number.isFinite(first); i++) first = places.at(i)![0] ?? NaN
  return boxOf(
    viewOf(places, ([longitude = NaN, latitude = NaN]) => [first + wrapLongitude(longitude - first), latitude]),
  )
}

/** With its east beyond its west, across the antimeridian too. */
export const eastward = ([west, south, east, north]: Area): Area => [
  west,
  south,
  east < west ? east + 360 : east,
  north,
]

/** Whether a place lies in an area of degrees, on whichever turn of the Earth its longitude is given. */
export const isWithin = (area: Area, [longitude = NaN, latitude = NaN]: readonly number[]): boolean => {
  const [west, south, east, north] = eastward(area)
  const offset = Math.abs(wrapLongitude(longitude - (west + east) / 2))
  return offset <= (east - west) / 2 && latitude >= south && latitude <= north
}

export const widened = ([west, south, east, north]: Area, by: number): Area => [
  west - by,
  Math.max(south - by, -90),
  east + by,
  Math.min(north + by, 90),
]

export const pointIn = ([west, south, east, north]: Area, [x, y]: Vec2): Vec2 => [
  west + x * (east - west),
  south + y * (north - south),
]

export const outlineOf = (area: Area, steps: number): Vec2[] => border(steps).map((share) => pointIn(area, share))

/** So many by so many points of an area, its edges included. */
export const latticeOf = ([west, south, east, north]: Area, count: number): Vec2[] =>
  evenly(south, north, count).flatMap((y) => evenly(west, east, count).map((x): Vec2 => [x, y]))

export const showArea = ([west, south, east, north]: Area): string =>
  `longitude ${west.toFixed(3)} to ${east.toFixed(3)}, latitude ${south.toFixed(3)} to ${north.toFixed(3)}`
