// A large index lies in a kernel memory of its own, where kernels build it and search it.
import { plain } from 'assembly:./kernels/index.ts'
import { INDEX, POINT } from '../../search/kdTree/select.js'
import { BOX, leavesFor, type PointIndex } from '../../search/kdTree/tree.js'
import { inOrderOf } from '../../search/kdTree/walk.js'
import { type ArrayType, gather, type Operand } from '../runtime/items.js'
import {
  commonWorkspace,
  createWorkspace,
  isShared,
  kernelIn,
  kernelModule,
  STAGING_BYTES,
  type Workspace,
  workspaceOf,
} from '../runtime/workspace.js'
import { LEAVES, MOST_WANTED, SIZE } from './kernels/layout.js'

const module = /* @__PURE__ */ kernelModule(plain)

/** Stands for an index where no point was found. */
export const NO_POINT = 0xffffffff

/** Fewer points are not worth a memory, of which a page can have only so many. */
const FEWEST_POINTS = 2048

/** Gives the address of the parameters. */
const describe = ({ float64, parameters }: Workspace, { size, leaves, points, axes, splits, boxes }: PointIndex): number => {
  float64.set([size, leaves, ...[points, axes, splits, boxes].map(({ byteOffset }) => byteOffset)], parameters / 8)
  return parameters
}

/** The index of a cloud, unless that is small or there is no kernel memory for it. */
export const buildInKernel = (cloud: Operand): PointIndex | undefined => {
  const { count } = cloud
  const type: ArrayType = cloud.array instanceof Float32Array ? Float32Array : Float64Array
  if (count < FEWEST_POINTS || !commonWorkspace()) return undefined
  const leaves = leavesFor(count)
  const workspace = createWorkspace(8 * (POINT * count + (2 * BOX + 1) * leaves) + leaves, isShared(cloud.buffer))
  const build = workspace && kernelIn(workspace, module, type === Float32Array ? 'build32' : 'build64')
  if (!build) return undefined
  const { buffer, free, float64 } = workspace
  const endOf = ({ byteOffset, byteLength }: ArrayBufferView): number => byteOffset + byteLength
  const boxes = new Float64Array(buffer, free, 2 * BOX * leaves)
  const points = new Float64Array(buffer, endOf(boxes), POINT * count)
  const splits = new Float64Array(buffer, endOf(points), leaves)
  const index = { size: count, leaves, points, axes: new Uint8Array(buffer, endOf(splits), leaves), splits, boxes }
  gather(cloud, 0, count, new type(buffer, endOf(points) - 3 * count * type.BYTES_PER_ELEMENT, 3 * count))
  const tree = describe(workspace, index)
  return build(tree, count) ? { ...index, size: float64[tree / 8 + SIZE]!, leaves: float64[tree / 8 + LEAVES]! } : undefined
}

/** For so many packed queries, writes the indices of the nearest points, and their distances if there is an array. */
export type Finder = (count: number, queries: Float64Array, indices: Float64Array, distances?: Float64Array) => void

/** Undefined for an index that lies in no kernel memory of this thread, such as a copy that was posted to it. */
export const kernelFinder = (index: PointIndex, wanted: number): Finder | undefined => {
  const workspace = wanted <= MOST_WANTED ? workspaceOf(index.points.buffer) : undefined
  const find = workspace && kernelIn(workspace, module, wanted === 1 ? 'findNearest' : 'findSeveral')
  if (!find) return undefined
  const { buffer, scratch, staging } = workspace
  const stage = new Float64Array(buffer, staging, STAGING_BYTES / 8)

  const leavesOf = (tree: number, count: number, queries: Float64Array): Int32Array => {
    const [leaves, step, findLeaves] = [new Int32Array(count), 512, kernelIn(workspace, module, 'findLeaves')!]
    for (let start = 0; start < count; start += step) {
      const size = Math.min(step, count - start)
      stage.set(queries.subarray(3 * start, 3 * (start + size)))
      findLeaves(tree, size, staging, scratch)
      leaves.set(new Int32Array(buffer, scratch, size), start)
    }
    return leaves
  }

  // The stage holds so many queries, then a distance and an index for each point found, and then one such pair to spare.
  const step = Math.floor((stage.length / 2 - 2) / (POINT + 2 * wanted))
  const put = (order: Uint32Array, queries: Float64Array, leaves: Int32Array): void => {
    for (let n = 0; n < order.length; n++) {
      const i = order[n]!
      for (let axis = 0; axis < 3; axis++) stage[POINT * n + axis] = queries[3 * i + axis]!
      stage[POINT * n + INDEX] = leaves[i]!
    }
  }
  const take = (order: Uint32Array, indices: Float64Array, distances?: Float64Array): void => {
    for (let n = 0, from = POINT * step; n < order.length; n++)
      for (let to = wanted * order[n]!, end = to + wanted; to < end; to++, from += 2) {
        const isFound = stage[from + 1]! < Infinity
        indices[to] = isFound ? stage[from + 1]! : NO_POINT
        if (distances) distances[to] = isFound ? Math.sqrt(stage[from]!) : NaN
      }
  }

  return (count, queries, indices, distances) => {
    const tree = describe(workspace, index)
    const leaves = leavesOf(tree, count, queries)
    const order = inOrderOf(leaves, index.leaves)
    for (let start = 0; start < count; start += step) {
      const some = order.subarray(start, start + step)
      put(some, queries, leaves)
      find(tree, scratch, wanted, some.length, staging, staging + 8 * POINT * step)
      take(some, indices, distances)
    }
  }
}
