// The search for the poses that fit some of the links best.
import * as E from 'fp-ts/lib/Either.js'
import { type EstimateError, refuse } from '../../solve/errors.js'
import type { LossFunction } from '../../solve/losses.js'
import type { Solution, SolveOptions } from '../../solve/sparse/options.js'
import type { Evaluator, Terms } from '../../solve/sparse/problem.js'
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

const TOLERANCE = 1e-5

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

/** Fits the links of the graph, or else the `groups`. `positions` is the graph's Laplacian, if that is at hand. */
export const fit = (
  graph: Graph,
  start: Poses,
  options: SolveOptions,
  positions: Laplacian = laplacianOf(graph, options.kernels?.panels),
  groups: readonly Group[] = [{ links: graph }],
): E.Either<EstimateError, Fit> =>
  solve<Poses>(
    {
      sizes: new Int32Array(graph.names.length - graph.held).fill(6),
      terms: groups.map(termsOf),
      order: positions.order,
      nameOf: (block) => `the pose of ${quoted(graph.names[graph.held + block]!)}`,
      model: () => ({
        start,
        move: (poses, step) => moved(graph, positions, poses, step),
        evaluators: groups.map(evaluatorOf),
      }),
    },
    // A long chain bends so easily that any damping would hold it back.
    { linearSolver: 'cholesky', damping: 0, tolerance: TOLERANCE, ...options },
  )

/** Links that agree exactly leave only rounding, which changes by any share from step to step. */
export const isAtRest = ({ isConverged, cost }: Fit): boolean => isConverged || cost < 1e-8

export const converged = (found: Fit): E.Either<EstimateError, Fit> =>
  isAtRest(found)
    ? E.right(found)
    : refuse(
        'no-convergence',
        `the poses were still moving after ${found.iterations} steps; raise maxIterations, or check the links and their covariances`,
      )
