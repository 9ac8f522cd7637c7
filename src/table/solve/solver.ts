import type { Quantity } from '../head/columns.js'
import type { Wanted } from '../head/structure.js'

/** What to compute from each row, ready to run on batches of them. */
export interface Solver extends Wanted {
  /** Numbers that are the same for every row. They follow the row's own. */
  readonly constants: readonly number[]
  readonly results: readonly Quantity[]
  /** How many of the last results only repeat an input, so that a table with a header need not gain them. */
  readonly repeats: number
  /** What is done with a row, in words. */
  readonly steps: readonly string[]
  /** A row with no answer gets NaN. */
  readonly solve: (values: Float64Array, results: Float64Array) => void
  /** Why a row may have no answer. */
  readonly whyUnsolved: string
  /** The rows that are so far from the image that the model means nothing there, and what to ask about them. */
  readonly outside?: { readonly test: (values: Float64Array, at: number) => boolean; readonly question: string }
}

export const valuesPerRowOf = ({ inputs, constants }: Solver): number => inputs.length + constants.length

/** Gives NaN for the rows that are `outside`, where an RPC's polynomials could give any number, even one in the image. */
export const withinRange = (solver: Solver): Solver => {
  const { outside } = solver
  const [valuesPerRow, width] = [valuesPerRowOf(solver), solver.results.length]
  if (!outside) return solver
  return {
    ...solver,
    solve: (values, results) => {
      solver.solve(values, results)
      for (let row = 0; width * row < results.length; row++)
        if (outside.test(values, valuesPerRow * row)) results.fill(NaN, width * row, width * (row + 1))
    },
  }
}
