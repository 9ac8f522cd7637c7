// A large index lies in a kernel memory of its own, where kernels build it and search it.
import { plain } from 'assembly:./kernels/index.ts'
import { POINT } from '../../search/kdTree/select.js'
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
import { BOXES, LEAVES, MOST_IN_LEAF, MOST_WANTED, SIZE } from './kernels/layout.js'

const module = /* @__PURE__ */ kernelModule(plain)

/** Fewer points are not worth a memory, of which a page can have only so many. */
const FEWEST_POINTS = 2048

/** Writes the parameters of the kernels. */
const describe = (
  { buffer, parameters }: Workspace,
  { size, leaves, points, axes, splits, boxes }: PointIndex,
): Uint32Array => {
  const tree = new Uint32Array(buffer, parameters, BOXES + 1)
  tree.set([size, leaves, ...[points, axes, splits, boxes].map(({ byteOffset }) => byteOffset)])
  return tree
}

/** The index of a cloud, unless that is small or there is no kernel memory for it. */
export const buildInKernel = (cloud: Operand): PointIndex | undefined => {
  const { count } = cloud
  const type: ArrayType = cloud.array instanceof Float32Array ? Float32Array : Float64Array
  if (count < FEWEST_POINTS || !commonWorkspace()) return undefined
  const leaves = leavesFor(count, MOST_IN_LEAF)
  const workspace = createWorkspace(8 * (POINT * count + (2 * BOX + 1) * leaves) + leaves, isShared(cloud.buffer))
  const build = workspace && kernelIn(workspace, module, type === Float32Array ? 'build32' : 'build64')
  if (!build) return undefined
  const { buffer, free } = workspace
  const endOf = ({ byteOffset, byteLength }: ArrayBufferView): number => byteOffset + byteLength
  const boxes = new Float64Array(buffer, free, 2 * BOX * leaves)
  const points = new Float64Array(buffer, endOf(boxes), POINT * count)
  const splits = new Float64Array(buffer, endOf(points), leaves)
  const index = { size: count, leaves, points, axes: new Uint8Array(buffer, endOf(splits), leaves), splits, boxes }
  gather(cloud, 0, count, new type(buffer, endOf(points) - 3 * count * type.BYTES_PER_ELEMENT, 3 * count))
  const tree = describe(workspace, index)
  return build(tree.byteOffset, workspace.scratch, count)
    ? { ...index, size: tree[SIZE]!, leaves: tree[LEAVES]! }
    : undefined
}

/** For so many packed queries, writes the indices of the nearest points, and their distances if there is an array. */
export type Finder = (count: number, queries: Float64Array, indices: Float64Array, distances?: Float64Array) => void

/** Lays some queries on the stage, each as x, y, z and then its leaf as an integer. */
const put = (
  order: Uint32Array,
  queries: Float64Array,
  leaves: Int32Array,
  stage: Float64Array,
  words: Int32Array,
): void => {
  for (let n = 0; n < order.length; n++) {
    const i = order[n]! | 0
    stage[4 * n] = queries[3 * i]!
    stage[4 * n + 1] = queries[3 * i + 1]!
    stage[4 * n + 2] = queries[3 * i + 2]!
    words[8 * n + 6] = leaves[i]!
  }
}

/** Copies every second number, from `from` on, to the rows that `order` names. */
const take = (order: Uint32Array, wanted: number, stage: Float64Array, from: number, out: Float64Array): void => {
  for (let n = 0; n < order.length; n++)
    for (let to = wanted * (order[n]! | 0), end = to + wanted; to < end; to++, from += 2) out[to] = stage[from]!
}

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

  // The stage holds so many queries, and then a distance and an index for each point found.
  const step = Math.floor(stage.length / 2 / (POINT + 2 * wanted))
  const words = new Int32Array(buffer, staging, STAGING_BYTES / 4)
  return (count, queries, indices, distances) => {
    const tree = describe(workspace, index).byteOffset
    const leaves = leavesOf(tree, count, queries)
    const order = inOrderOf(leaves, index.leaves)
    for (let start = 0; start < count; start += step) {
      const some = order.subarray(start, start + step)
      put(some, queries, leaves, stage, words)
      find(tree, scratch, wanted, some.length, staging, staging + 8 * POINT * step)
      take(some, wanted, stage, POINT * step + 1, indices)
      if (distances) take(some, wanted, stage, POINT * step, distances)
    }
  }
}
