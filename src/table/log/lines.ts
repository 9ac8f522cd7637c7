// The lines of a pose log, split into cells. A point is the decimal mark of each cell, however the file has it.
import { LF, TAB } from '../../text/ascii.js'
import { textEncoder } from '../../text/bytes.js'
import { SHEET_ERROR } from '../../text/cells.js'
import { isNotFinite, numberOrText } from '../../text/number.js'
import { bestSample, headOf, samplesOf } from '../head/sample.js'
import { Scanner } from '../scanner.js'

export interface Line {
  /** Counted from 1. */
  readonly line: number
  readonly cells: readonly string[]
}

/** A text that need not be held whole. */
export interface LongText {
  /** No fewer than its characters. */
  readonly length: number
  /** Each line without its end, from the first on. */
  readonly lines: () => Iterable<string>
}

export interface Lines {
  /** The text of each line above the first numbers. */
  readonly above: readonly string[]
  /** Whether any of those is no comment. */
  readonly hasTitles: boolean
  readonly hasComments: () => boolean
  /** How many lines have cells, from the first numbers on. */
  readonly length: number
  /** Each is split when it is asked for, since the cells of a long log would take ten times its size. */
  readonly lineAt: (index: number) => Line
}

/** A comment starts at `#`, unless that is a spreadsheet's error in place of a number. */
const COMMENTS = /* @__PURE__ */ new RegExp(`#(?!${SHEET_ERROR}|#+[,;\t]).*`, 'g')

const isNumeric = (cell: string): boolean => typeof numberOrText(cell) === 'number'

/** Leans toward data, so that a damaged first line is refused and not skipped as a title. */
const isData = (cells: readonly string[]): boolean =>
  isNumeric(cells[0] ?? '') || 2 * cells.filter(isNumeric).length > cells.length

/** A cell holds several numbers where a program mixes separators, or where a spreadsheet has quoted a whole line. */
const numbersIn = (cell: string): readonly string[] => {
  const parts = cell.replace(/^[,;]|[,;]$/g, '').split(/\s*[,;]\s*|\s+/)
  return cell === ',' || cell === ';'
    ? []
    : parts.every((part) => part === '' || isNumeric(part) || isNotFinite(part))
      ? parts
      : [cell]
}

const pointed = (cells: readonly string[]): readonly string[] => {
  if (!cells.some((cell) => /[\s,;]/.test(cell))) return cells
  const line = cells.join(' ')
  // Commas are decimal where something else parts the numbers, and the line has no point.
  const isDecimal = !line.includes('.') && /\d[;\s]+[-+\d]/.test(line)
  return cells.flatMap((cell) => numbersIn(isDecimal ? cell.replace(/(?<=\d),(?=\d)/g, '.') : cell))
}

const longTextOf = (text: string): LongText => ({
  length: text.length,
  lines: () => text.replace(/^\ufeff/, '').split(/\r\r\n|\r\n?|\n/),
})

/** The text in UTF-8 without its comments, if that takes no more than `room` bytes. */
const bareBytesOf = ({ lines }: LongText, room: number): Uint8Array | undefined => {
  const [bytes, encoder] = [new Uint8Array(room), textEncoder()]
  let end = 0
  for (const line of lines()) {
    const bare = line.replace(COMMENTS, '')
    const { read, written } = encoder.encodeInto(bare, bytes.subarray(end))
    end += written
    if (read < bare.length || end === room) return undefined
    bytes[end++] = LF
  }
  return bytes.subarray(0, end)
}

const firstLinesOf = ({ lines }: LongText, count: number): readonly string[] => {
  const first: string[] = []
  for (const line of lines()) {
    if (first.length === count) break
    first.push(line)
  }
  return first
}

export const linesOf = (given: string | LongText): Lines => {
  const text = typeof given === 'string' ? longTextOf(given) : given
  // Most logs take a byte for each character, and none takes more than three.
  const bytes = bareBytesOf(text, text.length + 1) ?? bareBytesOf(text, 3 * text.length + 1)!
  // Programs line up their numbers with tabs, so those count as blanks.
  const samples = samplesOf(headOf(bytes)).filter(({ separator }) => separator !== TAB)
  const scanner = new Scanner(bytes, bestSample(samples, ({ numbers }) => numbers.length).separator)
  const [starts, lines]: [number[], number[]] = [[], []]
  let hasTitles = false
  for (let start = 0, line = 1; scanner.next(); start = scanner.position, line = scanner.lines + 1) {
    scanner.forget()
    if (scanner.count === 0 || scanner.isComment) continue
    if (lines.length > 0 || isData(pointed(scanner.cells()))) {
      starts.push(start)
      lines.push(line)
    } else hasTitles = true
  }
  const lineAt = (index: number): Line => ({ line: lines[index]!, cells: pointed(scanner.cellsFrom(starts[index]!)) })
  const hasComments = (): boolean => [...text.lines()].some((line) => line.includes('#'))
  return { above: firstLinesOf(text, (lines[0] ?? 1) - 1), hasTitles, hasComments, length: lines.length, lineAt }
}

/** The cells of the first rows of a log, by which a file can be recognised. */
export const firstRowsOf = (text: string): readonly (readonly string[])[] => {
  const { length, lineAt } = linesOf(text.slice(0, 8192))
  return Array.from({ length }, (_, i) => lineAt(i).cells)
}
