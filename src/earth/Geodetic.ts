/**
 * Places on the WGS 84 ellipsoid, to and from Earth-centred (ECEF) and local east-north-up (ENU) metres.
 * @module
 */
import { norm } from '../algebra/norm.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Rigid from '../motion/Rigid.js'
import {
  cosDegrees,
  distanceFromAxis,
  distanceFromEquator,
  EQUATORIAL_RADIUS,
  FLATTENING,
  heightAt,
  latitudeAt,
  longitudeAt,
  sinDegrees,
} from './ellipsoid.js'

/** Longitude and latitude in degrees, and height in metres above the ellipsoid, which is not sea level. */
export type Geodetic = readonly [longitude: number, latitude: number, height: number]

/**
 * A `Geodetic` with a name, so that it cannot be fed to a named pose. What takes a `Place` takes a bare `Geodetic` too, but
 * no point of a named frame. `Point.of('geodetic')` gives the name.
 */
export type Place = Vec3.Point<'geodetic'>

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
export const toEcef = (place: Place): Vec3.Vec3 => {
  const fromAxis = distanceFromAxis(place[1], place[2])
  return [fromAxis * cosDegrees(place[0]), fromAxis * sinDegrees(place[0]), distanceFromEquator(place[1], place[2])]
}

/**
 * The place of an Earth-centred point, which `toEcef` undoes to a few roundings at any depth or height.
 * On the polar axis the longitude is 0.
 */
export const fromEcef = (point: Vec3.Vec3): Geodetic => {
  const fromAxis = norm(point[0], point[1])
  const latitude = latitudeAt(fromAxis, point[2])
  return [longitudeAt(point[0], point[1]), latitude, heightAt(fromAxis, point[2], latitude)]
}

/** The pose of the local frame at `origin`, whose x is east, y north and z up. */
export const enuToEcef = (origin: Place): Rigid.Rigid => {
  const [aboutZ, aboutX] = [(origin[0] + 90) / 2, (90 - origin[1]) / 2]
  const [sinZ, cosZ, sinX, cosX] = [sinDegrees(aboutZ), cosDegrees(aboutZ), sinDegrees(aboutX), cosDegrees(aboutX)]
  const rotation: Quat.Quat = [cosZ * sinX, sinZ * sinX, sinZ * cosX, cosZ * cosX]
  return { rotation: rotation as Quat.UnitQuat, translation: toEcef(origin) }
}

/** Metres east, north and up from `origin`, along the straight axes of its tangent plane. */
export const toEnu = (origin: Place): ((place: Place) => Vec3.Vec3) => {
  const { rotation, translation } = enuToEcef(origin)
  const turn = Quat.rotate(Quat.invert(rotation))
  return (place) => turn(Vec3.subtract(toEcef(place), translation))
}

/** The place that is so many metres east, north and up from `origin`. It undoes `toEnu`. */
export const fromEnu = (origin: Place): ((point: Vec3.Vec3) => Geodetic) => {
  const toEarth = Rigid.transformPoint(enuToEcef(origin))
  return (point) => fromEcef(toEarth(point))
}
