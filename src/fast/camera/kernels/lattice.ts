// Bicubic interpolation of a lattice of pixels. Each cell becomes a polynomial about its middle, in float64. Only the short
// way from the middle to a pixel is worked out in float32, where a vector is the x and y of two pixels.
import { add, all, less, mul, sub } from './block'
import { CELL_BYTES, STEP } from './layout'

/** Four terms in float64, each of which is an x and a y. */
const CUBIC: usize = 64

// A cell, in bytes. It starts with a cubic across it for each power down it, in float32. ROW has that of the row being filled.
const ROW: usize = 128, MIDDLE: usize = 160

/** Stores the terms of the cubic through four evenly spaced nodes, about the middle of the inner two. */
@inline function fitCubic(nodes: usize, apart: usize, to: usize, toApart: usize): void {
  const a = v128.load(nodes), b = v128.load(nodes + apart), c = v128.load(nodes + 2 * apart), d = v128.load(nodes + 3 * apart)
  const inner = add(b, c), bend = sub(add(a, d), inner), rise = sub(c, b), twist = less(sub(d, a), rise, all(3))
  v128.store(to, less(mul(inner, all(0.5)), bend, all(1.0 / 16)))
  v128.store(to + toApart, less(rise, twist, all(1.0 / 24)))
  v128.store(to + 2 * toApart, mul(bend, all(0.25)))
  v128.store(to + 3 * toApart, mul(twist, all(1.0 / 6)))
}

@inline function narrow(a: v128, b: v128): v128 {
  return f64x2.shuffle(f32x4.demote_f64x2_zero(a), f32x4.demote_f64x2_zero(b), 0, 2)
}

@inline function plus32(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f32x4.relaxed_madd(b, c, a) : f32x4.add(a, f32x4.mul(b, c))
}

@inline function less32(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f32x4.relaxed_nmadd(b, c, a) : f32x4.sub(a, f32x4.mul(b, c))
}

@inline function valueAt(t: v128, a: v128, b: v128, c: v128, d: v128): v128 { return plus32(a, t, plus32(b, t, plus32(c, t, d))) }

/** `nodes` has four packed rows, each of three more nodes than there are cells. Twice as much memory after them is overwritten. */
export function fitCells(count: usize, nodes: usize, cell: usize): void {
  const nodeRow = (count + 3) * 16, columns = nodes + 4 * nodeRow, terms = columns + 4 * nodeRow
  for (let i: usize = 0; i < count + 3; i++) fitCubic(nodes + 16 * i, nodeRow, columns + CUBIC * i, 16)
  for (let i: usize = 0; i < count; i++, cell += CELL_BYTES) {
    for (let k: usize = 0; k < 4; k++) fitCubic(columns + CUBIC * i + 16 * k, CUBIC, terms + CUBIC * k, 16)
    const middle = narrow(v128.load(terms), v128.load(terms))
    v128.store(cell, middle, MIDDLE)
    v128.store(terms, sub(v128.load(terms), f64x2.promote_low_f32x4(middle)))
    for (let at: usize = 0; at < ROW; at += 16) v128.store(cell + at, narrow(v128.load(terms + 2 * at), v128.load(terms + 2 * at, 16)))
  }
}

function descend(down: v128, cell: usize, end: usize): void {
  do {
    v128.store(cell, valueAt(down, v128.load(cell), v128.load(cell, 32), v128.load(cell, 64), v128.load(cell, 96)), ROW)
    v128.store(cell, valueAt(down, v128.load(cell, 16), v128.load(cell, 48), v128.load(cell, 80), v128.load(cell, 112)), ROW + 16)
  } while ((cell += CELL_BYTES) < end)
}

/** The pixels `k` and `k + 1` after the middle, at the offsets `t`, and those before it, which share their even and odd terms. */
@inline function fillMirrored(out: usize, k: usize, t: v128, square: v128, middle: v128, a: v128, b: v128, c: v128, d: v128): void {
  const even = plus32(a, square, c), odd = plus32(b, square, d)
  const before = f32x4.add(middle, less32(even, t, odd)), after = f32x4.add(middle, plus32(even, t, odd))
  v128.store(out + 8 * (7 - k), f64x2.shuffle(before, before, 1, 0))
  if (k < 7) v128.store(out + 8 * (8 + k), after)
  else v128.store64_lane(out, after, 0, 8 * 15)
}

/** Fills one row of the cells with float32 pixels. `offsets` has the offset from a cell's middle of pixels 0 to `STEP`, each twice. */
export function fillRow(count: usize, cell: usize, offsets: usize, row: usize, out: usize): void {
  const end = cell + count * CELL_BYTES
  descend(v128.load32_splat(offsets + 8 * row), cell, end)
  const t1 = v128.load(offsets, 8 * 9), t3 = v128.load(offsets, 8 * 11), t5 = v128.load(offsets, 8 * 13), t7 = v128.load(offsets, 8 * 15)
  const s1 = f32x4.mul(t1, t1), s3 = f32x4.mul(t3, t3), s5 = f32x4.mul(t5, t5), s7 = f32x4.mul(t7, t7)
  do {
    const a = v128.load64_splat(cell, ROW), b = v128.load64_splat(cell, ROW + 8), c = v128.load64_splat(cell, ROW + 16)
    const d = v128.load64_splat(cell, ROW + 24), middle = v128.load(cell, MIDDLE)
    v128.store64_lane(out, f32x4.add(middle, a), 0, 8 * 8)
    fillMirrored(out, 1, t1, s1, middle, a, b, c, d)
    fillMirrored(out, 3, t3, s3, middle, a, b, c, d)
    fillMirrored(out, 5, t5, s5, middle, a, b, c, d)
    fillMirrored(out, 7, t7, s7, middle, a, b, c, d)
    out += 8 * STEP
  } while ((cell += CELL_BYTES) < end)
}
