import * as E from 'fp-ts/lib/Either.js'
import type { Matrix } from '../../numeric/dense.js'
import { indicesTo } from '../../numeric/spacing.js'
import { allOf, checkPositive, type EstimateError, refuse } from '../errors.js'
import { LOSSES, type LossOptions } from '../losses.js'
import { checkCount } from '../sparse/limits.js'
import type { Cofactors, LinearSolver, SearchOptions, Solution } from '../sparse/options.js'
import { solve } from '../sparse/solve.js'
import { rmsOf, robustSquares, varianceOf } from '../uncertainty.js'
import { modelOf } from './model.js'
import type { Values } from './residuals.js'
import { type Stated, stateTerms } from './structure.js'
import type { Term } from './term.js'
import type { AnyUnknown, Unknown } from './unknown.js'

/** What `sparseLeastSquares` takes. Unless given, 500 steps may be tried and the tolerance is 1e-10. */
export interface SparseOptions extends SearchOptions, LossOptions {
  /** The standard deviation of each number of a residual, once divided by its `deviation`. Estimated unless given. */
  readonly noise?: number
  /**
   * What to do if many values fit equally well. `'refuse'` is the default. `'accept'` gives one of them, near the start,
   * whose variances are then infinite.
   */
  readonly underdetermined?: 'refuse' | 'accept'
}

/** The values that `sparseLeastSquares` found, and how well they are known. */
export interface SparseEstimate {
  /** One that is in no term keeps its start. */
  readonly value: <A>(unknown: Unknown<A>) => A
  /** The joint covariance of the steps from these unknowns to the truth, as a list of rows. It is 0 where they are held. */
  readonly covariance: (...unknowns: readonly AnyUnknown[]) => readonly (readonly number[])[]
  /** The indices of the terms whose residuals are within their thresholds, ascending. */
  readonly inliers: readonly number[]
  /** For each term, the length of its residual, once divided by its `deviation`. */
  readonly residuals: readonly number[]
  /** The root mean square of the inliers' residuals. */
  readonly residual: number
  /** How many steps were tried. */
  readonly iterations: number
  /** The one that was used. */
  readonly linearSolver: LinearSolver
}

/** Each number of an unknown that is in no term, or of any if there are no cofactors, is unknown unless it is held. */
const covarianceAmong = (
  { blocks }: Stated,
  chosen: readonly AnyUnknown[],
  variance: number,
  cofactors?: Cofactors,
): Matrix => {
  const known = cofactors?.of(chosen.flatMap((one) => blocks.get(one) ?? []))
  let next = 0
  const numbers = chosen.flatMap((one) =>
    indicesTo(one.over.dimension(one.start as never)).map((k) => ({
      isHeld: typeof one.hold === 'object' ? one.hold.includes(k) : one.hold,
      at: blocks.has(one) ? next++ : -1,
    })),
  )
  return numbers.map((a) =>
    numbers.map((b) => {
      const entry = a.isHeld || b.isHeld ? 0 : (known?.[a.at]?.[b.at] ?? NaN) * variance
      return Number.isFinite(entry) ? entry : a === b ? Infinity : 0
    }),
  )
}

const estimateOf = (
  stated: Stated,
  solution: Solution<Values>,
  options: SparseOptions,
): E.Either<EstimateError, SparseEstimate> => {
  const { value, iterations, linearSolver } = solution
  const count = stated.terms.reduce((sum, list) => sum + list.count, 0)
  const [residuals, lists] = [new Array<number>(count).fill(0), new Array<Stated['terms'][number]>(count)]
  stated.terms.forEach((list, index) => {
    solution.lengths(index).forEach((length, i) => {
      residuals[list.members[i]!] = length
      lists[list.members[i]!] = list
    })
  })
  const inliers = indicesTo(count).filter((i) => residuals[i]! <= lists[i]!.threshold)
  if (inliers.length === 0) return refuse('no-consensus', 'no residual came within the threshold')

  let cofactors = options.underdetermined === 'accept' ? undefined : solution.cofactors()
  if (cofactors && E.isLeft(cofactors)) {
    const { code, message } = cofactors.left
    return refuse(
      code,
      code === 'invalid' ? message : `${message}; set underdetermined to 'accept' to take the values anyway`,
    )
  }
  if (!solution.isConverged)
    return refuse('no-convergence', `the search had not come to rest after ${iterations} steps`)
  const [squares, spare] = robustSquares(count, stated.held.filter((isHeld) => !isHeld).length, (i) => {
    const { rows, loss, threshold } = lists[i]!
    return { rows, shape: LOSSES[loss], square: residuals[i]! ** 2, scale: threshold }
  })
  const variance = varianceOf(squares, spare, options.noise)
  return E.right({
    value: <A>(one: Unknown<A>) => (stated.blocks.has(one) ? (value[stated.blocks.get(one)!] as A) : one.start),
    covariance: (...chosen) => {
      cofactors ??= solution.cofactors()
      return covarianceAmong(stated, chosen, variance, E.isRight(cofactors) ? cofactors.right : undefined)
    },
    inliers,
    residuals,
    residual: rmsOf(residuals, inliers),
    iterations,
    linearSolver,
  })
}

/**
 * The values of many unknowns whose terms have the least loss, by Levenberg–Marquardt. Each term depends on only a few of
 * the unknowns, so the work grows about as the count of terms does.
 * @example
 * const height = (start: number, hold = false) => Estimate.unknown(Estimate.vectors, [start], { hold })
 * const [mark, hill, pond] = [height(100, true), height(0), height(0)]
 * const rise = (from: typeof mark, to: typeof mark, by: number) => Estimate.term([from, to], ([a], [b]) => b! - a! - by)
 * const found = Estimate.sparseLeastSquares()([rise(mark, hill, 5.1), rise(hill, pond, -6.9), rise(pond, mark, 2.1)])
 * assert.ok(found._tag === 'Right' && Math.abs(found.right.value(hill)[0]! - 105) < 1e-6)
 */
export const sparseLeastSquares =
  (options: SparseOptions = {}) =>
  (terms: readonly Term[]): E.Either<EstimateError, SparseEstimate> => {
    const { kernels, linearSolver, maxIterations = 500, tolerance = 1e-10, onProgress, noise, threshold } = options
    const checked = allOf(checkPositive({ noise, threshold }), checkCount(terms.length))
    if (E.isLeft(checked)) return checked
    if (terms.length === 0) return refuse('too-few', 'there are no terms')
    return E.flatMap(stateTerms(terms, options), (stated) => {
      let fault: string | undefined
      const model = modelOf(terms, stated, (found) => (fault ??= found))
      const solved = solve(
        { ...stated, model: () => model },
        { kernels, linearSolver, maxIterations, tolerance, onProgress },
      )
      return fault === undefined
        ? E.flatMap(solved, (solution) => estimateOf(stated, solution, options))
        : refuse('invalid', fault)
    })
  }
