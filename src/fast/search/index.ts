// Searches of a point index. All are exact, and of points at one distance the one that was given first comes first.
import { plainSearcher, type Searcher } from '../../search/kdTree/finder.js'
import { buildTree, type PointIndex } from '../../search/kdTree/tree.js'
import { countOf, type Items, operand } from '../runtime/items.js'
import { type Job, runnerOf } from '../runtime/job.js'
import { isShared } from '../runtime/workspace.js'
import { buildInKernel, kernelFinder, SORTED_BYTES } from './kernelTree.js'

export { NO_POINT } from '../../search/kdTree/finder.js'
export { type Neighbourhoods, within } from './within.js'

/**
 * An index of the points, x, y, z each, for `nearest`, `kNearest` and `within`. It keeps its own copy, of at most 50
 * bytes a point, which is in shared memory if the points are. A point that is not finite is never found.
 */
export const pointIndex = (points: Items): PointIndex => {
  const cloud = operand('points', points, 3)
  countOf('pointIndex', [cloud])
  return buildInKernel(cloud) ?? buildTree(cloud, isShared(cloud.buffer) ? SharedArrayBuffer : ArrayBuffer)
}

/** It uses the kernels wherever the index allows that. */
export const searcher: Searcher = {
  index: pointIndex,
  finder: (index, wanted, reach) => kernelFinder(index, wanted, reach) ?? plainSearcher.finder(index, wanted, reach),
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
    plain: searcher.finder(index, count, Infinity),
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
