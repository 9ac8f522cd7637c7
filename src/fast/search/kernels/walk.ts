// Searches of the tree, with the answers of src/search/kdTree/walk.ts. A query is x, y, z and the leaf that it falls in.
// What is found is a distance and an index, which are NaN and the largest u32 where there is no point.
import { AXES, BOXES, LEAVES, MOST_IN_LEAF, MOST_WANTED, POINTS, REACH, SIZE, SPLITS, TOO_MANY } from './layout'
import { BOX, given, POINT, startOf } from './tree'

/** What a walk looks for: the nearest point, several of the nearest, or all that are in reach. */
const ONE = 0, SEVERAL = 1, ALL = 2

const QUERY: usize = 32, FOUND: usize = 16

/** A node that is put off: a squared distance that none of its points is within, and its number. */
const PENDING: usize = 16

/** The leaf of each of some triples. It goes a level at a time, so that no step waits for the one before. */
export function findLeaves(tree: usize, count: usize, triples: usize, out: usize): void {
  const axes = given(tree, AXES), splits = given(tree, SPLITS), end = out + 4 * count
  for (let at = out; at < end; at += 4) store<u32>(at, 1)
  for (let leaves = given(tree, LEAVES); leaves > 1; leaves >>= 1) {
    let at = out, query = triples
    do {
      const node = <usize>load<u32>(at), axis = <usize>load<u8>(axes + node)
      store<u32>(at, 2 * node + <usize>(load<f64>(query + 8 * axis) > load<f64>(splits + 8 * node)))
      query += 24
    } while ((at += 4) < end)
  }
}

/** The squared lengths of two vectors, given as each one's x and y, and both z. They are summed as the plain walk does. */
@inline function squaresOf(a: v128, b: v128, z: v128): v128 {
  const first = f64x2.mul(a, a), second = f64x2.mul(b, b)
  return f64x2.add(f64x2.add(f64x2.shuffle(first, second, 0, 2), f64x2.shuffle(first, second, 1, 3)), f64x2.mul(z, z))
}

@inline function beyond(least: v128, greatest: v128, x: v128): v128 { return f64x2.sub(f64x2.pmin(f64x2.pmax(x, least), greatest), x) }

/** The squared distances to two boxes. Rounding never makes one more than that to a point in its box. */
@inline function squaresToBoxes(a: usize, b: usize, xy: v128, z: v128): v128 {
  const low = f64x2.shuffle(v128.load(a, 16), v128.load(b, 16), 0, 2), high = f64x2.shuffle(v128.load(a, 48), v128.load(b, 48), 0, 2)
  return squaresOf(beyond(v128.load(a), v128.load(a, 32), xy), beyond(v128.load(b), v128.load(b, 32), xy), beyond(low, high, z))
}

/** The squared distances to the two points at an address. */
@inline function squaresTo(at: usize, xy: v128, z: v128): v128 {
  const heights = f64x2.shuffle(v128.load(at, 16), v128.load(at, 48), 0, 2)
  return squaresOf(f64x2.sub(v128.load(at), xy), f64x2.sub(v128.load(at, 32), xy), f64x2.sub(heights, z))
}

/** The same for the two after those. An offset that is written in the load costs no instruction. */
@inline function squaresToNext(at: usize, xy: v128, z: v128): v128 {
  const heights = f64x2.shuffle(v128.load(at, 80), v128.load(at, 112), 0, 2)
  return squaresOf(f64x2.sub(v128.load(at, 64), xy), f64x2.sub(v128.load(at, 96), xy), f64x2.sub(heights, z))
}

/** A bit for each of the points in `span` bytes whose squared distance is at most `worst`. It leaves those in `squares`. */
@inline function nearAmong(at: usize, span: usize, xy: v128, z: v128, worst: v128, squares: usize): i32 {
  let near = 0
  do {
    span -= 2 * POINT
    const pair = squaresTo(at + span, xy, z)
    v128.store(squares + (span >> 2), pair)
    near = 4 * near + i64x2.bitmask(f64x2.le(pair, worst))
  } while (span)
  return near
}

