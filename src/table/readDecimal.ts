import { productError, sumError } from '../algebra/rounding.js'
import { MINUS, PLUS, ZERO } from '../text/ascii.js'

/** Every power of ten that a float64 holds exactly. */
export const powersOfTen: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]

/** Below this, one more digit still fits 32 bits. */
const roomForDigit = 1e8
const mostLowDigits = 13
const LOWER_E = 101

/** `(high · shift + low) / divisor`, rounded once. NaN if it lies too near a tie to be sure. */
const divideLong = (high: number, shift: number, low: number, divisor: number): number => {
  const sum = high * shift + low
  const lost = sumError(high * shift, low) + productError(high, shift)
  const quotient = sum / divisor
  const remainder = sum - quotient * divisor - productError(quotient, divisor)
  const correction = (remainder + lost) / divisor
  const result = quotient + correction * (1 + 1e-9)
  return result === quotient + correction * (1 - 1e-9) ? result : NaN
}

const isDigit = (byte: number | undefined): boolean => byte !== undefined && byte >= ZERO && byte <= ZERO + 9

const afterSign = (bytes: Uint8Array, at: number): number => (bytes[at] === MINUS || bytes[at] === PLUS ? at + 1 : at)

/**
 * Reads the number that starts at `start`, as programs write it, into `out[at]` with the bits that `Number` gives, and
 * returns where it ends. It makes no string and boxes no number. It writes NaN if there is no number, and for the rare
 * one that needs longer arithmetic: `parseNumber` and `localeNumber` take those.
 */
export const readDecimal = (bytes: Uint8Array, start: number, mark: number, out: Float64Array, at: number): number => {
  const first = afterSign(bytes, start)
  const length = bytes.length
  let high = 0
  let low = 0
  let lowDigits = 0
  let markAt = -1
  let i = first
  for (; i < length; i++) {
    const digit = bytes[i]! - ZERO
    if (digit >>> 0 > 9) {
      if (digit !== mark - ZERO || markAt >= 0) break
      markAt = i
    } else if (high < roomForDigit) high = (high * 10 + digit) | 0
    else {
      low = low * 10 + digit
      lowDigits++
    }
  }
  const hasDigits = i > first + (markAt < 0 ? 0 : 1)
  let decimals = markAt < 0 ? 0 : i - markAt - 1
  if (i < length && (bytes[i]! | 32) === LOWER_E && isDigit(bytes[afterSign(bytes, i + 1)])) {
    const sign = bytes[i + 1] === MINUS ? -1 : 1
    let exponent = 0
    for (i = afterSign(bytes, i + 1); isDigit(bytes[i]) && exponent < 1000; i++)
      exponent = exponent * 10 + bytes[i]! - ZERO
    decimals -= sign * exponent
  }
  if (hasDigits && decimals >= 0 && decimals < powersOfTen.length && lowDigits <= mostLowDigits) {
    const shift = powersOfTen[lowDigits]!
    const divisor = powersOfTen[decimals]!
    const whole = high * shift + low
    const size = whole <= Number.MAX_SAFE_INTEGER ? whole / divisor : divideLong(high, shift, low, divisor)
    out[at] = bytes[start] === MINUS ? -size : size
  } else out[at] = NaN
  return i
}
