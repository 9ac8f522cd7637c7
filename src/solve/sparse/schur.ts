// Solves the shifted normal equations by the Schur complement. With nothing eliminated, that is all of them.
//
//   ┌ V  W ┐ ┌ x ┐   ┌ a ┐        (U − Wᵀ·V⁻¹·W)·y = b − Wᵀ·V⁻¹·a
//   └ Wᵀ U ┘ └ y ┘ = └ b ┘                       x = V⁻¹·(a − W·y)
import { type Analysis, analyse } from '../../numeric/sparse/analysis.js'
import { type Cholesky, createCholesky } from '../../numeric/sparse/cholesky.js'
import type { PanelKernels } from '../../numeric/sparse/panels.js'
import type { NormalEquations } from './equations.js'
import { headOf } from './layout.js'

/** A solver of the kept rows, once the others are eliminated. */
export interface Reduced {
  /** Gives a row at which they showed not to be positive definite, or -1. */
  readonly prepare: () => number
  /** Writes the kept part of `solution` from that of `right`, which it may change. */
  readonly solve: () => void
}

/** Eliminated rows are taken a few at a time through several loops, while they are in the cache. */
const ROWS = 64

/** Takes Wᵀ·V⁻¹·a of some eliminated rows from the kept part of `right`. */
const reduce = ({ loops, right, solution }: NormalEquations, start: number, end: number): void => {
  loops.divide(start, end, 0, right, solution)
  loops.takeTransposes(start, end, 0, solution, right)
}

const substitute = ({ loops, eliminated, right, solution }: NormalEquations, reduced: Reduced): void => {
  reduced.solve()
  for (let start = 0; start < eliminated; start += ROWS) {
    loops.takeCells(start, Math.min(start + ROWS, eliminated), 0, solution, right)
    loops.divide(start, Math.min(start + ROWS, eliminated), 0, right, solution)
  }
}

/**
 * Writes `solution` from `right`, which it changes, for the equations with their `shift`. Gives a row at which they showed
 * not to be positive definite, or -1.
 */
export const solveSchur = (equations: NormalEquations, reduced: Reduced): number => {
  const { loops, eliminated, values, places, copy, hasPairs } = equations
  values.copyWithin(values.length - copy, places[eliminated]!, places[eliminated]! + copy)
  for (let start = 0; start < eliminated; start += ROWS) {
    const end = Math.min(start + ROWS, eliminated)
    const lost = loops.invert(start, end, 0)
    if (lost >= 0) return lost
    loops.eliminate(start, end, copy, hasPairs)
    reduce(equations, start, end)
  }
  const lost = reduced.prepare()
  if (lost < 0) substitute(equations, reduced)
  return lost
}

/** The same for another `right`, with the factors of the last `solveSchur`. */
export const solveAgain = (equations: NormalEquations, reduced: Reduced): void => {
  reduce(equations, 0, equations.eliminated)
  substitute(equations, reduced)
}

/** Plans the factor of the kept rows. `order` is one of all blocks. */
export const analyseReduced = (equations: NormalEquations, order: Int32Array | undefined): Analysis => {
  const { sizes, starts, neighbours, places, eliminated, copy, ranks } = equations
  const count = starts[sizes.length]! - starts[eliminated]! + sizes.length - eliminated
  const [rows, columns, offsets] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)]
  for (let row = eliminated, entry = 0; row < sizes.length; row++) {
    rows[entry] = columns[entry] = row - eliminated
    offsets[entry++] = places[row]! + copy
    for (let at = starts[row]!, place = places[row]! + copy + headOf(sizes[row]!); at < starts[row + 1]!; at++) {
      rows[entry] = row - eliminated
      columns[entry] = neighbours[at]! - eliminated
      offsets[entry++] = place
      place += sizes[row]! * sizes[neighbours[at]!]!
    }
  }
  const known = eliminated > 0 ? undefined : order?.map((block) => ranks[block]!).filter((rank) => rank >= 0)
  return analyse({ sizes: sizes.slice(eliminated), rows, columns, offsets }, known)
}

export interface Factored extends Reduced, Pick<Cholesky, 'inverseBlock'> {}

export const byCholesky = (equations: NormalEquations, analysis: Analysis, kernels?: PanelKernels): Factored => {
  const { values, shift, right, solution, firsts, eliminated } = equations
  const cholesky = createCholesky(analysis, kernels)
  const kept = (vector: Float64Array): Float64Array => vector.subarray(firsts[eliminated])
  return {
    prepare: () => (cholesky.factor(values, kept(shift)) ?? -1 - eliminated) + eliminated,
    solve: () => {
      cholesky.solve(kept(right), kept(solution))
    },
    inverseBlock: cholesky.inverseBlock,
  }
}
