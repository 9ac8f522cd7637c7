import * as E from 'fp-ts/lib/Either.js'
import { SEMICOLON, SPACE, TAB } from '../../text/ascii.js'
import { isAmbiguous, localeNumber, type Mark, marksOf } from '../../text/localeNumber.js'
import { quote } from '../../text/wording.js'
import { atLine, type TableError, type TableFault } from '../error.js'
import { headerWith } from '../write/header.js'
import type { Quantity } from './columns.js'
import type { Meaning } from './meaning.js'
import { type Place, type Row, samplesOf } from './sample.js'
import { findStructure, type Structure, type Wanted, wantedOf } from './structure.js'

/** What the user has said about a table. */
export interface Hints {
  /** A title or a position for each input. */
  readonly columns?: readonly string[]
  readonly decimal?: Mark
  /** Whether a bad row is passed over, where it would otherwise end the reading. */
  readonly skipBad?: boolean
}

/** How to read and write every row of a table. Plain data, for worker threads. */
export interface Layout extends Meaning, Pick<Structure, 'separator' | 'columns' | 'width'> {
  readonly outputSeparator: number
  readonly mark: Mark
  /** Whether the user gave the mark, so that `1,234` has one meaning. */
  readonly isMarkGiven: boolean
  readonly hasHeader: boolean
  readonly titles: readonly string[]
  /** The line of those, or 1. */
  readonly titleLine: number
}

/** What the first rows of a table settle. */
export interface Head {
  readonly layout: Layout
  readonly start: Place
  /** The header of the output with these results, one character to a byte. Empty if the table has none. */
  readonly headerWith: (results: readonly Quantity[]) => string
  readonly warning?: string
}

/** The fault of a number that reads differently with each decimal mark. */
export const ambiguity = (name: string, text: string): TableFault => ({
  code: 'unknown-decimal-mark',
  cause: `${name} ${quote(text)} could be ${localeNumber(text, '.')} or ${localeNumber(text, ',')}`,
  byFlags: 'pass --decimal point or --decimal comma',
})

const findMark = ({ separator, columns, body }: Structure, { inputs }: Wanted): E.Either<TableError, Mark> => {
  const cells = body.flatMap(({ cells, line }) =>
    columns.map((column, i) => ({ text: cells[column] ?? '', line, input: inputs[i]! })),
  )
  const votes = cells.flatMap(({ text, input }): Mark[] => {
    // No angle runs to thousands.
    if (input.unit === 'degrees' && isAmbiguous(text)) return [text.includes(',') ? ',' : '.']
    const marks = marksOf(text)
    return marks.length === 1 ? marks : []
  })
  const lead = votes.reduce((sum, vote) => sum + (vote === ',' ? 1 : -1), 0)
  if (lead !== 0) return E.right(lead > 0 ? ',' : '.')
  if (votes[0]) return E.right(votes[0])
  const usual = separator === SEMICOLON ? ',' : '.'
  const ambiguous = cells.filter(({ text }) => isAmbiguous(text))
  const odd = ambiguous.find(({ text }) => !text.includes(usual))
  if (odd) return E.left(atLine(odd.line, ambiguity(odd.input.name, odd.text)))
  return E.right(ambiguous.length > 0 ? usual : '.')
}

/** People line up bare numbers with tabs and spaces alike, and there no cell can be empty. */
const readsAsBlanks = ({ separator, header, body }: Structure, { inputs, allowsGaps }: Wanted): boolean =>
  separator === TAB &&
  !header &&
  !allowsGaps &&
  body.every(({ cells }) => {
    const words = cells.join(' ').trim().split(/ +/)
    return words.length <= inputs.length && words.every((word) => marksOf(word).length > 0)
  })

/** Whether these first lines reach the points, so that a layout can be settled without waiting for more. */
export const reachesPoints = (head: Uint8Array): boolean =>
  samplesOf(head).some(({ rows }) =>
    rows
      .filter(({ isComment }) => !isComment)
      // A first row that is mostly words may be a title with a date in it.
      .some(({ numbers, cells }, i) => numbers.length >= Math.max(2, i === 0 ? 0.6 * cells.length : 0)),
  )

const linesOf = (rows: readonly Row[]): string =>
  rows.length > 1 ? `lines ${rows[0]!.line} to ${rows.at(-1)!.line}` : `line ${rows[0]!.line}`

const toHead = (bytes: Uint8Array, structure: Structure, mark: Mark, hints: Hints): Head => {
  const { separator, columns, width, header, start, titles, meaning } = structure
  const hasTabs = bytes.subarray(start.bytes, structure.body[0]?.after.bytes).includes(TAB)
  const outputSeparator = separator === SPACE && hasTabs ? TAB : separator
  const between = String.fromCharCode(outputSeparator)
  return {
    layout: {
      separator,
      outputSeparator,
      mark,
      isMarkGiven: !!hints.decimal,
      columns,
      width,
      hasHeader: !!header,
      titles: header?.cells ?? [],
      titleLine: header?.line ?? 1,
      ...meaning,
    },
    start,
    headerWith: (results) => (header ? headerWith(header, columns, results, between) : ''),
    warning: titles[0] && `${linesOf(titles)}: passed over as a title: ${quote(titles[0].cells.join(between))}`,
  }
}

/** Settles a table's layout from its first lines. It refuses rather than guess. */
export const readHead = (bytes: Uint8Array, all: Wanted, hints: Hints): E.Either<TableError, Head> => {
  const samples = samplesOf(bytes)
  const wanted = wantedOf(samples, all, hints.columns)
  const found = E.flatMap(findStructure(samples, wanted, hints.columns), (first) =>
    readsAsBlanks(first, wanted) ? findStructure(samples.slice(-1), wanted, hints.columns) : E.right(first),
  )
  return E.flatMap(found, (structure) =>
    E.map((mark: Mark) => toHead(bytes, structure, mark, hints))(
      hints.decimal ? E.right(hints.decimal) : findMark(structure, wanted),
    ),
  )
}
