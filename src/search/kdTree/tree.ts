// A balanced k-d tree in flat arrays. Node 1 is the root, node n has the children 2n and 2n + 1, and all leaves are on
// one level. Splitting at the median, and keeping each node's own box, makes its speed depend little on the points.
import { INDEX, POINT, select } from './select.js'

/** Points arranged for searching. It is plain data, which can be posted to a worker; read only its `size`. */
export interface PointIndex {
  /** How many points it holds: those given, less any with a coordinate that is not finite. */
  readonly size: number
  /** A power of two, which is also the number of the first leaf. */
  readonly leaves: number
  /** Each point's x, y, z and index, leaf by leaf. */
  readonly points: Float64Array
  /** Each inner node's axis, and the coordinate at which its children meet. */
  readonly axes: Uint8Array
  readonly splits: Float64Array
  /** Each node's least x, y, z and index, then its greatest x, y and z. */
  readonly boxes: Float64Array
}

export const BOX = 8
const MOST_IN_LEAF = 16

export const leavesFor = (size: number, mostInLeaf: number): number =>
  2 ** Math.ceil(Math.log2(Math.max(size / mostInLeaf, 1)))

/** A node's axis is chosen from about this many of its points. */
const SAMPLE = 32

/** Boxes every `step`th point from rank `start` up to `end`. */
const measure = ({ points, boxes }: PointIndex, node: number, start: number, end: number, step: number): void => {
  for (let k = 0; k < POINT; k++) {
    let least = Infinity
    let greatest = -Infinity
    for (let at = POINT * start + k; at < POINT * end; at += POINT * step) {
      const x = points[at]!
      if (x < least) least = x
      if (x > greatest) greatest = x
    }
    boxes[BOX * node + k] = least
    boxes[BOX * node + POINT + k] = greatest
  }
}

const joinChildren = ({ boxes }: PointIndex, node: number): void => {
  for (let k = 0; k < BOX; k++) {
    const left = boxes[2 * BOX * node + k]!
    const right = boxes[2 * BOX * node + BOX + k]!
    boxes[BOX * node + k] = k < POINT ? Math.min(left, right) : Math.max(left, right)
  }
}

/** The axis along which a node's box is longest, or the column of indices if the box is a single point. */
const widestAxis = ({ boxes }: PointIndex, node: number): number => {
  let widest = INDEX
  for (let axis = 0, most = 0; axis < 3; axis++) {
    const extent = boxes[BOX * node + POINT + axis]! - boxes[BOX * node + axis]!
    if (extent > most) widest = axis
    most = Math.max(most, extent)
  }
  return widest
}

/** The rank of the first point of a leaf, counted from 0. */
export const startOf = ({ size, leaves }: PointIndex, leaf: number): number => Math.floor(leaf * (size / leaves))

const split = (index: PointIndex, node: number, firstLeaf: number, leaves: number): void => {
  const start = startOf(index, firstLeaf)
  const end = startOf(index, firstLeaf + leaves)
  measure(index, node, start, end, Math.floor((end - start) / SAMPLE) | 1)
  if (leaves === 1) return
  if (widestAxis(index, node) === INDEX) measure(index, node, start, end, 1)
  const axis = widestAxis(index, node)
  const middle = startOf(index, firstLeaf + leaves / 2)
  select(index.points, axis, start, end, middle)
  // Copies of one point are ordered by index, and a split of NaN sends every query to the lower ones first.
  index.axes[node] = axis % INDEX
  index.splits[node] = axis === INDEX ? NaN : index.points[POINT * middle + axis]!
  split(index, 2 * node, firstLeaf, leaves / 2)
  split(index, 2 * node + 1, firstLeaf + leaves / 2, leaves / 2)
  joinChildren(index, node)
}

/** Where `count` points lie in an array: the first x is at `offset`, and each next one `stride` further on. */
export interface Cloud {
  readonly array: ArrayLike<number>
  readonly offset: number
  readonly stride: number
  readonly count: number
}

/** The tree of those points that are finite, with its own copy of them in buffers of the kind `Memory`. */
export const buildTree = (
  { array, offset, stride, count }: Cloud,
  Memory: new (bytes: number) => ArrayBufferLike,
): PointIndex => {
  const float64 = (length: number): Float64Array => new Float64Array(new Memory(8 * length))
  const kept = float64(POINT * count)
  let size = 0
  for (let i = 0, at = offset; i < count; i++, at += stride) {
    for (let k = 0; k < 3; k++) kept[POINT * size + k] = array[at + k]!
    kept[POINT * size + INDEX] = i
    if (Number.isFinite(array[at]) && Number.isFinite(array[at + 1]) && Number.isFinite(array[at + 2])) size++
  }
  const leaves = leavesFor(size, MOST_IN_LEAF)
  const axes = new Uint8Array(new Memory(leaves))
  const index = { size, leaves, points: kept, axes, splits: float64(leaves), boxes: float64(2 * BOX * leaves) }
  split(index, 1, 0, leaves)
  return index
}
