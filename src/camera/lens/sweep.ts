// Projections that are round about the axis, and are given by what they make of the angle from it.
import { norm } from '../../algebra/norm.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Optics } from './optics.js'

/** Each takes the angle from the axis as its sine and cosine. */
export interface Sweep {
  /** The radius in the image, over the sine. */
  readonly factor: (sin: number, cos: number) => number
  /** The derivative of that radius by the angle. */
  readonly stretch: (sin: number, cos: number) => number
  /** Toward what a radius shows: the distance from the axis over that radius, and the distance along it. */
  readonly inverse: (radius: number) => readonly [aside: number, along: number]
  /** The cosine at the rim of the field, if a fold or a pole does not end it first. */
  readonly rim: number
}

export const fromSweep = ({ factor, stretch, inverse, rim }: Sweep): Optics => {
  const project: Optics['project'] = (p) => {
    const length = Vec3.length(p)
    const [sin, cos] = [norm(p[0], p[1]) / length, p[2] / length]
    const scale = factor(sin, cos)
    const isSeen = cos > rim && scale > 0 && scale < Infinity && stretch(sin, cos) > 0
    return isSeen ? [(p[0] / length) * scale, (p[1] / length) * scale] : undefined
  }
  return {
    project,
    unproject: (m) => {
      const radius = norm(m[0], m[1])
      const [aside, along] = inverse(radius)
      const direction: Vec3.Vec3 = [m[0] * aside, m[1] * aside, along]
      // The closed forms answer beyond the rim too, with a direction that belongs to another pixel or to none.
      const back = project(direction)
      return back && norm(back[0] - m[0], back[1] - m[1]) <= 1e-9 * radius ? direction : undefined
    },
    jacobian: (p) => {
      const [aside, length] = [norm(p[0], p[1]), Vec3.length(p)]
      const [x, y] = aside === 0 ? [1, 0] : [p[0] / aside, p[1] / aside]
      const [sin, cos] = [aside / length, p[2] / length]
      const [across, along] = [factor(sin, cos) / length, stretch(sin, cos) / length]
      const extra = along * cos - across
      return [
        [across + extra * x * x, extra * x * y, -along * sin * x],
        [extra * x * y, across + extra * y * y, -along * sin * y],
      ]
    },
  }
}

/** The cosine at which the unified models, with their α, fold or meet their pole. */
export const rimOfUnified = (alpha: number): number => -Math.min(alpha, 1 - alpha) / Math.max(alpha, 1 - alpha)

/** The enhanced unified model: `(X, Y) / (α·√(β·(X² + Y²) + Z²) + (1 − α)·Z)`, for a direction of any length. */
export const unifiedSweep = (alpha: number, beta: number): Sweep => {
  const root = (aside: number, along: number): number => Math.sqrt(beta * aside * aside + along * along)
  const factor = (aside: number, along: number): number => 1 / (alpha * root(aside, along) + (1 - alpha) * along)
  return {
    factor,
    stretch: (aside, along) =>
      (aside * aside + along * along) * ((alpha * along) / root(aside, along) + 1 - alpha) * factor(aside, along) ** 2,
    inverse: (r) => [
      1,
      (1 - beta * (alpha * r) ** 2) / (alpha * Math.sqrt(1 - (2 * alpha - 1) * beta * r * r) + 1 - alpha),
    ],
    rim: -1,
  }
}
