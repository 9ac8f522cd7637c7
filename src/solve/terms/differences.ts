// The derivatives of terms that have no Jacobian. Each unknown is moved once for all of its terms, since one residual
// alone, whose derivative may be nearly 0, does not show which length of step is right.
import type { Vector } from '../../numeric/dense.js'
import { createDifferentiator } from '../../numeric/differences.js'
import { strideOf } from '../sparse/products.js'
import { deviationAt, residualOf, type Values } from './residuals.js'
import type { Stated } from './structure.js'
import type { Term } from './term.js'

/** The term `i` of a list, and the column at which an unknown's derivatives start in its rows. */
interface Use {
  readonly list: number
  readonly i: number
  readonly column: number
}

/** A term that has an unknown twice uses it in the first of those slots. */
const usesOf = (terms: readonly Term[], { unknowns, terms: lists }: Stated): readonly (readonly Use[])[] => {
  const uses = unknowns.map((): Use[] => [])
  lists.forEach(({ members, slots }, list) => {
    members.forEach((member, i) => {
      let column = 0
      for (const { size, blocks } of terms[member]!.jacobian ? [] : slots) {
        const own = uses[blocks[i]!]!
        if (own.at(-1)?.i !== i || own.at(-1)!.list !== list) own.push({ list, i, column })
        column += size
      }
    })
  })
  return uses
}

/** Gives for each list the rows of all its terms, as the solver takes them. It works only when the values are new. */
export const createDifferences = (
  terms: readonly Term[],
  stated: Stated,
): ((values: Values) => readonly Float64Array[]) => {
  const { unknowns, sizes, terms: lists } = stated
  const [uses, strides] = [usesOf(terms, stated), lists.map(strideOf)]
  const differentiators = Array.from(sizes, (size) => createDifferentiator(size))
  const tables = lists.map(({ count, rows }, list) => new Float64Array(count * rows * strides[list]!))

  const differentiate = (block: number, values: unknown[]): void => {
    const [{ over }, value, own] = [unknowns[block]!, values[block], uses[block]!]
    const residualsAt = (moved: unknown): Vector => {
      const all: number[] = []
      values[block] = moved
      for (const { list, i } of own) {
        const term = terms[lists[list]!.members[i]!]!
        residualOf(terms, lists[list]!, i, values).forEach((x, row) => all.push(x / deviationAt(term, row)))
      }
      values[block] = value
      return all
    }
    const slopes = differentiators[block]!((step) => residualsAt(over.move(value, step)), residualsAt(value))
    let next = 0
    for (const { list, i, column } of own)
      for (let row = 0, { rows } = lists[list]!; row < rows; row++)
        tables[list]!.set(slopes[next++]!, (i * rows + row) * strides[list]! + column)
  }

  let last: Values | undefined
  return (values) => {
    if (values === last) return tables
    const scratch = [...(last = values)]
    for (const [block, { hold }] of unknowns.entries())
      if (hold !== true && uses[block]!.length > 0) differentiate(block, scratch)
    return tables
  }
}
