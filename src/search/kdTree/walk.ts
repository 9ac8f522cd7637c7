// The one walk through the tree that all three searches share.
import { admit, createFound, type Found, sortFound } from './found.js'
import { INDEX, POINT } from './select.js'
import { BOX, type PointIndex, startOf } from './tree.js'

/** What a run of queries keeps from one to the next. */
export interface Walk {
  readonly index: PointIndex
  /** The squared distance beyond which nothing is wanted. */
  readonly reach: number
  readonly found: Found
  /** The nodes put off for later, and the squared distance to the plane that each lies behind. */
  readonly pending: Int32Array
  readonly gaps: Float64Array
}

const DEEPEST = 32

export const createWalk = (index: PointIndex, capacity: number, reach: number): Walk => ({
  index,
  reach,
  found: createFound(capacity),
  pending: new Int32Array(DEEPEST),
  gaps: new Float64Array(DEEPEST),
})

/** The squared distance from x to an interval. Rounding never makes it more than that to a number in the interval. */
const squareTo = (x: number, least: number, greatest: number): number => {
  const below = least - x
  const above = x - greatest
  // max(below, 0) + max(above, 0), with no branch to mispredict.
  const gap = 0.5 * (below + Math.abs(below) + (above + Math.abs(above)))
  return gap * gap
}

/** Leaves in `found` the best points for the query at `at`, nearest first. */
export const search = ({ index, reach, found, pending, gaps }: Walk, queries: Float64Array, at: number): void => {
  const { leaves, points, axes, splits, boxes } = index
  const x = queries[at]!
  const y = queries[at + 1]!
  const z = queries[at + 2]!
  // What a point must beat.
  let worst = reach
  let worstIndex = Infinity
  found.size = 0
  if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z))) return
  pending[0] = 1
  gaps[0] = 0
  for (let top = 1; top > 0;) {
    if (gaps[--top]! > worst) continue
    let node = pending[top]!
    if (worst < Infinity) {
      const box = BOX * node
      const toBox =
        squareTo(x, boxes[box]!, boxes[box + POINT]!) +
        squareTo(y, boxes[box + 1]!, boxes[box + POINT + 1]!) +
        squareTo(z, boxes[box + 2]!, boxes[box + POINT + 2]!)
      if (toBox > worst || (toBox === worst && boxes[box + INDEX]! > worstIndex)) continue
    }
    // Down to a leaf by the splits alone, while nothing can be ruled out. After that, each box on the way is tried.
    if (node < leaves) {
      do {
        const gap = queries[at + axes[node]!]! - splits[node]!
        node = 2 * node + Number(gap > 0)
        pending[top] = node ^ 1
        gaps[top++] = gap * gap
      } while (node < leaves && worst === Infinity)
      pending[top] = node
      gaps[top++] = 0
      continue
    }
    for (
      let p = POINT * startOf(index, node - leaves), end = POINT * startOf(index, node - leaves + 1);
      p < end;
      p += POINT
    ) {
      const dx = points[p]! - x
      const dy = points[p + 1]! - y
      const dz = points[p + 2]! - z
      const square = dx * dx + dy * dy + dz * dz
      if (square > worst || (square === worst && points[p + INDEX]! > worstIndex)) continue
      found.slots[0] = square
      found.slots[1] = points[p + INDEX]!
      admit(found)
      if (found.size < found.capacity) continue
      worst = found.slots[2]!
      worstIndex = found.slots[3]!
    }
  }
  sortFound(found)
}

/** The numbers of some queries, sorted by the node that each falls in. Those are all on the level that starts at `first`. */
export const inOrderOf = (nodes: Int32Array, first: number): Uint32Array => {
  const count = nodes.length
  // A counting sort, with no more cells than queries.
  const shift = Math.max(0, Math.clz32(count) - Math.clz32(first))
  const cells = first >> shift
  const starts = new Uint32Array(cells + 1)
  for (let i = 0; i < count; i++) starts[(nodes[i]! >> shift) - cells + 1]!++
  for (let cell = 0; cell < cells; cell++) starts[cell + 1]! += starts[cell]!
  const order = new Uint32Array(count)
  for (let i = 0; i < count; i++) order[starts[(nodes[i]! >> shift) - cells]!++] = i
  return order
}

const MOST_CELLS = 4096

/** The numbers of `count` queries, by the part of the tree that each falls in. In that order they find it in the cache. */
export const inTreeOrder = (
  { leaves, axes, splits }: PointIndex,
  queries: Float64Array,
  count: number,
): Uint32Array => {
  const level = Math.min(leaves, MOST_CELLS, 1 << (31 - Math.clz32(count)))
  const cells = new Int32Array(count).fill(1)
  // A level at a time, so that no step waits for the one before.
  for (let width = 1; width < level; width *= 2)
    for (let i = 0; i < count; i++) {
      const node = cells[i]!
      cells[i] = 2 * node + Number(queries[3 * i + axes[node]!]! > splits[node]!)
    }
  return inOrderOf(cells, level)
}
