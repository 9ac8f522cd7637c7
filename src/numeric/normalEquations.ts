// Least squares of very many rows in few unknowns, where keeping the rows would take longer than solving them.
// Summing squares the condition, so the unknowns should be measured about the middle of the data.
import type { Equations, Matrix } from './dense.js'

/** A step of a pose has six numbers. */
const SIZE = 6
const WIDTH = SIZE + 1

/** Rows of six coefficients and a value, gathered a block at a time into the sums of their products. */
export interface NormalEquations {
  /** The rows that are not summed yet. */
  readonly block: Float64Array
  end: number
  /** A 6×7 matrix, row by row. */
  readonly sums: Float64Array
}

export const createNormalEquations = (): NormalEquations => ({
  block: new Float64Array(64 * WIDTH),
  end: 0,
  sums: new Float64Array(SIZE * WIDTH),
})

const flush = (equations: NormalEquations): void => {
  const { block, end, sums } = equations
  // Seven sums at once stay in registers, and do not wait for each other.
  for (let j = 0; j < SIZE; j++) {
    let [a, b, c, d, e, f, g] = [0, 0, 0, 0, 0, 0, 0]
    for (let at = 0; at < end; at += WIDTH) {
      const x = block[at + j]!
      a += x * block[at]!
      b += x * block[at + 1]!
      c += x * block[at + 2]!
      d += x * block[at + 3]!
      e += x * block[at + 4]!
      f += x * block[at + 5]!
      g += x * block[at + 6]!
    }
    const row = [a, b, c, d, e, f, g]
    for (let k = 0; k < WIDTH; k++) sums[WIDTH * j + k]! += row[k]!
  }
  equations.end = 0
}

/** Where in `block` to write the next row. */
export const nextRow = (equations: NormalEquations): number => {
  if (equations.end === equations.block.length) flush(equations)
  return (equations.end += WIDTH) - WIDTH
}

/** AᵀA for the rows A, with Aᵀb as a last column. */
export const productsOf = (equations: NormalEquations): Matrix => {
  flush(equations)
  return Array.from({ length: SIZE }, (_, j) => Array.from(equations.sums.subarray(WIDTH * j, WIDTH * (j + 1))))
}

/** Six equations with the same solution and cofactors as all the rows, by Cholesky's method. One is 0 for each open direction. */
export const condense = (equations: NormalEquations): Equations => {
  const triangle: number[][] = []
  productsOf(equations).forEach((products, j) => {
    const rest = products.map((product, k) => triangle.reduce((left, row) => left - row[j]! * row[k]!, product))
    const factor = rest[j]! > 64 * Number.EPSILON * products[j]! ? 1 / Math.sqrt(rest[j]!) : 0
    triangle.push(rest.map((x, k) => (k < j ? 0 : x * factor)))
  })
  return { rows: triangle.map((row) => row.slice(0, SIZE)), values: triangle.map((row) => row[SIZE]!) }
}
