// The maps of the plane to itself that lenses are made of.
import { norm } from '../../algebra/norm.js'
import type { Vec2 } from '../../algebra/Vec2.js'

/** The derivatives of `(u, v)` by `(a, b)`. */
export type Slope = readonly [uByA: number, uByB: number, vByA: number, vByB: number]

/** A map that is one to one on its field, and has no answer outside it. */
export interface Distortion {
  readonly distort: (point: Vec2) => Vec2 | undefined
  readonly undistort: (point: Vec2) => Vec2 | undefined
  /** Asked only within the field. */
  readonly slope: (point: Vec2) => Slope
}

/** A distortion that only changes radii, and can be undone in closed form. A factor is NaN outside the field. */
export interface Profile {
  /** The distorted radius over the true one, by the true one. */
  readonly factor: (radius: number) => number
  /** The true radius over the distorted one, by the distorted one. */
  readonly inverseFactor: (radius: number) => number
  /** The derivative of the distorted radius by the true one. */
  readonly stretch: (radius: number) => number
}

const scaledBy =
  (factorAt: (radius: number) => number) =>
  (point: Vec2): Vec2 | undefined => {
    const factor = factorAt(norm(point[0], point[1]))
    return factor > 0 ? [point[0] * factor, point[1] * factor] : undefined
  }

export const fromProfile = ({ factor, inverseFactor, stretch }: Profile): Distortion => ({
  distort: scaledBy(factor),
  undistort: scaledBy(inverseFactor),
  slope: ([a, b]) => {
    const radius = norm(a, b)
    const across = factor(radius)
    if (radius === 0) return [across, 0, 0, across]
    const [x, y, extra] = [a / radius, b / radius, stretch(radius) - across]
    return [across + extra * x * x, extra * x * y, extra * x * y, across + extra * y * y]
  },
})

/** OpenCV's tilted sensor, whose field ends at the horizon of the sensor's plane. */
export const tilted = (tilt: Vec2): Distortion => {
  const [sinX, cosX, sinY, cosY] = [Math.sin(tilt[0]), Math.cos(tilt[0]), Math.sin(tilt[1]), Math.cos(tilt[1])]
  const divisor = (u: number, v: number): number => u * sinY + (cosX - v * sinX) * cosY
  const distort = (m: Vec2): Vec2 | undefined => {
    const d = divisor(m[0], m[1])
    return d > 0 ? [(m[0] * cosX) / d, (m[1] * cosY - m[0] * sinX * sinY) / d] : undefined
  }
  return {
    distort,
    undistort: (point) => {
      const u = point[0] / cosX
      const v = (point[1] + u * sinX * sinY) / cosY
      const d = (cosX * cosY) / (1 - u * sinY + v * sinX * cosY)
      return d > 0 ? [u * d, v * d] : undefined
    },
    slope: (m) => {
      const d = divisor(m[0], m[1])
      const [u, v] = distort(m)!
      return [(cosX - u * sinY) / d, (u * sinX * cosY) / d, (-(sinX + v) * sinY) / d, ((1 + v * sinX) * cosY) / d]
    },
  }
}
