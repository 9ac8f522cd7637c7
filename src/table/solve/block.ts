import { isText, notText } from '../byteText.js'
import { atLine, type TableError, type TableFault } from '../error.js'
import type { Layout } from '../head/layout.js'
import { rowReader } from '../row.js'
import { Scanner } from '../scanner.js'
import { Printer } from '../write/printer.js'
import { decimalsFor, type RowWriter, tableRowWriter } from '../write/rows.js'
import { plainRows } from './plainRows.js'
import { type Solver, valuesPerRowOf } from './solver.js'

/** Whole rows of a table, and how to read them on any thread. */
export interface Block {
  readonly layout: Layout
  readonly skipsBad: boolean
  readonly bytes: Uint8Array
  /** Where the output goes if it fits. */
  readonly room: Uint8Array
}

/** Things about a row that are worth one warning for the whole table. */
export type Remark = 'unsolved' | 'outside' | 'totalsRow' | 'commented'

/** For each remark, how many rows earned it and the line of the first. */
export type Remarks = Partial<Record<Remark, { count: number; readonly line: number }>>

/** What came of a block. Its lines are counted from 1. */
export interface BlockResult {
  readonly output: Uint8Array
  readonly lines: number
  readonly rows: number
  /** Unless bad rows are skipped, the output stops at the only one. */
  readonly faults: readonly TableError[]
  readonly remarks: Remarks
}

const batchLength = 256
const totalsLabel = /^((grand |sub-?)?totals?|sum|summe|gesamt|average|mean):?$/i

const isTotalsRow = (scanner: Scanner): boolean => {
  const start = scanner.start(scanner.first)
  // Most rows are told apart by their first letter or their last character, with no string made.
  const isCandidate = 'TSGAM'.includes(String.fromCharCode(scanner.bytes[start]! & ~32))
  return (
    isCandidate && scanner.bytes[scanner.end(scanner.first) - 1]! > 57 && totalsLabel.test(scanner.raw(scanner.first))
  )
}

const faultOfText = (scanner: Scanner): TableFault | undefined => {
  const garbled = scanner.cells().find((cell) => !isText(cell))
  return garbled === undefined ? undefined : notText(garbled)
}

/** The first row from `row` on that has no answer, or else the number of rows. */
const nextUnsolved = (results: Float64Array, width: number, row: number): number => {
  while (width * row < results.length && !Number.isNaN(results[width * row])) row++
  return row
}

/** Reads, solves and prints the rows of a block, a batch at a time so that the numbers stay in cache. */
export const solveBlock = (
  { layout, skipsBad, bytes, room }: Block,
  solver: Solver,
  rowWriter: RowWriter = tableRowWriter,
): BlockResult => {
  const scanner = new Scanner(bytes, layout.separator, layout.mark.charCodeAt(0))
  const printer = new Printer(room)
  const readRow = rowReader(scanner, layout, solver)
  const writeRow = rowWriter(scanner, printer, solver, layout)
  const valuesPerRow = valuesPerRowOf(solver)
  const resultsPerRow = solver.results.length
  const values = new Float64Array(batchLength * valuesPerRow).fill(solver.constants[0] ?? NaN)
  const results = new Float64Array(batchLength * resultsPerRow)
  const places = new Int32Array(batchLength * 3)
  // Only a table can pass cells through as they are.
  const needsText = rowWriter !== tableRowWriter
  const hasLabels = !layout.columns.includes(0)
  const faults: TableError[] = []
  const remarks: Remarks = {}
  const remark = (kind: Remark, line: number): void => {
    remarks[kind] ??= { count: 0, line }
    remarks[kind].count++
  }

  const readBatch = (): number => {
    let size = 0
    scanner.forget()
    for (
      let line = scanner.lines + 1;
      size < batchLength && (skipsBad || faults.length === 0) && scanner.next();
      line = scanner.lines + 1
    ) {
      if (scanner.count === 0 || (scanner.isComment && (!hasLabels || scanner.count !== layout.width))) continue
      const fault = readRow(values, size * valuesPerRow) ?? (needsText ? faultOfText(scanner) : undefined)
      if (scanner.isComment) {
        if (!fault) remark('commented', line)
      } else if (fault) faults.push(atLine(line, fault))
      else {
        if (hasLabels && isTotalsRow(scanner)) remark('totalsRow', line)
        places[3 * size] = scanner.first
        places[3 * size + 1] = scanner.count
        places[3 * size++ + 2] = line
      }
    }
    return size
  }

  const judge = (values: Float64Array, results: Float64Array, row: number, line: number): void => {
    if (Number.isNaN(results[row * resultsPerRow]))
      remark(solver.outside?.test(values, row * valuesPerRow) ? 'outside' : 'unsolved', line)
  }

  const solveAnyRows = (): number => {
    const size = readBatch()
    if (size > 0) solver.solve(values.subarray(0, size * valuesPerRow), results.subarray(0, size * resultsPerRow))
    for (let row = 0; row < size; row++) {
      judge(values, results, row, places[3 * row + 2]!)
      writeRow(places[3 * row]!, places[3 * row + 1]!, results, row * resultsPerRow)
    }
    return size
  }

  const plainFrom = needsText ? undefined : plainRows(bytes, layout, solver, decimalsFor(solver, layout))
  const solvePlainRows = (): number => {
    const batch = skipsBad || faults.length === 0 ? plainFrom?.(scanner.position) : undefined
    if (!batch) return 0
    for (let row = nextUnsolved(batch.results, resultsPerRow, 0); row < batch.size;) {
      judge(batch.values, batch.results, row, scanner.lines + row + 1)
      row = nextUnsolved(batch.results, resultsPerRow, row + 1)
    }
    printer.append(batch.output)
    scanner.position = batch.position
    scanner.lines += batch.size
    return batch.size
  }

  let rows = 0
  for (let size; (size = solvePlainRows() || solveAnyRows()) > 0;) rows += size
  return { output: printer.written, lines: scanner.lines, rows, faults, remarks }
}
