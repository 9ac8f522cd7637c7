import * as E from 'fp-ts/lib/Either.js'
import { diagonal, dot, type Equations, type Matrix, type Vector } from '../numeric/dense.js'
import { createDifferentiator } from '../numeric/differences.js'
import { regression } from '../numeric/leastSquares.js'
import { indicesTo } from '../numeric/spacing.js'
import { checkCertain, inDegrees, inUnits, MOST_RADIANS } from './doubt.js'
import { allOf, type Check, checkPositive, refuse, tooFew } from './errors.js'
import { minimize, type Trial } from './levenbergMarquardt.js'
import { checkLoss, LOSSES, lossOf, type LossOptions } from './losses.js'
import { type Manifold, vectors } from './manifolds.js'
import { minimizeNearest } from './nearest.js'
import type { Result, NoiseOptions } from './result.js'
import {
  covarianceOf,
  likelyNoise,
  LEAST_SHARE,
  rmsOf,
  robustSquares,
  varianceAlong,
  varianceOf,
  varianceOfPart,
  worstDeviation,
} from './uncertainty.js'

/** How far one measurement is from what a value predicts: a number, or one for each coordinate, as of a pixel. */
export type Residual = number | readonly number[]

/** Where a value of your own kind will be used. */
export interface UseOptions<A> extends NoiseOptions {
  /**
   * What the value will be used to predict, in the unit of the residuals. The uncertainty is that of the worst of these,
   * and may be five times the noise unless `maxUncertainty` is given. Without them it is that of the fitted measurements.
   */
  readonly predictions?: (value: A) => readonly Residual[]
}

/** What `leastSquares` takes. */
export interface LeastSquaresProblem<A> extends UseOptions<A>, LossOptions {
  /** The kind of value: `Estimate.vectors`, `rotations`, `poses`, `similarities`, or your own. */
  readonly over: Manifold<A>
  /** One for each measurement. A value for which any is not finite is never chosen. */
  readonly residuals: (value: A) => readonly Residual[]
  /** For each number of the residuals in turn, its derivatives by a step. Central differences unless given. */
  readonly jacobian?: (value: A) => readonly (readonly number[])[]
  /** How many steps may be tried: 1,000 unless given. */
  readonly maxIterations?: number
  /**
   * What to do if many values fit equally well, as with more unknowns than residuals. `'refuse'` is the default.
   * `'nearest'` takes the one that the shortest step from the start leads to, whose uncertainty is then infinite.
   */
  readonly underdetermined?: 'refuse' | 'nearest'
}

interface Assessed<A> extends Trial<A> {
  readonly blocks: readonly Vector[]
  /** Of each residual over the scale of the loss. */
  readonly squares: Vector
}

export const asBlock = (residual: Residual): Vector => (typeof residual === 'number' ? [residual] : residual)

/** The start may be far off, where an undamped first step can leap to a plateau. */
const DAMPING = 1

export const MOST_UNKNOWNS = 1000

/** The variance of each block, from the derivatives of all their numbers in turn. */
const variancesOf = (cofactors: Matrix, blocks: readonly Vector[], rows: Matrix): Vector => {
  let at = 0
  return blocks.map(({ length }) => varianceAlong(cofactors, rows.slice(at, (at += length))))
}

const ADVICE = 'add measurements that differ more from the others'

/** An exact solution with no `noise` says nothing of its errors, so only how much it would magnify them is judged. */
const checkSettled = <A>(
  { over, predictions, maxUncertainty }: LeastSquaresProblem<A>,
  cofactors: Matrix,
  variances: Vector,
  noise: number,
): Check => {
  const what = (amount: string): string => `a prediction is uncertain by ${amount}`
  if (maxUncertainty !== undefined)
    return checkCertain(worstDeviation(noise, variances), maxUncertainty, { what, show: inUnits, advice: ADVICE })
  const turn = over.turns && noise < Infinity ? worstDeviation(noise, [varianceOfPart(cofactors, 0)]) : 0
  return allOf(
    checkCertain(predictions ? worstDeviation(1, variances) : 0, 5, {
      what,
      show: (times) => `${inUnits(times)} times the noise`,
      advice: ADVICE,
    }),
    checkCertain(turn, MOST_RADIANS, {
      what: (amount) => `the turn is uncertain by ${amount}`,
      show: inDegrees,
      advice: ADVICE,
    }),
  )
}

/**
 * The value near `start` whose residuals have the least loss, by Levenberg–Marquardt.
 * @example
 * const residuals = ([rate]: readonly number[]) => [1, 2, 3].map((t) => Math.exp(rate! * t) - 2 ** t)
 * const found = Estimate.leastSquares({ over: Estimate.vectors, residuals })([0])
 * assert.ok(found._tag === 'Right' && Math.abs(found.right.value[0]! - Math.LN2) < 1e-12)
 */
