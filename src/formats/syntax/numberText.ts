import { ByteWriter } from '../../codec/media/byteWriter.js'
import { MOST_PRINTED, printNumbers } from '../../fast/text/numbers.js'
import { LF, SPACE } from '../../text/ascii.js'

/** Collects text that is nearly all numbers, as UTF-8. They are printed in batches, with no string made for any. */
export class NumberText {
  private readonly out: ByteWriter
  private readonly values = new Float64Array(MOST_PRINTED)
  private readonly ends = new Uint8Array(MOST_PRINTED).fill(SPACE)
  private waiting = 0

  /** Room that is never used costs no memory, so `expected` may well be too many bytes. */
  constructor(expected: number) {
    this.out = new ByteWriter(Math.min(expected, 2 ** 31))
  }

  /** A number with every digit, and a space. */
  number(value: number): void {
    if (this.waiting === MOST_PRINTED) this.flush()
    this.values[this.waiting++] = value
  }

  /** Ends the line. After a number, that takes the place of its space. */
  endLine(): void {
    if (this.waiting > 0 && this.ends[this.waiting - 1] === SPACE) this.ends[this.waiting - 1] = LF
    else this.text('\n')
  }

  text(text: string): void {
    this.flush()
    this.out.text(text)
  }

  /** The text, in a buffer that may be longer. */
  finish(): Uint8Array {
    this.flush()
    return this.out.written
  }

  private flush(): void {
    const { out, values, ends, waiting } = this
    if (waiting > 0) out.bytes(printNumbers(values.subarray(0, waiting), ends.subarray(0, waiting)))
    ends.fill(SPACE, 0, waiting)
    this.waiting = 0
  }
}
