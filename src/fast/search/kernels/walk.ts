// Searches of the tree, with the answers of src/search/kdTree/walk.ts. A query is x, y, z and the leaf that it falls in.
// What is found is a squared distance and an index, which is infinite where there is no point.
import { AXES, BOXES, LEAVES, POINTS, SIZE, SPLITS } from './layout'
import { BOX, given, POINT, pointsPerLeaf, startOf } from './tree'

const QUERY: usize = 32, FOUND: usize = 16

/** A node that is put off: a squared distance that none of its points is within, and its number. */
const PENDING: usize = 16

/** How far a query lies past the split of a node. */
@inline function gapAt(axes: usize, splits: usize, node: usize, query: usize): f64 {
  return load<f64>(query + (<usize>load<u8>(axes + node) << 3)) - load<f64>(splits + (node << 3))
}

/** The leaf of each of some triples. It goes a level at a time, so that no step waits for the one before. */
export function findLeaves(tree: usize, count: usize, triples: usize, out: usize): void {
  const axes = given(tree, AXES), splits = given(tree, SPLITS), end = out + 4 * count
  for (let at = out; at < end; at += 4) store<u32>(at, 1)
  for (let leaves = given(tree, LEAVES); leaves > 1; leaves >>= 1) {
    let at = out, query = triples
    do {
      const node = <usize>load<u32>(at)
      store<u32>(at, 2 * node + <usize>(gapAt(axes, splits, node, query) > 0))
      query += 24
    } while ((at += 4) < end)
  }
}

/** The squared distance to a box. Rounding never makes it more than that to a point in the box. */
@inline function squareToBox(box: usize, xy: v128, z: v128): f64 {
  const across = f64x2.sub(f64x2.pmin(f64x2.pmax(xy, v128.load(box)), v128.load(box, 32)), xy)
  const up = f64x2.sub(f64x2.pmin(f64x2.pmax(z, v128.load(box, 16)), v128.load(box, 48)), z)
  const squares = f64x2.mul(across, across), height = f64x2.extract_lane(up, 0)
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + height * height
}

/** The squared distances to the two points at an address. */
@inline function squaresTo(at: usize, xy: v128, z: v128): v128 {
  let a = f64x2.sub(v128.load(at), xy), b = f64x2.sub(v128.load(at, 32), xy)
  const up = f64x2.sub(f64x2.shuffle(v128.load(at, 16), v128.load(at, 48), 0, 2), z)
  a = f64x2.mul(a, a)
  b = f64x2.mul(b, b)
  return f64x2.add(f64x2.add(f64x2.shuffle(a, b, 0, 2), f64x2.shuffle(a, b, 1, 3)), f64x2.mul(up, up))
}

/** Whether, in each lane, a point is nearer than another, or as near and given before it. */
@inline function isBetter(square: v128, index: v128, other: v128, otherIndex: v128): v128 {
  return v128.or(f64x2.lt(square, other), v128.and(f64x2.eq(square, other), f64x2.lt(index, otherIndex)))
}

/** Keeps the best of a run of points, with no branch. The run is of an even length, and may pass the end of its leaf. */
@inline function keepNearest(at: usize, end: usize, xy: v128, z: v128, found: usize): void {
  let best = v128.load64_splat(found), index = v128.load64_splat(found, 8)
  do {
    const squares = squaresTo(at, xy, z), indices = f64x2.shuffle(v128.load(at, 16), v128.load(at, 48), 1, 3)
    index = v128.bitselect(indices, index, isBetter(squares, indices, best, index))
    best = f64x2.pmin(best, squares)
  } while ((at += 2 * POINT) < end)
  const other = f64x2.shuffle(best, best, 1, 0), otherIndex = f64x2.shuffle(index, index, 1, 0)
  index = v128.bitselect(otherIndex, index, isBetter(other, otherIndex, best, index))
  v128.store(found, f64x2.shuffle(f64x2.pmin(best, other), index, 0, 2))
}

