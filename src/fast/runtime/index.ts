export { type FloatArray, type Items, operand } from './items.js'
export { type Job, type KernelCall, run, runnerOf } from './job.js'
export { kernelModule } from './workspace.js'
