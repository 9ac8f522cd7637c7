// The radial, tangential and prism terms that several lenses share.
import { norm } from '../../algebra/norm.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import { derivative, firstRoot, trimmed, valueAt } from '../../numeric/roots.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Vec4 } from '../../algebra/Vec4.js'
import type { Distortion, Slope } from './distortion.js'

/** The factors of r², r⁴, … r¹². */
export type Radial = readonly [k1: number, k2: number, k3: number, k4: number, k5: number, k6: number]

/** `Polynomial` says what each one does. */
export interface Terms {
  readonly radial: Radial
  readonly rational: Vec3
  readonly tangential: Vec2
  readonly prism: Vec4
}

export const areZero = (coefficients: readonly number[]): boolean => coefficients.every((c) => c === 0)

/** The terms, with zeros for those not given, or nothing if they would change nothing. */
export const termsIfAny = (terms: Partial<Terms>): readonly Terms[] => {
  const { radial = [0, 0, 0, 0, 0, 0], rational = [0, 0, 0], tangential = [0, 0], prism = [0, 0, 0, 0] } = terms
  return [radial, rational, tangential, prism].every(areZero) ? [] : [{ radial, rational, tangential, prism }]
}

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

const MOST_TRIALS = 256

/** Misses, as fractions of the target's radius: one that ends the search, and one that still counts as found. */
const EXACT = 1e-15
const FOUND = 1e-12

/** The image of `(a, b)` and its slope there, which share most of their arithmetic. None outside the field. */
type Linearize = (a: number, b: number) => readonly [...Slope, u: number, v: number] | undefined

/** Newton's method from the centre, with each step halved until it stays in the field and comes nearer. */
const inverseOf =
  (linearize: Linearize, reach: number) =>
  (target: Vec2): Vec2 | undefined => {
    const size = norm(target[0], target[1])
    if (size > reach) return undefined
    let a = 0
    let b = 0
    let stepA = target[0]
    let stepB = target[1]
    let miss = size
    for (let trial = 0; trial < MOST_TRIALS && miss > EXACT * size; trial++) {
      if (a + stepA === a && b + stepB === b) break
      const j = linearize(a + stepA, b + stepB)
      const gapU = j ? target[0] - j[4] : NaN
      const gapV = j ? target[1] - j[5] : NaN
      const nextMiss = norm(gapU, gapV)
      if (j && nextMiss < miss) {
        const determinant = j[0] * j[3] - j[1] * j[2]
        a += stepA
        b += stepB
        stepA = (j[3] * gapU - j[1] * gapV) / determinant
        stepB = (j[0] * gapV - j[2] * gapU) / determinant
        miss = nextMiss
      } else {
        stepA /= 2
        stepB /= 2
      }
    }
    // Large coefficients that cancel leave more than one rounding's worth.
    return miss <= FOUND * size ? [a, b] : undefined
  }

export const fromTerms = (terms: Terms): Distortion => {
  const above = trimmed([1, ...terms.radial])
  const below = trimmed([1, ...terms.rational])
  const aboveSlope = derivative(above)
  const belowSlope = derivative(below)
  const [p1, p2] = terms.tangential
  const [s1, s2, s3, s4] = terms.prism
  const fold = foldSquared(terms)

  const linearize: Linearize = (a, b) => {
    const s = a * a + b * b
    const divisor = valueAt(below, s)
    const factor = valueAt(above, s) / divisor
    const rate = (valueAt(aboveSlope, s) - factor * valueAt(belowSlope, s)) / divisor
    // Each coordinate is m·(factor + 2·p1·b + 2·p2·a) plus a function of s, and these are its derivatives by s, doubled.
    const uRate = 2 * (a * rate + p2 + s1 + 2 * s2 * s)
    const vRate = 2 * (b * rate + p1 + s3 + 2 * s4 * s)
    const common = factor + 2 * (p1 * b + p2 * a)
    const uByA = common + a * (uRate + 2 * p2)
    const uByB = b * uRate + 2 * p1 * a
    const vByA = a * vRate + 2 * p2 * b
    const vByB = common + b * (vRate + 2 * p1)
    // The tangential and prism terms can fold the image before the radial ones do. There is no fold nearby if every
    // small step moves the image forward along that step.
    if (!(s < fold && uByA > 0 && 4 * uByA * vByB > (uByB + vByA) ** 2)) return undefined
    return [uByA, uByB, vByA, vByB, a * common + s * (p2 + s1 + s2 * s), b * common + s * (p1 + s3 + s4 * s)]
  }

  return {
    distort: (m) => {
      const found = linearize(m[0], m[1])
      return found && [found[4], found[5]]
    },
    undistort: inverseOf(linearize, reachOf(terms, fold)),
    slope: (m) => {
      const [uByA, uByB, vByA, vByB] = linearize(m[0], m[1])!
      return [uByA, uByB, vByA, vByB]
    },
  }
}
