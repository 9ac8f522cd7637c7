// Every point within a radius of each query.
import type { PointIndex } from '../../search/kdTree/tree.js'
import { createWalk, search } from '../../search/kdTree/walk.js'
import { type Items, operand } from '../runtime/items.js'
import { type Job, run } from '../runtime/job.js'
import { kernelGatherer, SORTED_BYTES } from './kernelTree.js'

/** Lists of points, one to each query. That of query `i` is `indices.subarray(starts[i], starts[i + 1])`. */
export interface Neighbourhoods {
  readonly starts: Uint32Array
  readonly indices: Uint32Array
}

/** For each x, y, z, every point no farther than `radius`, nearest first. None for a radius that is negative or NaN. */
export const within = (index: PointIndex, radius: number, queries: Items): Neighbourhoods => {
  // Squaring the radius rounds, so the walk reaches a little farther and the roots decide.
  const reach = radius >= 0 ? radius * radius * (1 + 4 * Number.EPSILON) : -0.5
  const [walk, gather] = [createWalk(index, Infinity, reach), kernelGatherer(index, reach)]
  const centres = operand('queries', queries, 3)
  const total = Math.floor(centres.count)
  // Queries are answered in the order of the tree, and their lists are put in order at the end.
  const [firsts, starts] = [new Uint32Array(total), new Uint32Array(total + 1)]
  let found = new Uint32Array(total)
  let [done, end] = [0, 0]
  /** Keeps a query's list of squared distances and indices, which starts at `from`. */
  const keep = (query: number, slots: Float64Array, from: number, size: number): void => {
    if (end + size > found.length) {
      const larger = new Uint32Array(2 * (end + size))
      larger.set(found)
      found = larger
    }
    while (size > 0 && !(Math.sqrt(slots[from + 2 * size - 2]!) <= radius)) size--
    firsts[done + query] = end
    starts[done + query + 1] = size
    for (let k = 0; k < size; k++) found[end++] = slots[from + 2 * k + 1]!
  }
  const plain: Job['plain'] = (items, from) => {
    const walkTo = (query: number): void => {
      search(walk, from, 3 * query)
      keep(query, walk.found.slots, 2, walk.found.size)
    }
    if (gather) gather(items, from, keep, walkTo)
    else for (let i = 0; i < items; i++) walkTo(i)
    done += items
  }
  run({ name: 'within', inputs: [centres], outputs: [], chunkBytes: SORTED_BYTES, plain })
  const indices = new Uint32Array(end)
  for (let i = 0, to = 0; i < total; i++) {
    for (let from = firsts[i]!, last = from + starts[i + 1]!; from < last; from++) indices[to++] = found[from]!
    starts[i + 1] = to
  }
  return { starts, indices }
}
