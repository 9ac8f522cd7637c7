// A bounding volume hierarchy, split at medians. It is balanced, so it needs no pointers: node n has the children 2n + 1
// and 2n + 2, and each takes half of its parent's facets.
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Box } from '../../shape/Box.js'
import type { Triangle } from '../../shape/Triangle.js'

/** A triangle, and the id of the part that it belongs to. */
export interface Facet extends Triangle {
  readonly id: string
}

/** An index of triangles by place. Its layout is no part of the API. */
export interface Hierarchy {
  readonly facets: readonly Facet[]
  /** Six numbers for each node: the least x, y and z, then the greatest. */
  readonly boxes: readonly number[]
}

const LEAF_SIZE = 2
const AXES = [0, 1, 2] as const

/** Hoare's selection: reorders a stretch so that no key before `middle` exceeds any from there on. */
const partition = (order: Uint32Array, keys: Float64Array, start: number, middle: number, end: number): void => {
  for (let low = start, high = end - 1; low < high;) {
    // Not the middle or an end, which the regular rows of a grid would make a poor pivot again and again.
    const pivot = keys[order[low + Math.floor(0.382 * (high - low))]!]!
    let i = low
    let j = high
    while (i <= j) {
      while (keys[order[i]!]! < pivot) i++
      while (keys[order[j]!]! > pivot) j--
      if (i > j) break
      const kept = order[i]!
      order[i++] = order[j]!
      order[j--] = kept
    }
    if (j < middle) low = i
    if (middle < i) high = j
  }
}

const spread = (keys: Float64Array, order: Uint32Array, start: number, end: number): number => {
  let least = Infinity
  let greatest = -Infinity
  for (let i = start; i < end; i++) {
    least = Math.min(least, keys[order[i]!]!)
    greatest = Math.max(greatest, keys[order[i]!]!)
  }
  return greatest - least
}

export const build = (unordered: readonly Facet[]): Hierarchy => {
  const count = unordered.length
  if (count === 0) return { facets: [], boxes: [] }
  const centres = AXES.map((axis) => Float64Array.from(unordered, ({ a, b, c }) => a[axis] + b[axis] + c[axis]))
  const order = Uint32Array.from(unordered.keys())
  const depth = Math.max(Math.ceil(Math.log2(count / LEAF_SIZE)), 0)
  const boxes = new Float64Array(6 * (2 ** (depth + 1) - 1))

  const fill = (node: number, start: number, end: number): void => {
    if (end - start <= LEAF_SIZE) {
      const corners = Array.from(order.subarray(start, end), (i) => unordered[i]!).flatMap(({ a, b, c }) => [a, b, c])
      for (const axis of AXES) {
        const coordinates = corners.map((corner) => corner[axis])
        boxes[6 * node + axis] = Math.min(...coordinates)
        boxes[6 * node + axis + 3] = Math.max(...coordinates)
      }
      return
    }
    const middle = (start + end) >>> 1
    const spreads = centres.map((keys) => spread(keys, order, start, end))
    partition(order, centres[spreads.indexOf(Math.max(...spreads))]!, start, middle, end)
    fill(2 * node + 1, start, middle)
    fill(2 * node + 2, middle, end)
    for (let k = 0; k < 6; k++)
      boxes[6 * node + k] = (k < 3 ? Math.min : Math.max)(boxes[12 * node + 6 + k]!, boxes[12 * node + 12 + k]!)
  }

  fill(0, 0, count)
  return { facets: Array.from(order, (i) => unordered[i]!), boxes: Array.from(boxes) }
}

/** The box around all the facets, of which there must be one. */
export const bounds = ({ boxes }: Hierarchy): Box => ({
  min: [boxes[0]!, boxes[1]!, boxes[2]!],
  max: [boxes[3]!, boxes[4]!, boxes[5]!],
})

/**
 * Visits the facets whose boxes a box may meet while it moves by `step`, roughly in the order met. Each visit answers with
 * the fraction of the step beyond which nothing matters any more.
 */
export const sweep = ({ facets, boxes }: Hierarchy, box: Box, step: Vec3, visit: (facet: Facet) => number): void => {
  let limit = 1

  const entryOf = (node: number): number => {
    let entry = 0
    let exit = limit
    for (let axis = 0; axis < 3; axis++) {
      const low = boxes[6 * node + axis]! - box.max[axis]!
      const high = boxes[6 * node + axis + 3]! - box.min[axis]!
      const rate = step[axis]!
      if (rate !== 0) {
        entry = Math.max(entry, (rate > 0 ? low : high) / rate)
        exit = Math.min(exit, (rate > 0 ? high : low) / rate)
      } else if (low > 0 || high < 0) return Infinity
    }
    return entry <= exit ? entry : Infinity
  }

  const descend = (node: number, start: number, end: number): void => {
    if (end - start <= LEAF_SIZE) {
      for (let i = start; i < end; i++) limit = Math.min(limit, visit(facets[i]!))
      return
    }
    const middle = (start + end) >>> 1
    const left = entryOf(2 * node + 1)
    const right = entryOf(2 * node + 2)
    if (right < left) descend(2 * node + 2, middle, end)
    if (left <= limit) descend(2 * node + 1, start, middle)
    if (right >= left && right <= limit) descend(2 * node + 2, middle, end)
  }

  if (facets.length > 0 && entryOf(0) <= limit) descend(0, 0, facets.length)
}
