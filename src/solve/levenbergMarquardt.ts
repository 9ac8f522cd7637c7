import { dot, type Equations, largestInColumn, type Matrix, type Vector } from '../numeric/dense.js'
import { leastSquares, type Solution } from '../numeric/leastSquares.js'

/** How to search among values, which may lie on a manifold, as poses do. */
interface Search<A> {
  readonly move: (value: A, step: Vector) => A
  /** A change in the error that is too small to matter. */
  readonly tolerance: number
  /** The search ends at a step whose `spread` is less, as when a point runs off to infinity. 0 unless given. */
  readonly leastSpread?: number
  /** 64 unless given. */
  readonly mostTrials?: number
  /** That of the first step. 0, which suits a good start, unless given. */
  readonly damping?: number
}

/** A value, and the root of the sum that is to be least. */
export interface Trial<A> {
  readonly value: A
  readonly error: number
}

/** Any error that is like the length of some residuals near each value, as that of a robust loss is. */
export interface Objective<A, T extends Trial<A>> extends Search<A> {
  readonly assess: (value: A) => T
  /** The equations of the Gauss–Newton step from a trial. */
  readonly linearize: (trial: T) => Equations
  /** Whether a trial is good enough to end at. */
  readonly isSettled?: (trial: T) => boolean
  /** A share of the error that is too small to matter. Unless it is given, the twelfth digit is taken for rounding. */
  readonly precision?: number
}

/** Measurements to be explained by a value. */
export interface Problem<A> extends Search<A> {
  /** Each measurement less what the value predicts for it. NaN where the value predicts nothing. */
  readonly residuals: (value: A) => Vector
  /** One row for each prediction: its derivatives by the numbers of a step from the value. */
  readonly jacobian: (value: A) => Matrix
}

export interface Fit<A> extends Trial<A> {
  readonly residuals: Vector
}

/**
 * Each number of the step is held back in proportion to the largest that its column has been (Moré, 1978), so that its
 * unit does not matter, and it cannot run off to where it has no effect.
 */
const brakesFor = (rows: Matrix, before: Vector): Vector =>
  (rows[0] ?? []).map((_, j) => Math.max(largestInColumn(rows, j), before[j] ?? 0))

const dampedStep = ({ rows, values }: Equations, brakes: Vector, damping: number): Solution => {
  if (damping === 0) return leastSquares(rows, values)
  const held = brakes.map((brake, j) => brakes.map((_, k) => (k === j ? Math.sqrt(damping) * brake : 0)))
  return leastSquares([...rows, ...held], [...values, ...held.map(() => 0)])
}

/** The damping that halves a step. A fixed first guess would stop all progress along a narrow valley. */
const halving = (rows: Matrix, brakes: Vector, step: Vector, damping: number): number => {
  const change = rows.map((row) => dot(row, step))
  const scaled = step.map((x, j) => x * brakes[j]!)
  return 2 * damping + dot(change, change) / dot(scaled, scaled)
}

/**
 * The trial near `start` whose error is least, by Levenberg–Marquardt, or else the best before the search ended, which
 * is then not settled. Undefined if the error of `start` is not finite.
 */
export const minimize = <A, T extends Trial<A>>(
  objective: Objective<A, T>,
  start: A,
): { readonly best: T; readonly isSettled: boolean } | undefined => {
  const { assess, linearize, move, tolerance, leastSpread = 0, mostTrials = 64, precision = 1e-12 } = objective
  let best = assess(start)
  if (!Number.isFinite(best.error)) return undefined
  let equations = linearize(best)
  let brakes: Vector = []
  for (let trial = 0, damping = objective.damping ?? 0; trial < mostTrials; trial++) {
    if (objective.isSettled?.(best)) return { best, isSettled: true }
    if (damping > 0) brakes = brakesFor(equations.rows, brakes)
    const { unknowns: step, spread } = dampedStep(equations, brakes, damping)
    if (!(spread >= leastSpread)) break
    const next = assess(move(best.value, step))
    const isSettled = Math.abs(next.error - best.error) <= precision * best.error + tolerance
    const isBetter = next.error < best.error
    if (isBetter) best = next
    if (isSettled) return { best, isSettled }
    if (isBetter) equations = linearize(best)
    damping = isBetter ? damping / 10 : halving(equations.rows, brakesFor(equations.rows, brakes), step, damping)
  }
  return { best, isSettled: false }
}

/** `minimize` for the length of the residuals. */
export const levenbergMarquardt = <A>(problem: Problem<A>, start: A): Fit<A> | undefined => {
  const { move, tolerance, leastSpread, mostTrials, damping } = problem
  const assess = (value: A): Fit<A> => {
    const residuals = problem.residuals(value)
    return { value, residuals, error: Math.sqrt(dot(residuals, residuals)) }
  }
  const linearize = ({ value, residuals }: Fit<A>): Equations => ({ rows: problem.jacobian(value), values: residuals })
  return minimize({ assess, linearize, move, tolerance, leastSpread, mostTrials, damping }, start)?.best
}
