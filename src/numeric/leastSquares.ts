import { dot, type Equations, largestInColumn, type Matrix, transpose, type Vector } from './dense.js'
import type { Indexed } from './indexed.js'

export interface Solution {
  /** An unknown whose column adds nothing to those before it is 0. */
  readonly unknowns: Vector
  /** R's least diagonal entry over its greatest. Near 0, the rows leave a direction open, if the unknowns share a unit. */
  readonly spread: number
}

/** What rounding leaves of an entry of 1 when its column is a sum of earlier ones. */
const NOISE = 64 * Number.EPSILON

/** Leaves of `later` only what is at right angles to `column`, and gives the multiple of `column` that it lost. */
const takeOut = (column: Vector, square: number, later: number[]): number => {
  const share = dot(column, later) / square
  for (let i = 0; i < later.length; i++) later[i]! -= share * column[i]!
  return share
}

/** The rows, with each column divided by its scale, as Q times an upper triangle that has ones on its diagonal. */
interface Factors {
  readonly scales: Vector
  /** The squared length of each column of Q. 0 for one that adds nothing to those before it. */
  readonly squares: Vector
  /** How much of each column is taken out of each later one and then of the values, row by row. */
  readonly shares: Vector
}

/** Factors the rows and the values together, by modified Gram–Schmidt (Björck, 1967). */
const factor = (rows: Matrix, values: Vector): Factors => {
  const count = rows[0]?.length ?? 0
  const scales: number[] = []
  const columns: number[][] = []
  for (let j = 0; j <= count; j++) {
    // Scaled, so that no square overflows and the unit of an unknown does not decide whether it is found.
    const scale = j < count ? largestInColumn(rows, j) || 1 : 1
    const column: number[] = []
    for (let i = 0; i < rows.length; i++) column.push(j < count ? rows[i]![j]! / scale : values[i]!)
    scales.push(scale)
    columns.push(column)
  }
  const squares: number[] = []
  const shares: number[] = []
  for (let j = 0; j < count; j++) {
    const square = dot(columns[j]!, columns[j]!)
    const isNoise = square <= NOISE * NOISE * rows.length
    squares.push(isNoise ? 0 : square)
    for (let k = j + 1; k <= count; k++) shares.push(isNoise ? 0 : takeOut(columns[j]!, square, columns[k]!))
  }
  return { scales, squares, shares }
}

/** Solves the triangle for the values, or for a column of the identity, and undoes the scales. */
const substitute = ({ scales, squares, shares }: Factors, column?: number): Vector => {
  const count = squares.length
  const unknowns = scales.slice(0, count)
  for (let j = count - 1, at = shares.length - 1; j >= 0; j--) {
    unknowns[j] = column === undefined ? shares[at]! : Number(j === column)
    at--
    for (let k = count - 1; k > j; k--) unknowns[j]! -= shares[at--]! * unknowns[k]!
  }
  for (let j = 0; j < count; j++) unknowns[j]! /= scales[j]!
  return unknowns
}

const solutionOf = (factors: Factors): Solution => {
  let least = Infinity
  let greatest = 0
  for (let j = 0; j < factors.squares.length; j++) {
    const diagonal = factors.scales[j]! * Math.sqrt(factors.squares[j]!)
    least = Math.min(least, diagonal)
    greatest = Math.max(greatest, diagonal)
  }
  return { unknowns: substitute(factors), spread: greatest === 0 ? 0 : least / greatest }
}

/** The unknowns whose dot products with the rows come nearest to the values. By QR: the normal equations would square the condition. */
export const leastSquares = (rows: Matrix, values: Vector): Solution => solutionOf(factor(rows, values))

export interface Regression extends Solution {
  /** The inverse of AᵀA for the rows A: the covariance of the unknowns, if each value has a variance of 1. */
  readonly cofactors: Matrix
}

/**
 * `leastSquares`, and how well it settles the unknowns. Undefined if what some column adds to those before it is under
 * `leastShare` of its largest entry.
 */
export const regression = (rows: Matrix, values: Vector, leastShare = 0): Regression | undefined => {
  const factors = factor(rows, values)
  const { squares } = factors
  if (squares.length === 0 || !squares.every((square) => square > leastShare * leastShare * rows.length))
    return undefined
  const roots = transpose(squares.map((square, j) => substitute(factors, j).map((x) => x / Math.sqrt(square))))
  return { ...solutionOf(factors), cofactors: roots.map((a) => roots.map((b) => dot(a, b))) }
}

/** The cofactors of a `regression`, which do not depend on its values. */
export const cofactorsOfRows = (rows: Matrix, leastShare = 0): Matrix | undefined =>
  regression(rows, new Array<number>(rows.length).fill(0), leastShare)?.cofactors

/** So many equations are factored at once. */
const MOST_KEPT = 4096

/** One equation for each unknown, with the same solution and cofactors as those that were factored. */
const triangleOf = ({ scales, squares, shares }: Factors): [row: Vector, value: number][] => {
  let at = 0
  return squares.map((square, j) => {
    const row = scales.map((scale, k) => Math.sqrt(square) * scale * (k < j ? 0 : k === j ? 1 : shares[at++]!))
    return [row.slice(0, -1), row.at(-1)!]
  })
}

/** The equations themselves, or if they are very many, fewer that have the same solution and cofactors. */
export const folded = (all: Indexed<readonly [row: Vector, value: number]>): Equations => {
  const [rows, values]: [number[][], number[]] = [[], []]
  let kept = 0
  // Each is copied into a row that is used again. Rows that waited to be factored would pile up as old garbage.
  const keep = ([row, value]: readonly [Vector, number]): void => {
    const own = (rows[kept] ??= [...row])
    for (let j = 0; j < row.length; j++) own[j] = row[j]!
    values[kept++] = value
  }
  for (let i = 0; i < all.length; i++) {
    if (kept === MOST_KEPT) {
      kept = 0
      triangleOf(factor(rows, values)).forEach(keep)
    }
    keep(all.at(i)!)
  }
  return { rows: rows.slice(0, kept), values: values.slice(0, kept) }
}
