/**
 * Spherical coordinates, about either of the two axes that are commonly up.
 * @example
 * const front = Spherical.fromVec3('y')([0, 0, 2])
 * assert.deepStrictEqual(front, { radius: 2, polar: Math.PI / 2, azimuth: 0, up: 'y' })
 * assert.ok(Vec3.isClose(1e-15)(Spherical.toVec3({ ...front, azimuth: Math.PI / 2 }), [2, 0, 0]))
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { norm } from './norm.js'
import * as Scalar from './Scalar.js'
import { showNumber } from './tuple.js'
import * as Vec3 from './Vec3.js'

/**
 * The axis through the poles. With `'y'` the azimuth runs from +z toward +x, as in three.js. With `'z'` it runs from
 * +x toward +y, as in physics.
 */
export type Up = 'y' | 'z'

/** A vector as a length and two angles, in radians. */
export interface Spherical {
  readonly radius: number
  /** From the `up` axis: 0 at its tip, π/2 on the equator. It is three.js's `phi`. */
  readonly polar: number
  /** About the `up` axis, counterclockwise as seen from its tip. It is three.js's `theta`. */
  readonly azimuth: number
  readonly up: Up
}

/** The coordinates of a vector: a polar angle of 0 to π and an azimuth of −π to π. An angle that is left open is 0. */
export const fromVec3 =
  (up: Up) =>
  (v: Vec3.Vec3): Spherical => {
    // Adding 0 makes −0 into 0, which atan2 would otherwise take for a half turn.
    const [first, second, height] = Vec3.add(up === 'z' ? v : [v[2], v[0], v[1]], Vec3.zero)
    // Not acos of the height, which reads every angle below 1e-8 as 0.
    const polar = Math.atan2(norm(first, second), height)
    return { radius: Vec3.length(v), polar, azimuth: Math.atan2(second, first), up }
  }

/** The direction of the two angles, whatever the radius. */
export const direction = ({ polar, azimuth, up }: Spherical): Vec3.UnitVec3 => {
  const sine = Math.sin(polar)
  const [first, second, height] = [sine * Math.cos(azimuth), sine * Math.sin(azimuth), Math.cos(polar)]
  return (up === 'z' ? [first, second, height] : [second, height, first]) as Vec3.Vec3 as Vec3.UnitVec3
}

/** The vector of the coordinates, which may lie in any range. */
export const toVec3 = (coordinates: Spherical): Vec3.Vec3 => Vec3.scale(coordinates.radius)(direction(coordinates))

/** Keeps the polar angle from `low` to `high`, as for a camera that must not pass over a pole. */
export const clampPolar =
  (low: number, high: number) =>
  (coordinates: Spherical): Spherical => ({ ...coordinates, polar: Scalar.clamp(low, high)(coordinates.polar) })

/**
 * A fraction `t` of the way from `a` to `b` in each coordinate, about the axis of `a`, with the azimuth going the
 * shorter way round. This is the path of an orbiting camera, and no great circle.
 */
export const interpolate = (a: Spherical, b: Spherical, t: number): Spherical => {
  const end = b.up === a.up ? b : fromVec3(a.up)(toVec3(b))
  return {
    radius: Scalar.lerp(a.radius, end.radius, t),
    polar: Scalar.lerp(a.polar, end.polar, t),
    azimuth: Scalar.lerpAngle(a.azimuth, end.azimuth, t),
    up: a.up,
  }
}

/** Whether the two vectors are within a tolerance, whatever the angles that name them. */
export const isClose =
  (tolerance: Scalar.Tolerance) =>
  (a: Spherical, b: Spherical): boolean =>
    Vec3.isClose(tolerance)(toVec3(a), toVec3(b))

/** Equal coordinates about the same axis. To compare the vectors use `isClose`. */
export const Eq: EqOf<Spherical> = {
  equals: (a, b) => a.radius === b.radius && a.polar === b.polar && a.azimuth === b.azimuth && a.up === b.up,
}

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Spherical> = {
  show: ({ radius, polar, azimuth, up }) =>
    `{ radius: ${showNumber(radius)}, polar: ${showNumber(polar)}, azimuth: ${showNumber(azimuth)}, up: '${up}' }`,
}
