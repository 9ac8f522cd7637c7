// Tables of numbers, as programs write them and as spreadsheets save them again.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { at, fail, readEach } from '../describe/faults.js'
import { number } from '../describe/scalars.js'
import { numberOrText } from '../media/spelling.js'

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

/** Where each column is in a header, if it names them all. */
const findColumns = (columns: readonly RegExp[], header: readonly string[]): readonly number[] | undefined => {
  const places = columns.map((name) => header.findIndex((cell) => name.test(cell)))
  return places.includes(-1) ? undefined : places
}

/**
 * Reads each line as `layout`, which names its columns for a message. Blank lines and `#` comments are skipped, and so
 * are titles above the first numbers. A header that matches all of `columns` may put them in any order.
 */
export const readTable = <A>(
  text: string,
  context: t.Context,
  { layout, width, columns }: { readonly layout: string; readonly width: number; readonly columns?: readonly RegExp[] },
  readRow: (row: Row) => t.Validation<A>,
): t.Validation<A[]> => {
  let places: readonly number[] = Array.from({ length: width }, (_, i) => i)
  let hasTitle = false
  const lines: (readonly [number, readonly string[]])[] = []
  for (const [i, line] of text.split(/\r\r\n|\r\n?|\n/).entries()) {
    const cells = cellsOf(line.split('#', 1)[0]!)
    if (lines.length > 0 ? cells.length > 0 : isData(cells)) lines.push([i + 1, cells])
    else if (lines.length === 0) {
      const header = cellsOf(line.replace('#', ' '))
      const named = columns && header.length === width && findColumns(columns, header)
      if (named) places = named
      hasTitle ||= cells.length > 0 && !named
    }
  }
  if (lines.length === 0 && hasTitle) return fail(text, context, `no line holds ${layout}`)
  return readEach(lines.length, context, (i) => {
    const [line, cells] = lines[i]!
    const here = at(context, `line ${line}`)
    if (cells.length !== width) return fail(cells, here, `expected ${layout}, found ${cells.length} values`)
    const numbers = readEach(width, here, (column) => number.read(numberOrText(cells[places[column]!]!), here))
    return E.flatMap(numbers, (found) => readRow({ numbers: found, context: here }))
  })
}
