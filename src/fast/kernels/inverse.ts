// Inverses by cofactors, two matrices at a time, in f64 however they are stored.
import { add, div, dot3, gather, minor, mul, mulAdd, splat, storeColumn } from './lanes'
import { LARGEST_ENTRIES, LEAST_DETERMINANT, MOST_CANCELLATION } from './layout'

@inline function entry<S>(matrices: usize, k: usize): v128 { return gather<S, f64>(matrices, 16 * sizeof<S>(), k) }
@inline function size(v: v128): v128 { return f64x2.abs(v) }

/** |a · b| + |c · d| */
@inline function terms(a: v128, b: v128, c: v128, d: v128): v128 {
  return add<f64>(size(mul<f64>(a, b)), size(mul<f64>(c, d)))
}

/** (a · p − b · q + c · r) · factor */
@inline function cofactor(a: v128, p: v128, b: v128, q: v128, c: v128, r: v128, factor: v128): v128 {
  return mul<f64>(mulAdd<f64>(c, r, minor<f64>(a, p, b, q)), factor)
}

@inline function putColumn<S>(out: usize, column: usize, x: v128, y: v128, z: v128, w: v128): void {
  if (sizeof<S>() == 8) {
    storeColumn<f64>(out, column, x, y, z, w)
    return
  }
  const xy = f32x4.shuffle(f32x4.demote_f64x2_zero(x), f32x4.demote_f64x2_zero(y), 0, 4, 1, 5)
  const zw = f32x4.shuffle(f32x4.demote_f64x2_zero(z), f32x4.demote_f64x2_zero(w), 0, 4, 1, 5)
  v128.store(out + 16 * column, f64x2.shuffle(xy, zw, 0, 2), 0)
  v128.store(out + 16 * column, f64x2.shuffle(xy, zw, 1, 3), 64)
}

@inline function sizeOf4(a: v128, b: v128, c: v128, d: v128): v128 {
  return add<f64>(add<f64>(size(a), size(b)), add<f64>(size(c), size(d)))
}

/** One over the determinant, or NaN if cofactors would not be accurate. */
@inline function reciprocalIfSuited(determinant: v128, termSum: v128, entrySum: v128): v128 {
  const suits = v128.and(
    f64x2.lt(termSum, mul<f64>(splat<f64>(MOST_CANCELLATION), size(determinant))),
    v128.and(f64x2.gt(size(determinant), splat<f64>(LEAST_DETERMINANT)), f64x2.lt(entrySum, splat<f64>(LARGEST_ENTRIES))),
  )
  return v128.bitselect(div<f64>(splat<f64>(1), determinant), splat<f64>(NaN), suits)
}

/** Returns the reciprocals of the two determinants. */
function invertProjective<S>(m: usize, out: usize): v128 {
  const m0 = entry<S>(m, 0), m1 = entry<S>(m, 1), m2 = entry<S>(m, 2), m3 = entry<S>(m, 3)
  const m4 = entry<S>(m, 4), m5 = entry<S>(m, 5), m6 = entry<S>(m, 6), m7 = entry<S>(m, 7)
  const m8 = entry<S>(m, 8), m9 = entry<S>(m, 9), m10 = entry<S>(m, 10), m11 = entry<S>(m, 11)
  const m12 = entry<S>(m, 12), m13 = entry<S>(m, 13), m14 = entry<S>(m, 14), m15 = entry<S>(m, 15)
  // The minors of the left two columns and of the right two, named by their rows.
  const l01 = minor<f64>(m0, m5, m1, m4), l02 = minor<f64>(m0, m6, m2, m4), l03 = minor<f64>(m0, m7, m3, m4)
  const l12 = minor<f64>(m1, m6, m2, m5), l13 = minor<f64>(m1, m7, m3, m5), l23 = minor<f64>(m2, m7, m3, m6)
  const r01 = minor<f64>(m8, m13, m9, m12), r02 = minor<f64>(m8, m14, m10, m12), r03 = minor<f64>(m8, m15, m11, m12)
  const r12 = minor<f64>(m9, m14, m10, m13), r13 = minor<f64>(m9, m15, m11, m13), r23 = minor<f64>(m10, m15, m11, m14)
  const determinant = add<f64>(
    mulAdd<f64>(l03, r12, minor<f64>(l01, r23, l02, r13)),
    mulAdd<f64>(l23, r01, minor<f64>(l12, r03, l13, r02)),
  )
  const termSum = add<f64>(
    dot3<f64>(
      terms(m0, m5, m1, m4), terms(m0, m6, m2, m4), terms(m0, m7, m3, m4),
      terms(m10, m15, m11, m14), terms(m9, m15, m11, m13), terms(m9, m14, m10, m13),
    ),
    dot3<f64>(
      terms(m1, m6, m2, m5), terms(m1, m7, m3, m5), terms(m2, m7, m3, m6),
      terms(m8, m15, m11, m12), terms(m8, m14, m10, m12), terms(m8, m13, m9, m12),
    ),
  )
  const entrySum = sizeOf4(sizeOf4(m0, m1, m2, m3), sizeOf4(m4, m5, m6, m7), sizeOf4(m8, m9, m10, m11), sizeOf4(m12, m13, m14, m15))
  const plus = reciprocalIfSuited(determinant, termSum, entrySum), minus = f64x2.neg(plus)
  putColumn<S>(
    out, 0,
    cofactor(m5, r23, m6, r13, m7, r12, plus),
    cofactor(m1, r23, m2, r13, m3, r12, minus),
    cofactor(m13, l23, m14, l13, m15, l12, plus),
    cofactor(m9, l23, m10, l13, m11, l12, minus),
  )
  putColumn<S>(
    out, 1,
    cofactor(m4, r23, m6, r03, m7, r02, minus),
    cofactor(m0, r23, m2, r03, m3, r02, plus),
    cofactor(m12, l23, m14, l03, m15, l02, minus),
    cofactor(m8, l23, m10, l03, m11, l02, plus),
  )
  putColumn<S>(
    out, 2,
    cofactor(m4, r13, m5, r03, m7, r01, plus),
    cofactor(m0, r13, m1, r03, m3, r01, minus),
    cofactor(m12, l13, m13, l03, m15, l01, plus),
    cofactor(m8, l13, m9, l03, m11, l01, minus),
  )
  putColumn<S>(
    out, 3,
    cofactor(m4, r12, m5, r02, m6, r01, minus),
    cofactor(m0, r12, m1, r02, m2, r01, plus),
    cofactor(m12, l12, m13, l02, m14, l01, minus),
    // Summed as the determinant is, and divided by it, so that an affine matrix keeps its exact 1.
    div<f64>(mulAdd<f64>(l12, m8, minor<f64>(l01, m10, l02, m9)), determinant),
  )
  return plus
}

