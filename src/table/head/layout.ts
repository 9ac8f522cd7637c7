import { SEMICOLON, SPACE, TAB } from '../../text/ascii.js'
import { isAmbiguous, localeNumber, type Mark, marksOf } from '../../text/localeNumber.js'
import { quote } from '../../text/wording.js'
import { faultAt } from '../error.js'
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
}

/** How to read and write every row of a table. Plain data, for worker threads. */
export interface Layout extends Meaning {
  readonly separator: number
  readonly outputSeparator: number
  readonly mark: Mark
  /** Whether the user gave the mark, so that `1,234` has one meaning. */
  readonly isMarkGiven: boolean
  readonly columns: readonly number[]
  readonly width: number
  readonly hasHeader: boolean
  readonly titles: readonly string[]
}

/** What the first rows of a table settle. */
export interface Head {
  readonly layout: Layout
  readonly start: Place
  /** The header of the output with these results, one character to a byte. Empty if the table has none. */
  readonly headerWith: (results: readonly Quantity[]) => string
  readonly warning?: string
}

/** Enough bytes to hold a title, a header and the rows that settle the layout. */
export const headLength = 1 << 16

/** Why an ambiguous number is refused, and the fix. */
export const explainAmbiguity = (name: string, text: string): string =>
  `${name} ${quote(text)} could be ${localeNumber(text, '.')} or ${localeNumber(text, ',')}; pass --decimal point or --decimal comma`

const findMark = ({ separator, columns, body }: Structure, { inputs }: Wanted): Mark => {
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
  if (lead !== 0) return lead > 0 ? ',' : '.'
  if (votes[0]) return votes[0]
  const usual = separator === SEMICOLON ? ',' : '.'
  const ambiguous = cells.filter(({ text }) => isAmbiguous(text))
  const odd = ambiguous.find(({ text }) => !text.includes(usual))
  if (odd) throw faultAt(odd.line, explainAmbiguity(odd.input.name, odd.text))
  return ambiguous.length > 0 ? usual : '.'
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
export const reachesPoints = (head: Buffer): boolean =>
  samplesOf(head).some(({ rows }) =>
    rows
      .filter(({ isComment }) => !isComment)
      // A first row that is mostly words may be a title with a date in it.
      .some(({ numbers, cells }, i) => numbers.length >= Math.max(2, i === 0 ? 0.6 * cells.length : 0)),
  )

const linesOf = (rows: readonly Row[]): string =>
  rows.length > 1 ? `lines ${rows[0]!.line} to ${rows.at(-1)!.line}` : `line ${rows[0]!.line}`

/** Settles a table's layout from its first lines. It throws `BadData` rather than guess. */
export const readHead = (head: Buffer, all: Wanted, hints: Hints): Head => {
  const samples = samplesOf(head)
  const wanted = wantedOf(samples, all, hints.columns)
  const found = findStructure(samples, wanted, hints.columns)
  const structure = readsAsBlanks(found, wanted) ? findStructure(samples.slice(-1), wanted, hints.columns) : found
  const { separator, columns, width, header, start, titles, meaning } = structure
  const hasTabs = head.subarray(start.bytes, structure.body[0]?.after.bytes).includes(TAB)
  const outputSeparator = separator === SPACE && hasTabs ? TAB : separator
  const mark = hints.decimal ?? findMark(structure, wanted)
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
      ...meaning,
    },
    start,
    headerWith: (results) => (header ? headerWith(header, columns, results, between) : ''),
    warning: titles[0] && `${linesOf(titles)}: passed over as a title: ${quote(titles[0].cells.join(between))}`,
  }
}
