// Searches for many queries at once, in plain loops. `fast/search` has the same in kernels.
import { buildTree, type PointIndex } from './tree.js'
import { createWalk, inTreeOrder, search } from './walk.js'

/** Stands for an index where no point was found. */
export const NO_POINT = 0xffffffff

/** For so many packed queries, writes the indices of the nearest points, and their distances if there is an array. */
export type Finder = (count: number, queries: Float64Array, indices: Float64Array, distances?: Float64Array) => void

/** A way to index packed points and to search them. */
export interface Searcher {
  readonly index: (points: Float64Array) => PointIndex
  /** It finds `wanted` points for each query, among those whose squared distance is at most `reach`. */
  readonly finder: (index: PointIndex, wanted: number, reach: number) => Finder
}

/** The searches in WebAssembly. `alidade/fast` exports them as `kernels`. */
export interface SearchKernels {
  readonly searcher: Searcher
}

export const plainSearcher: Searcher = {
  index: (points) => buildTree({ array: points, offset: 0, stride: 3, count: points.length / 3 }, ArrayBuffer),
  finder: (index, wanted, reach) => {
    const walk = createWalk(index, wanted, reach)
    return (count, queries, indices, distances) => {
      const order = inTreeOrder(index, queries, count)
      for (let n = 0; n < count; n++) {
        const i = order[n]!
        search(walk, queries, 3 * i)
        const { slots, size } = walk.found
        for (let k = 0; k < wanted; k++) {
          indices[wanted * i + k] = k < size ? slots[2 * k + 3]! : NO_POINT
          if (distances) distances[wanted * i + k] = k < size ? Math.sqrt(slots[2 * k + 2]!) : NaN
        }
      }
    }
  },
}
