// Runs a batch: on the kernel where there is one, otherwise on the plain loop.
import {
  addressOf,
  coincides,
  countOf,
  gather,
  type NumberArray,
  type Operand,
  overlaps,
  scatter,
  trails,
} from './items.js'
import {
  commonWorkspace,
  createWorkspace,
  type Kernel,
  kernelIn,
  type KernelModule,
  PARAMETER_BYTES,
  type Workspace,
  workspaceOf,
} from './workspace.js'

/**
 * An exported AssemblyScript function `(count, parameters, scratch, ...inputs, ...outputs)`. All but the count are byte
 * addresses: of the parameters as float64, of 32 KiB for its own use, and of packed items, which may be unaligned.
 * It must not write to static memory, which all threads share.
 */
export interface KernelCall {
  readonly module: KernelModule
  readonly name: string
  readonly parameters: ArrayLike<number>
  /** Its count is always a positive multiple of this, at most 64: a short last block is filled with its last item. */
  readonly block: number
  /** Whether an output may have the address of an input of its own width. If not, that input is copied first. */
  readonly inPlace?: boolean
}

/** One call of a batch function, in which each item of the outputs depends on the same item of the inputs. */
export interface Job {
  /** The public function, for messages. */
  readonly name: string
  readonly inputs: readonly Operand[]
  readonly outputs: readonly Operand[]
  readonly kernel?: KernelCall
  /** The same work in JavaScript, on packed float64 copies of `count` items of each input, then of each output. */
  readonly plain: (count: number, ...arrays: Float64Array[]) => void
}

/** Does the items from `start` up to `end`. */
export type Perform = (start: number, end: number) => void

/** The bytes of all operands in one chunk: few enough to stay in the first-level cache. */
const CHUNK_BYTES = 32768

/** An engine swaps in its optimized code only between calls, so no call may be long. */
const LONGEST_CALL = 16384

const chunkOf = (itemBytes: number, block: number): number =>
  Math.max(1, Math.floor(CHUNK_BYTES / itemBytes / block)) * block

const onPlainLoop = ({ inputs, outputs, plain }: Job, total: number): Perform => {
  const operands = [...inputs, ...outputs]
  const chunk = Math.min(total, chunkOf(8 * operands.reduce((sum, { width }) => sum + width, 0), 1))
  const copies = operands.map(({ width }) => new Float64Array(chunk * width))
  return (start, end) => {
    for (let at = start; at < end; at += chunk) {
      const count = Math.min(chunk, end - at)
      inputs.forEach((input, i) => {
        gather(input, at, count, copies[i]!)
      })
      plain(count, ...copies)
      outputs.forEach((output, i) => {
        scatter(output, at, count, copies[inputs.length + i]!)
      })
    }
  }
}

const repeatLast = (packed: NumberArray, width: number, count: number, padded: number): void => {
  for (let i = count * width; i < padded * width; i++) packed[i] = packed[i - width]!
}

const onKernel = (
  { inputs, outputs }: Job,
  { block, inPlace }: KernelCall,
  space: Workspace,
  kernel: Kernel,
): Perform => {
  const operands = inputs.concat(outputs)
  const isDirect = operands.map(
    (items, i) =>
      items.array.buffer === space.buffer &&
      items.stride === items.width &&
      items.array instanceof items.type &&
      (i >= inputs.length || outputs.every((out) => !overlaps(items, out) || (inPlace && coincides(items, out)))),
  )
  const chunk = chunkOf(
    operands.reduce((sum, { width, type }) => sum + width * type.BYTES_PER_ELEMENT, 0),
    block,
  )
  const values = [0, space.parameters, space.scratch]
  let stages: NumberArray[] | undefined

  const makeStages = (): NumberArray[] => {
    let address = space.staging
    return operands.map(({ type, width }) => {
      const stage = new type(space.buffer, address, chunk * width)
      address += Math.ceil(stage.byteLength / 64) * 64
      return stage
    })
  }

  const call = (start: number, count: number, padded: number): void => {
    values[0] = padded
    for (let i = 0; i < operands.length; i++) {
      const items = operands[i]!
      const stage = isDirect[i] && count === padded ? undefined : (stages ??= makeStages())[i]!
      values[3 + i] = stage ? stage.byteOffset : addressOf(items, start)
      if (!stage || i >= inputs.length) continue
      gather(items, start, count, stage)
      repeatLast(stage, items.width, count, padded)
    }
    kernel(...values)
    for (let i = inputs.length; i < operands.length; i++)
      if (!isDirect[i] || count < padded) scatter(operands[i]!, start, count, stages![i]!)
  }

  const step = isDirect.includes(false) ? chunk : LONGEST_CALL - (LONGEST_CALL % block)
  return (start, end) => {
    const rest = (end - start) % block
    for (let at = start; at < end - rest; at += step) {
      const count = Math.min(step, end - rest - at)
      call(at, count, count)
    }
    if (rest > 0) call(end - rest, rest, block)
  }
}

const workspaceFor = ({ inputs, outputs }: Job, { parameters }: KernelCall): Workspace | undefined => {
  if (8 * parameters.length > PARAMETER_BYTES) return createWorkspace(8 * parameters.length, false)
  for (const { array } of inputs.concat(outputs)) {
    const workspace = workspaceOf(array.buffer)
    if (workspace) return workspace
  }
  return commonWorkspace()
}

/** Makes a job of `count` items ready to be done in parts. No output may run ahead of an input that it overlaps. */
export const prepare = (job: Job, count: number): Perform => {
  const call = job.kernel
  const workspace = call && workspaceFor(job, call)
  const kernel = workspace && kernelIn(workspace, call.module, call.name)
  if (!kernel) return onPlainLoop(job, count)
  workspace.float64.set(call.parameters, workspace.parameters / 8)
  return onKernel(job, call, workspace, kernel)
}

/** The input as it is now, if writing the outputs in order would change a part of it that is still to be read. */
const safeFrom = (outputs: readonly Operand[], input: Operand): Operand =>
  outputs.some((output) => overlaps(input, output) && !trails(output, input))
    ? { ...input, array: input.array.slice() }
    : input

/** Checks the lengths and does the whole job, as if every input were read before any output is written. */
export const run = (job: Job): void => {
  const count = countOf(job.name, job.inputs.concat(job.outputs))
  if (count > 0) prepare({ ...job, inputs: job.inputs.map((input) => safeFrom(job.outputs, input)) }, count)(0, count)
}
