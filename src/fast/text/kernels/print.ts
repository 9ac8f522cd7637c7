// Numbers as text. Each function gives the end of what it wrote, and may spill a few bytes past that.
import { byteAt, MINUS, POINT, powerOfTen, productError, ZERO, ZEROS } from './decimal'

const EIGHT_DIGITS = 100000000

/** The nearest whole number to one from 0 to 2⁵². A cast would also test the range, which takes longer than this sum. */
@inline function toInteger(x: f64): i64 { return reinterpret<i64>(x + 2.0 ** 52) - reinterpret<i64>(2.0 ** 52) }

/** The eight digits of a number as bytes from 0 to 9, the first in the lowest. */
@inline function digitsOf(value: u32): u64 {
  const upper = (<u64>value * 109951163) >> 40, fours = upper | ((<u64>value - 10000 * upper) << 32)
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f, pairs = hundreds | ((fours - 100 * hundreds) << 16)
  const tens = ((pairs * 103) >> 10) & 0x000f000f000f000f
  return tens | ((pairs - 10 * tens) << 8)
}

/** The last `count` of eight digits. */
@inline function printLast(at: usize, digits: u64, count: i32): usize {
  store<u64>(at, (digits | ZEROS) >> (64 - 8 * count))
  return at + count
}

@inline function printShort(at: usize, whole: u32): usize {
  const digits = digitsOf(whole)
  return printLast(at, digits, 8 - <i32>(ctz(digits | (1 << 56)) >> 3))
}

/** `count` digits of a whole number below 1e17, of which `rough` is within a few hundred. */
@inline function printPadded(at: usize, value: i64, rough: f64, count: i32): usize {
  if (count <= 8) return printLast(at, digitsOf(<u32>value), count)
  let upper = <i32>toInteger(rough * 1e-8), lower = <i32>(value - <i64>upper * EIGHT_DIGITS)
  upper += lower >> 31
  lower += (lower >> 31) & EIGHT_DIGITS
  if (count > 16) {
    at = printLast(at, <u64>(<u32>upper / <u32>EIGHT_DIGITS) << 56, count - 16)
    upper = <u32>upper % <u32>EIGHT_DIGITS
  }
  return printLast(printLast(at, digitsOf(upper), min(count - 8, 8)), digitsOf(lower), 8)
}

function printLong(at: usize, whole: u64): usize {
  return printLast(printShort(at, <u32>(whole / EIGHT_DIGITS)), digitsOf(<u32>(whole % EIGHT_DIGITS)), 8)
}

@inline function printWhole(at: usize, whole: f64): usize {
  return whole < 1e8 ? printShort(at, <u32>toInteger(whole)) : printLong(at, <i64>whole)
}

/** Below this every whole number is a float64. */
const LARGEST: f64 = 2.0 ** 53

/** What `toFixed` gives for up to 15 decimals, except that zero has no sign. 0 for a number that is too large. */
@inline export function printFixed(at: usize, value: f64, decimals: i32, mark: i32): usize {
  const size = abs(value), unit = powerOfTen(decimals)
  if (!(size < LARGEST)) {
    store<u32>(at, 0x4e614e)
    return value == value ? 0 : at + 3
  }
  let whole = floor(size)
  const scaled = (size - whole) * unit
  let fraction = nearest(scaled)
  // Rounding the product can move it onto a tie, but never across one.
  if (abs(fraction - scaled) == 0.5) fraction = scaled + (productError(size - whole, unit) < 0 ? -0.5 : 0.5)
  if (fraction == unit) whole++, (fraction = 0)
  store<u8>(at, MINUS)
  at = printWhole(at + <usize>(<i32>(value < 0) & <i32>(whole + fraction > 0)), whole)
  store<u8>(at, mark)
  return printPadded(at + 1, toInteger(fraction), fraction, decimals)
}

/** From here on, 20 decimals tell a number from its neighbours, and what lies beyond them is held exactly. */
const LEAST: f64 = 2.0 ** -14

/**
 * The fewest decimals that read back as `size`. With so many that its neighbours are 1 to 10 units away, at most one
 * multiple of ten rounds to it. That is the shortest if there is one, and otherwise the nearest unit is (Giulietti, 2020).
 */
@inline function printFraction(at: usize, size: f64, fraction: f64): usize {
  const exponent = reinterpret<u64>(size) >> 52, count = (((1075 - <i32>exponent) * 78913) >> 18) + 1
  const unit = powerOfTen(count), reach = reinterpret<f64>((exponent - 53) << 52) * unit
  const scaled = fraction * unit, rough = floor(scaled), beyond = scaled - rough + productError(fraction, unit)
  const base = <i64>rough, tens = toInteger(rough * 0.01) * 100
  // Counted from a multiple of ten close by, the number is small enough to be exact.
  const offset = <f64><i32>(base - tens) + beyond, short = 10 * nearest(offset * 0.1)
  const digits = tens + select<i64>(toInteger(128 + short), toInteger(128 + offset), abs(offset - short) < reach) - 128
  at = printPadded(at, digits, rough, count)
  while (load<u64>(at - 8) == ZEROS) at -= 8
  return at - <usize>(clz(load<u64>(at - 8) ^ ZEROS) >> 3)
}

/**
 * Prints numbers as `printNumber` does, each followed by its byte from `ends`, up to the first that is very large, very
 * small or not finite. It gives their count, and leaves the end of the text at `report`.
 */
export function printNumbers(count: i32, values: usize, ends: usize, at: usize, report: usize): i32 {
  let done = 0
  for (; done < count; done++) {
    const value = load<f64>(values + (<usize>done << 3)), size = abs(value), whole = floor(size)
    if (!(size < LARGEST && (size >= LEAST || size == 0))) break
    store<u8>(at, MINUS)
    at = printWhole(at + <usize>(reinterpret<u64>(value) >> 63), whole)
    if (whole != size) {
      store<u8>(at, POINT)
      at = printFraction(at + 1, size, size - whole)
    }
    store<u8>(at++, byteAt(ends + done))
  }
  store<u32>(report, at)
  return done
}
