// What every estimate gives, and why one may give nothing.
import * as E from 'fp-ts/lib/Either.js'
import type { Matrix } from '../numeric/dense.js'

/** A value found from measurements, and how well it is known. */
export interface Estimate<A> {
  readonly value: A
  /** The indices of the measurements that agree with the value, ascending. */
  readonly inliers: readonly number[]
  /** For each measurement, inlier or not, its distance from what the value predicts. `Infinity` if that is nothing. */
  readonly residuals: readonly number[]
  /** The root mean square of the inliers' residuals. */
  readonly residual: number
  /**
   * The covariance of the step from the value to the truth, as a list of rows. Each function says what the numbers of
   * its step are. The variances are `Infinity` if no `noise` is given and no measurement is left over to show it.
   */
  readonly covariance: readonly (readonly number[])[]
  /**
   * One standard deviation of the error at the worst place where the value will be used. Each function says where that is,
   * and in what unit. Unlike the covariance, it does not take a few small residuals for proof that the noise is small.
   */
  readonly uncertainty: number
}

/** Why the measurements settle no answer. */
export interface Failure {
  /**
   * - `invalid`: an option is out of range, a number is not finite, or lists differ in length.
   * - `too-few`: there are not enough measurements.
   * - `degenerate`: they leave some direction open, as points on a line do.
   * - `no-consensus`: no more of them agree than would by chance.
   * - `no-convergence`: the search did not come to rest.
   * - `uncertain`: they settle an answer, but so weakly that its uncertainty is above `maxUncertainty`.
   * - `ambiguous`: it is above that because another answer fits nearly as well.
   */
  readonly reason: 'invalid' | 'too-few' | 'degenerate' | 'no-consensus' | 'no-convergence' | 'uncertain' | 'ambiguous'
  readonly message: string
  /** If a higher `maxUncertainty` would accept the answer, the message without that advice. */
  readonly cause?: string
}

/** An estimate, or why there is none. */
export type Result<A> = E.Either<Failure, Estimate<A>>

/** The options of every estimate. */
export interface NoiseOptions {
  /** The standard deviation of each coordinate of a measurement. Unless given, it is estimated from the residuals. */
  readonly noise?: number
  /** A result with a larger `uncertainty` is refused. Each function has its own default, and `Infinity` accepts all. */
  readonly maxUncertainty?: number
}

export const fail = (reason: Failure['reason'], message: string): E.Either<Failure, never> =>
  E.left({ reason, message })

export const tooFew = (what: string, least: number, things: string, count: number): E.Either<Failure, never> =>
  fail('too-few', `${what} takes at least ${least} ${things}, but there ${count === 1 ? 'is' : 'are'} ${count}`)

/** The fault of the first of these options that is given and is not above 0. */
export const unlessPositive = (
  options: Readonly<Record<string, number | undefined>>,
): E.Either<Failure, never> | undefined => {
  const name = Object.keys(options).find((key) => options[key] !== undefined && !(options[key] > 0))
  return name === undefined ? undefined : fail('invalid', `${name} must be a number above 0`)
}

const sumOfSquares = (residuals: readonly number[], indices: readonly number[]): number => {
  let sum = 0
  for (const i of indices) sum += residuals[i]! * residuals[i]!
  return sum
}

export const rmsOf = (residuals: readonly number[], indices: readonly number[]): number =>
  Math.sqrt(sumOfSquares(residuals, indices) / indices.length)

/** The variance of one coordinate: as given, or else the sum of squares over the number of equations left over. */
export const varianceOf = (sum: number, spare: number, noise: number | undefined): number =>
  noise === undefined ? (spare > 0 ? sum / spare : Infinity) : noise * noise

/** Cofactors times a variance. An infinite one says nothing of correlations. */
export const covarianceOf = (cofactors: Matrix, variance: number): Matrix =>
  cofactors.map((row, i) => row.map((x, j) => (Number.isFinite(x * variance) ? x * variance : i === j ? Infinity : 0)))

/** The indices from 0 up to `count`. */
export const indicesTo = (count: number): number[] => {
  const indices: number[] = []
  for (let i = 0; i < count; i++) indices.push(i)
  return indices
}