export const leastSquares =
  <A>(problem: LeastSquaresProblem<A>) =>
  (start: A): Result<A> => {
    const { over, threshold = Infinity, noise, maxIterations = 1000 } = problem
    const checked = allOf(
      checkPositive({ threshold, noise, maxIterations, maxUncertainty: problem.maxUncertainty }),
      checkLoss(problem),
    )
    if (E.isLeft(checked)) return checked
    const loss = lossOf(problem)
    const unknowns = over.dimension(start)
    if (!(Number.isInteger(unknowns) && unknowns > 0 && unknowns <= MOST_UNKNOWNS))
      return refuse('invalid', `a step must have from 1 to ${MOST_UNKNOWNS} numbers`)

    const [shape, scale] = [LOSSES[loss], loss === 'squared' ? 1 : threshold]
    const blocksAt = (value: A): readonly Vector[] => problem.residuals(value).map(asBlock)
    const count = blocksAt(start).flat().length
    const takesNearest = problem.underdetermined === 'nearest'
    const least = takesNearest ? 1 : unknowns
    if (count < least) return tooFew('the fit', least, 'residuals', count)
    const isWhole = (rows: Matrix): boolean => rows.length === count && rows.every((row) => row.length === unknowns)
    if (problem.jacobian && !isWhole(problem.jacobian(start)))
      return refuse('invalid', `the Jacobian must have ${count} rows of ${unknowns} numbers`)

    const assess = (value: A): Assessed<A> => {
      const blocks = blocksAt(value)
      const squares = blocks.map((block) => dot(block, block) / scale / scale)
      const isSound = squares.every(Number.isFinite) && blocks.reduce((sum, { length }) => sum + length, 0) === count
      const cost = squares.reduce((sum, square) => sum + shape.cost(square), 0)
      return { value, blocks, squares, error: isSound ? Math.sqrt(cost) : Infinity }
    }
    const differentiate = createDifferentiator(unknowns)
    const rowsAt = ({ value, blocks }: Assessed<A>, from: A, step: Vector = []): Matrix => {
      // A Jacobian is by a step from its value, and only among vectors is that the same as a longer step from another.
      const given = from === value || over === (vectors as unknown) ? problem.jacobian?.(value) : undefined
      return given ?? differentiate((more) => blocksAt(over.move(from, vectors.move(more, step))).flat(), blocks.flat())
    }
    const linearize = (trial: Assessed<A>, rows = rowsAt(trial, trial.value)): Equations => {
      const { blocks, squares } = trial
      const flat = blocks.flat()
      const roots = blocks.flatMap((block, i) => block.map(() => Math.sqrt(shape.weight(squares[i]!))))
      return {
        rows: rows.map((row, i) => row.map((x) => x * roots[i]!)),
        values: flat.map((x, i) => -x * roots[i]!),
      }
    }

    const search = { assess, linearize, move: over.move, tolerance: 0, mostTrials: maxIterations, damping: DAMPING }
    // A value has only half as many good digits as its error.
    const found = takesNearest
      ? minimizeNearest({
          unknowns,
          mostTrials: maxIterations,
          assess: (step) => {
            const trial = assess(over.move(start, step))
            // The pull is weighed against the equations, which are in the unit of the residuals.
            return { ...trial, error: scale * trial.error }
          },
          linearize: (trial, step) => linearize(trial, rowsAt(trial, start, step)),
        })
      : minimize({ ...search, precision: 1e-15 }, start)
    if (!found) return refuse('invalid', 'a residual of the start is not finite')
    const { best, isSettled } = found
    const residuals = best.blocks.map((block) => Math.sqrt(dot(block, block)))
    const inliers = indicesTo(residuals.length).filter((i) => residuals[i]! <= threshold)
    if (inliers.length === 0) return refuse('no-consensus', 'no residual came within the threshold')
    const { rows, values } = linearize(best)
    const cofactors = regression(rows, values, LEAST_SHARE)?.cofactors
    const mustBeSettled =
      !takesNearest || problem.predictions !== undefined || (problem.maxUncertainty ?? Infinity) < Infinity
    if (!cofactors && mustBeSettled)
      return refuse(
        'degenerate',
        'some step from the best value found changes no residual, so the measurements do not settle it',
      )
    if (!isSettled) return refuse('no-convergence', `the search had not come to rest after ${maxIterations} steps`)
    const fit = { value: best.value, inliers, residuals, residual: rmsOf(residuals, inliers) }
    if (!cofactors)
      return E.right({ ...fit, covariance: diagonal(indicesTo(unknowns).map(() => Infinity)), uncertainty: Infinity })
    const [squares, spare] = robustSquares(residuals.length, unknowns, (i) => {
      const block = best.blocks[i]!
      return { rows: block.length, shape, square: dot(block, block), scale }
    })
    const predict = (value: A): readonly Vector[] => problem.predictions?.(value).map(asBlock) ?? []
    const predicted = predict(best.value)
    if (!predicted.flat().every(Number.isFinite)) return refuse('invalid', 'a prediction is not finite')
    const along = (step: Vector): Vector => predict(over.move(best.value, step)).flat()
    const variances = problem.predictions
      ? variancesOf(cofactors, predicted, createDifferentiator(unknowns)(along, predicted.flat()))
      : variancesOf(cofactors, best.blocks, rows)
    const likely = noise ?? likelyNoise(squares, spare, threshold / 4)
    return E.as(checkSettled(problem, cofactors, variances, likely), {
      ...fit,
      covariance: covarianceOf(cofactors, varianceOf(squares, spare, noise)),
      uncertainty: worstDeviation(likely, variances),
    })
  }
