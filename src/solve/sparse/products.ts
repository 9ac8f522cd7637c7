// A term adds the product of the derivatives of each two of its slots to a cell of the normal equations.
import type { Terms } from './problem.js'

/**
 * For each term of a list, Aᵀ·B of two runs of columns of its rows, and where that is added. Where A is B, only the lower
 * triangle is needed, and the residual is one more column of A, which gives the gradient.
 */
export interface Product {
  readonly list: number
  /** The first column of A, and how many it has. */
  readonly left: number
  readonly height: number
  /** The same for B. */
  readonly right: number
  readonly width: number
  /** Where the cell of each term is listed among the targets. */
  readonly targets: number
}

/** Two slots of a list of terms, whose blocks are a row and a column of the equations. */
export interface Pairing extends Product {
  readonly count: number
  readonly rows: Int32Array
  readonly columns: Int32Array
}

/** How many numbers a row of a term has. */
export const strideOf = ({ slots }: Terms): number => slots.reduce((sum, { size }) => sum + size, 1)

/** Whether some term has its cell for these two slots on or above the diagonal. */
const isUsed = (rows: Int32Array, columns: Int32Array, count: number, ranks: Int32Array): boolean => {
  for (let i = 0; i < count; i++)
    if (rows[i]! >= 0 && columns[i]! >= 0 && ranks[rows[i]!]! >= 0 && ranks[rows[i]!]! <= ranks[columns[i]!]!)
      return true
  return false
}

/** Their targets lie end to end. */
export const pairingsOf = (terms: readonly Terms[], ranks: Int32Array): readonly Pairing[] => {
  const pairings: Pairing[] = []
  let targets = 0
  terms.forEach(({ slots, count }, list) => {
    const columnOf = (s: number): number => slots.slice(0, s).reduce((sum, { size }) => sum + size, 0)
    for (const [s, a] of slots.entries())
      for (const [t, b] of slots.entries()) {
        if (!isUsed(a.blocks, b.blocks, count, ranks)) continue
        const [left, height, right, width] = [columnOf(s), a.size, columnOf(t), b.size]
        pairings.push({ list, left, height, right, width, targets, count, rows: a.blocks, columns: b.blocks })
        targets += count
      }
  })
  return pairings
}
