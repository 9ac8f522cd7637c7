// Builds the tree of src/search/kdTree/tree.ts. Points of float32 are sorted as they are, at half the size, and then widened.
import { AXES, BOXES, LEAVES, MOST_IN_LEAF, POINTS, SIZE, SPLITS } from './layout'
import { selectAt } from './select'
import { BOX, given, INDEX, POINT, startOf } from './tree'

/** In float32 an index is held as the bits of a number. With this added, those are of an ordinary one, and sort alike. */
const BIAS = 1 << 23

/** A node's axis is chosen from about this many of its points. */
const SAMPLE = 16

/** Turns triples into points, leaves out those that are not finite, and gives the count of the others. */
function spreadOut<T>(count: i32, from: usize, to: usize): i32 {
  let size = 0
  for (let i = 0; i < count; i++, from += 3 * sizeof<T>()) {
    const x = load<T>(from), y = load<T>(from, sizeof<T>()), z = load<T>(from, 2 * sizeof<T>())
    const at = to + 4 * sizeof<T>() * size
    store<T>(at, x)
    store<T>(at, y, sizeof<T>())
    store<T>(at, z, 2 * sizeof<T>())
    if (sizeof<T>() == 4) store<i32>(at, i + BIAS, 12)
    else store<f64>(at, i, 24)
    size += <i32>(x - x + (y - y) + (z - z) == 0)
  }
  return size
}

function widen(size: i32, from: usize, to: usize): void {
  for (; size > 0; size--, from += 16, to += POINT) {
    const point = v128.load(from)
    v128.store(to, f64x2.promote_low_f32x4(point))
    store<f64>(to, f32x4.extract_lane(point, 2), 16)
    store<f64>(to, i32x4.extract_lane(point, 3) - BIAS, 24)
  }
}

/** The axis along which every `step`th point spreads the most, or the column of indices if they are all one. */
function widestAxis<T>(at: usize, end: usize, step: usize): usize {
  const second = sizeof<T>() == 4 ? 0 : 16
  let least = v128.load(at), greatest = least, leastZ = v128.load(at + second), greatestZ = leastZ
  do {
    least = v128.pmin<T>(least, v128.load(at))
    greatest = v128.pmax<T>(greatest, v128.load(at))
    if (sizeof<T>() == 8) {
      leastZ = v128.pmin<T>(leastZ, v128.load(at, 16))
      greatestZ = v128.pmax<T>(greatestZ, v128.load(at, 16))
    }
  } while ((at += 4 * sizeof<T>() * step) < end)
  const x = v128.extract_lane<T>(greatest, 0) - v128.extract_lane<T>(least, 0)
  const y = v128.extract_lane<T>(greatest, 1) - v128.extract_lane<T>(least, 1)
  const z = sizeof<T>() == 4
    ? <T>(f32x4.extract_lane(greatest, 2) - f32x4.extract_lane(least, 2))
    : <T>(f64x2.extract_lane(greatestZ, 0) - f64x2.extract_lane(leastZ, 0))
  return x + y + z == 0 ? INDEX : select<usize>(2, <usize>(y > x), <bool>(<i32>(z > x) & <i32>(z > y)))
}

function split<T>(tree: usize, scratch: usize, points: usize, node: usize, firstLeaf: usize, leaves: usize): void {
  const bytes = 4 * sizeof<T>(), half = leaves >> 1
  const start = points + bytes * startOf(tree, firstLeaf), end = points + bytes * startOf(tree, firstLeaf + leaves)
  const middle = points + bytes * startOf(tree, firstLeaf + half)
  let axis = widestAxis<T>(start, end, ((end - start) / bytes / SAMPLE) | 1)
  if (axis == INDEX) axis = widestAxis<T>(start, end, 1)
  selectAt<T>(axis, start, end, middle, scratch)
  store<u8>(given(tree, AXES) + node, axis % INDEX)
  store<f64>(given(tree, SPLITS) + 8 * node, axis == INDEX ? NaN : <f64>load<T>(middle + axis * sizeof<T>()))
  if (half == 1) return
  split<T>(tree, scratch, points, 2 * node, firstLeaf, half)
  split<T>(tree, scratch, points, 2 * node + 1, firstLeaf + half, half)
}

/** Boxes a run of points. A box is two of them, so this also joins a node's children. */
function measure(at: usize, end: usize, box: usize): void {
  let least = v128.load(at), greatest = least, leastZ = v128.load(at, 16), greatestZ = leastZ
  do {
    least = f64x2.pmin(least, v128.load(at))
    greatest = f64x2.pmax(greatest, v128.load(at))
    leastZ = f64x2.pmin(leastZ, v128.load(at, 16))
    greatestZ = f64x2.pmax(greatestZ, v128.load(at, 16))
  } while ((at += POINT) < end)
  v128.store(box, least)
  v128.store(box, leastZ, 16)
  v128.store(box, greatest, 32)
  v128.store(box, greatestZ, 48)
}

/** The triples lie at the end of the room for the points. It fills in the size and the leaves, or fails if one leaf would do. */
function build<T>(tree: usize, scratch: usize, count: i32): bool {
  const points = given(tree, POINTS), boxes = given(tree, BOXES), end = points + POINT * count
  const sorted = end - 4 * sizeof<T>() * count, size = spreadOut<T>(count, end - 3 * sizeof<T>() * count, sorted)
  if (size <= MOST_IN_LEAF) return false
  const leaves = <usize>1 << (32 - clz((size - 1) / MOST_IN_LEAF))
  store<u32>(tree, size, 4 * SIZE)
  store<u32>(tree, leaves, 4 * LEAVES)
  split<T>(tree, scratch, sorted, 1, 0, leaves)
  if (sizeof<T>() == 4) widen(size, sorted, points)
  for (let leaf: usize = 0; leaf < leaves; leaf++)
    measure(points + POINT * startOf(tree, leaf), points + POINT * startOf(tree, leaf + 1), boxes + BOX * (leaves + leaf))
  for (let node = leaves - 1; node > 0; node--) measure(boxes + 2 * BOX * node, boxes + 2 * BOX * (node + 1), boxes + BOX * node)
  return true
}

export function build32(tree: usize, scratch: usize, count: i32): bool { return build<f32>(tree, scratch, count) }
export function build64(tree: usize, scratch: usize, count: i32): bool { return build<f64>(tree, scratch, count) }
