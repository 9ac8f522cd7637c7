// The loops of the sparse solver as kernels, each problem in a memory of its own.
import { fused, plain } from 'assembly:./kernels/rows.ts'
import type { Columns, Loops, Memory } from '../../solve/sparse/loops.js'
import { commonWorkspace, createWorkspace, type Kernel, kernelModule, kernelsIn } from '../runtime/workspace.js'

const kernels = /* @__PURE__ */ kernelModule(fused, plain)

/** In the order of `bind`. */
// prettier-ignore
const COLUMNS = [
  'sizes', 'firsts', 'places', 'starts', 'neighbours', 'targets', 'pairs', 'pairStarts',
  'values', 'shift', 'batch', 'weights', 'scratch',
] as const

/** An engine moves to a kernel's optimized code only between calls, so no call takes more rows than these. */
const ROWS = 1024

const loopsOver = (named: ReadonlyMap<string, Kernel>, columns: Columns): Loops => {
  named.get('bind')!(...COLUMNS.map((name) => columns[name].byteOffset))
  const [accumulate, invert, eliminate] = [named.get('accumulate')!, named.get('invert')!, named.get('eliminate')!]
  const overRows =
    (kernel: Kernel): Loops['divide'] =>
    (start, end, copy, x, y) => {
      for (let at = start; at < end; at += ROWS) kernel(at, Math.min(at + ROWS, end), copy, x.byteOffset, y.byteOffset)
    }
  return {
    accumulate: ({ targets, left, height, right, width }, rows, stride, start, count) =>
      accumulate(targets + start, count, rows, stride, left, height, right, width),
    invert: (start, end, copy) => invert(start, end, copy)!,
    eliminate: (start, end, copy, hasPairs) => eliminate(start, end, copy, Number(hasPairs)),
    divide: overRows(named.get('divide')!),
    takeSquares: overRows(named.get('takeSquares')!),
    takeCells: overRows(named.get('takeCells')!),
    takeTransposes: overRows(named.get('takeTransposes')!),
  }
}

export const kernelMemory = (bytes: number): Memory | undefined => {
  // The common one is claimed first, so that other kernels can still run when problems have taken every other memory.
  const workspace = commonWorkspace() && createWorkspace(bytes, false)
  const named = workspace && kernelsIn(workspace, kernels)
  if (!named) return undefined
  let free = workspace.free
  const claim = (length: number): number => {
    const at = free
    free += 16 * Math.ceil(length / 16)
    return at
  }
  return {
    allocator: {
      float64: (length) => new Float64Array(workspace.buffer, claim(8 * length), length),
      int32: (length) => new Int32Array(workspace.buffer, claim(4 * length), length),
    },
    loopsOver: (columns) => loopsOver(named, columns),
  }
}
