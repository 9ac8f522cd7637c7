// Strings with one character to a byte, in which cells pass through whatever their encoding is.
import { textDecoder } from '../text/bytes.js'
import { quote } from '../text/wording.js'
import type { TableFault } from './error.js'

let utf8: ReturnType<typeof textDecoder> | undefined

export const byteText = (bytes: Uint8Array, start: number, end: number): string => {
  let text = ''
  for (let i = start; i < end; i++) text += String.fromCharCode(bytes[i]!)
  return text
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
