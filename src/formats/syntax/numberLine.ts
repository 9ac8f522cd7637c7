import { readPlainNumbers } from '../../fast/text/numbers.js'
import { readDecimal } from '../../table/readDecimal.js'
import { COMMA, HASH, POINT, SPACE } from '../../text/ascii.js'
import { textDecoder, textEncoder } from '../../text/bytes.js'
import { parseNumber } from '../../text/number.js'

/** Reads the numbers of one line after another into the same array, and makes no string for any of them. */
export class NumberLine {
  /** Those of the last line, from the start, until any other line is read. NaN stands for a word that is no number. */
  values: Float64Array = new Float64Array(0)
  /** The first such word of the last line. */
  stray: string | undefined = undefined
  private bytes = new Uint8Array(0)
  private own = new Float64Array(0)
  private readonly encoder = textEncoder()
  private readonly decoder = textDecoder()

  /**
   * Gives the count of words before any `#`, up to `most`. A comma parts them before white space, and anywhere if it `hasCommas`.
   * Otherwise it is a decimal comma, which makes its word no number.
   */
  read(line: string, hasCommas: (line: string) => boolean, most = Infinity): number {
    this.stray = undefined
    const plain = readPlainNumbers(line, most)
    if (!plain) return this.readAny(line, hasCommas(line), most)
    this.values = plain.values
    return plain.total
  }

  private readAny(line: string, hasCommas: boolean, most: number): number {
    if (this.bytes.length < 3 * line.length + 2) {
      this.bytes = new Uint8Array(6 * line.length + 2)
      this.own = new Float64Array(line.length + 1)
    }
    const { bytes, own: values } = this
    this.values = values
    const { written } = this.encoder.encodeInto(line, bytes)
    bytes[written] = bytes[written + 1] = SPACE
    const isGap = (at: number): boolean =>
      bytes[at]! <= SPACE || (bytes[at] === COMMA && (hasCommas || bytes[at + 1]! <= SPACE))
    let total = 0
    for (let start = 0; start < written && total < most && bytes[start] !== HASH; start++) {
      if (isGap(start)) continue
      let end = readDecimal(bytes, start, POINT, values, total)
      if (!isGap(end) || Number.isNaN(values[total])) {
        while (!isGap(end)) end++
        const word = this.decoder.decode(bytes.subarray(start, end))
        values[total] = parseNumber(word)
        if (Number.isNaN(values[total])) this.stray ??= word
      }
      total++
      start = end
    }
    return total
  }
}
