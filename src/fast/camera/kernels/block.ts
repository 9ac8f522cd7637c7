// The camera kernels take 64 items at a time, and lay them out in the scratch memory as one column for each coordinate.
// They then make several short passes over the columns, so that each pass can keep its coefficients in registers.
// An item that has no answer is NaN from the pass that finds it so.
import { BLOCK } from './layout'

export const COLUMN_BYTES: usize = 8 * BLOCK
/** Columns a multiple of 4 KiB apart would make the processor take a load for one of a recent store. */
export const COLUMN: usize = COLUMN_BYTES + 16

export const X: usize = 0
export const Y: usize = COLUMN
export const Z: usize = 2 * COLUMN
/** Three columns that only the exported kernels use, to keep a point across passes. */
export const KEPT: usize = 3 * COLUMN
/** The columns from here on belong to whichever pass is running. */
export const WORK: usize = 6 * COLUMN

@inline export function all(x: f64): v128 { return f64x2.splat(x) }
@inline export function given(numbers: usize, index: usize): v128 { return v128.load64_splat(numbers + 8 * index) }
@inline export function add(a: v128, b: v128): v128 { return f64x2.add(a, b) }
@inline export function sub(a: v128, b: v128): v128 { return f64x2.sub(a, b) }
@inline export function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b) }
@inline export function div(a: v128, b: v128): v128 { return f64x2.div(a, b) }

/** a + b · c, one step of Horner's rule. The fused build rounds it once, and the other twice. */
@inline export function plus(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(b, c, a) : add(a, mul(b, c))
}
/** a − b · c */
@inline export function less(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_nmadd(b, c, a) : sub(a, mul(b, c))
}
@inline export function squares(a: v128, b: v128): v128 { return plus(mul(a, a), b, b) }
@inline export function radius(a: v128, b: v128): v128 { return f64x2.sqrt(squares(a, b)) }
@inline export function isPositive(a: v128): v128 { return f64x2.gt(a, all(0)) }
@inline export function isZero(a: v128): v128 { return f64x2.eq(a, all(0)) }
@inline export function choose(mask: v128, a: v128, b: v128): v128 { return v128.bitselect(a, b, mask) }

/** The value where the mask is set, and elsewhere all ones, which is a NaN. */
@inline export function onlyIf(mask: v128, value: v128): v128 { return v128.or(value, v128.not(mask)) }

/** 0 for a finite number, and otherwise NaN. */
@inline export function flaw(a: v128): v128 { return sub(a, a) }

/** Reads a block of xy into X and Y. */
export function readPairs(from: usize, at: usize): void {
  const end = at + COLUMN_BYTES
  do {
    const a = v128.load(from), b = v128.load(from, 16)
    v128.store(at, f64x2.shuffle(a, b, 0, 2), X)
    v128.store(at, f64x2.shuffle(a, b, 1, 3), Y)
    from += 32
  } while ((at += 16) < end)
}

/** Coordinate `axis` of the two triples at `from`. */
@inline export function coordinate(from: usize, axis: usize): v128 {
  return v128.load64_lane(from + 8 * axis, v128.load64_zero(from + 8 * axis), 1, 24)
}

/** Reads a block of xyz into X, Y and Z. */
export function readTriples(from: usize, at: usize): void {
  const end = at + COLUMN_BYTES
  do {
    v128.store(at, coordinate(from, 0), X)
    v128.store(at, coordinate(from, 1), Y)
    v128.store(at, coordinate(from, 2), Z)
    from += 48
  } while ((at += 16) < end)
}

/** Writes two pixels. One that is not finite is NaN throughout. */
@inline export function writePair(to: usize, x: v128, y: v128): void {
  const spoiled = flaw(add(x, y)), a = v128.or(x, spoiled), b = v128.or(y, spoiled)
  v128.store(to, f64x2.shuffle(a, b, 0, 2))
  v128.store(to, f64x2.shuffle(a, b, 1, 3), 16)
}

/** Writes three columns as triples. One that is not finite is NaN throughout. */
export function writeTriples(at: usize, to: usize): void {
  const end = at + COLUMN_BYTES
  do {
    const x = v128.load(at, X), y = v128.load(at, Y), z = v128.load(at, Z)
    const spoiled = flaw(add(add(x, y), z)), a = add(x, spoiled), b = add(y, spoiled), c = add(z, spoiled)
    v128.store(to, f64x2.shuffle(a, b, 0, 2))
    v128.store64_lane(to, c, 0, 16)
    v128.store(to, f64x2.shuffle(a, b, 1, 3), 24)
    v128.store64_lane(to, c, 1, 40)
    to += 48
  } while ((at += 16) < end)
}

export function fill(at: usize, value: f64): void {
  const end = at + COLUMN_BYTES, both = all(value)
  do v128.store(at, both)
  while ((at += 16) < end)
}

/** Copies X, Y and Z to the kept columns. */
export function keep(scratch: usize): void {
  memory.copy(scratch + KEPT, scratch, 3 * COLUMN)
}
