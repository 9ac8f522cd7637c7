// The WGS 84 ellipsoid, and the directions and distances on it.
import { norm } from '../algebra/norm.js'
import { toDegrees, toRadians } from '../algebra/Scalar.js'
import type { Vec2 } from '../algebra/Vec2.js'
import type { Vec3 } from '../algebra/Vec3.js'

export const EQUATORIAL_RADIUS = 6378137
export const FLATTENING = 0.0033528106647474805 // 1 / 298.257223563
const SQUASH = 0.9966471893352525 // 1 − f: the polar radius over the equatorial one
const ECCENTRICITY_SQUARED = 0.0066943799901413165 // f·(2 − f)

/** The sine of an angle plus some quarter turns. Reducing in degrees keeps it exact at every right angle. */
const turnedSine = (degrees: number, quarterTurns: number): number => {
  const turned = degrees % 360
  const nearest = Math.round(turned / 90)
  const rest = toRadians(turned - 90 * nearest)
  const quadrant = nearest + quarterTurns
  const size = quadrant & 1 ? Math.cos(rest) : Math.sin(rest)
  return quadrant & 2 ? 0 - size : size
}

export const sinDegrees = (degrees: number): number => turnedSine(degrees, 0)
export const cosDegrees = (degrees: number): number => turnedSine(degrees, 1)

/** The distance from the surface to the polar axis, along the vertical. */
const verticalRadius = (sinLatitude: number): number =>
  EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude * sinLatitude)

/** The metres that a point moves east for a degree of longitude, and north for a degree of latitude. */
export const metresPerDegree = (point: Vec3): Vec2 => {
  const sin = sinDegrees(point[1])
  const vertical = verticalRadius(sin)
  const meridian = (vertical * (1 - ECCENTRICITY_SQUARED)) / (1 - ECCENTRICITY_SQUARED * sin * sin)
  return [toRadians((vertical + point[2]) * cosDegrees(point[1])), toRadians(meridian + point[2])]
}

export const distanceFromAxis = (latitude: number, height: number): number =>
  (verticalRadius(sinDegrees(latitude)) + height) * cosDegrees(latitude)

/** Negative in the south. */
export const distanceFromEquator = (latitude: number, height: number): number => {
  const sin = sinDegrees(latitude)
  return (verticalRadius(sin) * (1 - ECCENTRICITY_SQUARED) + height) * sin
}

export const longitudeAt = (x: number, y: number): number => (x === 0 && y === 0 ? 0 : toDegrees(Math.atan2(y, x)))

export const latitudeAt = (fromAxis: number, z: number): number => {
  const fromEquator = Math.abs(z)
  const reach = EQUATORIAL_RADIUS * ECCENTRICITY_SQUARED
  // Bowring's step (1976) on the vertical (out, up). From the one that a point on the surface would have, two steps
  // settle it. Near the Earth's centre that start can lead across the axis; the pole never does, but takes more steps.
  const isDeep = norm(fromAxis, z) < EQUATORIAL_RADIUS / 2
  let out = isDeep ? 0 : fromAxis * (1 - ECCENTRICITY_SQUARED)
  let up = isDeep ? 1 : fromEquator
  for (let steps = isDeep ? 36 : 2; steps > 0; steps--) {
    const length = norm(out, up * SQUASH)
    const cos = out / length
    const sin = (up * SQUASH) / length
    out = fromAxis - reach * cos * cos * cos
    up = fromEquator + (reach / SQUASH) * sin * sin * sin
  }
  return toDegrees(Math.atan2(z < 0 ? -up : up, out))
}

/** An error in the latitude enters only by its square. */
export const heightAt = (fromAxis: number, z: number, latitude: number): number => {
  const sin = sinDegrees(latitude)
  return fromAxis * cosDegrees(latitude) + z * sin - EQUATORIAL_RADIUS * Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin)
}
