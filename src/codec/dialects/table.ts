// Tables of numbers, as programs write them and as spreadsheets save them again.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { SHEET_ERROR } from '../../text/cells.js'
import { numberOrText } from '../../text/number.js'
import { at, fail, readEach } from '../description/faults.js'
import { number } from '../description/scalars.js'

/** The numbers of a line, in the order of the columns that were asked for. */
export interface Row {
  readonly numbers: readonly number[]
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
  /** A header that has all these names may have them in any order, and among others. */
  readonly columns?: readonly RegExp[]
}

interface Body {
  /** Where each wanted column is, and how many there are in all. */
  readonly header: { readonly places: readonly number[]; readonly width: number }
  readonly lines: readonly (readonly [line: number, cells: readonly string[]])[]
  readonly hasTitle: boolean
}

const findBody = (text: string, { width, columns = [] }: Table): Body => {
  let header = { places: Array.from({ length: width }, (_, i) => i), width }
  let hasTitle = false
  const lines: (readonly [number, readonly string[]])[] = []
  for (const [i, line] of text.split(/\r\r\n|\r\n?|\n/).entries()) {
    const cells = cellsOf(line.split(COMMENT, 1)[0]!)
    if (lines.length > 0 ? cells.length > 0 : isData(cells)) lines.push([i + 1, cells])
    else if (lines.length === 0) {
      const names = cellsOf(line.replace('#', ' '))
      const places = columns.map((name) => names.findIndex((cell) => name.test(cell)))
      // A comment with more words than columns is a sentence about them.
      const isHeader = places.length > 0 && !places.includes(-1) && (cells.length > 0 || names.length === width)
      if (isHeader) header = { places, width: names.length }
      hasTitle ||= cells.length > 0
    }
  }
  return { header, lines, hasTitle }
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
  const { header, lines, hasTitle } = findBody(text, table)
  if (lines.length === 0 && (hasTitle || !text.includes('#')))
    return fail(text, context, `no line holds ${table.layout}`)
  const expected = header.width === table.width ? table.layout : `${header.width} values as in the header`
  return readEach(lines.length, context, (i) => {
    const [line, cells] = lines[i]!
    const here = at(context, `line ${line}`)
    if (cells.length !== header.width)
      return fail(cells, here, `found ${cells.length} values, but expected ${expected}`)
    const numbers = readEach(table.width, here, (column) =>
      number.read(numberOrText(cells[header.places[column]!]!), here),
    )
    return E.flatMap(numbers, (found) => readRow({ numbers: found, context: here }))
  })
}
