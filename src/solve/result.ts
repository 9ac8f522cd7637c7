// What every estimate gives.
import type * as E from 'fp-ts/lib/Either.js'
import type { EstimateError } from './errors.js'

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

/** An estimate, or why there is none. */
export type Result<A> = E.Either<EstimateError, Estimate<A>>

/** The options of every estimate. */
export interface NoiseOptions {
  /** The standard deviation of each coordinate of a measurement. Unless given, it is estimated from the residuals. */
  readonly noise?: number
  /** A result with a larger `uncertainty` is refused. Each function has its own default, and `Infinity` accepts all. */
  readonly maxUncertainty?: number
}