/** The same for only the nearest of them. */
@inline function nearestAmong(at: usize, span: usize, xy: v128, z: v128, worst: v128, squares: usize): i32 {
  let least = f64x2.splat(Infinity), end = squares, near = 0
  const stop = at + span
  do {
    const first = squaresTo(at, xy, z), second = squaresToNext(at, xy, z)
    v128.store(end, first)
    v128.store(end, second, 16)
    least = f64x2.pmin(least, f64x2.pmin(first, second))
    end += 32
  } while ((at += 4 * POINT) < stop)
  least = f64x2.pmin(least, f64x2.shuffle(least, least, 1, 0))
  if (f64x2.extract_lane(least, 0) > f64x2.extract_lane(worst, 0)) return 0
  do {
    end -= 32
    const first = f64x2.eq(v128.load(end), least), second = f64x2.eq(v128.load(end, 16), least)
    near = 16 * near + i32x4.bitmask(i16x8.narrow_i32x4_s(first, second))
  } while (end > squares)
  return near
}

/** Inserts those points, by their bits, into the sorted list that ends at `last`. It gives the end, which moves if it `grows`. */
@inline function keep(near: i32, at: usize, squares: usize, last: usize, grows: bool): usize {
  for (; near; near &= near - 1) {
    const i = <usize>ctz(near), square = load<f64>(squares + 8 * i), index = load<f64>(at + POINT * i, 24)
    let place = last
    for (; square < load<f64>(place); place -= FOUND) v128.store(place, v128.load(place), FOUND)
    for (; square == load<f64>(place) && index < load<f64>(place, 8); place -= FOUND) v128.store(place, v128.load(place), FOUND)
    v128.store(place, f64x2(square, index), FOUND)
    if (grows) last += FOUND
  }
  return last
}

/** Puts a node off, if it could hold anything as near as `worst`. */
@inline function putOff(top: usize, node: usize, square: f64, worst: f64): usize {
  store<f64>(top, square)
  store<u32>(top, node, 8)
  return top + PENDING * <usize>!(square > worst)
}

/** Whether a node that is so far away can hold nothing better than the point at `last`. */
@inline function isOut(square: f64, box: usize, last: usize): bool {
  return square >= load<f64>(last) && (square > load<f64>(last) || load<f64>(box, 24) > load<f64>(last, 8))
}

/** Whether every face of a box is farther from a query inside it than `worst`, so that no point outside it can count. */
@inline function encloses(box: usize, xy: v128, z: v128, worst: f64): bool {
  const across = f64x2.pmin(f64x2.sub(xy, v128.load(box)), f64x2.sub(v128.load(box, 32), xy))
  const up = f64x2.pmin(f64x2.sub(z, v128.load(box, 16)), f64x2.sub(v128.load(box, 48), z))
  const margin = f64x2.extract_lane(f64x2.pmin(f64x2.pmin(across, f64x2.shuffle(across, across, 1, 0)), up), 0)
  return margin * abs(margin) > worst
}

// The scratch holds a leaf's squared distances, the nodes that are put off, the address of the latest nearest point, and the
// list. That has a slot before it that nothing can beat, and one after it for the loser.
const STACK: usize = 256, LATEST: usize = STACK + 64 * PENDING, LIST: usize = LATEST + 16

/** A point must beat the one at `last`. `ALL` are listed after `head`, and then it gives the end of that list, or 0 for too many. */
@inline function walk(tree: usize, scratch: usize, last: usize, query: usize, goal: i32, head: usize): usize {
  const xy = v128.load(query), z = v128.load64_splat(query, 16), home = <usize>load<u32>(query, 24)
  const leaves = given(tree, LEAVES), size = given(tree, SIZE), boxes = given(tree, BOXES)
  // Every leaf is scanned as the largest is, so that the loop's length is never guessed wrong.
  const span = 4 * POINT * (((size - 1) >> (ctz(leaves) + 2)) + 1)
  let node = home, top = scratch + STACK, tail = head
  while (true) {
    const start = startOf(tree, node - leaves), at = given(tree, POINTS) + POINT * start
    if (goal == ONE) {
      // The points of a neighbouring leaf do no harm here.
      const run = min(at, given(tree, POINTS) + POINT * size - span)
      const near = nearestAmong(run, span, xy, z, v128.load64_splat(last), scratch)
      if (near) store<u32>(scratch, run + POINT * ctz(near), LATEST)
      keep(near, run, scratch, last, false)
    } else {
      const own = -1 >>> (32 - <i32>(startOf(tree, node - leaves + 1) - start))
      const near = own & nearAmong(at, span, xy, z, v128.load64_splat(last), scratch)
      if (goal == SEVERAL) keep(near, at, scratch, last, false)
      else if ((tail = keep(near, at, scratch, tail, true)) > head + FOUND * MOST_WANTED) return 0
    }
    const worst = load<f64>(last)
    // After its own leaf, a query tries the other side of the splits above it, two at a time. Node 0 stands for none.
    if (node == home) {
      let level: usize = 2
      while (home >> level > 1 && !encloses(boxes + BOX * (home >> level), xy, z, worst)) level += 2
      do {
        level -= 2
        const upper = (home >> (level + 1)) ^ 1, lower = (home >> level) ^ 1
        const squares = squaresToBoxes(boxes + BOX * upper, boxes + BOX * lower, xy, z)
        top = putOff(top, upper, f64x2.extract_lane(squares, 0), worst)
        top = putOff(top, lower, f64x2.extract_lane(squares, 1), worst)
      } while (level)
    }
    do {
      if (top == scratch + STACK) return tail
      top -= PENDING
      node = load<u32>(top, 8)
      // From each of those it goes down to the nearer box, and puts off the farther.
      for (let square = load<f64>(top); ; ) {
        if (isOut(square, boxes + BOX * node, last)) node = 0
        if (!node || node >= leaves) break
        const squares = squaresToBoxes(boxes + 2 * BOX * node, boxes + 2 * BOX * node + BOX, xy, z)
        const swapped = f64x2.shuffle(squares, squares, 1, 0)
        node = 2 * node + (i64x2.bitmask(f64x2.lt(swapped, squares)) & 1)
        square = f64x2.extract_lane(f64x2.pmin(squares, swapped), 0)
        top = putOff(top, node ^ 1, f64x2.extract_lane(f64x2.pmax(squares, swapped), 0), worst)
      }
    } while (!node)
  }
}

