// The places of a table's rows, in either order of their first two numbers, and the world in metres that they make.
import type { Vec3 } from '../../algebra/Vec3.js'
import { areaOf, widened } from '../../earth/area.js'
import * as Geodetic from '../../earth/Geodetic.js'
import { datumOf, heightsOf, placeFrom } from '../../earth/places.js'
import { middleOf } from '../../estimate/spread.js'
import type { Georeference } from '../../formats/model/reconstruction.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Similarity from '../../motion/Similarity.js'
import { type Indexed, packed, viewOf } from '../../numeric/indexed.js'
import { indicesWhere, pick, spaced } from '../../numeric/spacing.js'
import type { Measurement, Measurements, Order } from '../../table/measurements.js'
import { listed } from '../../text/wording.js'
import { checkShift, seaLevelFor } from '../earth/crsAndGeoid.js'
import { BadData } from '../failure.js'
import type { Streams } from '../output/terminal.js'
import { showRow } from './table.js'

/** Rows, and the place of each: longitude, latitude and height if the table is on the Earth, and otherwise x, y and z. */
export interface Placed {
  readonly rows: Indexed<Measurement>
  readonly places: Indexed<Vec3>
}

/** For each of some rows of a table, its index among some others of that table, or −1. */
export const indicesAmong = (rows: Indexed<Measurement>, others: Indexed<Measurement>): Int32Array => {
  const indices = new Int32Array(rows.length)
  for (let i = 0, at = 0; i < rows.length; i++) {
    const { line } = rows.at(i)!
    while (at < others.length && others.at(at)!.line < line) at++
    indices[i] = others.at(at)?.line === line ? at : -1
  }
  return indices
}

/** So many rows show where all of them lie. */
export const SAMPLE = 10_000

/** The rows that have a place in this order. Their heights are in metres, but still above the table's own datum. */
export const placedIn = ({ isOnEarth, crs }: Measurements, rows: Indexed<Measurement>, order: Order): Placed => {
  const points = viewOf(rows, ({ point }): Vec3 => (order === 'lon-lat' ? point : [point[1], point[0], point[2]]))
  if (!isOnEarth) return { rows, places: points }
  const places = packed(3, viewOf(points, placeFrom(crs, undefined)))
  const isPlace = ([lon, lat]: Vec3): boolean => Math.abs(lon) <= 360 && Math.abs(lat) <= 90
  const kept = indicesWhere(rows.length, (i) => isPlace(places.at(i)!))
  return kept.length === rows.length
    ? { rows, places }
    : { rows: viewOf(kept, (i) => rows.at(i)!), places: viewOf(kept, (i) => places.at(i)!) }
}

/**
 * The places with their heights above the ellipsoid. Only the `inliers` need lie on the geoid's grid and within
 * the system's datum. Heights that declare nothing are above `geoid` if that is given.
 */
export const aboveEllipsoid = async (
  streams: Streams,
  table: Measurements,
  { rows, places }: Placed,
  inliers: readonly number[],
  geoid: string | undefined,
): Promise<Placed> => {
  const { name, crs, datumSource } = table
  const area = areaOf(viewOf(inliers, (i) => places.at(i)!))
  if (crs) await checkShift(streams, crs, [Geodetic.wrapLongitude((area[0] + area[2]) / 2), (area[1] + area[3]) / 2])
  const datum = datumOf(table.datum, crs) ?? { kind: geoid === undefined ? 'ellipsoid' : 'unknown' }
  const subject = datum === table.datum ? listed([name, datumSource ?? []].flat()) : (table.crsSource ?? '--crs')
  const sea = await seaLevelFor(streams, subject, datum, geoid, widened(area, 1))
  if (!sea) return { rows, places }
  const seaAt = heightsOf(sea)
  const beyond = inliers.find((i) => Number.isNaN(seaAt(places.at(i)!)))
  if (beyond !== undefined)
    throw new BadData(`${name}, ${showRow(table, rows.at(beyond)!)}: the geoid has no height at this place`)
  return {
    rows,
    places: packed(
      3,
      viewOf(places, (place): Vec3 => [place[0], place[1], place[2] + (seaAt(place) || 0)]),
    ),
  }
}

/** Places on the Earth become east, north and up from the middle of the `trusted`, which keeps the numbers small for float32. */
export const worldOf = (
  { isOnEarth }: Measurements,
  { places }: Placed,
  trusted: readonly number[],
): { readonly points: Indexed<Vec3>; readonly georeference?: Georeference } => {
  const points = isOnEarth ? viewOf(places, (place) => Geodetic.toEcef(place)) : places
  if (!isOnEarth || trusted.length === 0) return { points }
  const enuToEcef = Geodetic.enuToEcef(Geodetic.fromEcef(middleOf(pick(points, spaced(trusted, SAMPLE)))))
  return {
    points: packed(3, viewOf(points, Rigid.transformPoint(Rigid.invert(enuToEcef)))),
    georeference: { worldToEcef: Similarity.fromRigid(enuToEcef) },
  }
}
