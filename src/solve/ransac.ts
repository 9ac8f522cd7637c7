import * as E from 'fp-ts/lib/Either.js'
import { dot } from '../numeric/dense.js'
import { median } from '../numeric/median.js'
import { indicesTo } from '../numeric/spacing.js'
import { type Consensus, checkSampling, findConsensus, type Residuals, type SamplingOptions } from './consensus.js'
import { allOf, checkPositive, refuse, tooFew } from './errors.js'
import { asBlock, leastSquares, type LeastSquaresProblem, type Residual, type UseOptions } from './leastSquares.js'
import type { Manifold } from './manifolds.js'
import type { Estimate, Result } from './result.js'

/** What `ransac` takes: a model `A` of measurements `M`. */
export interface RansacProblem<A, M> extends SamplingOptions, UseOptions<A> {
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
const chanceOf = (residuals: Residuals, threshold: number, reach: number, dimensions: number): number => {
  const outside = residuals.filter((residual) => !(residual <= threshold))
  return Math.max(1e-9, (reach / median(Float64Array.from(outside))) ** dimensions / 2)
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
    const { over, sampleSize, threshold, noise, chance, predictions, maxUncertainty } = problem
    const checked = allOf(
      checkPositive({ sampleSize, threshold, noise, chance, maxUncertainty }),
      checkSampling(problem),
    )
    if (E.isLeft(checked)) return checked
    if (!Number.isInteger(sampleSize)) return refuse('invalid', 'sampleSize must be a whole number')
    const count = measurements.length
    if (count < sampleSize) return tooFew('a sample', sampleSize, 'measurements', count)
    const fit = (start: A, inliers: readonly number[], options: Partial<LeastSquaresProblem<A>>): Result<A> =>
      leastSquares({
        ...{ over, noise, ...options },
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
      residuals: (value: A, chosen = indicesTo(count) as readonly number[]) =>
        chosen.map((i) => lengthOf(value, measurements[i]!)),
      refine: (value: A, inliers: readonly number[]) => {
        const found = fit(value, inliers, { maxUncertainty: Infinity })
        return E.isRight(found) ? found.right.value : undefined
      },
      chance: (reach: number, { value, inliers, residuals }: Consensus<A>) =>
        chance ??
        chanceOf(residuals, threshold, reach, asBlock(problem.residual(value, measurements[inliers[0]!]!)).length),
    }
    return E.flatMap(
      findConsensus(search, problem, 'no sample of the measurements settles a value'),
      ({ value, inliers }) =>
        E.map((found: Estimate<A>) => ({ ...found, inliers, residuals: search.residuals(found.value) }))(
          fit(value, inliers, { loss: 'squared', threshold, predictions, maxUncertainty }),
        ),
    )
  }
