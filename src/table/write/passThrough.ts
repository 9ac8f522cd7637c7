import { SPACE, ZERO } from '../../text/ascii.js'
import { isNumber } from '../../text/localeNumber.js'
import { printable } from '../../text/wording.js'
import { decoded } from '../byteText.js'
import type { Scanner } from '../scanner.js'
import type { Printer } from './printer.js'

// Text here has one character to a byte, so that any encoding comes out as it went in.
const controls = /(?![\t\n])[^ -~\x80-\xff]|\xc2[\x80-\x9f]/g
const formulaStart = /^[\s"]*([=+@-]|\xef\xbc[\x8b\x8d\x9d\xa0])/

const isNumeric = (text: string): boolean => isNumber(decoded(text))

const disarm = (text: string): string => (formulaStart.test(text) && !isNumeric(text) ? `'${text}` : text)

/** A spreadsheet that expects another separator starts a new cell at each of those, quotes or no quotes. */
const disarmPieces = (text: string, separator: string): string =>
  !/[=+@\xef-]/.test(text) || isNumeric(text)
    ? text
    : text.replace(new RegExp(`[^\\n${',;\t'.replace(separator, '')}]+`, 'g'), disarm)

/** A cell as it is written: with no control character, never the start of a formula, and in quotes if it needs them. */
export const safeCell = (text: string, separator: string): string => {
  const visible = text.replace(/\r\n?/g, '\n').replace(controls, (control) => printable(control.slice(-1)))
  const inert = disarmPieces(visible, separator)
  const needsQuotes = inert === '' ? separator === ' ' : inert.includes(separator) || /["\n\t]|^[ #]| $/.test(inert)
  return needsQuotes ? `"${inert.replaceAll('"', '""')}"` : inert
}

const specialBytes = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[^ -~\x80-\xff]|["#,;=@\xc2\xef]/.test(String.fromCharCode(byte))),
)

/** Whether a byte could need quotes, escaping or disarming. */
export const isSpecial = (byte: number): boolean => specialBytes[byte] === 1

/** Makes a function that writes a scanned cell as `safeCell` does, and copies numbers and plain words straight. */
export const cellCopier = (
  scanner: Scanner,
  printer: Printer,
  separator: number,
  mark: number,
): ((cell: number) => void) => {
  const { bytes } = scanner
  const isPlainWord = (start: number, end: number): boolean => {
    if (start === end) return separator !== SPACE
    for (let i = start; i < end; i++) if (isSpecial(bytes[i]!) || bytes[i] === separator) return false
    // Both signs come before the digits in ASCII.
    return bytes[start]! >= ZERO && bytes[end - 1] !== SPACE
  }
  return (cell) => {
    const start = scanner.start(cell)
    const end = scanner.end(cell)
    if ((mark !== separator && !Number.isNaN(scanner.numbers[cell])) || isPlainWord(start, end))
      printer.copy(bytes, start, end)
    else printer.raw(safeCell(scanner.raw(cell), String.fromCharCode(separator)))
  }
}
