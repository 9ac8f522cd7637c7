import type { Residual } from '../leastSquares.js'
import type { LossOptions } from '../losses.js'
import type { AnyUnknown, Unknown } from './unknown.js'

/** What `term` takes besides its residual. A loss or a threshold replaces that of the whole problem. */
export interface TermOptions<Values extends readonly unknown[]> extends LossOptions {
  /** The residual is divided by this, or each of its numbers by one of these, before anything else sees it. */
  readonly deviation?: number | readonly number[]
  /** For each number of the residual, its derivatives by the step of each unknown in turn. Central differences unless given. */
  readonly jacobian?: (...values: Values) => readonly (readonly number[])[]
}

/** One measurement of a few unknowns. */
export interface Term extends TermOptions<readonly never[]> {
  readonly unknowns: readonly AnyUnknown[]
  readonly residual: (...values: readonly never[]) => Residual
}

/**
 * A measurement for `sparseLeastSquares`. `residual` takes the value of each unknown, and says how far the measurement is
 * from what they predict. Values for which it is not finite are never chosen.
 * @example
 * const [a, b] = [Estimate.unknown(Estimate.vectors, [0, 0, 0]), Estimate.unknown(Estimate.vectors, [1, 0, 0])]
 * const tape = Estimate.term([a, b], (p, q) => Math.hypot(...p.map((x, i) => x - q[i]!)) - 1.25, { deviation: 0.01 })
 * assert.strictEqual(tape.unknowns.length, 2)
 */
export const term = <Values extends readonly unknown[]>(
  unknowns: readonly [...{ readonly [I in keyof Values]: Unknown<Values[I]> }],
  residual: (...values: NoInfer<Values>) => Residual,
  { deviation, jacobian, loss, threshold }: TermOptions<NoInfer<Values>> = {},
): Term => ({ unknowns, residual, deviation, jacobian, loss, threshold }) as unknown as Term
