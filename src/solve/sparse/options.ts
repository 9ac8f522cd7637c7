// How a sparse problem is solved, and what comes of it.
import type * as E from 'fp-ts/lib/Either.js'
import type { Matrix } from '../../numeric/dense.js'
import type { PanelKernels } from '../../numeric/sparse/panels.js'
import type { EstimateError } from '../errors.js'
import type { Memory } from './loops.js'

/**
 * How the equations of each step are solved.
 * - `'dense-qr'` keeps the most digits, and suits a few dozen unknowns.
 * - `'schur'` eliminates blocks such as points, and factors what is left.
 * - `'cholesky'` factors all the equations, in an order that keeps them sparse.
 * - `'conjugate-gradients'` eliminates as `'schur'` does, and then iterates, for problems whose factor would be too large.
 */
export type LinearSolver = 'dense-qr' | 'schur' | 'cholesky' | 'conjugate-gradients'

/** Where a search has come to. */
export interface Progress {
  /** How many steps have been tried. */
  readonly iteration: number
  /** The least sum of the losses so far, in the square of the residuals' unit. */
  readonly cost: number
}

/** The loops of the sparse solver in WebAssembly. `alidade/fast` exports them as `kernels`. */
export interface SolverKernels {
  readonly panels: PanelKernels
  /** Undefined if there is no memory of so many bytes in which kernels can run. */
  readonly memory: (bytes: number) => Memory | undefined
}

/** The option of every estimate that runs on the sparse solver. */
export interface KernelOptions {
  /** `kernels` from `alidade/fast`, with which a large problem is solved sooner. The result differs only by rounding. */
  readonly kernels?: SolverKernels
}

/** How a sparse search goes. */
export interface SearchOptions extends KernelOptions {
  /** `'auto'`, the default, chooses by the size and the shape of the problem. */
  readonly linearSolver?: LinearSolver | 'auto'
  /** How many steps may be tried. */
  readonly maxIterations?: number
  /** The search ends at a step that changes the cost by less than this share. */
  readonly tolerance?: number
  /** Called at the start and after each step. */
  readonly onProgress?: (progress: Progress) => void
}

/** Unless given, 100 steps may be tried and the tolerance is 1e-6. */
export interface SolveOptions extends SearchOptions {
  /** That of the first step, as a share of the diagonal: 1e-4 unless given. */
  readonly damping?: number
}

/** The inverse of JᵀWJ, for the derivatives J and the weights W of the loss. It is 0 wherever a number is held. */
export interface Cofactors {
  /** The rows and columns that belong to these blocks. */
  readonly of: (blocks: readonly number[]) => Matrix
  /** Writes its product with `right` into `out`, which may be `right`. */
  readonly solve: (right: Float64Array, out: Float64Array) => void
}

export interface Unsettled extends EstimateError {
  /** The block that is least settled, unless the problem is too large to tell. */
  readonly block?: number
}

export interface Solution<A> {
  readonly value: A
  /** The sum of the losses, in the square of the residuals' unit. */
  readonly cost: number
  readonly startCost: number
  readonly iterations: number
  /** False if the steps ran out first. */
  readonly isConverged: boolean
  readonly linearSolver: LinearSolver
  /** The length of each residual in one of the problem's lists of terms. */
  readonly lengths: (list: number) => Float64Array
  /**
   * Factors the equations at the value, unless some step from it changes no residual. With `damping`, that share of the
   * diagonal is added, and such a step only has a huge variance.
   */
  readonly cofactors: (damping?: number) => E.Either<Unsettled, Cofactors>
  /** Goes on from the value, in the same memory. This solution must not be used after it. */
  readonly resume: (options: Resumption) => E.Either<EstimateError, Solution<A>>
}

/** What is not given stays as it was, and the damping is that of the last step. */
export interface Resumption extends Omit<SolveOptions, 'kernels' | 'linearSolver'> {
  /** One for each list of terms. */
  readonly thresholds?: readonly number[]
}
