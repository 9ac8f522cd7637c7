import { BAR, COMMA, SEMICOLON, SPACE, TAB } from '../../text/ascii.js'
import { isNumber } from '../../text/localeNumber.js'
import { lengthOfLines, Scanner } from '../scanner.js'

/** One of the first rows of a table. */
export interface Row {
  readonly cells: readonly string[]
  /** The cells with one character to a byte. */
  readonly rawCells: readonly string[]
  /** The columns that hold numbers. */
  readonly numbers: readonly number[]
  readonly isComment: boolean
  /** Counted from 1. */
  readonly line: number
  /** The place just after the row. */
  readonly after: Place
}

/** A place between two rows. */
export interface Place {
  readonly bytes: number
  readonly lines: number
}

/** The first rows of a table, as they read with one separator. */
export interface Sample {
  readonly separator: number
  readonly rows: readonly Row[]
}

const mostRows = 100

/** Between spaces, `height (m)` is still one title. */
const joinUnits = (cells: readonly string[]): string[] =>
  cells.reduce<string[]>((titles, cell) => {
    const last = titles.at(-1)
    const isOpen = /[([][^)\]]{0,40}$/.test(last ?? '')
    if (last !== undefined && (isOpen || /^[([]/.test(cell))) titles[titles.length - 1] = `${last} ${cell}`
    else titles.push(cell)
    return titles
  }, [])

const readRow = (scanner: Scanner, separator: number, line: number): Row => {
  const { first, count, position, lines } = scanner
  const all = scanner.cells()
  const isComment = scanner.isComment || (line === 1 && all[0]!.startsWith('sep='))
  if (isComment) all.splice(0, 1, ...[all[0]!.replace(/^[#/]+\s*/, '')].filter(Boolean))
  const remark = all.findIndex((cell, i) => i > 0 && /^#( |$)/.test(cell))
  const numbers = all.flatMap((cell, i) => ((remark < 0 || i < remark) && isNumber(cell) ? [i] : []))
  const join = separator === SPACE && numbers.length === 0 ? joinUnits : (cells: string[]): string[] => cells
  const rawCells = join(Array.from({ length: count }, (_, i) => scanner.raw(first + i)))
  return { cells: join(all), rawCells, numbers, isComment, line, after: { bytes: position, lines } }
}

const sampleWith = (head: Uint8Array, separator: number): Sample => {
  const scanner = new Scanner(head, separator)
  const rows: Row[] = []
  for (let line = 1, left = mostRows; left > 0 && scanner.next(); line = scanner.lines + 1) {
    if (scanner.count === 0) continue
    rows.push(readRow(scanner, separator, line))
    if (!scanner.isComment) left--
    scanner.forget()
  }
  return { separator, rows }
}

/** The head of a table read with each separator that it could have, those least likely to lie inside a cell first. */
export const samplesOf = (head: Uint8Array): Sample[] =>
  [TAB, SEMICOLON, BAR, COMMA, SPACE]
    .filter((separator) => separator === SPACE || head.includes(separator))
    .map((separator) => sampleWith(head, separator))

/** The sample in which `numbersIn` finds most. */
export const bestSample = (samples: readonly Sample[], numbersIn: (row: Row) => number): Sample => {
  const score = ({ separator, rows }: Sample): number => {
    const points = rows.filter((row) => !row.isComment)
    const hasLooseCommas = separator === SPACE && points.some((row) => row.cells.includes(','))
    const found = points.reduce((sum, row) => sum + numbersIn(row), 0)
    // In "1,5 2,5" the commas also part two numbers, but they are decimal marks.
    return found - (hasLooseCommas ? 0.5 : 0) - (separator === COMMA ? 0.25 : 0)
  }
  return samples.reduce((best, sample) => (score(sample) > score(best) ? sample : best))
}

/** Enough bytes to hold a title, a header and the rows that settle the layout. */
export const headLength = 1 << 16

/** The first lines of a whole table. */
export const headOf = (bytes: Uint8Array): Uint8Array =>
  bytes.length > headLength ? bytes.subarray(0, lengthOfLines(bytes.subarray(0, headLength)) || undefined) : bytes
