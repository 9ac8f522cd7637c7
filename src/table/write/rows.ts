// How a row is printed with its results.
import { COMMA, LF, QUOTE } from '../../text/ascii.js'
import type { Layout } from '../head/layout.js'
import type { Scanner } from '../scanner.js'
import type { Solver } from '../solve/solver.js'
import { cellCopier } from './passThrough.js'
import type { Printer } from './printer.js'

/** 1e-11 degrees is a micrometre. A reconstruction's unit of length can be a whole building. */
export const decimalsOf = { degrees: 11, metres: 6, pixels: 6, length: 9 } as const

/** The results that each row prints. */
export const printedResults = ({ results, repeats }: Solver, { hasHeader }: Layout): Solver['results'] =>
  results.slice(0, results.length - (hasHeader ? repeats : 0))

export const decimalsFor = (solver: Solver, layout: Layout): number[] =>
  printedResults(solver, layout).map(({ unit }) => decimalsOf[unit])

/** Makes a function that writes a row from its scanned cells and its results. */
export type RowWriter = (
  scanner: Scanner,
  printer: Printer,
  solver: Solver,
  layout: Layout,
) => (first: number, cells: number, results: Float64Array, at: number) => void

export const tableRowWriter: RowWriter = (scanner, printer, solver, layout) => {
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
