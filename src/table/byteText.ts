// Strings with one character to a byte, in which cells pass through whatever their encoding is.
import { textDecoder } from '../text/bytes.js'
import { quote } from '../text/wording.js'
import type { TableFault } from './error.js'

let utf8: ReturnType<typeof textDecoder> | undefined

/** Far fewer than the arguments that a call can take. */
const LONGEST_RUN = 4096

export const byteText = (bytes: Uint8Array, start: number, end: number): string => {
  const codes = new Array<number>(Math.min(end - start, LONGEST_RUN))
  for (let i = 0; i < codes.length; i++) codes[i] = bytes[start + i]!
  const run = String.fromCharCode(...codes)
  return end - start > LONGEST_RUN ? run + byteText(bytes, start + LONGEST_RUN, end) : run
}

/** The bytes as UTF-8, with U+FFFD for those that are not. */
export const decoded = (text: string): string => {
  if (!/[\x80-\xff]/.test(text)) return text
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return (utf8 ??= textDecoder()).decode(bytes)
}

/** Whether a decoded cell was valid UTF-8. */
export const isText = (cell: string): boolean => !cell.includes('\ufffd')

export const notText = (cell: string): TableFault => ({
  code: 'not-utf-8',
  cause: `${quote(cell)} is not valid text; save the table as UTF-8`,
})
