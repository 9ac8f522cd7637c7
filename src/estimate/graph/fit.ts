// The search for the poses that fit some of the links best.
import * as E from 'fp-ts/lib/Either.js'
import { type EstimateError, refuse } from '../../solve/errors.js'
import type { LossFunction } from '../../solve/losses.js'
import type { Progress, Solution, SolveOptions } from '../../solve/sparse/options.js'
import type { Evaluator, SparseProblem, Terms } from '../../solve/sparse/problem.js'
import { solve } from '../../solve/sparse/solve.js'
import { type Graph, type Poses, quoted } from './graph.js'
import { type Laplacian, laplacianOf } from './laplacian.js'
import { moved } from './placing.js'
import { evaluate } from './terms.js'

/** Links that count by the same loss. */
export interface Group {
  readonly links: Graph
  readonly loss?: LossFunction
  readonly threshold?: number
}

export type Fit = Solution<Poses>

/** A search ends at a step that gains this share of the cost, or at the looser one if the gains are falling tenfold. */
const [TOLERANCE, LOOSE_TOLERANCE] = [1e-5, 1e-3]

const termsOf = ({ links: { count, from, to, held }, ...loss }: Group): Terms => ({
  count,
  rows: 6,
  slots: [from, to].map((nodes) => ({ size: 6, blocks: nodes.map((node) => Math.max(node - held, -1)) })),
  ...loss,
})

const evaluatorOf = ({ links }: Group): Evaluator<Poses> => ({
  residuals: (poses, start, end, out, at) => {
    evaluate(links, poses, false, start, end, out, at)
  },
  linearize: (poses, start, end, out, at) => {
    evaluate(links, poses, true, start, end, out, at)
  },
})

const search = (problem: SparseProblem<Poses>, options: SolveOptions): E.Either<EstimateError, Fit> => {
  const { maxIterations = 100 } = options
  const costs: number[] = []
  const onProgress = ({ cost }: Progress): void => {
    options.onProgress?.({ iteration: costs.length, cost })
    costs.push(cost)
  }
  // A long chain bends so easily that any damping would hold it back.
  const first = solve(problem, {
    ...options,
    linearSolver: 'cholesky',
    damping: 0,
    tolerance: LOOSE_TOLERANCE,
    onProgress,
  })
  return E.flatMap(first, (found) => {
    const gainOf = (back: number): number => costs.at(-back - 1)! - costs.at(-back)!
    if (!found.isConverged || (gainOf(1) > 0 && gainOf(1) <= gainOf(2) / 10)) return E.right(found)
    costs.pop()
    const left = Math.max(maxIterations - found.iterations, 1)
    return E.map((last: Fit): Fit => ({ ...last, iterations: costs.length - 1 }))(
      found.resume({ tolerance: TOLERANCE, maxIterations: left }),
    )
  })
}

/** Fits the links of the graph, or else the `groups`. `positions` is the graph's Laplacian, if that is at hand. */
export const fit = (
  graph: Graph,
  start: Poses,
  options: SolveOptions,
  positions: Laplacian = laplacianOf(graph, options.kernels?.panels),
  groups: readonly Group[] = [{ links: graph }],
): E.Either<EstimateError, Fit> => {
  const move = (poses: Poses, step: Float64Array): Poses => moved(graph, positions, poses, step)
  const problem: SparseProblem<Poses> = {
    sizes: new Int32Array(graph.names.length - graph.held).fill(6),
    terms: groups.map(termsOf),
    order: positions.order,
    nameOf: (block) => `the pose of ${quoted(graph.names[graph.held + block]!)}`,
    model: () => ({ start, move, evaluators: groups.map(evaluatorOf) }),
  }
  return search(problem, options)
}

/** Links that agree exactly leave only rounding, which changes by any share from step to step. */
export const isAtRest = ({ isConverged, cost }: Fit): boolean => isConverged || cost < 1e-8

export const converged = (found: Fit): E.Either<EstimateError, Fit> =>
  isAtRest(found)
    ? E.right(found)
    : refuse(
        'no-convergence',
        `the poses were still moving after ${found.iterations} steps; raise maxIterations, or check the links and their covariances`,
      )
