// The derivatives of the Earth's coordinates by longitude and latitude in degrees, and by height. A row is one output.
import { toRadians } from '../algebra/Scalar.js'
import type { Vec3 } from '../algebra/Vec3.js'
import type { Matrix } from '../numeric/dense.js'
import { cosDegrees, EQUATORIAL_RADIUS, metresPerDegree, sinDegrees } from './ellipsoid.js'
import { FROM_ELLIPSOID, plusSeries, slopeOfSeries } from './maps/krueger.js'
import { FALSE_EASTING, falseNorthingOf, UTM_RADIUS, type Zone } from './maps/zone.js'

export const ecefSlopes = (place: Vec3): Matrix => {
  const [east, north] = metresPerDegree(place)
  const [sinLon, cosLon] = [sinDegrees(place[0]), cosDegrees(place[0])]
  const [sinLat, cosLat] = [sinDegrees(place[1]), cosDegrees(place[1])]
  return [
    [-east * sinLon, -north * sinLat * cosLon, cosLat * cosLon],
    [east * cosLon, -north * sinLat * sinLon, cosLat * sinLon],
    [0, north * cosLat, sinLat],
  ]
}

/**
 * At a place and its point on the map. The projection is conformal, so one complex number holds them all: the cosine
 * of the point on the sphere's projection, over the slope of the series that leads there.
 */
export const utmSlopes = (zone: Zone, place: Vec3, point: Vec3): Matrix => {
  const [north, east] = [(point[1] - falseNorthingOf(zone)) / UTM_RADIUS, (point[0] - FALSE_EASTING) / UTM_RADIUS]
  const [up, across] = plusSeries(FROM_ELLIPSOID, north, east)
  const [a, b] = [Math.cos(up) * Math.cosh(across), -Math.sin(up) * Math.sinh(across)]
  const [c, d] = slopeOfSeries(FROM_ELLIPSOID, north, east)
  const scale = toRadians(UTM_RADIUS) / (c * c + d * d)
  const [real, imaginary] = [scale * (a * c + b * d), scale * (b * c - a * d)]
  const [perLongitude, perLatitude] = metresPerDegree([place[0], place[1], 0])
  const stretch = perLatitude / perLongitude
  return [
    [real, imaginary * stretch, 0],
    [-imaginary, real * stretch, 0],
    [0, 0, 1],
  ]
}

export const webMercatorSlopes = (place: Vec3): Matrix => [
  [toRadians(EQUATORIAL_RADIUS), 0, 0],
  [0, toRadians(EQUATORIAL_RADIUS) / cosDegrees(place[1]), 0],
  [0, 0, 1],
]
