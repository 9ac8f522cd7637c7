import type { SolverKernels } from '../../solve/sparse/options.js'
import { panelKernels } from './panels.js'
import { kernelMemory } from './rows.js'

/**
 * The loops of the sparse solver in WebAssembly, for the option `kernels` of an estimate. Where WebAssembly may not run,
 * the estimate uses its plain loops.
 */
export const kernels: SolverKernels = { panels: panelKernels, memory: kernelMemory }
