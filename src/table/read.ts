// A whole table at once. `solve/` is for tables that are streamed, and `log/` for pose logs, whose times keep every digit.
import * as E from 'fp-ts/lib/Either.js'
import { recoderFor } from './encoding.js'
import { atLine, type TableError } from './error.js'
import { type Head, type Hints, type Layout, readHead } from './head/layout.js'
import { headOf } from './head/sample.js'
import type { Wanted } from './head/structure.js'
import { rowReader } from './row.js'
import { RowColumns } from './rows.js'
import { Scanner } from './scanner.js'

export interface TableRow {
  /** Counted from 1. */
  readonly line: number
  /** One for each wanted input, in that input's unit. NaN for one that may be left out, and is. */
  readonly numbers: readonly number[]
  /** Every cell of the row. Check one with `isText` before it serves as a name. */
  readonly cells: readonly string[]
}

export interface Table<Rows = readonly TableRow[]> {
  readonly layout: Layout
  readonly rows: Rows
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
): E.Either<TableError, Table<RowColumns>> => {
  const scanner = new Scanner(bytes.subarray(start.bytes), layout.separator, layout.mark.charCodeAt(0))
  const readRow = rowReader(scanner, layout, wanted)
  const values = new Float64Array(wanted.inputs.length).fill(NaN)
  const [rows, skipped] = [new RowColumns(scanner, values.length), [] as TableError[]]
  for (
    let at = 0, line = start.lines + 1;
    scanner.next();
    at = scanner.position, line = start.lines + scanner.lines + 1
  ) {
    scanner.forget()
    if (scanner.count === 0 || scanner.isComment) continue
    const fault = readRow(values, 0)
    if (!fault) rows.add(line, at, values)
    else if (skipBad) skipped.push(atLine(line, fault))
    else return E.left(atLine(line, fault))
  }
  return E.right({ layout, rows, skipped, warning })
}

/** Finds the wanted columns by their titles or their places, and reads their numbers in every row. */
export const readColumns = (
  file: Uint8Array,
  wanted: Wanted,
  hints: Hints = {},
): E.Either<TableError, Table<RowColumns>> =>
  E.flatMap(recoderFor(file), (recode) => {
    const bytes = recode(file)
    return E.flatMap(readHead(headOf(bytes), wanted, hints), (head) => readRows(bytes, head, wanted, hints))
  })

/** As `readColumns`, with an object for each row. */
export const readTable = (file: Uint8Array, wanted: Wanted, hints: Hints = {}): E.Either<TableError, Table> =>
  E.map(({ rows, ...rest }: Table<RowColumns>) => ({
    ...rest,
    rows: Array.from({ length: rows.length }, (_, i) => ({
      line: rows.lineAt(i),
      numbers: rows.numbersAt(i),
      cells: rows.cellsAt(i),
    })),
  }))(readColumns(file, wanted, hints))