/** `invertProjective` with the last row put in as 0, 0, 0, 1. It rounds alike, so a matrix's partner changes nothing. */
@inline function invertAffine<S>(m: usize, out: usize): v128 {
  const m0 = entry<S>(m, 0), m1 = entry<S>(m, 1), m2 = entry<S>(m, 2)
  const m4 = entry<S>(m, 4), m5 = entry<S>(m, 5), m6 = entry<S>(m, 6)
  const m8 = entry<S>(m, 8), m9 = entry<S>(m, 9), m10 = entry<S>(m, 10)
  const m12 = entry<S>(m, 12), m13 = entry<S>(m, 13), m14 = entry<S>(m, 14)
  const l01 = minor<f64>(m0, m5, m1, m4), l02 = minor<f64>(m0, m6, m2, m4), l12 = minor<f64>(m1, m6, m2, m5)
  const determinant = mulAdd<f64>(l12, m8, minor<f64>(l01, m10, l02, m9))
  const termSum = dot3<f64>(terms(m0, m5, m1, m4), terms(m0, m6, m2, m4), terms(m1, m6, m2, m5), size(m10), size(m9), size(m8))
  const entrySum = add<f64>(add<f64>(sizeOf4(m0, m1, m2, m12), sizeOf4(m4, m5, m6, m13)), sizeOf4(m8, m9, m10, m14))
  const plus = reciprocalIfSuited(determinant, termSum, entrySum), minus = f64x2.neg(plus), zero = splat<f64>(0)
  putColumn<S>(out, 0, mul<f64>(minor<f64>(m5, m10, m6, m9), plus), mul<f64>(minor<f64>(m1, m10, m2, m9), minus), mul<f64>(l12, plus), zero)
  putColumn<S>(out, 1, mul<f64>(minor<f64>(m4, m10, m6, m8), minus), mul<f64>(minor<f64>(m0, m10, m2, m8), plus), mul<f64>(l02, minus), zero)
  putColumn<S>(out, 2, mul<f64>(minor<f64>(m4, m9, m5, m8), plus), mul<f64>(minor<f64>(m0, m9, m1, m8), minus), mul<f64>(l01, plus), zero)
  const r01 = minor<f64>(m8, m13, m9, m12), r02 = minor<f64>(m8, m14, m10, m12), r12 = minor<f64>(m9, m14, m10, m13)
  const x = cofactor(m4, r12, m5, r02, m6, r01, minus), y = cofactor(m0, r12, m1, r02, m2, r01, plus)
  putColumn<S>(out, 3, x, y, cofactor(m12, l12, m13, l02, m14, l01, minus), splat<f64>(1))
  return plus
}

@inline function areAffine<S>(m: usize): bool {
  const offCorner = add<f64>(add<f64>(size(entry<S>(m, 3)), size(entry<S>(m, 7))), size(entry<S>(m, 11)))
  return i64x2.all_true(v128.and(f64x2.eq(offCorner, splat<f64>(0)), f64x2.eq(entry<S>(m, 15), splat<f64>(1))))
}

/** An inverse begins with NaN if cofactors do not suit its matrix. Returns whether any does. */
export function invertMatrices<S>(count: usize, _: usize, __: usize, m: usize, out: usize): bool {
  let all = i64x2.splat(-1)
  do {
    const reciprocals = areAffine<S>(m) ? invertAffine<S>(m, out) : invertProjective<S>(m, out)
    all = v128.and(all, f64x2.eq(reciprocals, reciprocals))
    m += 32 * sizeof<S>(), out += 32 * sizeof<S>()
  } while (count -= 2)
  return !i64x2.all_true(all)
}
