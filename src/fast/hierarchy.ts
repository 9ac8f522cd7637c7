// World matrices. A node depends on its parent's result, so this is no job of independent items.
import { multiplyAt } from './matrices.js'
import { areParentsFirst, parentsFirst } from './nodeOrder.js'
import { geometryKernels, precisionOf, versionOf } from './precision.js'
import { LONGEST_CALL } from './runtime/call.js'
import {
  addressOf,
  coincides,
  countOf,
  gather,
  type Items,
  type NumberArray,
  type Operand,
  operand,
  overlaps,
  scatter,
} from './runtime/items.js'
import { safeFrom } from './runtime/job.js'
import { commonWorkspace, kernelIn, workspaceOf } from './runtime/workspace.js'

/** Works where the arrays lie, if that is all in one arena, and says whether it did. */
const descendInArena = (parents: Operand, locals: Operand, worlds: Operand): boolean => {
  const workspace = workspaceOf(worlds.array.buffer)
  const isDirect = ({ array, type, stride, width }: Operand): boolean =>
    array.buffer === workspace?.buffer && array instanceof type && stride === width
  if (!workspace || ![parents, locals, worlds].every(isDirect) || overlaps(parents, worlds)) return false
  if (overlaps(locals, worlds) && !coincides(locals, worlds)) return false
  const kernel = kernelIn(workspace, geometryKernels, versionOf('worldMatrices', worlds.type))
  if (!kernel) return false
  for (let start = 0; start < worlds.count; start += LONGEST_CALL)
    kernel(
      start,
      Math.min(start + LONGEST_CALL, worlds.count),
      addressOf(parents, 0),
      addressOf(locals, 0),
      addressOf(worlds, 0),
    )
  return true
}

const CHUNK = 128

/** Room for a chunk of nodes, which `descend` turns from local to world, and after it for their earlier parents. */
interface Stage {
  readonly parents: Int32Array
  readonly matrices: NumberArray
  readonly descend: (count: number) => void
}

const plainStage = (): Stage => {
  const [parents, matrices] = [new Int32Array(CHUNK), new Float64Array(32 * CHUNK)]
  const descend = (count: number): void => {
    for (let i = 0; i < count; i++)
      if (parents[i]! >= 0) multiplyAt(matrices, 16 * parents[i]!, matrices, 16 * i, matrices, 16 * i)
  }
  return { parents, matrices, descend }
}

const kernelStage = ({ type }: Operand): Stage | undefined => {
  const workspace = commonWorkspace()
  const kernel = workspace && kernelIn(workspace, geometryKernels, versionOf('worldMatrices', type))
  if (!kernel) return undefined
  const { buffer, scratch, staging } = workspace
  return {
    parents: new Int32Array(buffer, scratch, CHUNK),
    matrices: new type(buffer, staging, 32 * CHUNK),
    descend: (count) => kernel(0, count, scratch, staging, staging),
  }
}

const descendInChunks = (parents: NumberArray, locals: Operand, worlds: Operand): void => {
  const stage = kernelStage(worlds) ?? plainStage()
  const { array, offset, stride } = worlds
  for (let start = 0; start < worlds.count; start += CHUNK) {
    const count = Math.min(CHUNK, worlds.count - start)
    gather(locals, start, count, stage.matrices)
    for (let i = 0, slot = CHUNK - 1, fetched = -1; i < count; i++) {
      const parent = parents[start + i]!
      if (parent >= 0 && parent < start && parent !== fetched) {
        fetched = parent
        slot++
        for (let k = 0; k < 16; k++) stage.matrices[16 * slot + k] = array[offset + parent * stride + k]!
      }
      stage.parents[i] = parent === fetched && parent >= 0 ? slot : parent - start
    }
    stage.descend(count)
    scatter(worlds, start, count, stage.matrices)
  }
}

/** Works on a copy in which parents come first. */
const descendInOrder = (parents: Int32Array, order: Int32Array, locals: Operand, worlds: Operand): void => {
  const [places, matrices] = [
    new Int32Array(order.length),
    new worlds.type(new ArrayBuffer(16 * order.length * worlds.type.BYTES_PER_ELEMENT), 0, 16 * order.length),
  ]
  order.forEach((node, place) => {
    places[node] = place
    for (let k = 0; k < 16; k++) matrices[16 * place + k] = locals.array[locals.offset + node * locals.stride + k]!
  })
  const sorted = operand('out', matrices, 16, worlds.type)
  descendInChunks(
    order.map((node) => places[parents[node]!] ?? -1),
    sorted,
    sorted,
  )
  order.forEach((node, place) => {
    for (let k = 0; k < 16; k++) worlds.array[worlds.offset + node * worlds.stride + k] = matrices[16 * place + k]!
  })
}

/**
 * Each node's matrix in the world: its parent's times its own local one. `parents` holds the index of another node, or −1
 * for a root. It is quickest if parents come before their children. Each level adds the error of one `multiplyMatrices`.
 */
export const worldMatrices = (parents: Int32Array, locals: Items, out: Items): void => {
  const type = precisionOf(locals, out)
  const links = operand('parents', parents, 1, Int32Array)
  const [from, to] = [operand('locals', locals, 16, type), operand('out', out, 16, type)]
  countOf('worldMatrices', [links, from, to])
  if (!areParentsFirst(parents)) descendInOrder(parents, parentsFirst(parents), from, to)
  else if (!descendInArena(links, from, to)) descendInChunks(safeFrom([to], links).array, safeFrom([to], from), to)
}
