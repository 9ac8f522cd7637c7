// A large index lies in a kernel memory of its own, where kernels build it and search it.
import { plain } from 'assembly:./kernels/index.ts'
import type { Finder } from '../../search/kdTree/finder.js'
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
import { BOXES, LEAVES, MOST_IN_LEAF, MOST_WANTED, REACH, SIZE, TOO_MANY } from './kernels/layout.js'

const module = /* @__PURE__ */ kernelModule(plain)

/** Fewer points are not worth a memory, of which a page can have only so many. */
const FEWEST_POINTS = 2048

/** Queries are sorted a chunk at a time, and the more there are, the nearer each is to the one before. */
export const SORTED_BYTES = 2 ** 22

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

/**
 * Lays the queries on the stage in the order of the tree, at most `step` at a time. `answer` gives how many of those it
 * has dealt with.
 */
const eachStageful = (
  workspace: Workspace,
  index: PointIndex,
  reach: number,
  queries: Float64Array,
  step: number,
  answer: (tree: number, some: Uint32Array, stage: Float64Array) => number,
): void => {
  const { buffer, scratch, staging } = workspace
  const [stage, words] = [
    new Float64Array(buffer, staging, STAGING_BYTES / 8),
    new Int32Array(buffer, staging, STAGING_BYTES / 4),
  ]
  const tree = describe(workspace, index).byteOffset
  new Float64Array(buffer, tree + REACH, 1)[0] = reach
  const count = queries.length / 3
  const [leaves, findLeaves] = [new Int32Array(count), kernelIn(workspace, module, 'findLeaves')!]
  for (let start = 0; start < count; start += 512) {
    const size = Math.min(512, count - start)
    stage.set(queries.subarray(3 * start, 3 * (start + size)))
    findLeaves(tree, size, staging, scratch)
    leaves.set(new Int32Array(buffer, scratch, size), start)
  }
  const order = inOrderOf(leaves, index.leaves)
  for (let start = 0; start < count;) {
    const some = order.subarray(start, start + step)
    put(some, queries, leaves, stage, words)
    start += answer(tree, some, stage)
  }
}

/** Undefined for an index that lies in no kernel memory of this thread, such as a copy that was posted to it. */
export const kernelFinder = (index: PointIndex, wanted: number, reach: number): Finder | undefined => {
  const workspace = wanted <= MOST_WANTED ? workspaceOf(index.points.buffer) : undefined
  const find = workspace && kernelIn(workspace, module, wanted === 1 ? 'findNearest' : 'findSeveral')
  if (!find) return undefined
  const { scratch, staging } = workspace
  // The stage holds so many queries, and then a distance and an index for each point found.
  const step = Math.floor(STAGING_BYTES / 16 / (POINT + 2 * wanted))
  return (count, queries, indices, distances) => {
    eachStageful(workspace, index, reach, queries.subarray(0, 3 * count), step, (tree, some, stage) => {
      find(tree, scratch, wanted, some.length, staging, staging + 8 * POINT * step)
      take(some, wanted, stage, POINT * step + 1, indices)
      if (distances) take(some, wanted, stage, POINT * step, distances)
      return some.length
    })
  }
}

/** Gives `keep` the squared distances and indices of all that lies in reach of each query, or gives the query to `leave`. */
type Gatherer = (
  count: number,
  queries: Float64Array,
  keep: (query: number, slots: Float64Array, from: number, size: number) => void,
  leave: (query: number) => void,
) => void

const GATHERED_AT_ONCE = 128

/** Undefined where `kernelFinder` is. */
export const kernelGatherer = (index: PointIndex, reach: number): Gatherer | undefined => {
  const workspace = workspaceOf(index.points.buffer)
  const find = workspace && kernelIn(workspace, module, 'findAll')
  if (!find) return undefined
  const { scratch, staging } = workspace
  return (count, queries, keep, leave) => {
    eachStageful(workspace, index, reach, queries.subarray(0, 3 * count), GATHERED_AT_ONCE, (tree, some, stage) => {
      let at = POINT * GATHERED_AT_ONCE
      const done = find(tree, scratch, staging + STAGING_BYTES, some.length, staging, staging + 8 * at)!
      for (let n = 0; n < done; n++) {
        const size = stage[at + 1]!
        if (size === TOO_MANY) leave(some[n]!)
        else keep(some[n]!, stage, at + 2, size)
        at += 2 + 2 * Math.max(size, 0)
      }
      return done
    })
  }
}
