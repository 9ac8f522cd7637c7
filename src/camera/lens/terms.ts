// The radial, tangential and prism terms that several lenses share.
import { norm } from '../../algebra/norm.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import { derivative, trimmed, valueAt } from '../../numeric/roots.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Vec4 } from '../../algebra/Vec4.js'
import type { Distortion } from './distortion.js'
import { fieldOf } from './field.js'
import { fromLinearize, isUnfolded, type Linearize } from './newton.js'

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

/** A radius that the image of the field does not pass, so that there is no need to search beyond it. */
export const reachOf = ({ radial, rational, tangential, prism }: Terms, fold: number): number => {
  if (fold === Infinity) return Infinity
  const radius = Math.sqrt(fold) * Math.abs(valueAt([1, ...radial], fold) / valueAt([1, ...rational], fold))
  const aside = 3 * norm(...tangential) + norm(prism[0], prism[2]) + norm(prism[1], prism[3]) * fold
  return (radius + aside * fold) * (1 + 1e-9)
}

export const fromTerms = (terms: Terms): Distortion => {
  const above = trimmed([1, ...terms.radial])
  const below = trimmed([1, ...terms.rational])
  const aboveSlope = derivative(above)
  const belowSlope = derivative(below)
  const [p1, p2] = terms.tangential
  const [s1, s2, s3, s4] = terms.prism
  const { bridges, fold } = fieldOf(terms.radial, terms.rational)

  const linearize: Linearize = (a, b) => {
    const s = a * a + b * b
    const divisor = valueAt(below, s)
    const bridge = bridges.length > 0 ? bridges.find(({ from, to }) => s > from && s < to) : undefined
    const factor = bridge ? bridge.factor + bridge.rate * (s - bridge.from) : valueAt(above, s) / divisor
    const rate = bridge ? bridge.rate : (valueAt(aboveSlope, s) - factor * valueAt(belowSlope, s)) / divisor
    // Each coordinate is m·(factor + 2·p1·b + 2·p2·a) plus a function of s, and these are its derivatives by s, doubled.
    const uRate = 2 * (a * rate + p2 + s1 + 2 * s2 * s)
    const vRate = 2 * (b * rate + p1 + s3 + 2 * s4 * s)
    const common = factor + 2 * (p1 * b + p2 * a)
    const uByA = common + a * (uRate + 2 * p2)
    const uByB = b * uRate + 2 * p1 * a
    const vByA = a * vRate + 2 * p2 * b
    const vByB = common + b * (vRate + 2 * p1)
    // The tangential and prism terms can fold the image before the radial ones do.
    if (!(s < fold && isUnfolded(uByA, uByB, vByA, vByB))) return undefined
    return [uByA, uByB, vByA, vByB, a * common + s * (p2 + s1 + s2 * s), b * common + s * (p1 + s3 + s4 * s)]
  }

  return fromLinearize(linearize, reachOf(terms, fold))
}
