// The kernel that evaluates the observations of an adjustment.
import { fused, plain } from 'assembly:./kernels/index.ts'
import { kernelModule } from '../runtime/workspace.js'

export const module = /* @__PURE__ */ kernelModule(fused, plain)
