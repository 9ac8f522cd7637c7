// A sparse problem from its start to its solution.
import * as E from 'fp-ts/lib/Either.js'
import { startsOf } from '../../numeric/sparse/pattern.js'
import { allOf, type Check, checkPositive, type EstimateError, passed, refuse } from '../errors.js'
import { descend, type Proposal, type Trial } from '../levenbergMarquardt.js'
import { denseMethod } from './denseMethod.js'
import { checkSize } from './limits.js'
import type { Method } from './method.js'
import type { Solution, SolveOptions } from './options.js'
import type { SparseProblem, Structure } from './problem.js'
import { sparseMethod } from './sparseMethod.js'

export { MOST_TERMS } from './limits.js'

const LINEAR_SOLVERS = ['auto', 'dense-qr', 'schur', 'cholesky', 'conjugate-gradients']

const checkOptions = ({ linearSolver = 'auto', maxIterations, tolerance = 0 }: SolveOptions): Check =>
  allOf(
    checkPositive({ maxIterations }),
    tolerance >= 0 && tolerance < 1 ? passed : refuse('invalid', 'tolerance must be at least 0 and below 1'),
    LINEAR_SOLVERS.includes(linearSolver)
      ? passed
      : refuse('invalid', `linearSolver must be one of ${LINEAR_SOLVERS.join(', ')}`),
  )

const MOST_DENSE_NUMBERS = 1e7

const methodFor = <A>(problem: SparseProblem<A>, options: SolveOptions): E.Either<EstimateError, Method<A>> => {
  const [{ linearSolver = 'auto' }, { sizes, held, terms }] = [options, problem]
  const rows = terms.reduce((sum, list) => sum + list.count * list.rows, 0)
  if (linearSolver === 'auto' ? rows > 500 : linearSolver !== 'dense-qr') return sparseMethod(problem, options)
  const columns = startsOf(sizes).at(-1)! - (held?.filter(Boolean).length ?? 0)
  if (linearSolver === 'auto' && columns > 20) return sparseMethod(problem, options)
  return (rows + columns) * columns <= MOST_DENSE_NUMBERS
    ? E.right(denseMethod(problem))
    : refuse(
        'too-large',
        `${rows} residuals in ${columns} unknowns are too many for dense-qr; leave the linear solver to be chosen`,
      )
}

/** Names the blocks of the first term whose residual is not finite. */
const describeBroken = <A>(
  { terms }: Structure,
  { evaluation, model }: Method<A>,
  nameOf: (block: number) => string,
): string => {
  for (const [list, { slots }] of terms.entries()) {
    const term = evaluation.lengthsOf(model.start, list).findIndex((length) => !Number.isFinite(length))
    const names = slots.flatMap(({ blocks }) => (blocks[term]! >= 0 ? nameOf(blocks[term]!) : []))
    if (names.length > 0) return `a residual of ${names.join(' and ')}`
  }
  return 'the sum of the residuals'
}

/**
 * A step that keeps its promise may still gain little, if the damping holds it back far more than the equations do. The
 * search goes on while the same step, undamped, would gain more than the tolerance.
 */
const guarded = <S>(
  { step, halving, relief = () => 10 }: Proposal<S>,
  damping: number,
  error: number,
  tolerance: number,
): Proposal<S> => ({
  step,
  halving,
  relief,
  isTimid: (next) => {
    const stiffness = halving() - 2 * damping
    const gain = 1 - (next / error) ** 2
    return (
      gain > 0 &&
      relief(next) > 5 &&
      gain * (stiffness + damping) ** 2 > tolerance * stiffness * (stiffness + 2 * damping)
    )
  },
})

const search = <A>(
  problem: SparseProblem<A>,
  options: SolveOptions,
  method: Method<A>,
  start: A,
): E.Either<EstimateError, Solution<A>> => {
  const { maxIterations = 100, tolerance = 1e-6, damping = 1e-4, onProgress } = options
  const { nameOf = (block: number): string => `block ${block}` } = problem
  const { model, evaluation } = method
  let [iterations, cost, startCost, lastDamping] = [-1, Infinity, NaN, damping]
  const assess = (value: A): Trial<A> => {
    const here = evaluation.costOf(value)
    if (++iterations === 0) startCost = here
    if (here < cost) cost = here
    if (cost < Infinity) onProgress?.({ iteration: iterations, cost })
    return { value, error: Math.sqrt(here) }
  }
  let broken: number | undefined
  const stepsFrom = ({ value, error }: Trial<A>) => {
    broken = method.linearize(value)
    return (wanted: number): Proposal<Float64Array> | undefined => {
      const proposal = broken === undefined ? method.propose(error * error, (lastDamping = wanted)) : undefined
      return proposal && guarded(proposal, wanted, error, tolerance)
    }
  }
  const descent = {
    assess,
    move: model.move,
    tolerance: 0,
    precision: tolerance / 2,
    mostTrials: maxIterations,
    damping,
  }
  const found = descend(descent, stepsFrom, start)
  if (!found) return refuse('invalid', `${describeBroken(problem, method, nameOf)} is not finite at the start`)
  if (broken !== undefined && iterations === 0)
    return refuse('invalid', `a derivative by ${nameOf(broken)} is not finite at the start`)

  const { value } = found.best
  const unsettled = (block: number) => ({
    code: 'degenerate' as const,
    message: `the measurements do not settle ${nameOf(block)}, which can move without changing any residual; add measurements of it or hold it`,
    block,
  })
  return E.right({
    value,
    cost,
    startCost,
    iterations,
    isConverged: found.isSettled,
    linearSolver: method.name,
    lengths: (list) => evaluation.lengthsOf(value, list),
    cofactors: (added = 0) => {
      const block = method.linearize(value)
      if (block !== undefined)
        return refuse('invalid', `a derivative by ${nameOf(block)} is not finite at the value that was found`)
      const cofactors = method.cofactors(added)
      return E.mapLeft((why: number | EstimateError) => (typeof why === 'number' ? unsettled(why) : why))(cofactors)
    },
    resume: ({ thresholds = [], ...changes }) => {
      evaluation.thresholds.set(thresholds)
      return search(problem, { ...options, damping: lastDamping, ...changes }, method, value)
    },
  })
}

/** The value near the start whose terms have the least loss. */
export const solve = <A>(
  problem: SparseProblem<A>,
  options: SolveOptions = {},
): E.Either<EstimateError, Solution<A>> => {
  const checked = allOf(checkOptions(options), checkSize(problem))
  return E.isLeft(checked)
    ? checked
    : E.flatMap(methodFor(problem, options), (method) => search(problem, options, method, method.model.start))
}
