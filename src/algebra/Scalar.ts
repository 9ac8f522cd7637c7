/**
 * Single numbers: limits, angles, interpolation and closeness.
 * @module
 */

/**
 * How far apart two values may be: `absolute` plus `relative` times the larger one's size.
 * A bare number is absolute.
 */
export type Tolerance = number | { readonly absolute?: number; readonly relative?: number }

/** The range and resolution of a floating-point type. */
export interface Limits {
  /** The gap between 1 and the next number. */
  readonly epsilon: number
  /** The smallest positive number that has full precision. */
  readonly smallest: number
  /** The largest finite number. Its negative is the lowest. */
  readonly largest: number
}

/** The limits of a JavaScript number. */
export const float64: Limits = {
  epsilon: 2.220446049250313e-16,
  smallest: 2.2250738585072014e-308,
  largest: 1.7976931348623157e308,
}

/** The limits of an entry of a `Float32Array`. */
export const float32: Limits = {
  epsilon: 1.1920928955078125e-7,
  smallest: 1.1754943508222875e-38,
  largest: 3.4028234663852886e38,
}

/** The nearest number from `low` to `high`. */
export const clamp =
  (low: number, high: number) =>
  (x: number): number =>
    Math.min(Math.max(x, low), high)

/** The number a fraction `t` of the way from `a` to `b`, for any `t`. Exact at both ends, and when `a` equals `b`. */
export const lerp = (a: number, b: number, t: number): number => (t < 0.5 ? a + (b - a) * t : b - (b - a) * (1 - t))

/** The cubic that is `a` at `t` = 0 and `b` at 1, with the given derivatives there. */
export const hermite = (a: number, tangentA: number, b: number, tangentB: number, t: number): number =>
  lerp(a, b, t * t * (3 - 2 * t)) + t * (1 - t) * (tangentA * (1 - t) - tangentB * t)

/** Degrees to radians. */
export const toRadians = (degrees: number): number => (degrees / 180) * Math.PI

/** Radians to degrees. */
export const toDegrees = (radians: number): number => (radians / Math.PI) * 180

/** The same direction as an angle from −π to π. An angle already in that range is unchanged. */
export const wrapAngle = (angle: number): number =>
  // Not a remainder by 2π, which is rounded and so loses a little with every turn.
  Math.abs(angle) <= Math.PI ? angle : Math.atan2(Math.sin(angle), Math.cos(angle))

/** The angle a fraction `t` of the way from `a` to `b` by the shorter turn. It starts at `a`, and is not wrapped. */
export const lerpAngle = (a: number, b: number, t: number): number => a + wrapAngle(wrapAngle(b) - wrapAngle(a)) * t

/** Whether two numbers are within a tolerance of each other. NaN is close to nothing. */
export const isClose =
  (tolerance: Tolerance) =>
  (a: number, b: number): boolean => {
    if (a === b) return true
    const { absolute = 0, relative = 0 } = typeof tolerance === 'number' ? { absolute: tolerance } : tolerance
    const gap = Math.abs(a - b)
    return gap < Infinity && gap <= absolute + relative * Math.max(Math.abs(a), Math.abs(b))
  }