/** A search for several first looks only so much farther than those before it had to, which spares most insertions. */
const ALLOWANCE = 1.4

@inline function isSound(query: usize): bool { return load<f64>(query) * 0 + load<f64>(query, 8) * 0 + load<f64>(query, 16) * 0 == 0 }

@inline function find(tree: usize, scratch: usize, wanted: usize, count: usize, query: usize, found: usize, goal: i32): void {
  const first = scratch + LIST + FOUND, last = first + FOUND * (wanted - 1), farthest = load<f64>(tree, REACH)
  store<f64>(first - FOUND, -1)
  store<u32>(scratch, given(tree, POINTS), LATEST)
  let usual = Infinity
  do {
    // Queries come in order, so the nearest point is at most as far as the answer before it, and often is that.
    const likely = goal == ONE
      ? f64x2.extract_lane(squaresTo(load<u32>(scratch, LATEST), v128.load(query), v128.load64_splat(query, 16)), 0)
      : ALLOWANCE * usual
    for (let reach = min(farthest, likely); ; reach = farthest) {
      for (let at = first; at <= last; at += FOUND) v128.store(at, f64x2(reach, Infinity))
      if (isSound(query)) walk(tree, scratch, last, query, goal, 0)
      if (reach == farthest || load<f64>(last, 8) < Infinity) break
    }
    usual = usual < Infinity ? 0.8 * usual + 0.2 * load<f64>(last) : load<f64>(last)
    for (let at = first; at <= last; at += FOUND, found += FOUND) {
      if (load<f64>(at, 8) < Infinity) v128.store(found, f64x2(sqrt(load<f64>(at)), load<f64>(at, 8)))
      else v128.store(found, f64x2(NaN, <f64>u32.MAX_VALUE))
    }
    query += QUERY
  } while (--count)
}

export function findNearest(tree: usize, scratch: usize, _: usize, count: usize, queries: usize, found: usize): void {
  find(tree, scratch, 1, count, queries, found, ONE)
}

export function findSeveral(tree: usize, scratch: usize, wanted: usize, count: usize, queries: usize, found: usize): void {
  find(tree, scratch, wanted, count, queries, found, SEVERAL)
}

/**
 * Lists for each query a slot with −1 and its count, and then its squared distances and indices. It stops before that
 * could pass `end`, and gives the count of queries that are done.
 */
export function findAll(tree: usize, scratch: usize, end: usize, count: usize, queries: usize, found: usize): usize {
  const last = scratch + LIST
  v128.store(last, f64x2(load<f64>(tree, REACH), Infinity))
  let done: usize = 0
  for (; done < count && found + FOUND * (MOST_WANTED + MOST_IN_LEAF + 1) <= end; done++) {
    store<f64>(found, -1)
    const query = queries + QUERY * done, tail = isSound(query) ? walk(tree, scratch, last, query, ALL, found) : found
    store<f64>(found, tail ? <f64>((tail - found) / FOUND) : <f64>TOO_MANY, 8)
    found = max(found, tail) + FOUND
  }
  return done
}
