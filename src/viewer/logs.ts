// A log of poses: the few that get a figure, which way it runs, and when it was where.
import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { CameraFile } from '../formats/model/types.js'
import { spacedIndices } from '../numeric/spacing.js'
import { placeOf } from './figures.js'
import type { Label } from './labels.js'
import { fan, merge, type Sketch } from './sketch.js'
import { roundBelow } from './statistics.js'

/** A log has too many poses for a figure at each. */
const FIGURES = 16

const placesOf = ({ cameras }: CameraFile): Vec3.Vec3[] => cameras.map(({ camera }) => placeOf(camera))

/** For each of some shares of a path's length, the first place that is so far along it. A pause then takes no room. */
const indicesAlong = (places: readonly Vec3.Vec3[], shares: readonly number[]): number[] => {
  let length = 0
  const reached = places.map((place, i) => (length += Vec3.distance(place, places[i - 1] ?? place)))
  return [...new Set(shares.map((share) => reached.findIndex((soFar) => soFar >= share * length)))]
}

/** The indices of the poses that are drawn as cameras: all of a short log, and of a long one some that are evenly apart. */
export const figuredIn = (log: CameraFile): number[] => {
  const shares = Array.from({ length: FIGURES }, (_, i) => i / (FIGURES - 1))
  const apart = log.cameras.length > FIGURES ? indicesAlong(placesOf(log), shares) : []
  return apart.length > 1 ? apart : spacedIndices(log.cameras.length, FIGURES)
}

const cone = (tip: Vec3.Vec3, direction: Vec3.UnitVec3, length: number): Sketch => {
  const [a, b] = Vec3.orthogonalBasis(direction)
  const foot = Vec3.subtract(tip, Vec3.scale(length)(direction))
  const rim = [a, b, Vec3.negate(a), Vec3.negate(b), a].map((side) => Vec3.add(foot, Vec3.scale(0.3 * length)(side)))
  return { strokes: [], faces: fan(tip, rim, 1) }
}

/** An arrowhead on the path between each two figures. */
export const arrowsOf = (log: CameraFile, length: number): Sketch => {
  const places = placesOf(log)
  const shares = Array.from({ length: FIGURES - 1 }, (_, i) => (i + 0.5) / (FIGURES - 1))
  return merge(
    indicesAlong(places, shares).flatMap((i) => {
      // One step of a slow log is mostly noise, so the direction is that from an arrow's length back.
      const from = places.findLast((place, j) => j < i && Vec3.distance(place, places[i]!) >= length)
      const direction = from && O.toUndefined(Vec3.normalize(Vec3.subtract(places[i]!, from)))
      return direction ? [cone(places[i]!, direction, length)] : []
    }),
  )
}

/** The seconds from a log's first pose to another, if it has times. */
export const elapsedAt = ({ cameras }: CameraFile, index: number): number | undefined => {
  const [start, time] = [cameras[0]?.time, cameras[index]?.time]
  return start === undefined || time === undefined ? undefined : time - start
}

export const showSeconds = (seconds: number): string => `${Number(seconds.toFixed(3))} s`

const MOST_STOPS = 8

/** The poses that first pass each of some round times, or round numbers of poses if there are no times. */
const stopsOf = (log: CameraFile): { readonly index: number; readonly text: string }[] => {
  const last = log.cameras.length - 1
  const clockAt = (index: number): number => elapsedAt(log, index) ?? index
  const isTimed = elapsedAt(log, last) !== undefined
  const step = Math.max(roundBelow(clockAt(last) / 3), isTimed ? 0.001 : 1)
  // A time of the epoch has only about six decimals.
  const stepsAt = (index: number): number => Math.floor((clockAt(index) + 1e-6) / step)
  return [...log.cameras.keys()]
    .filter((index) => index > 0 && index < last && stepsAt(index) > stepsAt(index - 1))
    .slice(0, MOST_STOPS)
    .map((index) => ({ index, text: isTimed ? showSeconds(Number(clockAt(index).toPrecision(3))) : `pose ${index}` }))
}

/** Its start and its end, and if they are wanted the times between. */
export const labelsOfLog = (log: CameraFile, colour: string, hasStops: boolean): Label[] => {
  const last = log.cameras.length - 1
  const duration = elapsedAt(log, last)
  const ends = [
    { index: 0, text: 'Start' },
    { index: last, text: `End, ${duration === undefined ? `pose ${last}` : showSeconds(duration)}` },
  ]
  return (last > 0 ? [...ends, ...(hasStops ? stopsOf(log) : [])] : []).map(({ index, text }) => ({
    kind: 'path',
    colour,
    text,
    anchor: placeOf(log.cameras[index]!.camera),
  }))
}
