// From residuals to the noise, the covariance, and how far a result may be from the truth where it will be used.
import { dot, type Matrix } from '../numeric/dense.js'
import type { Shape } from './losses.js'

/** A column that differs by less from a sum of others may do so only by the error of its differences. */
export const LEAST_SHARE = 1e-8

export const rmsOf = (residuals: ArrayLike<number>, indices: readonly number[]): number => {
  let sum = 0
  for (const i of indices) sum += residuals[i]! * residuals[i]!
  return Math.sqrt(sum / indices.length)
}

/** The variance of one coordinate: as given, or else the sum of squares over the number of equations left over. */
export const varianceOf = (sum: number, spare: number, noise: number | undefined): number =>
  noise === undefined ? (spare > 0 ? sum / spare : Infinity) : noise * noise

/** A residual of so many numbers, its squared length, and its loss. */
interface Weighed {
  readonly rows: number
  readonly square: number
  readonly shape: Shape
  readonly scale: number
}

/** The two parts of Huber's variance of an M-estimate (Robust Statistics, 7.6). For the squared loss it is the ordinary one. */
export const robustSquares = (
  count: number,
  unknowns: number,
  residualAt: (index: number) => Weighed,
): readonly [squares: number, spare: number] => {
  let [pull, weights, slopes] = [0, 0, 0]
  for (let i = 0; i < count; i++) {
    const { rows, square, shape, scale } = residualAt(i)
    const weight = shape.weight(square / scale / scale)
    pull += weight * weight * square
    weights += weight * rows
    slopes += weight * rows + 2 * shape.bend(square / scale / scale)
  }
  return [pull * (weights / slopes) ** 2, slopes > 0 ? weights - unknowns : 0]
}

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
