import { MINUS, ZERO } from '../../text/ascii.js'
import { powersOfTen } from '../readDecimal.js'

/** The most bytes that `fixed` writes. */
const longestNumber = 40

const writeDigits = (bytes: Uint8Array, start: number, count: number, value: number): void => {
  for (let i = start + count - 1, rest = value >>> 0; i >= start; i--) {
    const tens = (rest / 10) >>> 0
    bytes[i] = ZERO + rest - Math.imul(tens, 10)
    rest = tens
  }
}

/** Collects bytes in the room that it is given, and moves to a larger one if that fills. */
export class Printer {
  private length = 0

  constructor(private bytes: Uint8Array) {}

  /** All that was written. */
  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length)
  }

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + count))
      larger.set(this.written)
      this.bytes = larger
    }
    return this.bytes
  }

  byte(value: number): void {
    this.reserve(1)[this.length++] = value
  }

  copy(source: Uint8Array, start: number, end: number): void {
    const bytes = this.reserve(end - start)
    let at = this.length
    for (let i = start; i < end; i++) bytes[at++] = source[i]!
    this.length = at
  }

  /** As `copy`, for a long run. */
  append(source: Uint8Array): void {
    this.reserve(source.length).set(source, this.length)
    this.length += source.length
  }

  /** Writes each character as one byte. */
  raw(text: string): void {
    const bytes = this.reserve(text.length)
    for (let i = 0; i < text.length; i++) bytes[this.length++] = text.charCodeAt(i)
  }

  /** Writes what `toFixed` gives for `values[index]`, for 6 to 15 decimals, except that zero has no sign. */
  fixed(values: Float64Array, index: number, decimals: number, mark: number): void {
    const value = values[index]!
    const size = Math.abs(value)
    const unit = powersOfTen[decimals]!
    let whole = Math.floor(size)
    const scaled = (size - whole) * unit
    let fraction = Math.floor(scaled + 0.5)
    // Rounding the product can move it onto a tie, but never across one.
    if (!(size < 1e9) || fraction - scaled >= 0.5) {
      this.fixedSlowly(values, index, decimals, mark)
      return
    }
    if (fraction === unit) {
      whole++
      fraction = 0
    }
    const bytes = this.reserve(longestNumber)
    let at = this.length
    if (value < 0 && whole + fraction > 0) bytes[at++] = MINUS
    let wholeDigits = 1
    while (whole >= powersOfTen[wholeDigits]!) wholeDigits++
    writeDigits(bytes, at, wholeDigits, whole | 0)
    at += wholeDigits
    bytes[at++] = mark
    // In two parts, each of which fits 32 bits.
    const upper = decimals > 6 ? Math.floor(fraction / 1e6) : 0
    writeDigits(bytes, at, decimals - 6, upper | 0)
    writeDigits(bytes, at + decimals - 6, 6, (fraction - upper * 1e6) | 0)
    this.length = at + decimals
  }

  private fixedSlowly(values: Float64Array, index: number, decimals: number, mark: number): void {
    const text = values[index]!.toFixed(decimals).replace(/^-(?=[0.]+$)/, '')
    this.raw(text.replace('.', String.fromCharCode(mark)))
  }
}
