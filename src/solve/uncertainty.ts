// From residuals to the noise, the covariance, and how far a result may be from the truth where it will be used.
import { dot, type Matrix } from '../numeric/dense.js'

export const rmsOf = (residuals: readonly number[], indices: readonly number[]): number => {
  let sum = 0
  for (const i of indices) sum += residuals[i]! * residuals[i]!
  return Math.sqrt(sum / indices.length)
}

/** The variance of one coordinate: as given, or else the sum of squares over the number of equations left over. */
export const varianceOf = (sum: number, spare: number, noise: number | undefined): number =>
  noise === undefined ? (spare > 0 ? sum / spare : Infinity) : noise * noise

/** Cofactors times a variance. An infinite one says nothing of correlations. */
export const covarianceOf = (cofactors: Matrix, variance: number): Matrix =>
  cofactors.map((row, i) => row.map((x, j) => (Number.isFinite(x * variance) ? x * variance : i === j ? Infinity : 0)))

/**
 * The noise to judge a result by, from the sum of its squared residuals and the number of equations left over. A few
 * residuals are a kth of the noise with a chance of about k to the power of `-spare`, so the `usual` noise stands until
 * they rule it out at these `odds`.
 */
export const likelyNoise = (squares: number, spare: number, usual: number, odds = 5): number => {
  if (!(spare > 0)) return usual
  const shown = Math.sqrt(squares / spare)
  return Math.max(shown, Math.min(usual, shown * odds ** (1 / spare)))
}

/** The mean squared length of something with these derivatives, one row for each coordinate, if the noise is 1. */
export const varianceAlong = (cofactors: Matrix, rows: Matrix): number =>
  rows.reduce((sum, row) => cofactors.reduce((total, line, i) => total + row[i]! * dot(line, row), sum), 0)

/** The sum of the variances of `count` numbers of a step, from the one at `first`. */
export const varianceOfPart = (cofactors: Matrix, first: number, count = 3): number =>
  cofactors.slice(first, first + count).reduce((sum, row, i) => sum + row[first + i]!, 0)

/** The standard deviation for the largest of these variances. It is infinite unless all of them are known. */
export const worstDeviation = (noise: number, variances: readonly number[]): number => {
  const worst = noise * Math.sqrt(variances.reduce((most, variance) => Math.max(most, variance), 0))
  return Number.isNaN(worst) ? Infinity : worst
}
