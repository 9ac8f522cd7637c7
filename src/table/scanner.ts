import { CR, HASH, LF, POINT, QUOTE, SPACE, TAB } from '../text/ascii.js'
import { SHEET_ERROR } from '../text/cells.js'
import { byteText, decoded } from './byteText.js'
import { readDecimal } from './readDecimal.js'

/** The most bytes in one row of a table. */
export const longestRow = 1 << 20

const NO_MARK = -1
const SLASH = 47
const BACKTICK = 96
const END_OF_DOS_FILE = 26

// A column named "#", a cell too narrow for its number, and a spreadsheet's errors all start as a comment does.
const cellWithHash = /* @__PURE__ */ new RegExp(`^#(#*[,;]|${SHEET_ERROR})`)

/**
 * Splits bytes into rows and cells without copying them, and reads the plain numbers among them.
 * A `SPACE` as the separator stands for any run of blanks.
 * Cells are numbered on from row to row, until `forget`.
 */
export class Scanner {
  /** Where the next row starts. */
  position = 0
  /** How many line ends lie before `position`. */
  lines = 0
  /** The number of the row's first cell. */
  first = 0
  /** The row's cells, up to its last that is not empty. */
  count = 0
  /** Whether the row starts with a comment mark. It is split all the same. */
  isComment = false
  /** Whether a quote was still open at the end of the bytes, so that more bytes could change the rows from there on. */
  isUnsure = false
  /** For each cell the plain number that it holds, or NaN. */
  numbers = new Float64Array(64)
  /** For each cell its start, its end, and 1 if quotes lie around those. */
  private spans = new Int32Array(3 * 64)
  private used = 0
  private readonly padding: number

  constructor(
    readonly bytes: Uint8Array,
    private readonly separator: number,
    private readonly mark = POINT,
  ) {
    this.padding = separator === TAB ? SPACE : TAB
  }

  start(cell: number): number {
    return this.spans[3 * cell]!
  }

  end(cell: number): number {
    return this.spans[3 * cell + 1]!
  }

  /** A cell's content, one character to a byte. */
  raw(cell: number): string {
    const text = byteText(this.bytes, this.start(cell), this.end(cell))
    return this.spans[3 * cell + 2] ? text.replaceAll('""', '"') : text
  }

  /** A cell's content, as UTF-8. */
  text(cell: number): string {
    return decoded(this.raw(cell)).trim()
  }

  /** The text of each cell of the row. */
  cells(): string[] {
    const cells: string[] = []
    for (let i = 0; i < this.count; i++) cells.push(this.text(this.first + i))
    return cells
  }

  /** Those of the row that starts at a byte. It leaves the count of lines meaningless. */
  cellsFrom(start: number): string[] {
    this.position = start
    this.forget()
    this.next()
    return this.cells()
  }

  /** Lets the numbers of the cells read so far be used again. */
  forget(): void {
    this.used = 0
  }

  /** Reads one row, or gives false at the end. */
  next(): boolean {
    const { bytes, separator } = this
    const length = bytes.length
    if (this.position >= length) return false
    let i = this.skipBlanks(this.position)
    this.first = this.used
    this.count = 0
    this.isComment = this.startsComment(i)
    for (;;) {
      const closing = i < length && bytes[i] === QUOTE && !this.isComment ? this.findClosingQuote(i + 1) : -1
      if (closing < 0) i = this.readBareCell(i)
      else {
        this.addCell(i + 1, closing, readDecimal(bytes, i + 1, this.mark, this.numbers, this.used), 1)
        for (; i < closing; i++) if (bytes[i] === LF || (bytes[i] === CR && bytes[i + 1] !== LF)) this.lines++
        i++
      }
      i = this.skipBlanks(i)
      if (i >= length || bytes[i] === LF || bytes[i] === CR) break
      if (separator !== SPACE) i = this.skipBlanks(i + 1)
    }
    this.used = this.first + this.count
    this.position = Math.min(length, i + 1 < length && bytes[i] === CR && bytes[i + 1] === LF ? i + 2 : i + 1)
    this.lines++
    return true
  }

  private skipBlanks(start: number): number {
    const { bytes, padding } = this
    let i = start
    while (i < bytes.length && (bytes[i] === SPACE || bytes[i] === padding)) i++
    return i
  }

  private startsComment(i: number): boolean {
    const byte = this.bytes[i]
    if (byte === HASH) return !cellWithHash.test(byteText(this.bytes, i, Math.min(i + 40, this.bytes.length)))
    return byte === END_OF_DOS_FILE || ((byte === SLASH || byte === BACKTICK) && this.bytes[i + 1] === byte)
  }

  private readBareCell(start: number): number {
    const { bytes, separator, padding } = this
    const other = separator === SPACE ? TAB : separator
    const length = bytes.length
    // Most cells are numbers, which are read in the same pass.
    const mark = this.mark === separator ? NO_MARK : this.mark
    const numberEnd = readDecimal(bytes, start, mark, this.numbers, this.used)
    let i = numberEnd
    for (; i < length; i++) {
      const byte = bytes[i]!
      if (byte === separator || (byte <= CR && (byte === LF || byte === CR || byte === other))) break
    }
    let end = i
    while (end > numberEnd && (bytes[end - 1] === SPACE || bytes[end - 1] === padding)) end--
    this.addCell(start, end, numberEnd, 0)
    return i
  }

  /** -1 unless a quote ends the cell. The opening one is then plain text, as in `"Big" Rock`. */
  private findClosingQuote(start: number): number {
    const { bytes, separator } = this
    const limit = Math.min(bytes.length, start + longestRow / 2)
    for (let i = start; i < limit; i++) {
      if (bytes[i] !== QUOTE) continue
      if (bytes[i + 1] === QUOTE) i++
      else {
        const next = this.skipBlanks(i + 1)
        const isLast = next >= bytes.length || bytes[next] === LF || bytes[next] === CR
        return isLast || (separator === SPACE ? next > i + 1 : bytes[next] === separator) ? i : -1
      }
    }
    this.isUnsure ||= limit === bytes.length
    return -1
  }

  private addCell(start: number, end: number, numberEnd: number, quoted: number): void {
    const cell = this.used++
    this.spans[3 * cell] = start
    this.spans[3 * cell + 1] = end
    this.spans[3 * cell + 2] = quoted
    if (numberEnd !== end) this.numbers[cell] = NaN
    if (end > start) this.count = this.used - this.first
    if (this.used === this.numbers.length) this.grow()
  }

  private grow(): void {
    const { spans, numbers } = this
    this.spans = new Int32Array(4 * spans.length)
    this.numbers = new Float64Array(4 * numbers.length)
    this.spans.set(spans)
    this.numbers.set(numbers)
  }
}

/** How many of the bytes are whole lines. A CR at the very end may yet be followed by its LF. */
export const lengthOfLines = (bytes: Uint8Array): number =>
  1 + Math.max(bytes.lastIndexOf(LF), bytes.subarray(0, -1).lastIndexOf(CR))

/** How many of the bytes are whole rows, whatever follows them. A quoted cell can hold line ends. */
export const lengthOfRows = (bytes: Uint8Array, separator: number): number => {
  const lines = bytes.subarray(0, lengthOfLines(bytes))
  if (!lines.includes(QUOTE)) return lines.length
  const scanner = new Scanner(lines, separator)
  let length = 0
  while (scanner.next() && !scanner.isUnsure) {
    length = scanner.position
    scanner.forget()
  }
  return length
}
