// The search for the best state. A robust loss starts with a threshold that suits the rough model, and lowers it in rounds.
import * as E from 'fp-ts/lib/Either.js'
import { kernels } from '../../../fast/solve/index.js'
import { median } from '../../../numeric/median.js'
import { indicesTo } from '../../../numeric/spacing.js'
import type { EstimateError } from '../../../solve/errors.js'
import type { LossFunction } from '../../../solve/losses.js'
import { plainMemory } from '../../../solve/sparse/loops.js'
import type { SearchOptions, Solution } from '../../../solve/sparse/options.js'
import type { SparseProblem } from '../../../solve/sparse/problem.js'
import { solve } from '../../../solve/sparse/solve.js'
import { LEAST_NOISE, MEDIAN_LENGTH, REACH } from '../noise.js'
import type { Blocks } from './blocks.js'
import type { Bundle } from './bundle.js'
import { problemOf } from './problem.js'
import type { Scene } from './scene.js'

export interface Aim {
  readonly loss: LossFunction
  /** That of the last round, if it is not to follow from the errors. */
  readonly threshold: number | undefined
  /** The median error at the start. */
  readonly typical: number
  /** Of a pixel's coordinate, for weighing it against other measurements. */
  readonly noise: number
  /** A rough search ends as soon as the errors show the noise. */
  readonly isRough: boolean
  readonly maxIterations: number
  readonly onStep: (iteration: number, error: number) => void
}

export interface Found {
  readonly solution: Solution<Scene>
  readonly threshold: number
  readonly iterations: number
  readonly converged: boolean
}

/** The noise of a coordinate that this median error shows. A fit takes up some of it. */
export const noiseOf = ({ ties, free, network }: Bundle, typical: number): number => {
  const unknowns = (free.points ? 3 * ties.sources.length : 0) + 6 * network.bodies.length
  const spare = Math.max(1 - unknowns / (2 * ties.rows.length), 0.2)
  return Math.max(typical / MEDIAN_LENGTH / Math.sqrt(spare), LEAST_NOISE)
}

/** The share of the cost that is too little gain for another step. */
const TOLERANCE = { rough: 1e-2, squared: 1e-6, robust: 1e-5, measured: 1e-7 }

/**
 * The median miss of the marks, of the control points and of the positions at the start. A blunder among them must count
 * for little from the first step.
 */
const typicalMisses = (problem: SparseProblem<Scene>): number[] => {
  const lists = problem.terms.slice(1)
  if (lists.every(({ count }) => count === 0)) return lists.map(() => 0)
  const { start, evaluators } = problem.model(plainMemory.allocator)
  return lists.map(({ count, rows }, list) => {
    const misses = new Float64Array(count * rows)
    evaluators[list + 1]!.residuals(start, 0, count, misses, 0)
    return median(indicesTo(count).map((i) => Math.hypot(...misses.subarray(rows * i, rows * (i + 1)))))
  })
}

export const search = (bundle: Bundle, blocks: Blocks, aim: Aim): E.Either<EstimateError, Found> => {
  const { loss, noise, isRough, maxIterations, onStep } = aim
  const isMeasured = bundle.controls.length + bundle.positions.length > 0
  const finest = TOLERANCE[isRough ? 'rough' : isMeasured ? 'measured' : loss === 'squared' ? 'squared' : 'robust']
  // Tukey's loss gives no weight at all to what lies past its threshold.
  const reach = loss === 'tukey' ? 1.5 * REACH : REACH
  const thresholdsFor = ([ofTies, ...others]: readonly number[], isLast: boolean): number[] => {
    const own = reach * noiseOf(bundle, ofTies!)
    const { threshold = own } = aim
    // A few measurements that a bent model misses alike must still straighten it.
    const wider = others.map((typical, i) =>
      Math.max(i === 0 ? threshold : 1.2 * reach * noise, reach * (typical || 0)),
    )
    return [isLast ? threshold : Math.max(threshold, own), ...wider]
  }

  const problem = problemOf(bundle, blocks, noise)
  const roundAfter = (spent: number, isLast: boolean): SearchOptions => ({
    tolerance: isLast ? finest : TOLERANCE.rough,
    maxIterations: maxIterations - spent,
    onProgress: ({ iteration, cost }) => {
      onStep(spent + iteration, Math.sqrt(cost / bundle.ties.rows.length))
    },
  })
  const goOn =
    (spent: number, thresholds: readonly number[], isLast: boolean) =>
    (solution: Solution<Scene>): E.Either<EstimateError, Found> => {
      const iterations = spent + solution.iterations
      if (isLast || iterations >= maxIterations) {
        const threshold = loss === 'squared' ? Infinity : thresholds[0]!
        return E.right({ solution, threshold, iterations, converged: isLast && solution.isConverged })
      }
      const typical = problem.terms.map((_, list) => median(solution.lengths(list)))
      const isSteady = thresholdsFor(typical, false).every(
        (threshold, list) => problem.terms[list]!.count === 0 || threshold > thresholds[list]! / 2,
      )
      const next = thresholdsFor(typical, isSteady)
      return E.flatMap(
        solution.resume({ ...roundAfter(iterations, isSteady), thresholds: next }),
        goOn(iterations, next, isSteady),
      )
    }

  const thresholds = thresholdsFor([aim.typical, ...typicalMisses(problem)], false)
  const terms = problem.terms.map((list, i) => ({ ...list, loss, threshold: thresholds[i]! }))
  // Only the positions and the control points resist a move of the whole model, and far less than the usual damping does.
  const damping = isMeasured ? 1e-9 : 1e-5
  const first = solve({ ...problem, terms }, { ...roundAfter(0, loss === 'squared'), kernels, damping })
  return E.flatMap(first, goOn(0, thresholds, loss === 'squared'))
}
