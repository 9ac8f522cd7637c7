// What reading and printing share.

export const TAB = 9, LF = 10, CR = 13, SPACE = 32, PLUS = 43, MINUS = 45, POINT = 46, ZERO = 48

/** The character 0 in each of eight bytes. */
export const ZEROS: u64 = 0x3030303030303030

const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
])

/** Exact, up to the 22nd. */
@inline export function powerOfTen(exponent: i32): f64 { return load<f64>(<usize>exponent << 3, POWERS) }

@inline export function byteAt(at: usize): i32 { return load<u8>(at) }

@inline function upperHalf(x: f64): f64 {
  const spread = 134217729 * x
  return spread - (spread - x)
}

/** What rounding takes from a · b (Dekker, 1971). */
@inline export function productError(a: f64, b: f64): f64 {
  const aHigh = upperHalf(a), aLow = a - aHigh, bHigh = upperHalf(b), bLow = b - bHigh
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow
}
