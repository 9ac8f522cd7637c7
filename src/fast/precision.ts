import base64 from 'assembly:./kernels/index.ts'
import { arrayOf, type ArrayType, type Items } from './frame/items.js'
import type { KernelCall } from './frame/job.js'
import { kernelModule } from './frame/workspace.js'

export const geometryKernels = /* @__PURE__ */ kernelModule(base64)

/** A batch is worked in float32 only if all its arrays are. */
export const precisionOf = (...batches: readonly Items[]): ArrayType =>
  batches.every((items) => arrayOf(items) instanceof Float32Array) ? Float32Array : Float64Array

/** Of a kernel's float32 and float64 versions, the one for `type`. All of them work in place, four items at a time. */
export const kernelFor = (
  type: ArrayType,
  names: readonly [float32: string, float64: string],
  parameters: ArrayLike<number> = [],
): KernelCall => ({
  module: geometryKernels,
  name: names[type === Float32Array ? 0 : 1],
  parameters,
  block: 4,
  inPlace: true,
})
