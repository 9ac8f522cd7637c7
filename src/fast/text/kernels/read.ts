// Numbers from text, with the bits that `Number` gives. The text must be followed by a line end and eight more bytes.
import { byteAt, MINUS, PLUS, POINT, powerOfTen, productError, SPACE, ZERO, ZEROS } from './decimal'

const SHIFTS = memory.data<u64>([1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000])

/** For each count of digits, the least number that would pass 19 digits with so many more. */
const FULL = memory.data<u64>([
  10000000000000000000, 1000000000000000000, 100000000000000000, 10000000000000000, 1000000000000000, 100000000000000,
  10000000000000, 1000000000000, 100000000000,
])

/** The number that eight bytes from 0 to 9 stand for, the first in the lowest. */
@inline function valueOf(digits: u64): u64 {
  const pairs = ((digits * 2561) >> 8) & 0x00ff00ff00ff00ff
  return ((((pairs * 6553601) >> 16) & 0x0000ffff0000ffff) * 42949672960001) >> 32
}

/** A whole number of over 53 bits over the divisor, rounded once. NaN if it lies too near a tie to be sure. */
@inline function divideLong(whole: u64, divisor: f64): f64 {
  const high = <f64><i64>(whole >> 11) * 2048, low = <f64><i32>(whole & 2047), sum = high + low
  const quotient = sum / divisor
  const correction = (sum - quotient * divisor - productError(quotient, divisor) + (low - (sum - high))) / divisor
  const result = quotient + correction * (1 + 1e-9)
  return result == quotient + correction * (1 - 1e-9) ? result : NaN
}

@inline function afterSign(at: usize): usize { return at + <usize>(<i32>(byteAt(at) == MINUS) | <i32>(byteAt(at) == PLUS)) }
@inline function isDigit(at: usize): bool { return <u32>(byteAt(at) - ZERO) < 10 }

/** As `readDecimal` of src/text, for up to 19 digits. It gives the number's end, or 0 where that would write NaN. */
@inline export function readDecimal(start: usize, mark: i32, out: usize): usize {
  const first = afterSign(start)
  let at = first, point: usize = 0, whole: u64 = 0
  while (true) {
    const bytes = load<u64>(at) ^ ZEROS
    const count = <usize>ctz((bytes | (bytes + 0x7676767676767676)) & 0x8080808080808080) >> 3
    if (count) {
      if (whole >= load<u64>(count << 3, FULL)) return 0
      whole = whole * load<u64>(count << 3, SHIFTS) + valueOf(bytes << (64 - (count << 3)))
      at += count
      if (count == 8) continue
    }
    if (point || byteAt(at) != mark) break
    point = ++at
  }
  if (at == first + <usize>(point != 0)) return 0
  let decimals = point ? <i32>(at - point) : 0
  if ((byteAt(at) | 32) == 101 && isDigit(afterSign(at + 1))) {
    const sign = byteAt(at + 1) == MINUS ? -1 : 1
    let exponent = 0
    for (at = afterSign(at + 1); isDigit(at) && exponent < 1000; at++) exponent = 10 * exponent + byteAt(at) - ZERO
    decimals -= sign * exponent
  }
  if (<u32>decimals > 22) return 0
  const size = whole >> 53 ? divideLong(whole, powerOfTen(decimals)) : <f64><i64>whole / powerOfTen(decimals)
  store<u64>(out, reinterpret<u64>(size) | (<u64>(byteAt(start) == MINUS) << 63))
  return size == size ? at : 0
}

/** Reads up to `most` numbers between white space, and gives their count, or −1 if anything else is met. */
export function readNumbers(at: usize, end: usize, most: i32, out: usize): i32 {
  let count = 0
  for (; at < end && count < most; at++) {
    if (byteAt(at) <= SPACE) continue
    at = readDecimal(at, POINT, out + (<usize>count << 3))
    if (!at || byteAt(at) > SPACE) return -1
    count++
  }
  return count
}
