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

/** How a sparse search goes. */
export interface SearchOptions {
  /** `'auto'`, the default, chooses by the size and the shape of the problem. */
  readonly linearSolver?: LinearSolver | 'auto'
  /** How many steps may be tried. */
  readonly maxIterations?: number
  /** The search ends at a step that changes the cost by less than this share. */
  readonly tolerance?: number
  /** Called at the start and after each step. */
  readonly onProgress?: (progress: Progress) => void
}

/** Faster loops, which `fast` has. */
export interface SolverKernels {
  readonly panels: PanelKernels
  /** Undefined if there is no memory of so many bytes in which kernels can run. */
  readonly memory: (bytes: number) => Memory | undefined
}

/** Unless given, 100 steps may be tried and the tolerance is 1e-6. */
export interface SolveOptions extends SearchOptions {
  readonly kernels?: SolverKernels
  /** That of the first step, as a share of the diagonal: 1e-4 unless given. */
  readonly damping?: number
}

/** The rows and columns of (JᵀWJ)⁻¹ that belong to these blocks. Those of a held number are 0. */
export type Cofactors = (blocks: readonly number[]) => Matrix

export interface Unsettled extends EstimateError {
  /** The block that is least settled. */
  readonly block: number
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
  /** Factors the equations at the value, unless some step from it changes no residual. */
  readonly cofactors: () => E.Either<Unsettled, Cofactors>
}
