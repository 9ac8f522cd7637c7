// Feeds a kernel: in place where the items already lie in its memory, otherwise through a stage.
import { addressOf, coincides, gather, type NumberArray, type Operand, overlaps, scatter } from './items.js'
import { type Kernel, type KernelModule, STAGING_BYTES, type Workspace } from './workspace.js'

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
  /** Whether it works long on each item. The calls between chunks then cost more than the cache, so chunks are larger. */
  readonly isHeavy?: boolean
  /** Whether an output may have the address of an input of its own width. If not, that input is copied first. */
  readonly inPlace?: boolean
  /** Whether it takes items that are not packed. Each address is then followed by a stride in bytes. */
  readonly anyStride?: boolean
  /** Called with a chunk's inputs and outputs when the kernel returns true, to do the rare items that it left. */
  readonly finish?: (count: number, ...arrays: NumberArray[]) => void
  /** Called with the parameters at the end, for a kernel that keeps a running result in them. */
  readonly collect?: (parameters: Float64Array) => void
}

/** A call of several kernels in turn, which `link` makes into one. It gives none where WebAssembly may not run. */
export interface LinkedCall extends Omit<KernelCall, 'module' | 'name'> {
  readonly link: (workspace: Workspace) => Kernel | undefined
}

/** Does the items from `start` up to `end`. */
export type Perform = (start: number, end: number) => void

/** The bytes of all operands in one chunk: few enough to stay in the first-level cache. */
const CHUNK_BYTES = 32768

/** An engine swaps in its optimized code only between calls, so no call may be long. */
export const LONGEST_CALL = 16384

export const chunkOf = (itemBytes: number, block: number, bytes = CHUNK_BYTES): number =>
  Math.max(1, Math.floor(bytes / itemBytes / block)) * block

const repeatLast = (packed: NumberArray, width: number, count: number, padded: number): void => {
  for (let i = count * width; i < padded * width; i++) packed[i] = packed[i - width]!
}

export const itemBytes = ({ width, type }: Operand): number => width * type.BYTES_PER_ELEMENT

const createStages = (operands: readonly Operand[], { buffer, staging }: Workspace, chunk: number): NumberArray[] => {
  let address = staging
  return operands.map((items) => {
    const stage = new items.type(buffer, address, chunk * items.width)
    address += Math.ceil((chunk * itemBytes(items)) / 64) * 64
    return stage
  })
}

/** Runs a kernel whose parameters are already in the workspace. */
export const onKernel = (
  inputs: readonly Operand[],
  outputs: readonly Operand[],
  { block, isHeavy, inPlace, anyStride, finish, collect, parameters }: KernelCall | LinkedCall,
  workspace: Workspace,
  kernel: Kernel,
): Perform => {
  const operands = [...inputs, ...outputs]
  const isDirect = operands.map(
    (items, i) =>
      items.buffer === workspace.buffer &&
      (anyStride === true || items.stride === items.width) &&
      items.array instanceof items.type &&
      (i >= inputs.length || outputs.every((out) => !overlaps(items, out) || (inPlace && coincides(items, out)))),
  )
  const chunk = chunkOf(
    operands.reduce((sum, items) => sum + itemBytes(items), 0),
    block,
    isHeavy ? STAGING_BYTES - 64 * operands.length : CHUNK_BYTES,
  )
  let stages: NumberArray[] | undefined

  const call = (start: number, count: number, padded: number): void => {
    const stageOf = (i: number): NumberArray | undefined =>
      isDirect[i] && count === padded ? undefined : (stages ??= createStages(operands, workspace, chunk))[i]
    const values = [padded, workspace.parameters, workspace.scratch]
    for (let i = 0; i < operands.length; i++) {
      const items = operands[i]!
      const stage = stageOf(i)
      values.push(stage ? stage.byteOffset : addressOf(items, start))
      if (anyStride) values.push(stage ? itemBytes(items) : items.stride * items.unit)
      if (!stage || i >= inputs.length) continue
      gather(items, start, count, stage)
      repeatLast(stage, items.width, count, padded)
    }
    if (kernel(...values))
      finish?.(
        count,
        ...operands.map(({ array, offset, stride }, i) => stageOf(i) ?? array.subarray(offset + start * stride)),
      )
    for (let i = inputs.length; i < operands.length; i++) {
      const stage = stageOf(i)
      if (stage) scatter(operands[i]!, start, count, stage)
    }
  }

  const step = isDirect.includes(false) ? chunk : LONGEST_CALL - (LONGEST_CALL % block)
  return (start, end) => {
    const rest = (end - start) % block
    for (let at = start; at < end - rest; at += step) {
      const count = Math.min(step, end - rest - at)
      call(at, count, count)
    }
    if (rest > 0) call(end - rest, rest, block)
    collect?.(new Float64Array(workspace.buffer, workspace.parameters, parameters.length))
  }
}
