// The places of a table's rows, in either order of their first two numbers, and the world in metres that they make.
import type { Vec3 } from '../../algebra/Vec3.js'
import { areaOf, widened } from '../../earth/area.js'
import * as Geodetic from '../../earth/Geodetic.js'
import { datumOf, heightsOf, placeFrom } from '../../earth/places.js'
import { middleOf } from '../../estimate/spread.js'
import type { Georeference } from '../../formats/model/reconstruction.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Similarity from '../../motion/Similarity.js'
import type { Measurement, Measurements, Order } from '../../table/measurements.js'
import { listed } from '../../text/wording.js'
import { checkShift, seaLevelFor } from '../earth/crsAndGeoid.js'
import { BadData } from '../failure.js'
import type { Streams } from '../output/terminal.js'
import { showRow } from './table.js'

/** A row, and its place: longitude, latitude and height if the table is on the Earth, and otherwise x, y and z. */
export interface Placed {
  readonly row: Measurement
  readonly place: Vec3
}

/** The rows that have a place in this order. Their heights are in metres, but still above the table's own datum. */
export const placedIn = ({ isOnEarth, crs }: Measurements, rows: readonly Measurement[], order: Order): Placed[] => {
  const toPlace = placeFrom(crs, undefined)
  return rows.flatMap((row) => {
    const [first, second, third] = row.point
    const place = toPlace(order === 'lon-lat' ? row.point : [second, first, third])
    return !isOnEarth || (Math.abs(place[0]) <= 360 && Math.abs(place[1]) <= 90) ? [{ row, place }] : []
  })
}

/**
 * The places with their heights above the ellipsoid. Only the `inliers` need lie on the geoid's grid and within
 * the system's datum. Heights that declare nothing are above `geoid` if that is given.
 */
export const aboveEllipsoid = async (
  streams: Streams,
  table: Measurements,
  placed: readonly Placed[],
  inliers: readonly number[],
  geoid: string | undefined,
): Promise<readonly Placed[]> => {
  const { name, crs, datumSource } = table
  const trusted = inliers.map((i) => placed[i]!)
  const area = areaOf(trusted.map(({ place }) => place))
  if (crs) await checkShift(streams, crs, [Geodetic.wrapLongitude((area[0] + area[2]) / 2), (area[1] + area[3]) / 2])
  const datum = datumOf(table.datum, crs) ?? { kind: geoid === undefined ? 'ellipsoid' : 'unknown' }
  const subject = datum === table.datum ? listed([name, datumSource ?? []].flat()) : (table.crsSource ?? '--crs')
  const seaAt = heightsOf(await seaLevelFor(streams, subject, datum, geoid, widened(area, 1)))
  const beyond = trusted.find(({ place }) => Number.isNaN(seaAt(place)))
  if (beyond) throw new BadData(`${name}, ${showRow(table, beyond.row)}: the geoid has no height at this place`)
  return placed.map(({ row, place }) => ({ row, place: [place[0], place[1], place[2] + (seaAt(place) || 0)] }))
}

/** Places on the Earth become east, north and up from the middle of the `trusted`, which keeps the numbers small for float32. */
export const worldOf = (
  { isOnEarth }: Measurements,
  placed: readonly Placed[],
  trusted: readonly number[],
): { readonly points: readonly Vec3[]; readonly georeference?: Georeference } => {
  const points = placed.map(({ place }) => (isOnEarth ? Geodetic.toEcef(place) : place))
  if (!isOnEarth || trusted.length === 0) return { points }
  const enuToEcef = Geodetic.enuToEcef(Geodetic.fromEcef(middleOf(trusted.map((i) => points[i]!))))
  return {
    points: points.map(Rigid.transformPoint(Rigid.invert(enuToEcef))),
    georeference: { worldToEcef: Similarity.fromRigid(enuToEcef) },
  }
}
