import { dot, largestInColumn, type Matrix, type Vector } from './dense.js'
import { leastSquares, type Solution } from './leastSquares.js'

/** Measurements to be explained by a value, which may lie on a manifold, as a pose does. */
export interface Problem<A> {
  /** Each measurement less what the value predicts for it. NaN where the value predicts nothing. */
  readonly residuals: (value: A) => Vector
  /** One row for each prediction: its derivatives by the numbers of a step from the value. */
  readonly jacobian: (value: A) => Matrix
  readonly move: (value: A, step: Vector) => A
  /** A change in the length of the residuals that is too small to matter. */
  readonly tolerance: number
  /** The search ends at a step whose `spread` is less, as when a point runs off to infinity. 0 unless given. */
  readonly leastSpread?: number
}

export interface Fit<A> {
  readonly value: A
  readonly residuals: Vector
  /** The length of the residuals. */
  readonly error: number
}

const MOST_TRIALS = 64

/** Each number of the step is held back in proportion to its column, so that its unit does not matter. */
const dampedStep = (rows: Matrix, residuals: Vector, damping: number): Solution => {
  if (damping === 0) return leastSquares(rows, residuals)
  const brakes = rows[0]!.map((_, j, row) =>
    row.map((_, k) => (k === j ? Math.sqrt(damping) * largestInColumn(rows, j) : 0)),
  )
  return leastSquares([...rows, ...brakes], [...residuals, ...brakes.map(() => 0)])
}

/** The damping that halves a step. A fixed first guess would stop all progress along a narrow valley. */
const halving = (rows: Matrix, step: Vector, damping: number): number => {
  const change = rows.map((row) => dot(row, step))
  const scaled = step.map((x, j) => x * largestInColumn(rows, j))
  return 2 * damping + dot(change, change) / dot(scaled, scaled)
}

/**
 * The value near `start` whose residuals are least, or the best found in 64 trials. Steps are Gauss–Newton's until one
 * fails to help. Undefined if the residuals of `start` are not finite.
 */
export const levenbergMarquardt = <A>(problem: Problem<A>, start: A): Fit<A> | undefined => {
  const assess = (value: A): Fit<A> => {
    const residuals = problem.residuals(value)
    return { value, residuals, error: Math.sqrt(dot(residuals, residuals)) }
  }
  let best = assess(start)
  if (!Number.isFinite(best.error)) return undefined
  let rows = problem.jacobian(start)
  for (let trial = 0, damping = 0; trial < MOST_TRIALS; trial++) {
    const { unknowns: step, spread } = dampedStep(rows, best.residuals, damping)
    if (!(spread >= (problem.leastSpread ?? 0))) break
    const next = assess(problem.move(best.value, step))
    // Once the error stops changing in its twelfth digit, the rest is rounding.
    const isSettled = Math.abs(next.error - best.error) <= 1e-12 * best.error + problem.tolerance
    const isBetter = next.error < best.error
    if (isBetter) best = next
    if (isSettled) break
    if (isBetter) rows = problem.jacobian(best.value)
    damping = isBetter ? damping / 10 : halving(rows, step, damping)
  }
  return best
}
