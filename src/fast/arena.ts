import type { ArrayType, NumberArray } from './runtime/items.js'
import { commonWorkspace, createWorkspace } from './runtime/workspace.js'

/**
 * A block of memory that kernels read and write in place. Its size is fixed, so its arrays never detach, and it is
 * freed once it and all its arrays are dropped. Each method gives a new array of zeros, or a `RangeError` when full.
 */
export interface Arena {
  /** False if it had to fall back to an ordinary buffer. Its arrays then work like any others. */
  readonly isKernelMemory: boolean
  readonly float32: (length: number) => Float32Array
  readonly float64: (length: number) => Float64Array
  readonly int32: (length: number) => Int32Array
  readonly uint32: (length: number) => Uint32Array
  readonly uint8: (length: number) => Uint8Array
}

/** How an arena is made. */
export interface ArenaOptions {
  /** Whether worker threads can use its arrays without a copy. False unless given. A page must be cross-origin isolated. */
  readonly shared?: boolean
}

const CACHE_LINE = 64

/** Room for the gaps between arrays, so that only those of thousands of arrays count against the size. */
const PADDING = 65536

const demandCount = (what: string, count: number): void => {
  if (!Number.isSafeInteger(count) || count < 0)
    throw new RangeError(`Fast.arena: ${what} is ${count}, but must be a whole number, 0 or more`)
}

/** An arena with room for arrays of `bytes` in all. Kernel memory ends a little below 4 GiB. */
export const arena = (bytes: number, { shared = false }: ArenaOptions = {}): Arena => {
  demandCount('the size', bytes)
  // Claimed first, so that kernels can still run when arenas have taken every other memory.
  commonWorkspace()
  const workspace = createWorkspace(bytes + PADDING, shared)
  const buffer = workspace?.buffer ?? new (shared ? SharedArrayBuffer : ArrayBuffer)(bytes + PADDING)
  const first = workspace?.free ?? 0
  let used = 0
  let next = first

  const allocator =
    <A extends NumberArray>(Type: ArrayType<A>) =>
    (length: number): A => {
      demandCount('the length', length)
      const size = length * Type.BYTES_PER_ELEMENT
      const alignment = next - first - used < PADDING / 2 ? CACHE_LINE : Type.BYTES_PER_ELEMENT
      const start = Math.ceil(next / alignment) * alignment
      const left = Math.max(0, Math.min(bytes - used, buffer.byteLength - start))
      if (size > left) throw new RangeError(`Fast.arena: ${size} bytes are asked for, but ${left} of ${bytes} are left`)
      const array = new Type(buffer, start, length)
      used += size
      next = array.byteOffset + size
      return array
    }

  return {
    isKernelMemory: workspace !== undefined,
    float32: allocator<Float32Array>(Float32Array),
    float64: allocator<Float64Array>(Float64Array),
    int32: allocator<Int32Array>(Int32Array),
    uint32: allocator<Uint32Array>(Uint32Array),
    uint8: allocator<Uint8Array>(Uint8Array),
  }
}
