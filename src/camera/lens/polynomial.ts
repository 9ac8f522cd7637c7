import { norm } from '../../algebra/norm.js'
import * as Vec2 from '../../algebra/Vec2.js'
import { derivative, firstRoot, trimmed, valueAt } from '../../numeric/roots.js'
import type { Distortion, Slope } from './distortion.js'
import type { Terms } from './stages.js'

/** The squared radius at which `r · N(r²) / D(r²)` stops growing or meets a pole. Infinity if it does neither. */
export const foldSquared = ({ radial, rational }: Terms): number => {
  const above = [1, ...radial]
  const below = [1, ...rational]
  // The derivative by r, times D²: each pair of terms nᵢ·r²ⁱ and dⱼ·r²ʲ gives (1 + 2i − 2j)·nᵢ·dⱼ·r²⁽ⁱ⁺ʲ⁾.
  const growth = [...above, ...rational].map((_, power) =>
    below.reduce((sum, d, j) => sum + (1 + 2 * power - 4 * j) * (above[power - j] ?? 0) * d, 0),
  )
  return Math.min(firstRoot(growth), firstRoot(below))
}

/** A radius that the image of the field does not pass, so that there is no need to search beyond it. */
export const reachOf = ({ radial, rational, tangential, prism }: Terms, fold: number): number => {
  if (fold === Infinity) return Infinity
  const radius = Math.sqrt(fold) * Math.abs(valueAt([1, ...radial], fold) / valueAt([1, ...rational], fold))
  const aside = 3 * norm(...tangential) + norm(prism[0], prism[2]) + norm(prism[1], prism[3]) * fold
  return (radius + aside * fold) * (1 + 1e-9)
}

/** Whether every small step moves the image forward along that step, which rules out a fold nearby. */
const isUnfolded = (slope: Slope): boolean => slope[0] > 0 && 4 * slope[0] * slope[3] > (slope[1] + slope[2]) ** 2

export const MOST_TRIALS = 256

/** Misses, as fractions of the target's radius: one that ends the search, and one that still counts as found. */
export const EXACT = 1e-15
export const FOUND = 1e-12

/** Newton's method from the centre, with each step halved until it stays in the field and comes nearer. */
const inverseOf =
  (distort: Distortion['distort'], slopeAt: Distortion['slope'], reach: number) =>
  (target: Vec2.Vec2): Vec2.Vec2 | undefined => {
    const size = norm(target[0], target[1])
    if (size > reach) return undefined
    let [point, step, miss] = [Vec2.zero, target, size]
    for (let trial = 0; trial < MOST_TRIALS && miss > EXACT * size; trial++) {
      const next = Vec2.add(point, step)
      if (next[0] === point[0] && next[1] === point[1]) break
      const image = distort(next)
      const nextMiss = image ? Vec2.distance(image, target) : Infinity
      if (nextMiss < miss) {
        const gap = Vec2.subtract(target, image!)
        const j = slopeAt(next)
        const determinant = j[0] * j[3] - j[1] * j[2]
        step = [(j[3] * gap[0] - j[1] * gap[1]) / determinant, (j[0] * gap[1] - j[2] * gap[0]) / determinant]
        point = next
        miss = nextMiss
      } else step = [step[0] / 2, step[1] / 2]
    }
    // Large coefficients that cancel leave more than one rounding's worth.
    return miss <= FOUND * size ? point : undefined
  }

export const polynomial = (terms: Terms): Distortion => {
  const above = trimmed([1, ...terms.radial])
  const below = trimmed([1, ...terms.rational])
  const aboveSlope = derivative(above)
  const belowSlope = derivative(below)
  const [p1, p2] = terms.tangential
  const [s1, s2, s3, s4] = terms.prism
  const fold = foldSquared(terms)

  const slope = (m: Vec2.Vec2): Slope => {
    const a = m[0]
    const b = m[1]
    const s = a * a + b * b
    const divisor = valueAt(below, s)
    const factor = valueAt(above, s) / divisor
    const rate = (valueAt(aboveSlope, s) - factor * valueAt(belowSlope, s)) / divisor
    // Each coordinate is m·(factor + 2·p1·b + 2·p2·a) plus a function of s, and these are its derivatives by s, doubled.
    const uRate = 2 * (a * rate + p2 + s1 + 2 * s2 * s)
    const vRate = 2 * (b * rate + p1 + s3 + 2 * s4 * s)
    const common = factor + 2 * (p1 * b + p2 * a)
    return [
      common + a * (uRate + 2 * p2),
      b * uRate + 2 * p1 * a,
      a * vRate + 2 * p2 * b,
      common + b * (vRate + 2 * p1),
    ]
  }

  const distort = (m: Vec2.Vec2): Vec2.Vec2 | undefined => {
    const a = m[0]
    const b = m[1]
    const s = a * a + b * b
    // The tangential and prism terms can fold the image before the radial ones do.
    if (!(s < fold && isUnfolded(slope(m)))) return undefined
    const common = valueAt(above, s) / valueAt(below, s) + 2 * (p1 * b + p2 * a)
    return [a * common + s * (p2 + s1 + s2 * s), b * common + s * (p1 + s3 + s4 * s)]
  }

  return { distort, undistort: inverseOf(distort, slope, reachOf(terms, fold)), slope }
}
