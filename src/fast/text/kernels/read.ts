// Numbers from text, with the bits that `Number` gives. The text must be followed by a line end and 32 more bytes.
import { byteAt, CR, MINUS, PLUS, POINT, powerOfTen, productError, SPACE, TAB, ZERO } from './decimal'

// Vectors are loaded, since an engine would build a constant anew at each use.
const ZEROS = memory.data<u64>([0x3030303030303030, 0x3030303030303030])
const TO_SIGN = memory.data<u64>([0x7676767676767676, 0x7676767676767676])
const TENS = memory.data<u16>([2561, 2561, 2561, 2561, 2561, 2561, 2561, 2561])
const HUNDREDS = memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1])
const MYRIADS = memory.data<u16>([10000, 1, 10000, 1, 10000, 1, 10000, 1])
const RAMP = memory.data<i64>([0, 0, -1, -1])

/** Set in the last so many bytes. */
@inline function lastBytes(count: usize): v128 { return v128.load(min<usize>(count, 16), RAMP) }

/** A bit for each of 16 bytes that is no digit. */
@inline function othersAt(at: usize): u64 {
  return <u64>i8x16.bitmask(i8x16.add_sat_u(v128.xor(v128.load(at), v128.load(ZEROS)), v128.load(TO_SIGN)))
}

/** The last 16 or fewer of the `count` digits before `end`. A mark lies before the last `decimals`. */
@inline function valueOf(end: usize, count: usize, decimals: usize): u64 {
  const text = v128.bitselect(v128.load(end - 16), v128.load(end - 17), lastBytes(decimals))
  const digits = v128.and(v128.xor(text, v128.load(ZEROS)), lastBytes(count))
  const fours = i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, v128.load(TENS)), 8), v128.load(HUNDREDS))
  const eights = <u64>i64x2.extract_lane(i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(MYRIADS)), 0)
  return <u64><u32>eights * 100000000 + (eights >> 32)
}

/** A whole number of up to 64 bits over the divisor, rounded once. NaN if it lies too near a tie to be sure. */
@inline function divideLong(whole: u64, divisor: f64): f64 {
  const high = <f64><i64>(whole >> 11) * 2048, low = <f64><i32>(whole & 2047), sum = high + low
  const inverse = 1 / divisor, quotient = sum * inverse
  const correction = (sum - quotient * divisor - productError(quotient, divisor) + (low - (sum - high))) * inverse
  const result = quotient + correction * (1 + 1e-9)
  return result == quotient + correction * (1 - 1e-9) ? result : NaN
}

@inline function afterSign(at: usize): usize { return at + <usize>(<i32>(byteAt(at) == MINUS) | <i32>(byteAt(at) == PLUS)) }
@inline function isDigit(at: usize): bool { return <u32>(byteAt(at) - ZERO) < 10 }

/** As `readDecimal` of src/table, for up to 19 digits. It gives the number's end, or 0 where that would write NaN. */
@inline export function readDecimal(start: usize, mark: i32, out: usize): usize {
  const first = afterSign(start), others = othersAt(first) | (othersAt(first + 16) << 16) | (3 << 32)
  const before = <usize>ctz(others), hasMark = byteAt(first + before) == mark
  const length = hasMark ? <usize>ctz(others & (others - 1)) : before, count = length - <usize>hasMark
  if (count - 1 >= 30) return 0
  // Full precision takes 16 or 17 digits at random, so those go the same way.
  const unmarked = hasMark ? count - before : count, isLong = count > 15
  let at = first + length, decimals = <i32>(count - before), whole = valueOf(at, count, unmarked)
  if (isLong) {
    const leading = valueOf(at - 16, count - 16, max<usize>(unmarked, 16) - 16)
    if (leading >= 1000) return 0
    whole += leading * 10000000000000000
  }
  if ((byteAt(at) | 32) == 101 && isDigit(afterSign(at + 1))) {
    const sign = byteAt(at + 1) == MINUS ? -1 : 1
    let exponent = 0
    for (at = afterSign(at + 1); isDigit(at) && exponent < 1000; at++) exponent = 10 * exponent + byteAt(at) - ZERO
    decimals -= sign * exponent
  }
  if (<u32>decimals > 22) return 0
  const size = isLong ? divideLong(whole, powerOfTen(decimals)) : <f64><i64>whole / powerOfTen(decimals)
  // A branch, so that the next number need not wait for this one's division.
  if (size != size) return 0
  store<u64>(out, reinterpret<u64>(size) | (<u64>(byteAt(start) == MINUS) << 63))
  return at
}

/** The same for up to 15 digits and marks, with no plus. It stops before any exponent, which the caller must look for. */
@inline export function readShortDecimal(start: usize, mark: i32, out: usize): usize {
  const isNegative = <usize>(byteAt(start) == MINUS), first = start + isNegative, others = <u32>othersAt(first)
  let length = <usize>ctz(others), count = length, fraction = length, unit: f64 = 1
  if (length < 16 && byteAt(first + length) == mark) {
    length = <usize>ctz(others & (others - 1))
    fraction = length - count - 1
    count = length - 1
    unit = powerOfTen(<i32>fraction & 15)
  }
  if (count - 1 >= 15) return 0
  store<u64>(out, reinterpret<u64>(<f64><i64>valueOf(first + length, count, fraction) / unit) | (<u64>isNegative << 63))
  return first + length
}

/**
 * The same, in half the time, for an index or a pixel: up to seven digits, perhaps a point and up to 15 more, and a space.
 * The fraction is rounded before it is added, so a sum that this could have changed is left.
 */
@inline function readUsual(start: usize, out: usize): usize {
  const bytes = load<u64>(start) ^ load<u64>(ZEROS), bits = ctz((bytes | (bytes + load<u64>(TO_SIGN))) & 0x8080808080808080) & 56
  if (!bits) return 0
  const pairs = (((bytes << (64 - bits)) * 2561) >> 8) & 0x00ff00ff00ff00ff
  let at = start + <usize>(bits >> 3), value: f64 = <i32>(((((pairs * 6553601) >> 16) & 0x0000ffff0000ffff) * 42949672960001) >> 32)
  if (byteAt(at) == POINT) {
    const decimals = <usize>ctz(othersAt(++at))
    if (decimals > 15) return 0
    at += decimals
    const fraction = <f64><i64>valueOf(at, decimals, 16) / powerOfTen(<i32>decimals), least = value + fraction * (1 - f64.EPSILON)
    value += fraction * (1 + f64.EPSILON)
    if (value != least) return 0
  }
  if (byteAt(at) != SPACE) return 0
  store<f64>(out, value)
  return at
}

@inline function isBlank(at: usize): bool { return byteAt(at) == SPACE || (byteAt(at) >= TAB && byteAt(at) <= CR) }

/**
 * Reads up to `most` numbers between white space, and gives their count, or −1 if anything else is met. After them it
 * writes how many bytes it has passed.
 */
export function readNumbers(start: usize, end: usize, most: i32, out: usize): i32 {
  let at = start, count = 0
  for (; at < end && count < most; at++) {
    if (isBlank(at)) continue
    const to = out + (<usize>count << 3), usualEnd = readUsual(at, to)
    at = usualEnd ? usualEnd : readDecimal(at, POINT, to)
    if (!at || !isBlank(at)) return -1
    count++
  }
  store<f64>(out + (<usize>count << 3), <i32>(at - start))
  return count
}
