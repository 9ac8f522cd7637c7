import { type Operation, type Solver, solverOf } from '../../cli/tables/operation.js'
import { COMMA, LF, QUOTE } from '../../text/ascii.js'
import type { Layout } from '../head/layout.js'
import { rowReader } from '../row.js'
import { Scanner } from '../scanner.js'
import { cellCopier } from '../write/passThrough.js'
import { Printer } from '../write/printer.js'
import { plainRows } from './plainRows.js'

/** Whole rows of a table, and all that is needed to solve them on any thread. */
export interface Block {
  readonly operation: Operation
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
  readonly faults: readonly { readonly line: number; readonly cause: string }[]
  readonly remarks: Remarks
}

/** 1e-11 degrees is a micrometre. A reconstruction's unit of length can be a whole building. */
export const decimalsOf = { degrees: 11, metres: 6, pixels: 6, length: 9 } as const
const batchLength = 256
const totalsLabel = /^((grand |sub-?)?totals?|sum|summe|gesamt|average|mean):?$/i

/** The results that each row prints. */
export const printedResults = ({ results, repeats }: Solver, { hasHeader }: Layout): Solver['results'] =>
  results.slice(0, results.length - (hasHeader ? repeats : 0))

const decimalsFor = (solver: Solver, layout: Layout): number[] =>
  printedResults(solver, layout).map(({ unit }) => decimalsOf[unit])

/** Makes a function that writes a row from its scanned cells and its results. */
export type RowWriter = (
  scanner: Scanner,
  printer: Printer,
  solver: Solver,
  layout: Layout,
) => (first: number, cells: number, results: Float64Array, at: number) => void

const tableRowWriter: RowWriter = (scanner, printer, solver, layout) => {
  const { outputSeparator, width, hasHeader, columns } = layout
  const mark = layout.mark.charCodeAt(0)
  const copyCell = cellCopier(scanner, printer, outputSeparator, mark)
  const decimals = decimalsFor(solver, layout)
  const needsQuotes = outputSeparator === COMMA && mark === COMMA
  return (first, cells, results, at) => {
    for (let column = 0; hasHeader && column < width; column++) {
      if (column < cells) copyCell(first + column)
      printer.byte(outputSeparator)
    }
    for (let i = 0; i < decimals.length; i++) {
      if (i > 0) printer.byte(outputSeparator)
      if (needsQuotes) printer.byte(QUOTE)
      printer.fixed(results, at + i, decimals[i]!, mark)
      if (needsQuotes) printer.byte(QUOTE)
    }
    for (let column = 0; !hasHeader && cells > columns.length && column < cells; column++) {
      if (columns.includes(column)) continue
      printer.byte(outputSeparator)
      copyCell(first + column)
    }
    printer.byte(LF)
  }
}

const isTotalsRow = (scanner: Scanner): boolean => {
  const start = scanner.start(scanner.first)
  // Most rows are told apart by their first letter or their last character, with no string made.
  const isCandidate = 'TSGAM'.includes(String.fromCharCode(scanner.bytes[start]! & ~32))
  return (
    isCandidate &&
    scanner.bytes[scanner.end(scanner.first) - 1]! > 57 &&
    totalsLabel.test(scanner.latin1(scanner.first))
  )
}

/** Reads, solves and prints the rows of a block, a batch at a time so that the numbers stay in cache. */
export const solveBlock = (
  { operation, layout, skipsBad, bytes, room }: Block,
  solver: Solver = solverOf(operation),
  rowWriter: RowWriter = tableRowWriter,
): BlockResult => {
  const scanner = new Scanner(
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
    layout.separator,
    layout.mark.charCodeAt(0),
  )
  const printer = new Printer(room)
  const readRow = rowReader(scanner, layout, solver)
  const writeRow = rowWriter(scanner, printer, solver, layout)
  const valuesPerRow = solver.inputs.length + solver.constants.length
  const resultsPerRow = solver.results.length
  const values = new Float64Array(batchLength * valuesPerRow).fill(solver.constants[0] ?? NaN)
  const results = new Float64Array(batchLength * resultsPerRow)
  const places = new Int32Array(batchLength * 3)
  const hasLabels = !layout.columns.includes(0)
  const faults: { line: number; cause: string }[] = []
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
      const cause = readRow(values, size * valuesPerRow)
      if (scanner.isComment) {
        if (cause === undefined) remark('commented', line)
      } else if (cause !== undefined) faults.push({ line, cause })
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

  const plainFrom =
    rowWriter === tableRowWriter ? plainRows(bytes, layout, solver, decimalsFor(solver, layout)) : undefined
  const solvePlainRows = (): number => {
    const batch = skipsBad || faults.length === 0 ? plainFrom?.(scanner.position) : undefined
    if (!batch) return 0
    for (let row = 0; row < batch.size; row++) judge(batch.values, batch.results, row, scanner.lines + row + 1)
    printer.append(batch.output)
    scanner.position = batch.position
    scanner.lines += batch.size
    return batch.size
  }

  let rows = 0
  for (let size; (size = solvePlainRows() || solveAnyRows()) > 0;) rows += size
  return { output: printer.written, lines: scanner.lines, rows, faults, remarks }
}
