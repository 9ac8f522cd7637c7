import { MINUS, PLUS, ZERO } from './ascii.js'

/** Every power of ten that a float64 holds exactly. */
export const powersOfTen: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]

/** Below this, one more digit still gives an exact integer. */
const roomForDigit = 9e14
const mostLowDigits = 7
const LOWER_E = 101

const upperHalf = (x: number): number => 134217729 * x - (134217729 * x - x)

/** What rounding took from `a * b` (Dekker, 1971). */
const productError = (a: number, b: number): number => {
  const aHigh = upperHalf(a)
  const bHigh = upperHalf(b)
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh)
}

/** `(high · shift + low) / divisor`, rounded once. NaN if it lies too near a tie to be sure. */
const divideLong = (high: number, shift: number, low: number, divisor: number): number => {
  const quotient = (high * shift) / divisor
  const remainder = high * shift - quotient * divisor - productError(quotient, divisor)
  const correction = (remainder + (productError(high, shift) + low)) / divisor
  const result = quotient + correction * (1 + 1e-9)
  return result === quotient + correction * (1 - 1e-9) ? result : NaN
}

const readExponent = (bytes: Uint8Array, start: number, end: number): number => {
  const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start
  let exponent = first < end ? 0 : NaN
  for (let i = first; i < end; i++) {
    const digit = bytes[i]! - ZERO
    exponent = digit >= 0 && digit <= 9 ? exponent * 10 + digit : NaN
  }
  return bytes[start] === MINUS ? -exponent : exponent
}

/**
 * Reads a number as programs write it into `out[at]`, to the same bits as `Number`. It makes no string, and does not
 * return the number, which would be boxed. False for anything else, and for the rare number that needs longer
 * arithmetic: `readSpelled` takes those.
 */
export const readDecimal = (bytes: Uint8Array, start: number, end: number, mark: number, out: Float64Array, at: number): boolean => {
  const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start
  let high = 0
  let low = 0
  let lowDigits = 0
  let markAt = -1
  let i = first
  for (; i < end; i++) {
    const digit = bytes[i]! - ZERO
    if (digit < 0 || digit > 9) {
      if (bytes[i] !== mark || markAt >= 0) break
      markAt = i
    } else if (high < roomForDigit) high = high * 10 + digit
    else {
      low = low * 10 + digit
      lowDigits++
    }
  }
  if (i <= first + (markAt < 0 ? 0 : 1)) return false
  let decimals = markAt < 0 ? 0 : i - markAt - 1
  if (i < end) decimals -= (bytes[i]! | 32) === LOWER_E ? readExponent(bytes, i + 1, end) : NaN
  if (!(decimals >= 0 && decimals < powersOfTen.length) || lowDigits > mostLowDigits) return false
  const divisor = powersOfTen[decimals]!
  const size = lowDigits === 0 ? high / divisor : divideLong(high, powersOfTen[lowDigits]!, low, divisor)
  out[at] = bytes[start] === MINUS ? -size : size
  return !Number.isNaN(size)
}
