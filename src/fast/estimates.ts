import type { SearchKernels } from '../search/kdTree/finder.js'
import type { SolverKernels } from '../solve/sparse/options.js'
import { searcher } from './search/index.js'
import { kernels as ofSolver } from './solve/index.js'

/**
 * The loops of the sparse solver and of searches in WebAssembly, for the option `kernels` of an estimate. Where
 * WebAssembly may not run, the estimate uses its plain loops.
 */
export const kernels: SolverKernels & SearchKernels = { panels: ofSolver.panels, memory: ofSolver.memory, searcher }
