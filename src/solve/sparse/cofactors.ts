// The inverse of the normal equations, and the search for a step that changes no residual.
import * as E from 'fp-ts/lib/Either.js'
import type { Matrix } from '../../numeric/dense.js'
import { startsOf } from '../../numeric/sparse/pattern.js'
import { indicesTo } from '../../numeric/spacing.js'
import type { NormalEquations } from './equations.js'
import type { Cofactors } from './options.js'
import type { Structure } from './problem.js'
import { type Factored, solveAgain, solveSchur } from './schur.js'
import { shiftBy } from './steps.js'
import { squareBy } from './vectors.js'

/** The places in a step of the numbers of some blocks, given where each block starts. */
export const placesOf = (starts: Int32Array, blocks: readonly number[]): number[] =>
  blocks.flatMap((block) => indicesTo(starts[block + 1]! - starts[block]!).map((k) => starts[block]! + k))

/** A step that changes the cost by less than this share of what its numbers would one by one does so only by rounding. */
const LEAST_STIFFNESS = 1e-13

const rowOf = ({ firsts }: NormalEquations, unknown: number): number =>
  firsts.findLastIndex((first) => first <= unknown)

/**
 * A row with a large part in a step that changes nothing, or -1. A pivot does not show that, for rounding leaves it at any
 * size, so inverse iteration finds the softest step.
 */
const openRowOf = (equations: NormalEquations, factored: Factored): number => {
  const { diagonal, right, solution } = equations
  for (let i = 0; i < right.length; i++) right[i] = Math.sin(i * i + 1) * Math.sqrt(diagonal[i]!)
  const lost = solveSchur(equations, factored)
  if (lost >= 0) return lost
  const before = squareBy(diagonal, solution)
  for (let i = 0; i < right.length; i++) right[i] = diagonal[i]! * solution[i]!
  solveAgain(equations, factored)
  if (squareBy(diagonal, solution) * LEAST_STIFFNESS ** 2 <= before) return -1
  const parts = solution.map((x, i) => diagonal[i]! * x * x)
  return rowOf(
    equations,
    parts.reduce((largest, part, i) => (part > parts[largest]! ? i : largest), 0),
  )
}

/** Of equations that are summed. Left is a block that they do not settle. */
export const cofactorsOf = (
  { sizes, held }: Structure,
  equations: NormalEquations,
  factored: Factored,
  damping: number,
): E.Either<number, Cofactors> => {
  const { diagonal, unknowns, right, solution, ranks, eliminated } = equations
  const idle: number[] = []
  for (let i = diagonal.indexOf(0); i >= 0; i = diagonal.indexOf(0, i + 1))
    if (!held?.[unknowns[i]!]) idle.push(unknowns[i]!)
  if (idle.length > 0 && damping === 0) return E.left(equations.blocks[rowOf(equations, unknowns.indexOf(idle[0]!))]!)
  shiftBy(equations.shift, diagonal, damping)
  const open = damping === 0 ? openRowOf(equations, factored) : solveSchur(equations, factored)
  if (open >= 0) return E.left(equations.blocks[open]!)

  const starts = startsOf(sizes)
  const solve: Cofactors['solve'] = (given, out) => {
    for (let i = 0; i < right.length; i++) right[i] = diagonal[i]! > 0 ? given[unknowns[i]!]! : 0
    solveAgain(equations, factored)
    out.fill(0)
    for (let i = 0; i < right.length; i++) out[unknowns[i]!] = solution[i]!
  }
  const inverseOf = (blocks: readonly number[], places: readonly number[]): Matrix => {
    // Among kept blocks it is the inverse of the complement, whose factor gives that sooner.
    if (blocks.every((block) => ranks[block]! >= eliminated))
      return factored
        .inverseBlock(blocks.map((block) => ranks[block]! - eliminated))
        .map((row, i) => (held?.[places[i]!] ? row.map(() => 0) : row))
    const column = new Float64Array(starts[sizes.length]!)
    const columns = places.map((place) => {
      column.fill(0)[place] = 1
      solve(column, column)
      return places.map((other) => column[other]!)
    })
    return columns.map((row, i) => row.map((x, j) => (j < i ? columns[j]![i]! : x)))
  }
  const idlePlaces = new Set(idle)
  const of = (blocks: readonly number[]): Matrix => {
    const places = placesOf(starts, blocks)
    return inverseOf(blocks, places).map((row, i) => (idlePlaces.has(places[i]!) ? row.with(i, Infinity) : row))
  }
  return E.right({ of, solve })
}
