// WebAssembly has no exponential and no logarithm. Each of these is good to a few roundings of 1, or of its result.
import { add, all, COLUMN_BYTES, div, flaw, less, mul, plus, sub } from './block'
import { ROUNDER } from './trigonometry'

/** ln 2 in two parts, of which the first has so few bits that its multiples are exact. */
const LN2_HIGH: f64 = 0.6931471803691238, LN2_LOW: f64 = 1.9082149292705877e-10

/** The hyperbolic sines and cosines of a column. Beyond ±700 they are those of ±700. */
export function sinhsAndCoshs(from: usize, sinhs: usize, coshs: usize): void {
  let i: usize = 0
  do {
    const x = f64x2.max(f64x2.min(v128.load(from + i), all(700)), all(-700))
    const rounded = plus(all(ROUNDER), x, all(Math.LOG2E)), doublings = sub(rounded, all(ROUNDER))
    const r = less(less(x, doublings, all(LN2_HIGH)), doublings, all(LN2_LOW)), s = mul(r, r)
    // Taylor series: within half of ln 2 the next terms are below 1e-17.
    let even = plus(all(1.0 / 40320), s, plus(all(1.0 / 3628800), s, all(1.0 / 479001600)))
    even = plus(all(1), s, plus(all(0.5), s, plus(all(1.0 / 24), s, plus(all(1.0 / 720), s, even))))
    let odd = plus(all(1.0 / 362880), s, plus(all(1.0 / 39916800), s, all(1.0 / 6227020800)))
    odd = mul(r, plus(all(1), s, plus(all(1.0 / 6), s, plus(all(1.0 / 120), s, plus(all(1.0 / 5040), s, odd)))))
    const exponent = i64x2.shl(rounded, 52)
    const up = mul(add(even, odd), i64x2.add(all(0.5), exponent)), down = mul(sub(even, odd), i64x2.sub(all(0.5), exponent))
    v128.store(sinhs + i, sub(up, down))
    v128.store(coshs + i, add(up, down))
  } while ((i += 16) < COLUMN_BYTES)
}

/** Replaces a column by its inverse hyperbolic sines, times `unit`. One beyond 1e154 becomes NaN. */
export function arcSinhs(at: usize, unit: f64): void {
  const end = at + COLUMN_BYTES
  do {
    const t = v128.load(at), x = add(f64x2.abs(t), f64x2.sqrt(plus(all(1), t, t)))
    // x is a power of two times m, which lies between √½ and √2.
    const doublings = i64x2.shr_s(i64x2.sub(x, all(Math.SQRT1_2)), 52), m = i64x2.sub(x, i64x2.shl(doublings, 52))
    const u = div(sub(m, all(1)), add(m, all(1))), s = mul(u, u)
    // ln m is 2 artanh u, and the next term of that is below 1e-18.
    let sum = plus(all(2.0 / 15), s, plus(all(2.0 / 17), s, plus(all(2.0 / 19), s, all(2.0 / 21))))
    sum = plus(all(2.0 / 7), s, plus(all(2.0 / 9), s, plus(all(2.0 / 11), s, plus(all(2.0 / 13), s, sum))))
    sum = mul(u, plus(all(2), s, plus(all(2.0 / 3), s, plus(all(2.0 / 5), s, sum))))
    const log = plus(add(sum, flaw(x)), sub(i64x2.add(doublings, all(ROUNDER)), all(ROUNDER)), all(Math.LN2))
    v128.store(at, mul(v128.xor(log, v128.and(t, all(-0))), all(unit)))
  } while ((at += 16) < end)
}
