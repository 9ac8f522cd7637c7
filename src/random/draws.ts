// What one place in a sequence yields. A rejected attempt is repeated at the same place, so every draw takes one.
import { threefry, type Words } from './threefry.js'

const WORD = 4294967296
const SPAN = 9007199254740992 // 2 to the 53rd

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

const wordsAt = (seed: number, offset: number, attempt: number): Words => {
  // The key is all 64 bits of the seed, so 0.5 and 0.25 differ. Adding 0 makes −0 the same as 0.
  scratch.setFloat64(0, seed + 0)
  const counter: Words = [offset >>> 0, (Math.floor(offset / WORD) ^ (attempt << 21)) >>> 0]
  return threefry([scratch.getUint32(0), scratch.getUint32(4)], counter)
}

/** A whole number from 0 to 2⁵³ − 1. */
export const bitsAt = (seed: number, offset: number, attempt = 0): number => {
  const words = wordsAt(seed, offset, attempt)
  return (words[0] >>> 11) * WORD + words[1]
}

/** A multiple of 2⁻⁵³ from 0 up to 1. */
export const fractionAt = (seed: number, offset: number): number => bitsAt(seed, offset) / SPAN

/** A whole number from `low` to `high`, which are safe integers in order. At least half of all attempts succeed. */
export const integerAt = (seed: number, offset: number, low: number, high: number): number => {
  const count = high - low + 1
  for (let attempt = 0; ; attempt++) {
    if (high - low >= SPAN) {
      const words = wordsAt(seed, offset, attempt)
      const signed = (words[0] >> 10) * WORD + words[1]
      if (signed >= low && signed <= high) return signed
    } else {
      const bits = bitsAt(seed, offset, attempt)
      // The last, incomplete run of `count` values would favour the small remainders.
      if (!(bits >= SPAN - (SPAN % count))) return low + (bits % count)
    }
  }
}
