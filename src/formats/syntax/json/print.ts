import { ByteWriter } from '../../../codec/media/byteWriter.js'
import { textEncoder } from '../../../text/bytes.js'
import { writeJson, type JsonStyle } from '../../../text/json.js'
import { printNumber } from '../../../text/number.js'

const style: JsonStyle = {
  number: (x) => (Number.isFinite(x) ? printNumber(x) : 'null'),
  fitsLine: (item) => typeof item !== 'object',
}

/** Text becomes bytes at about this length, so that a large file is never one string. */
const PIECE = 16_384

/** Indented JSON with each list of numbers on one line, −0 kept and undefined members left out. */
export const printJson = (value: unknown): Uint8Array => {
  const encoder = textEncoder()
  const parts: Uint8Array[] = []
  let text = ''
  writeJson(value, style, (piece) => {
    text += piece
    if (text.length < PIECE) return
    parts.push(encoder.encode(text))
    text = ''
  })
  parts.push(encoder.encode(`${text}\n`))
  const out = new ByteWriter(parts.reduce((sum, { length }) => sum + length, 0))
  for (const part of parts) out.bytes(part)
  return out.finish()
}
