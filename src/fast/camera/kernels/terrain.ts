// Where an RPC's lines of sight meet the ground. Each is followed cell by cell, by the formulas of earth/terrain/contact.ts,
// from just above the highest ground under its square of the image. All lines take one step before any takes the next, so
// that the processor overlaps them. A vector is an x and a y. A line that meets a void, or nothing, is left as NaN.
import { add, all, div, mul, plus, sub } from './block'
import {
  ARC_DROP, ARC_TOP, CORNER, DIRECTORY, FIRST_FRACTION, HEIGHTS, NO_RECORD, PER_PIXEL, PLACE_TERMS, POSITION_TERMS, SQUARES,
  TERMS, UNKNOWN, WINDOW_SIZE,
} from './terrainLayout'

// A line, in bytes. Its column and row are START + t · (RATE + t · BEND), and WITHIN is its pixel's place in its square.
const START: usize = 0, RATE: usize = 16, BEND: usize = 32, WITHIN: usize = 48
const FRACTION: usize = 64, LONGEST: usize = 72, RECORD: usize = 80, LINE: usize = 96

const LEVEL: usize = 16 * TERMS
/** In cells: how far a step passes the edge of its cell, and how far the arc may leave its tangent within a step. */
const NUDGE: f64 = 1e-7, STRAY: f64 = 2.5e-5
const EDGE: f64 = 1e-9

@inline function first(a: v128): f64 { return f64x2.extract_lane(a, 0) }
@inline function second(a: v128): f64 { return f64x2.extract_lane(a, 1) }
@inline function swapped(a: v128): v128 { return f64x2.shuffle(a, a, 1, 0) }
@inline function total(a: v128): v128 { return add(a, swapped(a)) }

/** For small whole numbers. A conversion would also test their range. */
@inline function lowBits(whole: v128): v128 { return add(whole, all(1.5 * 2.0 ** 52)) }

/** The quadratic of patches.ts. */
@inline function quadratic(terms: usize, a: v128, b: v128): v128 {
  const withA = plus(plus(v128.load(terms, 16), a, v128.load(terms, 32)), b, v128.load(terms, 48))
  return plus(plus(v128.load(terms), a, withA), b, plus(v128.load(terms, 64), b, v128.load(terms, 80)))
}

@inline function bendOf(start: v128, middle: v128, end: v128): v128 {
  const half = sub(sub(end, middle), sub(middle, start))
  return add(half, half)
}

/** Gives each line its square's record. It stops at a square that is still unknown and gives its number, or else −1. */
export function findSquares(count: usize, image: usize, line: usize, pixels: usize): i32 {
  const corner = v128.load(image, 8 * CORNER), perPixel = v128.load(image, 8 * PER_PIXEL), end = line + LINE * count
  const zero = all(0), half = all(0.5), squares = all(SQUARES)
  do {
    const at = mul(sub(v128.load(pixels), corner), perPixel), whole = f64x2.floor(at), offset = sub(sub(at, whole), half)
    let record = NO_RECORD
    if (i64x2.all_true(v128.and(f64x2.ge(at, zero), f64x2.lt(at, squares)))) {
      const bits = lowBits(whole), square = i32x4.extract_lane(bits, 2) * SQUARES + i32x4.extract_lane(bits, 0)
      record = load<i32>(image + 4 * square, 8 * DIRECTORY)
      if (record == UNKNOWN) return square
    }
    v128.store(line, add(offset, offset), WITHIN)
    store<i32>(line, record, RECORD)
    pixels += 16
  } while ((line += LINE) < end)
  return -1
}

/** Lists the lines that have a record, and gives the end of the list. */
function aim(line: usize, end: usize, list: usize): usize {
  do {
    const record = load<i32>(line, RECORD), terms = record + 8 * POSITION_TERMS
    if (record == NO_RECORD) continue
    const a = v128.load64_splat(line, WITHIN), b = v128.load64_splat(line, WITHIN + 8)
    const start = quadratic(terms, a, b), last = quadratic(terms + 2 * LEVEL, a, b)
    const bend = bendOf(start, quadratic(terms + LEVEL, a, b), last)
    v128.store(line, start, START)
    v128.store(line, sub(sub(last, start), bend), RATE)
    v128.store(line, bend, BEND)
    store<f64>(line, load<f64>(record, 8 * FIRST_FRACTION), FRACTION)
    store<f64>(line, sqrt(STRAY / (first(total(f64x2.abs(bend))) + STRAY)), LONGEST)
    store<u32>(list, line)
    list += 4
  } while ((line += LINE) < end)
  return list
}

