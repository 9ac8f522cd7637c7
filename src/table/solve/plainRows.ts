// Most rows of most tables hold only plain numbers and words. Kernels read and print those, to the same bytes as the rest.
import * as Plan from '../../fast/text/kernels/layout.js'
import { MOST_TEXT } from '../../fast/text/room.js'
import { rowsRoom, type RowsRoom } from '../../fast/text/rows.js'
import { LF, SPACE } from '../../text/ascii.js'
import type { Layout } from '../head/layout.js'
import { isSpecial } from '../write/passThrough.js'
import { type Solver, valuesPerRowOf } from './solver.js'

/** Enough to pay for preparing a camera, and few enough to stay in the cache. */
const BATCH = 4096

/** Very wide rows come in smaller batches, so that their values and results fit the room. */
const MOST_NUMBERS = 1 << 15

/** Some rows, solved and printed. The arrays last until the next batch. */
export interface PlainBatch {
  readonly size: number
  /** Where the next row starts. */
  readonly position: number
  readonly values: Float64Array
  readonly results: Float64Array
  readonly output: Uint8Array
}

const fillPlan = (plan: Int32Array, layout: Layout, solver: Solver, decimals: readonly number[]): void => {
  const { separator, outputSeparator, columns } = layout
  plan[Plan.SEPARATOR] = separator
  plan[Plan.OUTPUT_SEPARATOR] = outputSeparator
  plan[Plan.MARK] = layout.mark.charCodeAt(0)
  plan[Plan.WIDTH] = layout.width
  plan[Plan.HAS_HEADER] = Number(layout.hasHeader)
  plan[Plan.VALUES_PER_ROW] = valuesPerRowOf(solver)
  plan[Plan.RESULTS_PER_ROW] = solver.results.length
  plan[Plan.PRINTED_PER_ROW] = decimals.length
  plan.set(decimals, Plan.DECIMALS)
  for (let column = 0; column < layout.width; column++) plan[Plan.PLACES + column] = columns.indexOf(column)
  for (let byte = 0; byte < 256; byte++) plan[Plan.IS_PLAIN + byte] = Number(!isSpecial(byte))
  plan[Plan.IS_PLAIN + SPACE] = Number(separator !== SPACE)
}

const suitsKernels = (
  { separator, mark, width, columns, factors, signColumns }: Layout,
  { inputs, results }: Solver,
): boolean =>
  mark.charCodeAt(0) !== separator &&
  !factors &&
  !signColumns &&
  width <= Plan.MOST_COLUMNS &&
  new Set(columns.filter((column) => column < width)).size === inputs.length &&
  results.length <= Plan.MOST_RESULTS

const batchesOf = (
  { kernels, input, numbers, integers, kept, output }: RowsRoom,
  length: number,
  solver: Solver,
): ((position: number) => PlainBatch | undefined) => {
  const valuesPerRow = valuesPerRowOf(solver)
  const batch = Math.floor(Math.min(BATCH, MOST_NUMBERS / (valuesPerRow + solver.results.length)))
  const [plan, start] = [integers.byteOffset, input.byteOffset]
  const cells = [kept.byteOffset, plan + 4 * Plan.PLAN_LENGTH]
  numbers.fill(solver.constants[0] ?? NaN, 0, batch * valuesPerRow)
  return (position) => {
    const size = kernels.readRows(plan, start + position, start + length, batch, numbers.byteOffset, ...cells)!
    if (size === 0) return undefined
    const values = numbers.subarray(0, size * valuesPerRow)
    const results = numbers.subarray(numbers.length - size * solver.results.length)
    solver.solve(values, results)
    const end = kernels.printRows(plan, size, results.byteOffset, ...cells, output.byteOffset)!
    if (end === 0) return undefined
    const next = Math.min(length, integers[Plan.POSITION]! - start)
    return { size, position: next, values, results, output: output.subarray(0, end - output.byteOffset) }
  }
}

/**
 * Makes a function that does the plain rows from a position on, and gives nothing if the first is not one.
 * There is none for a table that the kernels cannot take.
 */
export const plainRows = (
  bytes: Uint8Array,
  layout: Layout,
  solver: Solver,
  decimals: readonly number[],
): ((position: number) => PlainBatch | undefined) | undefined => {
  const room = bytes.length <= MOST_TEXT && suitsKernels(layout, solver) ? rowsRoom() : undefined
  if (!room) return undefined
  room.input.set(bytes)
  room.input[bytes.length] = LF
  fillPlan(room.integers, layout, solver, decimals)
  return batchesOf(room, bytes.length, solver)
}
