// What `solve` needs of a linear solver.
import type * as E from 'fp-ts/lib/Either.js'
import type { EstimateError } from '../errors.js'
import type { Proposal } from '../levenbergMarquardt.js'
import type { Evaluation } from './evaluation.js'
import type { Cofactors, LinearSolver } from './options.js'
import type { Model } from './problem.js'

export interface Method<A> {
  readonly name: LinearSolver
  readonly model: Model<A>
  readonly evaluation: Evaluation<A>
  /** Takes the derivatives at a value, for the next two. Gives a block by which one is not finite, if there is any. */
  readonly linearize: (value: A) => number | undefined
  /** The step from that value, which has this cost. */
  readonly propose: (cost: number, damping: number) => Proposal<Float64Array> | undefined
  /** A number is a block that is not settled. */
  readonly cofactors: (damping: number) => E.Either<number | EstimateError, Cofactors>
}