/** Takes a line to the ground or else into the next cell, and gives 1 if it must go on. */
@inline function advance(line: usize): usize {
  const zero = all(0), one = all(1)
  const record = load<u32>(line, RECORD), t = v128.load64_splat(line, FRACTION), bend = v128.load(line, BEND)
  const mean = plus(v128.load(line, RATE), t, bend), at = plus(v128.load(line, START), t, mean), rate = plus(mean, t, bend)
  const cell = f64x2.floor(at), within = sub(at, cell), bits = lowBits(cell)
  const column = <u32>i32x4.extract_lane(bits, 0), row = <u32>i32x4.extract_lane(bits, 2)
  const columns = load<u32>(record, 8 * WINDOW_SIZE), rows = load<u32>(record, 8 * WINDOW_SIZE + 4)
  if (column >= columns - 1) return giveUp(line)
  if (row >= rows - 1) return giveUp(line)
  // Rounding decides which cell a line along an edge is in, and the other may be a void.
  if (i64x2.bitmask(v128.or(f64x2.lt(mul(within, sub(one, within)), all(EDGE)), f64x2.gt(t, one)))) return giveUp(line)
  const post = record + 4 * (row * columns + column)
  const upper = f64x2.promote_low_f32x4(v128.load64_zero(post, 8 * HEIGHTS))
  const byY = sub(f64x2.promote_low_f32x4(v128.load64_zero(post + 4 * columns, 8 * HEIGHTS)), upper)
  const byX = second(upper) - first(upper), twist = second(byY) - first(byY), x = first(within), y = second(within)
  const slopeX = byX + twist * y, slopeY = first(byY) + twist * x, du = first(rate), dv = second(rate)
  const dh = load<f64>(record, 8 * ARC_DROP)
  const clearance = load<f64>(record, 8 * ARC_TOP) + first(t) * dh - (first(upper) + first(byY) * y + slopeX * x)
  if (!(clearance > 0)) return clearance <= 0 ? 0 : giveUp(line)
  const a = -twist * du * dv - slopeX * first(bend) - slopeY * second(bend), b = dh - slopeX * du - slopeY * dv
  const root = sqrt(b * b - 4 * a * clearance), step = all(b <= 0 ? (2 * clearance) / (root - b) : (b + root) / (-2 * a))
  const toEdges = div(add(f64x2.abs(sub(v128.and(f64x2.gt(rate, zero), one), within)), all(NUDGE)), f64x2.abs(rate))
  const exit = f64x2.pmin(f64x2.pmin(toEdges, swapped(toEdges)), v128.load64_splat(line, LONGEST))
  // Whether it lands is a toss-up, so no branch may depend on that.
  const lands = v128.and(f64x2.ge(step, zero), f64x2.le(step, exit))
  store<f64>(line, first(add(t, v128.bitselect(step, exit, lands))), FRACTION)
  return ~i64x2.bitmask(lands) & 1
}

@inline function giveUp(line: usize): usize {
  store<i32>(line, NO_RECORD, RECORD)
  return 0
}

/** Gives the end of the list of those that must go on. */
function advanceAll(list: usize, end: usize): usize {
  let kept = list
  do {
    const line = load<u32>(list)
    store<u32>(kept, line)
    kept += 4 * advance(line)
  } while ((list += 4) < end)
  return kept
}

function writePlaces(line: usize, end: usize, out: usize): void {
  do {
    const record = load<i32>(line, RECORD), terms = record + 8 * PLACE_TERMS, t = v128.load64_splat(line, FRACTION)
    if (record == NO_RECORD || first(t) > 1) store<f64>(out, NaN)
    else {
      const a = v128.load64_splat(line, WITHIN), b = v128.load64_splat(line, WITHIN + 8)
      const start = quadratic(terms, a, b), last = quadratic(terms + 2 * LEVEL, a, b)
      const bend = bendOf(start, quadratic(terms + LEVEL, a, b), last)
      v128.store(out, plus(start, t, plus(sub(sub(last, start), bend), t, bend)))
      store<f64>(out, load<f64>(record, 8 * ARC_TOP) + first(t) * load<f64>(record, 8 * ARC_DROP), 16)
    }
    out += 24
  } while ((line += LINE) < end)
}

/** Writes the place of each line that `findSquares` began. A list of their addresses follows the lines. */
export function meetGround(count: usize, lines: usize, out: usize): void {
  const list = lines + LINE * count
  for (let end = aim(lines, list, list); end > list; ) end = advanceAll(list, end)
  writePlaces(lines, list, out)
}
