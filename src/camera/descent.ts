// Where a straight line of sight comes down to a height above the ellipsoid.
import * as Vec3 from '../algebra/Vec3.js'
import { fromEcef, type Geodetic, wgs84 } from '../earth/Geodetic.js'
import type { Sight } from './model.js'

/** How far along a sight in Earth-centred metres it first comes down to a height. NaN if it passes above, or starts below. */
export const reachToHeight = ({ origin, direction }: Sight, height: number): number => {
  // An ellipsoid that is larger by the height is within centimetres of the surface, and gives the first guess.
  const equator = wgs84.equatorialRadius + height
  const pole = wgs84.equatorialRadius * (1 - wgs84.flattening) + height
  const scaled = (v: Vec3.Vec3): Vec3.Vec3 => [v[0] / equator, v[1] / equator, v[2] / pole]
  const [from, toward] = [scaled(origin), scaled(direction)]
  const [a, b, c] = [Vec3.dot(toward, toward), Vec3.dot(from, toward), Vec3.dot(from, from) - 1]
  const root = Math.sqrt(b * b - a * c)
  let reach = b < 0 && c > 0 ? c / (root - b) : NaN
  for (let step = 0; step < 2; step++)
    reach += (fromEcef(Vec3.add(origin, Vec3.scale(reach)(direction)))[2] - height) / (root * equator)
  return reach
}

/** The place there. */
export const descendTo = (sight: Sight, height: number): Geodetic | undefined => {
  const reach = reachToHeight(sight, height)
  return reach >= 0 ? fromEcef(Vec3.add(sight.origin, Vec3.scale(reach)(sight.direction))) : undefined
}
