// The WGS 84 ellipsoid, and the directions and distances on it.
import { toRadians } from '../algebra/Scalar.js'
import type { Vec2 } from '../algebra/Vec2.js'
import type { Vec3 } from '../algebra/Vec3.js'

export const EQUATORIAL_RADIUS = 6378137
export const FLATTENING = 0.0033528106647474805 // 1 / 298.257223563
export const SQUASH = 0.9966471893352525 // 1 − f: the polar radius over the equatorial one
export const ECCENTRICITY_SQUARED = 0.0066943799901413165 // f·(2 − f)

/** The sine and cosine of an angle in degrees, exact at every right angle. */
export const sinCos = (degrees: number): readonly [sin: number, cos: number] => {
  const turned = degrees % 360
  const quarters = Math.round(turned / 90)
  const rest = toRadians(turned - 90 * quarters)
  const sin = Math.sin(rest)
  const cos = Math.cos(rest)
  const even: Vec2 = quarters & 1 ? [cos, 0 - sin] : [sin, cos]
  return quarters & 2 ? [0 - even[0], 0 - even[1]] : even
}

/** The distance from the surface to the polar axis, along the vertical. */
export const verticalRadius = (sinLatitude: number): number =>
  EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude * sinLatitude)

/** The metres that a point moves east for a degree of longitude, and north for a degree of latitude. */
export const metresPerDegree = (point: Vec3): Vec2 => {
  const [sin, cos] = sinCos(point[1])
  const vertical = verticalRadius(sin)
  const meridian = (vertical * (1 - ECCENTRICITY_SQUARED)) / (1 - ECCENTRICITY_SQUARED * sin * sin)
  return [toRadians((vertical + point[2]) * cos), toRadians(meridian + point[2])]
}
