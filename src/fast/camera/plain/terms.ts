// The terms of a polynomial lens, both ways. The formulas are those of camera/lens/polynomial.ts.
import { norm } from '../../../algebra/norm.js'
import { EXACT, foldSquared, FOUND, MOST_TRIALS, reachOf } from '../../../camera/lens/polynomial.js'
import type { Terms } from '../../../camera/lens/stages.js'
import { derivative, trimmed, valueAt } from '../../../numeric/roots.js'
import type { Step } from './steps.js'

/** Distorts, and leaves the four derivatives of that in `slope`. */
export const distortByTerms = (terms: Terms, slope = new Float64Array(4)): Step => {
  const { tangential: p, prism } = terms
  const [above, below] = [trimmed([1, ...terms.radial]), trimmed([1, ...terms.rational])]
  const [aboveSlope, belowSlope, fold] = [derivative(above), derivative(below), foldSquared(terms)]
  return (item) => {
    const a = item[0]!
    const b = item[1]!
    const s = a * a + b * b
    const factor = valueAt(above, s) / valueAt(below, s)
    const rate = (valueAt(aboveSlope, s) - factor * valueAt(belowSlope, s)) / valueAt(below, s)
    const common = factor + 2 * (p[0] * b + p[1] * a)
    const uSecond = p[1] + prism[0] + prism[1] * s
    const vSecond = p[0] + prism[2] + prism[3] * s
    const uRate = a * rate + uSecond + prism[1] * s
    const vRate = b * rate + vSecond + prism[3] * s
    slope[0] = common + 2 * a * (uRate + p[1])
    slope[1] = 2 * (b * uRate + a * p[0])
    slope[2] = 2 * (a * vRate + b * p[1])
    slope[3] = common + 2 * b * (vRate + p[0])
    const isInField = s < fold && slope[0] > 0 && 4 * slope[0] * slope[3] > (slope[1] + slope[2]) ** 2
    item[0] = isInField ? a * common + s * uSecond : NaN
    item[1] = b * common + s * vSecond
  }
}

export const undistortByTerms = (terms: Terms): Step => {
  const [slope, image] = [new Float64Array(4), new Float64Array(2)]
  const distort = distortByTerms(terms, slope)
  const reach = reachOf(terms, foldSquared(terms))
  return (item) => {
    const u = item[0]!
    const v = item[1]!
    const size = norm(u, v)
    let stepA = u
    let stepB = v
    let miss = size
    item[0] = item[1] = 0
    for (let trial = 0; trial < MOST_TRIALS && size <= reach && miss > EXACT * size; trial++) {
      const a: number = (image[0] = item[0] + stepA)
      const b: number = (image[1] = item[1] + stepB)
      if (a === item[0] && b === item[1]) break
      distort(image)
      const gapU = u - image[0]
      const gapV = v - image[1]
      if (norm(gapU, gapV) < miss) {
        const determinant = slope[0]! * slope[3]! - slope[1]! * slope[2]!
        stepA = (slope[3]! * gapU - slope[1]! * gapV) / determinant
        stepB = (slope[0]! * gapV - slope[2]! * gapU) / determinant
        item[0] = a
        item[1] = b
        miss = norm(gapU, gapV)
      } else {
        stepA /= 2
        stepB /= 2
      }
    }
    if (!(miss - FOUND * size <= 0)) item[0] = NaN
  }
}
