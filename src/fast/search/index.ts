// Searches of a point index. All are exact, and of points at one distance the one that was given first comes first.
import { buildTree, type PointIndex } from '../../search/kdTree/tree.js'
import { createWalk, inTreeOrder, search } from '../../search/kdTree/walk.js'
import { countOf, type Items, operand } from '../runtime/items.js'
import { type Job, run, runnerOf } from '../runtime/job.js'
import { isShared } from '../runtime/workspace.js'
import { buildInKernel, type Finder, kernelFinder } from './kernelTree.js'
import { NO_POINT } from './kernels/layout.js'

export { NO_POINT }

/**
 * An index of the points, x, y, z each, for `nearest`, `kNearest` and `within`. It keeps its own copy, of at most 50
 * bytes a point, which is in shared memory if the points are. A point that is not finite is never found.
 */
export const pointIndex = (points: Items): PointIndex => {
  const cloud = operand('points', points, 3)
  countOf('pointIndex', [cloud])
  return buildInKernel(cloud) ?? buildTree(cloud, isShared(cloud.buffer) ? SharedArrayBuffer : ArrayBuffer)
}

/** Queries are sorted a chunk at a time, and the more there are, the nearer each is to the one before. */
const SORTED_BYTES = 2 ** 22

const plainFinder = (index: PointIndex, count: number): Finder => {
  const walk = createWalk(index, count, Infinity)
  return (items, from, to, lengths) => {
    const order = inTreeOrder(index, from, items)
    for (let n = 0; n < items; n++) {
      const i = order[n]!
      search(walk, from, 3 * i)
      const { slots, size } = walk.found
      for (let k = 0; k < count; k++) {
        to[count * i + k] = k < size ? slots[2 * k + 3]! : NO_POINT
        if (lengths) lengths[count * i + k] = k < size ? Math.sqrt(slots[2 * k + 2]!) : NaN
      }
    }
  }
}

const neighboursJob = (
  name: string,
  index: PointIndex,
  count: number,
  queries: Items,
  out: Items<Uint32Array>,
  distances?: Items,
): Job => {
  const indices = operand('out', out, count, Uint32Array)
  return {
    name,
    inputs: [operand('queries', queries, 3)],
    outputs: distances ? [indices, operand('distances', distances, count)] : [indices],
    chunkBytes: SORTED_BYTES,
    consults: index.points.buffer,
    plain: kernelFinder(index, count) ?? plainFinder(index, count),
  }
}

export const nearestJob = (index: PointIndex, queries: Items, out: Items<Uint32Array>, distances?: Items): Job =>
  neighboursJob('nearest', index, 1, queries, out, distances)

/**
 * For each x, y, z, the index of the nearest point, and its distance if there is an array for that. `NO_POINT` and NaN
 * if the index is empty or the query is not finite.
 */
export const nearest = /* @__PURE__ */ runnerOf(nearestJob)

export const kNearestJob = (
  index: PointIndex,
  count: number,
  queries: Items,
  out: Items<Uint32Array>,
  distances?: Items,
): Job => {
  if (!Number.isInteger(count) || count < 1)
    throw new RangeError(`Fast.kNearest: the count is ${count}, but must be a whole number, 1 or more`)
  return neighboursJob('kNearest', index, count, queries, out, distances)
}

/** As `nearest`, with `count` answers to each query, nearest first. Where points run out they are `NO_POINT` and NaN. */
export const kNearest = /* @__PURE__ */ runnerOf(kNearestJob)

/** Lists of points, one to each query. That of query `i` is `indices.subarray(starts[i], starts[i + 1])`. */
export interface Neighbourhoods {
  readonly starts: Uint32Array
  readonly indices: Uint32Array
}

/** For each x, y, z, every point no farther than `radius`, nearest first. None for a radius that is negative or NaN. */
export const within = (index: PointIndex, radius: number, queries: Items): Neighbourhoods => {
  // Squaring the radius rounds, so the walk reaches a little farther and the roots decide.
  const walk = createWalk(index, Infinity, radius >= 0 ? radius * radius * (1 + 4 * Number.EPSILON) : -1)
  const centres = operand('queries', queries, 3)
  const starts = new Uint32Array(Math.floor(centres.count) + 1)
  let indices = new Uint32Array(starts.length)
  let done = 0
  const plain: Job['plain'] = (items, from) => {
    for (let i = 0; i < items; i++) {
      search(walk, from, 3 * i)
      const { slots, size } = walk.found
      let end = starts[done]!
      if (end + size > indices.length) {
        const larger = new Uint32Array(2 * (end + size))
        larger.set(indices)
        indices = larger
      }
      for (let k = 1; k <= size && Math.sqrt(slots[2 * k]!) <= radius; k++) indices[end++] = slots[2 * k + 1]!
      starts[++done] = end
    }
  }
  run({ name: 'within', inputs: [centres], outputs: [], plain })
  return { starts, indices: indices.slice(0, starts[done]) }
}
