// Logs of poses, as programs write them and as spreadsheets save them again. Their numbers stay text, with every digit.
import * as E from 'fp-ts/lib/Either.js'
import { parseDecimal } from '../../text/number.js'
import { atLine, refuseAt, type TableError, type TableFault } from '../error.js'
import { type Column, type Header, readHeader } from './header.js'
import { type Line, type Lines, linesOf, type LongText } from './lines.js'

/** What a line holds. */
export interface LogLayout {
  /** For messages. */
  readonly description: string
  readonly width: number
  /** A header may have these in any order, and among others. */
  readonly columns?: readonly Column[]
  /** Where the columns are without a header, if not in their own order. */
  readonly places?: readonly number[]
  /** Where the remarks above the rows say that they are, if they say so without being a header. */
  readonly placesIn?: (remarks: string) => E.Either<TableFault, readonly number[]> | undefined
  /** For a first column of times whose unit is not stated: how many of them make a second. */
  readonly ticksOf?: (times: readonly number[]) => E.Either<TableFault, number>
  /** Whether a row may go on after its last column, where no header says what is there. */
  readonly hasMore?: boolean
  /** Whether a row may leave empty all the columns that a header has after the last that is needed. */
  readonly mayEndEarly?: boolean
}

/** The rows of a log, each of which is read when it is asked for. */
export interface Log {
  readonly length: number
  /** Its cells are those of the layout, in their order and their own units. */
  readonly rowAt: (index: number) => E.Either<TableError, Line>
}

const headerOf = ({ above, length, lineAt }: Lines, layout: LogLayout): E.Either<TableError, Header> => {
  const width = length > 0 ? lineAt(0).cells.length : layout.width
  for (let line = above.length; line > 0; line--) {
    const header = readHeader(above[line - 1]!, layout.columns ?? [], width)
    if (header) return E.mapLeft((fault: TableFault) => atLine(line, fault))(header)
  }
  const places = layout.placesIn?.(above.join('\n')) ?? E.right(layout.places ?? [...Array(layout.width).keys()])
  if (E.isLeft(places)) return E.left(atLine(1, places.left))
  return E.right({
    places: places.right,
    divisors: [],
    width: layout.hasMore ? Math.max(width, layout.width) : layout.width,
  })
}

/** The header with the unit of the times, which they show themselves unless it is stated. */
const withTicks = (header: Header, { length, lineAt }: Lines, layout: LogLayout): E.Either<TableError, Header> => {
  const [stated, ...rest] = header.divisors
  if (!layout.ticksOf || (stated ?? header.nanoseconds) !== undefined) return E.right(header)
  const ticks = layout.ticksOf(Array.from({ length }, (_, i) => parseDecimal(lineAt(i).cells[header.places[0]!] ?? '')))
  return E.isLeft(ticks)
    ? E.left(atLine(lineAt(0).line, ticks.left))
    : E.right({ ...header, divisors: [ticks.right, ...rest] })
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

const rowOf = ({ line, cells }: Line, header: Header, layout: LogLayout): E.Either<TableError, Line> => {
  const endsEarly = layout.mayEndEarly && cells.findLastIndex((cell) => cell !== '') === Math.max(...header.places)
  if (cells.length === header.width || endsEarly)
    return E.right({ line, cells: header.places.map((_, column) => decimalAt(header, cells, column)) })
  const expected = header.width === layout.width ? layout.description : `${header.width} values as in the header`
  return refuseAt(line, 'bad-row', `found ${cells.length} values, but expected ${expected}`)
}

/**
 * Blank lines and comments are skipped, and so are titles above the first numbers. A log may be empty only if it is all
 * comments: a blank file is what a failed export leaves.
 */
export const readLog = (text: string | LongText, layout: LogLayout): E.Either<TableError, Log> => {
  const lines = linesOf(text)
  const { length, lineAt, hasTitles, hasComments } = lines
  if (length === 0 && (hasTitles || !hasComments()))
    return refuseAt(1, 'no-rows', `no line holds ${layout.description}`)
  return E.map((header: Header) => ({ length, rowAt: (i: number) => rowOf(lineAt(i), header, layout) }))(
    E.flatMap(headerOf(lines, layout), (header) => withTicks(header, lines, layout)),
  )
}
