import type { SolverKernels } from '../../solve/sparse/options.js'
import { panelKernels } from './panels.js'
import { kernelMemory } from './rows.js'

/** The loops of the sparse solver in WebAssembly. */
export const kernels: SolverKernels = { panels: panelKernels, memory: kernelMemory }
