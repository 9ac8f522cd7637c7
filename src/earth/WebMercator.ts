/**
 * The projection of web maps, EPSG:3857. Its metres are true only on the equator.
 * @module
 */
import * as O from 'fp-ts/lib/Option.js'
import { toDegrees, toRadians } from '../algebra/Scalar.js'
import type { Vec3 } from '../algebra/Vec3.js'
import { cosDegrees, EQUATORIAL_RADIUS, sinDegrees } from './ellipsoid.js'
import { type Geodetic, wrapLongitude } from './Geodetic.js'

/** Easting, northing and the unchanged height, in metres. There is none for a pole. */
export const fromGeodetic = (place: Geodetic): O.Option<Vec3> =>
  Math.abs(place[1]) < 90
    ? O.some([
        EQUATORIAL_RADIUS * toRadians(wrapLongitude(place[0])),
        EQUATORIAL_RADIUS * Math.asinh(sinDegrees(place[1]) / cosDegrees(place[1])),
        place[2],
      ])
    : O.none

/** The place at an easting, a northing and a height. It undoes `fromGeodetic`. */
export const toGeodetic = (point: Vec3): Geodetic => [
  wrapLongitude(toDegrees(point[0] / EQUATORIAL_RADIUS)),
  toDegrees(Math.atan(Math.sinh(point[1] / EQUATORIAL_RADIUS))),
  point[2],
]
