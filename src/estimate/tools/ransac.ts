import * as E from 'fp-ts/lib/Either.js'
import { dot } from '../../numeric/dense.js'
import { type Estimate, fail, type NoiseOptions, type Result, tooFew, unlessPositive } from '../result.js'
import { faultOfSampling, findConsensus, type SamplingOptions, unlessSignificant } from './consensus.js'
import { asBlock, leastSquares, type Residual } from './leastSquares.js'
import type { Manifold } from './manifolds.js'

/** What `ransac` takes: a model `A` of measurements `M`. */
export interface RansacProblem<A, M> extends SamplingOptions, NoiseOptions {
  /** The kind of value, as for `leastSquares`, which refines each promising one. */
  readonly over: Manifold<A>
  /** How many measurements settle a value. */
  readonly sampleSize: number
  /** Every value that fits so many exactly. None for a sample that settles nothing. */
  readonly solve: (sample: readonly M[]) => readonly A[]
  /** How far a measurement is from what a value predicts, with its sign. Not finite where it predicts nothing. */
  readonly residual: (value: A, measurement: M) => Residual
  /** The largest residual of an inlier. */
  readonly threshold: number
  /** How likely a wrong measurement is to come within the threshold. Unless given, it is judged from the outliers. */
  readonly chance?: number
}

/** As if the outliers' residuals were spread evenly, out to twice their median. */
const chanceOf = (residuals: readonly number[], threshold: number, dimensions: number): number => {
  const outside = residuals.filter((residual) => !(residual <= threshold)).sort((a, b) => a - b)
  return Math.max(1e-9, (threshold / (outside[outside.length >> 1] ?? Infinity)) ** dimensions / 2)
}

/**
 * The value with which most of the measurements agree, refined by least squares on those.
 * @example
 * const problem = {
 *   over: Estimate.vectors,
 *   sampleSize: 1,
 *   solve: (sample: readonly number[]) => [sample],
 *   residual: ([level]: readonly number[], x: number) => x - level!,
 *   threshold: 0.5,
 * }
 * const found = Estimate.ransac(problem)([7, 7.25, 90, 6.75, 7, -40])
 * assert.deepStrictEqual(found._tag === 'Right' && found.right.inliers, [0, 1, 3, 4])
 */
export const ransac =
  <A, M>(problem: RansacProblem<A, M>) =>
  (measurements: readonly M[]): Result<A> => {
    const { over, sampleSize, threshold, noise, chance } = problem
    const fault = unlessPositive({ sampleSize, threshold, noise, chance }) ?? faultOfSampling(problem)
    if (fault) return fault
    if (!Number.isInteger(sampleSize)) return fail('invalid', 'sampleSize must be a whole number')
    const count = measurements.length
    if (count < sampleSize) return tooFew('a sample', sampleSize, 'measurements', count)
    const fit = (start: A, inliers: readonly number[]): Result<A> =>
      leastSquares({
        over,
        noise,
        residuals: (value) => inliers.map((i) => problem.residual(value, measurements[i]!)),
      })(start)
    const lengthOf = (value: A, measurement: M): number => {
      const block = asBlock(problem.residual(value, measurement))
      const length = Math.sqrt(dot(block, block))
      return Number.isNaN(length) ? Infinity : length
    }
    const search = {
      ...{ count, sampleSize, threshold },
      solve: (sample: readonly number[]) => problem.solve(sample.map((i) => measurements[i]!)),
      residuals: (value: A) => measurements.map((measurement) => lengthOf(value, measurement)),
      refine: (value: A, inliers: readonly number[]) => {
        const found = fit(value, inliers)
        return E.isRight(found) ? found.right.value : undefined
      },
    }
    const best = findConsensus(search, problem)
    if (!best) return fail('degenerate', 'no sample of the measurements settles a value')
    const { value, inliers, residuals } = best
    const dimensions = asBlock(problem.residual(value, measurements[inliers[0] ?? 0]!)).length
    return (
      unlessSignificant(search, inliers.length, chance ?? chanceOf(residuals, threshold, dimensions)) ??
      E.map((found: Estimate<A>) => ({ ...found, inliers, residuals: search.residuals(found.value) }))(
        fit(value, inliers),
      )
    )
  }
