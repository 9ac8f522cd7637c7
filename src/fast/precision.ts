import { fused, plain } from 'assembly:./kernels/index.ts'
import type { KernelCall } from './runtime/call.js'
import { arrayOf, type ArrayType, type Items, operand } from './runtime/items.js'
import type { Job } from './runtime/job.js'
import { kernelModule } from './runtime/workspace.js'

export const geometryKernels = /* @__PURE__ */ kernelModule(fused, plain)

/** An array does not say whether its integers are whole numbers or fractions of its range, and would cut off a result. */
const demandFloats = (items: Items): void => {
  const array = arrayOf(items)
  if (ArrayBuffer.isView(array) && !array[Symbol.toStringTag].startsWith('Float'))
    throw new TypeError(
      `Fast: coordinates are in an array of the kind ${array[Symbol.toStringTag]}, but must be in a Float32Array or a Float64Array; ` +
        'convert the integers, and divide them by their range if they are normalized',
    )
}

/** A batch is worked in float32 only if all its arrays are. */
export const precisionOf = (...batches: readonly Items[]): ArrayType => {
  if (batches.every((items) => arrayOf(items) instanceof Float32Array)) return Float32Array
  batches.forEach(demandFloats)
  return Float64Array
}

/** Each kernel comes in two versions, whose names end in 32 and 64. */
export const versionOf = (kernel: string, type: ArrayType): string => kernel + (type === Float32Array ? '32' : '64')

type KernelOptions = Partial<Omit<KernelCall, 'module' | 'name' | 'block'>>

/** The call of a kernel that takes four items at a time, and works in place unless `more` says otherwise. */
export const kernelFor = (kernel: string, type: ArrayType, more: KernelOptions = {}): KernelCall => {
  const { parameters = [], inPlace = true, anyStride, finish, collect } = more
  return {
    module: geometryKernels,
    name: versionOf(kernel, type),
    parameters,
    block: 4,
    inPlace,
    anyStride,
    finish,
    collect,
  }
}

/** A parameter's name, its argument, and the numbers in one item. */
type Argument = readonly [name: string, items: Items, width: number]

/** The job of a function whose arrays all hold floats, the last being the output. */
export const floatJob = (
  name: string,
  all: readonly Argument[],
  plain: Job['plain'],
  kernel = name,
  more?: KernelOptions,
): Job => {
  const type = precisionOf(...all.map((argument) => argument[1]))
  const inputs = all.map((argument) => operand(argument[0], argument[1], argument[2], type))
  const outputs = [inputs.pop()!]
  return { name, inputs, outputs, kernel: kernelFor(kernel, type, more), plain }
}