/** Inserts into the sorted list from `found` to `last` those of a leaf's points that are better than the last. */
@inline function keepSeveral(at: usize, count: i32, span: usize, xy: v128, z: v128, found: usize, last: usize, squares: usize): void {
  const worst = v128.load64_splat(last)
  let near = 0
  for (let offset: usize = 0; offset < span; offset += 2 * POINT) {
    const pair = squaresTo(at + offset, xy, z)
    v128.store(squares + (offset >> 2), pair)
    near |= i64x2.bitmask(f64x2.le(pair, worst)) << <i32>(offset >> 5)
  }
  for (near &= (1 << count) - 1; near; near &= near - 1) {
    // The bits of numbers that are not negative sort as the numbers do.
    const i = <usize>ctz(near), square = load<i64>(squares + 8 * i), index = load<i64>(at + POINT * i, 24)
    let place = last + FOUND
    // The list has one slot more, into which the loser falls.
    while (place > found && square - <i64>(index < load<i64>(place - FOUND, 8)) < load<i64>(place - FOUND)) {
      store<i64>(place, load<i64>(place - FOUND))
      store<i64>(place, load<i64>(place - FOUND, 8), 8)
      place -= FOUND
    }
    store<i64>(place, square)
    store<i64>(place, index, 8)
  }
}

@inline function walk(tree: usize, scratch: usize, wanted: usize, count: usize, query: usize, found: usize, isOne: bool): void {
  const leaves = given(tree, LEAVES), points = given(tree, POINTS), boxes = given(tree, BOXES)
  const axes = given(tree, AXES), splits = given(tree, SPLITS), perLeaf = pointsPerLeaf(tree)
  const span = 2 * POINT * <usize><i32>ceil(perLeaf / 2), lastRun = points + POINT * given(tree, SIZE) - span
  const bottom = scratch + 128
  do {
    const xy = v128.load(query), z = v128.load64_splat(query, 16), home = <usize><i32>load<f64>(query, 24)
    const last = found + FOUND * (wanted - 1), flaws = f64x2.add(f64x2.sub(xy, xy), f64x2.sub(z, z))
    for (let at = found; at <= last; at += FOUND) v128.store(at, f64x2.splat(Infinity))
    let node = i64x2.all_true(f64x2.eq(flaws, flaws)) ? home : 0, top = bottom
    while (node) {
      const start = startOf(node - leaves, perLeaf), at = points + POINT * start
      if (isOne) keepNearest(min(at, lastRun), min(at, lastRun) + span, xy, z, found)
      else keepSeveral(at, <i32>(startOf(node - leaves + 1, perLeaf) - start), span, xy, z, found, last, scratch)
      const worst = load<f64>(last), worstIndex = load<f64>(last, 8)
      // After its own leaf, a query tries the other side of each split above it that is near enough.
      if (node == home)
        for (let level = ctz(leaves); level > 0; level--) {
          const gap = gapAt(axes, splits, home >> level, query)
          store<f64>(top, gap * gap)
          store<u32>(top, (home >> (level - 1)) ^ 1, 8)
          top += PENDING * <usize>!(gap * gap > worst)
        }
      for (node = 0; !node && top > bottom; ) {
        top -= PENDING
        if (load<f64>(top) > worst) continue
        for (node = load<u32>(top, 8); ; ) {
          const square = squareToBox(boxes + BOX * node, xy, z)
          if (square > worst || (square == worst && load<f64>(boxes + BOX * node, 24) > worstIndex)) node = 0
          if (!node || node >= leaves) break
          const gap = gapAt(axes, splits, node, query)
          node = 2 * node + <usize>(gap > 0)
          store<f64>(top, gap * gap)
          store<u32>(top, node ^ 1, 8)
          top += PENDING * <usize>!(gap * gap > worst)
        }
      }
    }
    query += QUERY
    found += FOUND * wanted
  } while (--count)
}

export function findNearest(tree: usize, scratch: usize, _: usize, count: usize, queries: usize, found: usize): void {
  walk(tree, scratch, 1, count, queries, found, true)
}

export function findSeveral(tree: usize, scratch: usize, wanted: usize, count: usize, queries: usize, found: usize): void {
  walk(tree, scratch, wanted, count, queries, found, false)
}
