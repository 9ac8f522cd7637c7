// The matrix that turns an error with a given covariance into six independent ones of deviation 1.
import type { Matrix } from '../../numeric/dense.js'

const PARTS = ['turn about x', 'turn about y', 'turn about z', 'shift along x', 'shift along y', 'shift along z']

/** As a correlation. It allows for float32, and for six printed digits. */
const MOST_ASYMMETRY = 1e-4

/** A smaller part than this of a variance is only rounding. */
const LEAST_PIVOT = 64 * Number.EPSILON

const faultOfVariance = (variance: number, part: string): string =>
  variance === 0
    ? `gives the ${part} a variance of 0, and no measurement is exact; give it a small one`
    : variance === Infinity
      ? `gives the ${part} an infinite variance; give it a large one, such as 1e6`
      : `gives the ${part} a variance of ${variance}, which must be a number above 0`

/**
 * Writes the inverse of the Cholesky factor of a 6×6 covariance over zeros, row by row from `at`.
 * If there is none, it gives the end of a sentence that says why.
 */
export const whiten = (covariance: Matrix, out: Float64Array, at: number): string | undefined => {
  if (covariance.length !== 6) return 'must have 6 rows of 6 numbers'
  for (let i = 0, row = at; i < 6; i++, row += 6) {
    const given = covariance[i]!
    if (given.length !== 6) return 'must have 6 rows of 6 numbers'
    const variance = given[i]!
    if (!(variance > 0 && variance < Infinity)) return faultOfVariance(variance, PARTS[i]!)
    let isAlone = true
    for (let j = 0; j < i; j++) {
      const below = given[j]!
      const above = covariance[j]![i]!
      if (below === 0 && above === 0) continue
      if (!Number.isFinite(below + above)) return 'has a number that is not finite'
      if (Math.abs(below - above) > MOST_ASYMMETRY * Math.sqrt(variance * covariance[j]![j]!)) return 'is not symmetric'
      isAlone = false
    }
    // This row is the error less what the earlier rows explain of it, as in Gram–Schmidt.
    let left = variance
    for (let j = 0, earlier = at; j < i && !isAlone; j++, earlier += 6) {
      let shared = 0
      for (let k = 0; k <= j; k++) shared += out[earlier + k]! * given[k]!
      for (let k = 0; k <= j; k++) out[row + k]! -= shared * out[earlier + k]!
      left -= shared * shared
    }
    if (!(left > LEAST_PIVOT * variance))
      return 'is not positive definite: in some direction it has no variance, or a negative one'
    const scale = 1 / Math.sqrt(left)
    for (let j = 0; j < i; j++) out[row + j]! *= scale
    out[row + i] = scale
  }
  return undefined
}
