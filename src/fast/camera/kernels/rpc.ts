// An RPC's projection. The cubics are in RPC00B order:
// 1 L P H LP LH PH L² P² H² LPH L³ LP² LH² L²P P³ PH² L²H P²H H³.
import { CUBIC_LENGTH, CUBICS, GROUND_OFFSET, IS_GEODETIC } from './layout'
import {
  add, all, COLUMN, COLUMN_BYTES, div, given, less, mul, plus, sub, WORK, writePair, X, Y, Z,
} from './block'

/** The address of x's numerator or denominator, or y's, counted from 0. */
@inline export function cubicOf(rpc: usize, index: usize): usize { return rpc + 8 * (CUBICS + CUBIC_LENGTH * index) }

/** `turn` is 360, or 0 to leave the number as it is. */
@inline export function wrapped(degrees: v128, turn: v128, perTurn: v128 = all(1.0 / 360)): v128 {
  return less(degrees, turn, f64x2.nearest(mul(degrees, perTurn)))
}

// A cubic takes two passes, so that each keeps its coefficients in registers. The first leaves its sum in a column.
const PARTIAL = WORK, ABOVE = WORK + COLUMN, PIXEL_X = WORK + 2 * COLUMN

/**
 * The ten terms of a cubic that have L in them, and its constant. The first cubic also lays out the points at `from`,
 * since a pass for that alone would leave the multipliers idle.
 */
@inline function termsWithL(rpc: usize, at: usize, cubic: usize, from: usize): void {
  const c = cubicOf(rpc, cubic), l = given(c, 1), lp = given(c, 4), lh = given(c, 5), ll = given(c, 7), lph = given(c, 10)
  const lll = given(c, 11), lpp = given(c, 12), lhh = given(c, 13), llp = given(c, 14), llh = given(c, 17)
  const one = given(c, 0), end = at + COLUMN_BYTES
  const turn = mul(all(360), given(rpc, IS_GEODETIC)), perTurn = div(given(rpc, IS_GEODETIC), all(360))
  do {
    let L: v128, P: v128, H: v128
    if (cubic == 0) {
      const xy = v128.load(from), zx = v128.load(from, 16), yz = v128.load(from, 32)
      L = wrapped(sub(f64x2.shuffle(xy, zx, 0, 3), given(rpc, GROUND_OFFSET)), turn, perTurn)
      P = sub(f64x2.shuffle(xy, yz, 1, 2), given(rpc, GROUND_OFFSET + 1))
      H = sub(f64x2.shuffle(zx, yz, 0, 3), given(rpc, GROUND_OFFSET + 2))
      v128.store(at, L, X)
      v128.store(at, P, Y)
      v128.store(at, H, Z)
      from += 48
    } else {
      L = v128.load(at, X)
      P = v128.load(at, Y)
      H = v128.load(at, Z)
    }
    const once = plus(plus(l, H, plus(lh, H, lhh)), P, plus(plus(lp, H, lph), P, lpp))
    v128.store(at, plus(one, L, plus(once, L, plus(plus(plus(ll, H, llh), P, llp), L, lll))), PARTIAL)
  } while ((at += 16) < end)
}

/** Adds the other nine. A denominator then divides its numerator, while other work hides how slow that is. */
@inline function termsWithoutL(c: usize, at: usize, cubic: usize, to: usize): void {
  const one = given(c, 0), p = given(c, 2), h = given(c, 3), ph = given(c, 6), pp = given(c, 8)
  const hh = given(c, 9), ppp = given(c, 15), phh = given(c, 16), pph = given(c, 18), hhh = given(c, 19)
  const sweep = add(one, one), end = at + COLUMN_BYTES
  do {
    const P = v128.load(at, Y), H = v128.load(at, Z)
    const withP = plus(plus(p, H, plus(ph, H, phh)), P, plus(plus(pp, H, pph), P, ppp))
    const sum = plus(plus(v128.load(at, PARTIAL), H, plus(h, H, plus(hh, H, hhh))), P, withP)
    // At a pole, fused steps leave the rounding of the folded scales in place of 0. Adding and taking away sweeps that off.
    const below = ASC_FEATURE_RELAXED_SIMD ? sub(add(sum, sweep), sweep) : sum
    if (cubic % 2 == 0) v128.store(at, sum, ABOVE)
    else if (cubic == 1) v128.store(at, div(v128.load(at, ABOVE), below), PIXEL_X)
    else writePair(to, v128.load(at, PIXEL_X), div(v128.load(at, ABOVE), below)), (to += 32)
  } while ((at += 16) < end)
}

@inline function evaluate(rpc: usize, scratch: usize, cubic: usize, points: usize, out: usize): void {
  termsWithL(rpc, scratch, cubic, points)
  termsWithoutL(cubicOf(rpc, cubic), scratch, cubic, out)
}

/** The cubics must have the scales and the pixel offsets folded in: see `projectionParameters`. */
export function projectBlock(rpc: usize, scratch: usize, points: usize, out: usize): void {
  evaluate(rpc, scratch, 0, points, out)
  evaluate(rpc, scratch, 1, points, out)
  evaluate(rpc, scratch, 2, points, out)
  evaluate(rpc, scratch, 3, points, out)
}
