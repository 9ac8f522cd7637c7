import { dot, largestInColumn, type Matrix, type Vector } from './dense.js'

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

/**
 * The unknowns whose dot products with the rows come nearest to the values. It factors the rows and the values together
 * as QR, by modified Gram–Schmidt (Björck, 1967). The normal equations would square the condition.
 */
export const leastSquares = (rows: Matrix, values: Vector): Solution => {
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
  // How much of each column is taken out of each later one, row by row.
  const shares: number[] = []
  let least = Infinity
  let greatest = 0
  for (let j = 0; j < count; j++) {
    const square = dot(columns[j]!, columns[j]!)
    const isNoise = square <= NOISE * NOISE * rows.length
    const diagonal = isNoise ? 0 : scales[j]! * Math.sqrt(square)
    least = Math.min(least, diagonal)
    greatest = Math.max(greatest, diagonal)
    for (let k = j + 1; k <= count; k++) shares.push(isNoise ? 0 : takeOut(columns[j]!, square, columns[k]!))
  }
  const unknowns = scales.slice(0, count)
  for (let j = count - 1; j >= 0; j--) {
    unknowns[j] = shares.pop()!
    for (let k = count - 1; k > j; k--) unknowns[j]! -= shares.pop()! * unknowns[k]!
  }
  for (let j = 0; j < count; j++) unknowns[j]! /= scales[j]!
  return { unknowns, spread: greatest === 0 ? 0 : least / greatest }
}
