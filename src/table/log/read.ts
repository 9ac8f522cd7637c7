// Tables of numbers, as programs write them and as spreadsheets save them again.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { at, fail, readEach } from '../../codec/description/faults.js'
import { number } from '../../codec/description/scalars.js'
import { SHEET_ERROR } from '../../text/cells.js'
import { isNotFinite, numberOrText, parseDecimal } from '../../text/number.js'
import { readHeader, type Column, type Header } from './header.js'

/** The numbers of a line, in the order of the columns that were asked for. */
export interface Row {
  readonly numbers: readonly number[]
  /** The same as text, with every digit that the file has. */
  readonly decimals: readonly string[]
  readonly context: t.Context
}

const cellsOf = (line: string): string[] => {
  // Commas are decimal where something else separates the cells, and the line has no point.
  const isDecimal = !line.includes('.') && /\d,\d/.test(line) && /\d"?[;\s]+"?[-+\d]|",/.test(line)
  const plain = isDecimal ? line.replace(/(?<=\d),(?=\d)/g, '.') : line
  // Not a split on runs of separators, which would close up an empty cell.
  const cells = plain
    .replaceAll('"', ' ')
    .trim()
    .split(/[,;]/)
    .flatMap((part) => part.trim().split(/\s+/))
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1)
}

/** Leans toward data, so that a damaged first line is refused and not skipped as a title. */
const isData = (cells: readonly string[]): boolean => {
  const numeric = cells.map((cell) => typeof numberOrText(cell) === 'number')
  return numeric[0] === true || 2 * numeric.filter(Boolean).length > cells.length
}

/** A comment starts at `#`, unless that is a spreadsheet's error in place of a number. */
const COMMENT = /* @__PURE__ */ new RegExp(`#(?!${SHEET_ERROR}|#+[,;\t])`)

/** What a line holds. */
export interface Table {
  /** For messages. */
  readonly layout: string
  readonly width: number
  /** A header may have these in any order, and among others. */
  readonly columns?: readonly Column[]
  /** Where the columns are without a header, if not in their own order. */
  readonly places?: readonly number[]
  /** Where the remarks above the rows say that they are, if they say so without being a header. */
  readonly placesIn?: (remarks: string) => E.Either<string, readonly number[]> | undefined
  /** For a first column of times whose unit is not stated: how many of them make a second. */
  readonly ticksOf?: (times: readonly number[]) => E.Either<string, number>
  /** Whether a row may go on after its last column, where no header says what is there. */
  readonly hasMore?: boolean
  /** Whether `nan` and the like give NaN, and no fault. */
  readonly mayBeLost?: boolean
}

type Line = readonly [line: number, text: string, cells: readonly string[]]

/** The lines above the first numbers, and those with cells from there on. */
const splitBody = (text: string): { readonly above: readonly Line[]; readonly lines: readonly Line[] } => {
  const [above, lines]: [Line[], Line[]] = [[], []]
  for (const [i, line] of text.split(/\r\r\n|\r\n?|\n/).entries()) {
    const cells = cellsOf(line.split(COMMENT, 1)[0]!)
    if (lines.length > 0 ? cells.length > 0 : isData(cells)) lines.push([i + 1, line, cells])
    else if (lines.length === 0) above.push([i + 1, line, cells])
  }
  return { above, lines }
}

/** The cells of the first rows of a table, by which a file can be recognised. */
export const firstRowsOf = (text: string): readonly (readonly string[])[] =>
  splitBody(text.slice(0, 8192)).lines.map(([, , cells]) => cells)

const headerOf = (above: readonly Line[], width: number, table: Table, context: t.Context): t.Validation<Header> => {
  for (const [line, text] of above.toReversed()) {
    const header = readHeader(text, table.columns ?? [], width)
    if (header) return E.isLeft(header) ? fail(text, at(context, `line ${line}`), header.left) : header
  }
  const remarks = above.map(([, text]) => text).join('\n')
  const places = table.placesIn?.(remarks) ?? E.right(table.places ?? Array.from({ length: table.width }, (_, i) => i))
  if (E.isLeft(places)) return fail(remarks, context, places.left)
  return E.right({
    places: places.right,
    divisors: [],
    width: table.hasMore ? Math.max(width, table.width) : table.width,
  })
}

/** The header with the unit of the times, which they show themselves unless it is stated. */
const withTicks = (header: Header, lines: readonly Line[], table: Table, context: t.Context): t.Validation<Header> => {
  const [stated, ...rest] = header.divisors
  if (!table.ticksOf || (stated ?? header.nanoseconds) !== undefined) return E.right(header)
  const ticks = table.ticksOf(lines.map(([, , cells]) => parseDecimal(cells[header.places[0]!] ?? '')))
  return E.isLeft(ticks) ? fail(lines, context, ticks.left) : E.right({ ...header, divisors: [ticks.right, ...rest] })
}

/** A cell in its column's own unit. Each divisor is a power of ten, so no digit changes. */
const decimalAt = ({ places, divisors, nanoseconds }: Header, cells: readonly string[], column: number): string => {
  const [cell, divisor = 1] = [cells[places[column]!]!, divisors[column]]
  if (column === 0 && nanoseconds !== undefined)
    return /^\d+ \d{1,9}$/.test(`${cell} ${cells[nanoseconds]!}`)
      ? `${cell}.${cells[nanoseconds]!.padStart(9, '0')}`
      : `${cell} s and ${cells[nanoseconds]!} ns`
  if (divisor === 1 || Number.isNaN(parseDecimal(cell))) return cell
  const [digits, exponent = 0] = cell.split(/e/i)
  return `${digits!}e${Number(exponent) - Math.round(Math.log10(divisor))}`
}

/**
 * Reads each line of numbers. Blank lines and comments are skipped, and so are titles above the first numbers. A table
 * may be empty only if it is all comments: a blank file is what a failed export leaves.
 */
export const readTable = <A>(
  text: string,
  context: t.Context,
  table: Table,
  readRow: (row: Row) => t.Validation<A>,
): t.Validation<A[]> => {
  const { above, lines } = splitBody(text)
  if (lines.length === 0 && (above.some(([, , cells]) => cells.length > 0) || !text.includes('#')))
    return fail(text, context, `no line holds ${table.layout}`)
  const found = E.flatMap(headerOf(above, lines[0]?.[2].length ?? table.width, table, context), (titled) =>
    withTicks(titled, lines, table, context),
  )
  if (E.isLeft(found)) return found
  const header = found.right
  const expected = header.width === table.width ? table.layout : `${header.width} values as in the header`
  return readEach(lines.length, context, (i) => {
    const [line, , cells] = lines[i]!
    const here = at(context, `line ${line}`)
    if (cells.length !== header.width)
      return fail(cells, here, `found ${cells.length} values, but expected ${expected}`)
    const decimals = header.places.map((_, column) => decimalAt(header, cells, column))
    const numbers = readEach(table.width, here, (column) => {
      const cell = decimals[column]!
      return table.mayBeLost && isNotFinite(cell) ? E.right(NaN) : number.read(numberOrText(cell), here)
    })
    return E.flatMap(numbers, (found) => readRow({ numbers: found, decimals, context: here }))
  })
}
