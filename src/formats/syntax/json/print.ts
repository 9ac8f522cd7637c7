import { ByteWriter } from '../../../codec/media/byteWriter.js'
import { MOST_PRINTED, printNumbers } from '../../../fast/text/numbers.js'
import { textEncoder } from '../../../text/bytes.js'
import { writeJson, type JsonStyle } from '../../../text/json.js'

/** Holds the place of a number until a batch of them is printed. JSON has no such character of its own. */
const BLANK = '\0'
const ZEROS = /* @__PURE__ */ new Uint8Array(MOST_PRINTED)

/** Writes the text with the next number in place of each zero. A zero also ends each of the numbers. */
const fillIn = (text: Uint8Array, numbers: Uint8Array, out: DataView): void => {
  for (let i = 0, from = 0, at = 0; i < text.length; i++) {
    if (text[i] !== 0) out.setUint8(at++, text[i]!)
    else while (numbers[from++] !== 0) out.setUint8(at++, numbers[from - 1]!)
  }
}

/** Indented JSON with each list of numbers on one line, −0 kept and undefined members left out. It is never one string. */
export const printJson = (value: unknown): Uint8Array => {
  const [out, encoder, values] = [new ByteWriter(), textEncoder(), new Float64Array(MOST_PRINTED)]
  let [text, waiting] = ['', 0]
  const style: JsonStyle = {
    number: (x) => {
      if (!Number.isFinite(x)) return 'null'
      values[waiting++] = x
      return BLANK
    },
    fitsLine: (item) => typeof item !== 'object',
  }
  const flush = (): void => {
    const [bytes, numbers] = [encoder.encode(text), printNumbers(values.subarray(0, waiting), ZEROS)]
    fillIn(bytes, numbers, out.take(bytes.length + numbers.length - 2 * waiting))
    ;[text, waiting] = ['', 0]
  }
  writeJson(value, style, (piece) => {
    text += piece
    if (text.length >= MOST_PRINTED) flush()
  })
  flush()
  return out.text('\n').written
}
