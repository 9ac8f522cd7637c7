/**
 * The Universal Transverse Mercator zones of WGS 84, which are EPSG:32601 to 32660 and 32701 to 32760.
 * @module
 */
import * as O from 'fp-ts/lib/Option.js'
import { norm } from '../algebra/norm.js'
import { toDegrees, toRadians } from '../algebra/Scalar.js'
import type { Vec3 } from '../algebra/Vec3.js'
import { cosDegrees, sinDegrees } from './ellipsoid.js'
import { type Geodetic, wrapLongitude } from './Geodetic.js'
import { FROM_CONFORMAL, FROM_ELLIPSOID, plusSeries, TO_CONFORMAL, TO_ELLIPSOID } from './maps/krueger.js'
import { FALSE_EASTING, falseNorthingOf, meridianOf, UTM_RADIUS, type Zone } from './maps/zone.js'

export type { Zone }

/** The zone whose strip holds a place. As in EPSG's codes, Norway and Svalbard are no exception. */
export const zoneOf = (place: Geodetic): Zone => ({
  number: Math.min(60, Math.floor(wrapLongitude(place[0]) / 6) + 31),
  hemisphere: place[1] < 0 ? 'south' : 'north',
})

/**
 * Easting, northing and the unchanged height, in metres. The place may lie outside the zone. There is none for a zone
 * that does not exist, or more than 6,364 km from its middle meridian on the map, beyond which the series loses accuracy.
 * @example
 * assert.deepStrictEqual(Utm.fromGeodetic({ number: 32, hemisphere: 'north' })([9, 0, 5]), O.some([500000, 0, 5]))
 */
export const fromGeodetic =
  (zone: Zone) =>
  (place: Geodetic): O.Option<Vec3> => {
    const [conformal] = plusSeries(TO_CONFORMAL, toRadians(place[1]), 0)
    const [longitude, sin, cos] = [place[0] - meridianOf(zone), Math.sin(conformal), Math.cos(conformal)]
    const along = cos * cosDegrees(longitude)
    const across = Math.asinh((cos * sinDegrees(longitude)) / norm(sin, along))
    const [north, east] = plusSeries(TO_ELLIPSOID, Math.atan2(sin, along), across)
    // Where `across` is large the series diverges, and its sum could be anything.
    return Math.abs(place[1]) <= 90 && Math.abs(across) < 2 && Math.abs(east) <= 1
      ? O.some([FALSE_EASTING + UTM_RADIUS * east, falseNorthingOf(zone) + UTM_RADIUS * north, place[2]])
      : O.none
  }

/** The place at an easting, a northing and a height. It undoes `fromGeodetic`, and is none for a point that that never gives. */
export const toGeodetic =
  (zone: Zone) =>
  (point: Vec3): O.Option<Geodetic> => {
    const [north, east] = [(point[1] - falseNorthingOf(zone)) / UTM_RADIUS, (point[0] - FALSE_EASTING) / UTM_RADIUS]
    if (!(Math.abs(north) <= Math.PI && Math.abs(east) <= 1) || Number.isNaN(meridianOf(zone))) return O.none
    const [up, across] = plusSeries(FROM_ELLIPSOID, north, east)
    const [sinh, cos] = [Math.sinh(across), Math.cos(up)]
    const [latitude] = plusSeries(FROM_CONFORMAL, Math.atan2(Math.sin(up), norm(sinh, cos)), 0)
    return O.some([wrapLongitude(meridianOf(zone) + toDegrees(Math.atan2(sinh, cos))), toDegrees(latitude), point[2]])
  }
