// The linear solvers that work on normal equations, and the choice among them.
import * as E from 'fp-ts/lib/Either.js'
import type { Analysis } from '../../numeric/sparse/analysis.js'
import { startsOf } from '../../numeric/sparse/pattern.js'
import { type EstimateError, refuse } from '../errors.js'
import { cofactorsOf } from './cofactors.js'
import { byConjugateGradients } from './conjugateGradients.js'
import { bytesOf, createEquations, type NormalEquations, sumEquations } from './equations.js'
import { createEvaluation } from './evaluation.js'
import { layOut } from './layout.js'
import { MOST_BYTES, tooLarge } from './limits.js'
import { plainMemory } from './loops.js'
import type { Method } from './method.js'
import type { SolveOptions } from './options.js'
import type { SparseProblem } from './problem.js'
import { rankBlocks } from './ranks.js'
import { analyseReduced, byCholesky, type Factored } from './schur.js'
import { createStepper } from './steps.js'

const MOST_PAIRS = MOST_BYTES / 16

/** Pairs of neighbours grow as the square of a track's length. Past these, it is cheaper never to form the complement. */
const worthwhilePairs = (cells: number): number => Math.min(Math.max(2e7, 40 * cells), MOST_PAIRS)

/** Whether a factorisation takes longer than some hundreds of rounds of conjugate gradients, and many seconds at that. */
const isSlow = ({ flops }: Analysis, { places, eliminated }: NormalEquations): boolean =>
  flops > Math.max(1e11, 5000 * (places.at(-1)! - places[eliminated]!))

const NO_FACTOR = 'the factor of the equations would be too large'

export const sparseMethod = <A>(
  problem: SparseProblem<A>,
  { linearSolver = 'auto', kernels }: SolveOptions,
): E.Either<EstimateError, Method<A>> => {
  const { terms, sizes, order } = problem
  const mustFactor = linearSolver === 'schur' || linearSolver === 'cholesky'
  const ranking = rankBlocks(problem, mustFactor ? linearSolver === 'schur' : undefined)
  const sized = (mostPairs: (cells: number) => number) => {
    const layout = layOut(terms, ranking, mostPairs)
    return { layout, bytes: bytesOf(layout, terms) + (problem.bytes ?? 0) }
  }
  const whole = sized(mustFactor ? () => MOST_PAIRS : worthwhilePairs)
  const { layout, bytes } = whole.bytes > MOST_BYTES && !mustFactor ? sized(() => 0) : whole
  if (bytes > MOST_BYTES) return tooLarge(bytes)
  const memory = kernels?.memory(bytes) ?? plainMemory
  const equations = createEquations(layout, terms, memory)

  const analyse = (): Analysis | undefined => {
    const analysis = equations.hasPairs ? analyseReduced(equations, order) : undefined
    return analysis && 8 * analysis.fill <= MOST_BYTES ? analysis : undefined
  }
  const factorBy = (analysis?: Analysis): Factored | undefined =>
    analysis && byCholesky(equations, analysis, kernels?.panels)
  const analysis = linearSolver === 'conjugate-gradients' ? undefined : analyse()
  if (mustFactor && !analysis) return refuse('too-large', `${NO_FACTOR}; leave the linear solver to be chosen`)
  let factored = analysis && !mustFactor && isSlow(analysis, equations) ? undefined : factorBy(analysis)

  const model = problem.model(memory.allocator)
  const evaluation = createEvaluation(problem, model, equations.batch, equations.weights)
  const length = startsOf(sizes).at(-1)!
  return E.right({
    name: factored ? (equations.eliminated > 0 ? 'schur' : 'cholesky') : 'conjugate-gradients',
    model,
    evaluation,
    linearize: (value) => sumEquations(equations, terms, evaluation, value),
    propose: createStepper(equations, factored ?? byConjugateGradients(equations), length),
    cofactors: (damping) => {
      factored ??= factorBy(analysis ?? analyse())
      return factored
        ? cofactorsOf(problem, equations, factored, damping)
        : refuse('too-large', `${NO_FACTOR} to tell how well the unknowns are settled`)
    },
  })
}
