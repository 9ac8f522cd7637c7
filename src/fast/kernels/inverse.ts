// Inverses by cofactors, two matrices at a time, in f64 however they are stored.
import { add, div, dot3, gather, minor, mul, mulAdd, scatter, splat, spread } from './lanes'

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

@inline function put<S>(out: usize, k: usize, values: v128): void { scatter<S, f64>(out, 16 * sizeof<S>(), k, values) }

@inline function sizeOf4(a: v128, b: v128, c: v128, d: v128): v128 {
  return add<f64>(add<f64>(size(a), size(b)), add<f64>(size(c), size(d)))
}

/** Gives NaN for a matrix that cofactors do not suit, and returns whether there was one. The parameters are the limits. */
function invert<S>(count: usize, limits: usize, m: usize, out: usize): bool {
  let all = i64x2.splat(-1)
  do {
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
    const suits = v128.and(
      f64x2.lt(termSum, mul<f64>(spread<f64>(limits, 0), size(determinant))),
      v128.and(f64x2.gt(size(determinant), spread<f64>(limits, 1)), f64x2.lt(entrySum, spread<f64>(limits, 2))),
    )
    all = v128.and(all, suits)
    const plus = v128.bitselect(div<f64>(splat<f64>(1), determinant), splat<f64>(NaN), suits), minus = f64x2.neg(plus)
    put<S>(out, 0, cofactor(m5, r23, m6, r13, m7, r12, plus))
    put<S>(out, 1, cofactor(m1, r23, m2, r13, m3, r12, minus))
    put<S>(out, 2, cofactor(m13, l23, m14, l13, m15, l12, plus))
    put<S>(out, 3, cofactor(m9, l23, m10, l13, m11, l12, minus))
    put<S>(out, 4, cofactor(m4, r23, m6, r03, m7, r02, minus))
    put<S>(out, 5, cofactor(m0, r23, m2, r03, m3, r02, plus))
    put<S>(out, 6, cofactor(m12, l23, m14, l03, m15, l02, minus))
    put<S>(out, 7, cofactor(m8, l23, m10, l03, m11, l02, plus))
    put<S>(out, 8, cofactor(m4, r13, m5, r03, m7, r01, plus))
    put<S>(out, 9, cofactor(m0, r13, m1, r03, m3, r01, minus))
    put<S>(out, 10, cofactor(m12, l13, m13, l03, m15, l01, plus))
    put<S>(out, 11, cofactor(m8, l13, m9, l03, m11, l01, minus))
    put<S>(out, 12, cofactor(m4, r12, m5, r02, m6, r01, minus))
    put<S>(out, 13, cofactor(m0, r12, m1, r02, m2, r01, plus))
    put<S>(out, 14, cofactor(m12, l12, m13, l02, m14, l01, minus))
    // Summed as the determinant is, and divided by it, so that an affine matrix keeps its exact 1.
    put<S>(out, 15, div<f64>(mulAdd<f64>(l12, m8, minor<f64>(l01, m10, l02, m9)), determinant))
    m += 32 * sizeof<S>(), out += 32 * sizeof<S>()
  } while (count -= 2)
  return !i64x2.all_true(all)
}

export function invertMatrices32(count: usize, limits: usize, _: usize, matrices: usize, out: usize): bool {
  return invert<f32>(count, limits, matrices, out)
}

export function invertMatrices64(count: usize, limits: usize, _: usize, matrices: usize, out: usize): bool {
  return invert<f64>(count, limits, matrices, out)
}
