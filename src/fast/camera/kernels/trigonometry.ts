// WebAssembly has no trigonometry of its own. Each of these is good to two roundings.
import { add, all, choose, COLUMN_BYTES, div, isZero, less, mul, plus, sub } from './block'

/** `Math.atan2` of two columns, times `unit`. The result may replace either. */
export function arcTangents(ys: usize, xs: usize, to: usize, unit: f64): void {
  let i: usize = 0
  do {
    const y = v128.load(ys + i), x = v128.load(xs + i), up = f64x2.abs(y), along = f64x2.abs(x)
    const large = f64x2.pmax(along, up), small = f64x2.pmin(up, along)
    // Past half way to the diagonal, measure from it, so that |t| stays below tan(π/8).
    const isDiagonal = f64x2.gt(small, mul(large, all(Math.SQRT2 - 1)))
    const divisor = add(large, v128.or(v128.and(small, isDiagonal), v128.and(all(1), isZero(large))))
    const t = div(sub(small, v128.and(large, isDiagonal)), divisor), s = mul(t, t)
    // The Taylor series, economized by Chebyshev polynomials to an error of 6e-18. Its halves do not wait for each other.
    const q = mul(s, s)
    let even = plus(all(0.058582992548110675), q, all(0.039251789809503355))
    even = plus(all(0.19999999999995643), q, plus(all(0.11111111016993042), q, plus(all(0.07692184597340589), q, even)))
    let odd = plus(all(-0.06664529928267222), q, plus(all(-0.05086189029096897), q, all(-0.019200190093082433)))
    odd = plus(all(-0.14285714284690054), q, plus(all(-0.09090904643318888), q, odd))
    const sum = plus(t, mul(t, s), plus(all(-0.3333333333333333), s, plus(even, s, odd)))
    const octant = add(sum, v128.and(all(Math.PI / 4), isDiagonal))
    const quadrant = choose(f64x2.gt(up, along), sub(all(Math.PI / 2), octant), octant)
    const half = choose(i64x2.shr_s(x, 63), sub(all(Math.PI), quadrant), quadrant)
    v128.store(to + i, mul(v128.or(half, v128.and(y, all(-0))), all(unit)))
  } while ((i += 16) < COLUMN_BYTES)
}

/** Adding this rounds a number to a whole one, and leaves that in the lowest bits. */
export const ROUNDER: f64 = 6755399441055744

/** The sines and cosines of a column of angles, in a unit that has `rightAngle` to a quarter turn. */
export function sinesAndCosines(angles: usize, sines: usize, cosines: usize, rightAngle: f64): void {
  const perQuarter = all(1 / rightAngle), toRadians = all(Math.PI / 2 / rightAngle)
  let i: usize = 0
  do {
    const angle = v128.load(angles + i), quarters = plus(all(ROUNDER), angle, perQuarter)
    const x = mul(less(angle, sub(quarters, all(ROUNDER)), all(rightAngle)), toRadians), s = mul(x, x)
    // Taylor series: within an eighth of a turn the next terms are below 1e-17.
    let sin = less(all(1.0 / 1307674368000), s, all(1.0 / 355687428096000))
    sin = less(all(1.0 / 362880), s, less(all(1.0 / 39916800), s, less(all(1.0 / 6227020800), s, sin)))
    sin = less(x, mul(x, s), less(all(1.0 / 6), s, less(all(1.0 / 120), s, less(all(1.0 / 5040), s, sin))))
    let cos = less(all(1.0 / 87178291200), s, all(1.0 / 20922789888000))
    cos = less(all(1.0 / 40320), s, less(all(1.0 / 3628800), s, less(all(1.0 / 479001600), s, cos)))
    cos = less(all(1), s, less(all(0.5), s, less(all(1.0 / 24), s, less(all(1.0 / 720), s, cos))))
    const odd = i64x2.shl(quarters, 63), isOdd = i64x2.shr_s(odd, 63)
    const sign = v128.and(i64x2.shl(quarters, 62), all(-0))
    v128.store(sines + i, v128.xor(choose(isOdd, cos, sin), sign))
    v128.store(cosines + i, v128.xor(choose(isOdd, sin, cos), v128.xor(sign, odd)))
  } while ((i += 16) < COLUMN_BYTES)
}
