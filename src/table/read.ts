// A whole table at once. `solve/` is for tables that are streamed, and `log/` for pose logs, whose times keep every digit.
import * as E from 'fp-ts/lib/Either.js'
import { recoderFor } from './encoding.js'
import { atLine, type TableError } from './error.js'
import { type Head, type Hints, type Layout, readHead } from './head/layout.js'
import { headOf } from './head/sample.js'
import type { Wanted } from './head/structure.js'
import { rowReader } from './row.js'
import { Scanner } from './scanner.js'

export interface TableRow {
  /** Counted from 1. */
  readonly line: number
  /** One for each wanted input, in that input's unit. NaN for one that may be left out, and is. */
  readonly numbers: readonly number[]
  /** Every cell of the row. Check one with `isText` before it serves as a name. */
  readonly cells: readonly string[]
}

export interface Table {
  readonly layout: Layout
  readonly rows: readonly TableRow[]
  /** The bad rows that `skipBad` passed over. */
  readonly skipped: readonly TableError[]
  /** Of lines that were passed over as a title. */
  readonly warning?: string
}

const readRows = (
  bytes: Uint8Array,
  { layout, start, warning }: Head,
  wanted: Wanted,
  { skipBad }: Hints,
): E.Either<TableError, Table> => {
  const scanner = new Scanner(bytes.subarray(start.bytes), layout.separator, layout.mark.charCodeAt(0))
  const readRow = rowReader(scanner, layout, wanted)
  const values = new Float64Array(wanted.inputs.length).fill(NaN)
  const [rows, skipped]: [TableRow[], TableError[]] = [[], []]
  for (let line = start.lines + 1; scanner.next(); line = start.lines + scanner.lines + 1) {
    scanner.forget()
    if (scanner.count === 0 || scanner.isComment) continue
    const fault = readRow(values, 0)
    if (!fault) rows.push({ line, numbers: [...values], cells: scanner.cells() })
    else if (skipBad) skipped.push(atLine(line, fault))
    else return E.left(atLine(line, fault))
  }
  return E.right({ layout, rows, skipped, warning })
}

/** Finds the wanted columns by their titles or their places, and reads their numbers in every row. */
export const readTable = (file: Uint8Array, wanted: Wanted, hints: Hints = {}): E.Either<TableError, Table> =>
  E.flatMap(recoderFor(file), (recode) => {
    const bytes = recode(file)
    return E.flatMap(readHead(headOf(bytes), wanted, hints), (head) => readRows(bytes, head, wanted, hints))
  })
