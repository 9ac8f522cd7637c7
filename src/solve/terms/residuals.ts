// A user's term at some values, which are a list with the value of each block.
import type { Vector } from '../../numeric/dense.js'
import { asBlock } from '../leastSquares.js'
import type { List } from './structure.js'
import type { Term } from './term.js'

export type Values = readonly unknown[]

export const deviationAt = ({ deviation = 1 }: Term, row: number): number =>
  typeof deviation === 'number' ? deviation : deviation[row]!

/** What the functions of a list's term `i` take. */
export const argumentsOf = ({ slots }: List, i: number, values: Values): never[] =>
  slots.map(({ blocks }) => values[blocks[i]!] as never)

/** Before it is divided by its deviation. One that has changed its length is not finite. */
export const residualOf = (terms: readonly Term[], list: List, i: number, values: Values): Vector => {
  const residual = asBlock(terms[list.members[i]!]!.residual(...argumentsOf(list, i, values)))
  return residual.length === list.rows ? residual : new Array<number>(list.rows).fill(NaN)
}
