// A distortion that has no inverse in closed form.
import { norm } from '../../algebra/norm.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Distortion, Slope } from './distortion.js'

const MOST_TRIALS = 256

/** Misses, as fractions of the target's radius: one that ends the search, and one that still counts as found. */
const EXACT = 1e-15
const FOUND = 1e-12

/** The image of `(a, b)` and its slope there, which share most of their arithmetic. None outside the field. */
export type Linearize = (a: number, b: number) => readonly [...Slope, u: number, v: number] | undefined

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

/** There is no fold nearby if every small step moves the image forward along that step. */
export const isUnfolded = (uByA: number, uByB: number, vByA: number, vByB: number): boolean =>
  uByA > 0 && 4 * uByA * vByB > (uByB + vByA) ** 2

/** `reach` is a radius that the image of the field does not pass. */
export const fromLinearize = (linearize: Linearize, reach: number): Distortion => ({
  distort: (m) => {
    const found = linearize(m[0], m[1])
    return found && [found[4], found[5]]
  },
  undistort: inverseOf(linearize, reach),
  slope: (m) => {
    const [uByA, uByB, vByA, vByB] = linearize(m[0], m[1])!
    return [uByA, uByB, vByA, vByB]
  },
})
