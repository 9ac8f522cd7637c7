import { printable } from '../wording.js'
import { MINUS, POINT, SPACE, ZERO } from './ascii.js'
import type { Printer } from './printer.js'
import type { Scanner } from './scanner.js'
import { isNumber } from './spelled.js'

// Text here has one character to a byte, so that any encoding comes out as it went in.
const controls = /(?![\t\n])[^ -~\x80-\xff]|\xc2[\x80-\x9f]/g
const formulaStart = /^[\s"]*([=+@-]|\xef\xbc[\x8b\x8d\x9d\xa0])/

const isNumeric = (text: string): boolean => isNumber(Buffer.from(text, 'latin1').toString())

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

const NUMERAL = 1
const LETTER = 2
const SPECIAL = 4

const usualKinds = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte >= ZERO && byte <= ZERO + 9) return NUMERAL
  return /[^ -~\x80-\xff]|["#,;=@\xc2\xef]/.test(String.fromCharCode(byte)) ? SPECIAL : LETTER
})

/** Makes a function that writes a scanned cell as `safeCell` does, and copies the usual ones straight. */
export const cellCopier = (
  scanner: Scanner,
  printer: Printer,
  separator: number,
  mark: number,
): ((cell: number) => void) => {
  const kinds = usualKinds.slice()
  kinds[mark] = NUMERAL
  kinds[separator] = SPECIAL
  const { bytes } = scanner
  const isPlain = (start: number, end: number): boolean => {
    if (start === end) return separator !== SPACE
    let found = 0
    let marks = 0
    for (let i = bytes[start] === MINUS ? start + 1 : start; i < end; i++) {
      found |= kinds[bytes[i]!]!
      if (bytes[i] === mark) marks++
    }
    if (found === NUMERAL && marks <= 1 && bytes[end - 1] !== mark) return true
    const isWord = found > 0 && found < SPECIAL && bytes[start]! >= ZERO && bytes[end - 1]! > SPACE
    return isWord && (marks === 0 || mark === POINT)
  }
  return (cell) => {
    if (isPlain(scanner.start(cell), scanner.end(cell))) printer.copy(bytes, scanner.start(cell), scanner.end(cell))
    else printer.latin1(safeCell(scanner.latin1(cell), String.fromCharCode(separator)))
  }
}
