/**
 * Places on the WGS 84 ellipsoid, to and from Earth-centred (ECEF) and local east-north-up (ENU) metres.
 * @module
 */
import { norm } from '../algebra/norm.js'
import * as Quat from '../algebra/Quat.js'
import { toDegrees } from '../algebra/Scalar.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Rigid from '../motion/Rigid.js'
import { ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS, FLATTENING, sinCos, SQUASH, verticalRadius } from './ellipsoid.js'

/** Longitude and latitude in degrees, and height in metres above the ellipsoid, which is not sea level. */
export type Geodetic = readonly [longitude: number, latitude: number, height: number]

/** The two numbers that define the ellipsoid. The radius is in metres. */
export const wgs84: { readonly equatorialRadius: number; readonly flattening: number } = {
  equatorialRadius: EQUATORIAL_RADIUS,
  flattening: FLATTENING,
}

/** The same meridian from −180° to 180°, exactly. A longitude already in that range is unchanged. */
export const wrapLongitude = (degrees: number): number => {
  if (Math.abs(degrees) <= 180) return degrees
  const rest = degrees % 360
  return rest - 360 * Math.round(rest / 360)
}

/** Earth-centred metres: x toward longitude 0 on the equator, and z toward the north pole. */
export const toEcef = (place: Geodetic): Vec3.Vec3 => {
  const longitude = sinCos(place[0])
  const latitude = sinCos(place[1])
  const radius = verticalRadius(latitude[0])
  const fromAxis = (radius + place[2]) * latitude[1]
  return [fromAxis * longitude[1], fromAxis * longitude[0], (radius * (1 - ECCENTRICITY_SQUARED) + place[2]) * latitude[0]]
}

/** The vertical through a point that is north of the equator, as a vector away from the axis and along it. */
const verticalThrough = (fromAxis: number, fromEquator: number): Vec2 => {
  const reach = EQUATORIAL_RADIUS * ECCENTRICITY_SQUARED
  // Bowring's step (1976). It starts from the vertical that a point on the surface would have, and two steps settle it.
  // Near the Earth's centre that start can lead across the axis; the pole never does, but takes more steps.
  const isDeep = norm(fromAxis, fromEquator) < EQUATORIAL_RADIUS / 2
  let out = isDeep ? 0 : fromAxis * (1 - ECCENTRICITY_SQUARED)
  let up = isDeep ? 1 : fromEquator
  for (let steps = isDeep ? 48 : 2; steps > 0; steps--) {
    const length = norm(out, up * SQUASH)
    const cos = out / length
    const sin = (up * SQUASH) / length
    out = fromAxis - reach * cos * cos * cos
    up = fromEquator + (reach / SQUASH) * sin * sin * sin
  }
  return [out, up]
}

/**
 * The place of an Earth-centred point, which `toEcef` undoes to a few roundings at any depth or height.
 * On the polar axis the longitude is 0.
 */
export const fromEcef = (point: Vec3.Vec3): Geodetic => {
  const fromAxis = norm(point[0], point[1])
  const fromEquator = Math.abs(point[2])
  const vertical = verticalThrough(fromAxis, fromEquator)
  const length = norm(vertical[0], vertical[1])
  const cos = vertical[0] / length
  const sin = vertical[1] / length
  return [
    fromAxis === 0 ? 0 : toDegrees(Math.atan2(point[1], point[0])),
    toDegrees(Math.atan2(point[2] < 0 ? -sin : sin, cos)),
    fromAxis * cos + fromEquator * sin - EQUATORIAL_RADIUS * Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin),
  ]
}

/** The pose of the local frame at `origin`, whose x is east, y north and z up. */
export const enuToEcef = (origin: Geodetic): Rigid.Rigid => {
  const [sinZ, cosZ] = sinCos((origin[0] + 90) / 2)
  const [sinX, cosX] = sinCos((90 - origin[1]) / 2)
  const rotation: Quat.Quat = [cosZ * sinX, sinZ * sinX, sinZ * cosX, cosZ * cosX]
  return { rotation: rotation as Quat.UnitQuat, translation: toEcef(origin) }
}

/** Metres east, north and up from `origin`, along the straight axes of its tangent plane. */
export const toEnu = (origin: Geodetic): ((place: Geodetic) => Vec3.Vec3) => {
  const { rotation, translation } = enuToEcef(origin)
  const turn = Quat.rotate(Quat.invert(rotation))
  return (place) => turn(Vec3.subtract(toEcef(place), translation))
}

/** The place that is so many metres east, north and up from `origin`. It undoes `toEnu`. */
export const fromEnu = (origin: Geodetic): ((point: Vec3.Vec3) => Geodetic) => {
  const toEarth = Rigid.transformPoint(enuToEcef(origin))
  return (point) => fromEcef(toEarth(point))
}
