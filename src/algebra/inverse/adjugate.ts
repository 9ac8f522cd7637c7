import type { Mat4 } from '../matrix.js'
import { mapTuple } from '../tuple.js'
import { determinantOf } from './determinant.js'

/** The determinant with one entry made 1, and the rest of its row and column 0. */
const cofactor = (m: Mat4, row: number, column: number): number =>
  determinantOf(
    mapTuple(m, (x, i) => {
      const [inRow, inColumn] = [(i & 3) === row, i >> 2 === column]
      return inRow || inColumn ? Number(inRow && inColumn) : x
    }),
  )

export const adjugateOf = (m: Mat4): Mat4 => mapTuple(m, (_, i) => cofactor(m, i >> 2, i & 3) + 0)
