// A sparse problem, as the solver sees it. The unknowns are the numbers of a step, in blocks, and the residuals are
// terms that each depend on a few blocks. The solver never looks inside the value that is searched for.
import type { LossFunction } from '../losses.js'

/** Terms of one shape. They are summed fastest if those of each eliminated block follow one another. */
export interface Terms {
  readonly count: number
  /** How many numbers the residual of a term has. The loss takes its length. */
  readonly rows: number
  readonly slots: readonly Slot[]
  /** `'squared'` unless given. */
  readonly loss?: LossFunction
  /** The scale of a robust loss, in the unit of the residuals. */
  readonly threshold?: number
}

/** One of the blocks that each term depends on. */
export interface Slot {
  /** The size of every block in this slot. */
  readonly size: number
  /** The block of each term, or -1 for none. */
  readonly blocks: Int32Array
}

export interface Structure {
  /** How many numbers each block has in a step, where the blocks lie one after another. */
  readonly sizes: Int32Array
  /** 1 for each number of a step that must be 0. */
  readonly held?: Uint8Array
  /** 1 for each block to eliminate first, such as a point. Of two that share a term, one is kept instead. */
  readonly eliminated?: Uint8Array
  /** The blocks in an order that keeps the factor sparse, if the caller has one already. */
  readonly order?: Int32Array
  readonly terms: readonly Terms[]
}

/** Gives columns of zeros. They lie in the kernels' memory if there are kernels, and each starts at a multiple of 16 bytes. */
export interface Allocator {
  readonly float64: (length: number) => Float64Array
  readonly int32: (length: number) => Int32Array
}

/** Writes the terms from `start` up to `end`, at most `BATCH`, to `out` from the index `at`. `out` is from the allocator. */
export type Evaluate<A> = (value: A, start: number, end: number, out: Float64Array, at: number) => void

export const BATCH = 256

export interface Evaluator<A> {
  /** Writes `rows` numbers for each term. A value with any that is not finite is never chosen. */
  readonly residuals: Evaluate<A>
  /**
   * Writes `rows` rows for each term. A row has the derivatives of one number of the residual by the step of each slot in
   * turn, and then that number itself. All must be written, but those by a block that is absent or held are not used.
   */
  readonly linearize: Evaluate<A>
}

export interface Model<A> {
  readonly start: A
  /** The value after a step. No value but these two is used again, so two buffers can take turns. */
  readonly move: (value: A, step: Float64Array) => A
  /** One for each of the structure's `terms`. */
  readonly evaluators: readonly Evaluator<A>[]
}

export interface SparseProblem<A> extends Structure {
  /** How many bytes `model` takes from the allocator, with 16 to spare for each column. 0 unless given. */
  readonly bytes?: number
  /** Called once, unless the problem is refused. */
  readonly model: (allocator: Allocator) => Model<A>
  /** What a message calls a block, such as `the pose of view 3`. */
  readonly nameOf?: (block: number) => string
}
