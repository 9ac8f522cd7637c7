// The one Levenberg–Marquardt. `descend` takes its linear solver as an argument: dense QR here, and others in `sparse/`.
import { dot, type Equations, largestInColumn, type Matrix, type Vector } from '../numeric/dense.js'
import { leastSquares, type Solution } from '../numeric/leastSquares.js'

/** How to search among values, which may lie on a manifold, as poses do. */
interface Search<A, S = Vector> {
  readonly move: (value: A, step: S) => A
  /** A change in the error that is too small to matter. */
  readonly tolerance: number
  /** 64 unless given. */
  readonly mostTrials?: number
  /** That of the first step. 0, which suits a good start, unless given. */
  readonly damping?: number
}

interface DenseSearch<A> extends Search<A> {
  /** The search ends at a step whose `spread` is less, as when a point runs off to infinity. 0 unless given. */
  readonly leastSpread?: number
}

/** A value, and the root of the sum that is to be least. */
export interface Trial<A> {
  readonly value: A
  readonly error: number
}

/** Any error that is like the length of some residuals near each value, as that of a robust loss is. */
interface Descent<A, T extends Trial<A>, S> extends Search<A, S> {
  readonly assess: (value: A) => T
  /** Whether a trial is good enough to end at. */
  readonly isSettled?: (trial: T) => boolean
  /** A share of the error that is too small to matter. Unless it is given, the twelfth digit is taken for rounding. */
  readonly precision?: number
}

export interface Objective<A, T extends Trial<A>> extends Descent<A, T, Vector>, DenseSearch<A> {
  /** The equations of the Gauss–Newton step from a trial. */
  readonly linearize: (trial: T) => Equations
}

export interface Proposal<S> {
  readonly step: S
  /** The damping that halves the step. A fixed first guess would stop all progress along a narrow valley. */
  readonly halving: () => number
  /** What to divide the damping by, if the step lowers the error to this. 10 unless given. */
  readonly relief?: (error: number) => number
  /** Whether the step gained so little only because it was damped, so that the search must go on. */
  readonly isTimid?: (error: number) => boolean
}

/** The linear solver: for a trial, the step from it at each damping. No step ends the search. */
export type Steps<T, S> = (trial: T) => (damping: number) => Proposal<S> | undefined

export interface Outcome<T> {
  readonly best: T
  readonly isSettled: boolean
}

/** Measurements to be explained by a value. */
export interface Problem<A> extends DenseSearch<A> {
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

/** Steps by QR. */
export const denseSteps = <T>(linearize: (trial: T) => Equations, leastSpread = 0): Steps<T, Vector> => {
  let brakes: Vector = []
  return (trial) => {
    const equations = linearize(trial)
    return (damping) => {
      if (damping > 0) brakes = brakesFor(equations.rows, brakes)
      const { unknowns: step, spread } = dampedStep(equations, brakes, damping)
      const halving = (): number => {
        const change = equations.rows.map((row) => dot(row, step))
        const scaled = brakesFor(equations.rows, brakes).map((brake, j) => step[j]! * brake)
        return 2 * damping + dot(change, change) / dot(scaled, scaled)
      }
      return spread >= leastSpread ? { step, halving } : undefined
    }
  }
}

/**
 * The trial near `start` whose error is least, or else the best before the search ended, which is then not settled.
 * Undefined if the error of `start` is not finite.
 */
export const descend = <A, T extends Trial<A>, S>(
  descent: Descent<A, T, S>,
  stepsFrom: Steps<T, S>,
  start: A,
): Outcome<T> | undefined => {
  const { assess, move, tolerance, mostTrials = 64, precision = 1e-12 } = descent
  let best = assess(start)
  if (!Number.isFinite(best.error)) return undefined
  let propose: ReturnType<Steps<T, S>> | undefined
  for (let trial = 0, damping = descent.damping ?? 0; trial < mostTrials; trial++) {
    if (descent.isSettled?.(best)) return { best, isSettled: true }
    const proposal = (propose ??= stepsFrom(best))(damping)
    if (!proposal) break
    const next = assess(move(best.value, proposal.step))
    const isSettled = Math.abs(next.error - best.error) <= precision * best.error + tolerance
    if (next.error < best.error) {
      best = next
      propose = undefined
    }
    if (isSettled && !proposal.isTimid?.(next.error)) return { best, isSettled }
    damping = propose ? proposal.halving() : damping / (proposal.relief?.(next.error) ?? 10)
  }
  return { best, isSettled: false }
}

/** `descend` by dense QR. */
export const minimize = <A, T extends Trial<A>>(objective: Objective<A, T>, start: A): Outcome<T> | undefined =>
  descend(objective, denseSteps(objective.linearize, objective.leastSpread), start)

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
