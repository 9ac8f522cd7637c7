// A user's terms as evaluators of the solver. A value is a list with the value of each block.
import type { Matrix, Vector } from '../../numeric/dense.js'
import { createDifferentiator } from '../../numeric/differences.js'
import { startsOf } from '../../numeric/sparse/pattern.js'
import { asBlock } from '../leastSquares.js'
import type { Evaluator, Model } from '../sparse/problem.js'
import { strideOf } from '../sparse/products.js'
import type { List, Stated } from './structure.js'
import type { Term } from './term.js'

export type Values = readonly unknown[]

const deviationAt = ({ deviation = 1 }: Term, row: number): number =>
  typeof deviation === 'number' ? deviation : deviation[row]!

/** `complain` is told of a function that gives the wrong count of numbers. */
const evaluatorOf = (
  terms: readonly Term[],
  { unknowns }: Stated,
  list: List,
  complain: (fault: string) => void,
): Evaluator<Values> => {
  const [{ members, rows, slots }, stride] = [list, strideOf(list)]
  const differentiators = slots.map(({ size }) => createDifferentiator(size))
  const nothing = new Array<number>(rows).fill(NaN)
  const argumentsOf = (values: Values, i: number): never[] => slots.map(({ blocks }) => values[blocks[i]!] as never)
  const residualOf = (term: Term, given: readonly never[]): Vector => {
    const residual = asBlock(term.residual(...given))
    return residual.length === rows ? residual : nothing
  }

  const differencesOf = (term: Term, given: never[], here: Vector, i: number): Matrix => {
    const parts = slots.map(({ size, blocks }, s): Matrix => {
      const { over, hold } = unknowns[blocks[i]!]!
      if (hold === true) return here.map(() => new Array<number>(size).fill(0))
      return differentiators[s]!((step) => residualOf(term, given.with(s, over.move(given[s], step) as never)), here)
    })
    return here.map((_, row) => ([] as number[]).concat(...parts.map((part) => part[row]!)))
  }
  const jacobianOf = (term: Term, given: never[], here: Vector, i: number): Matrix => {
    const jacobian = term.jacobian?.(...given) ?? differencesOf(term, given, here, i)
    if (jacobian.length === rows && jacobian.every(({ length }) => length === stride - 1)) return jacobian
    complain(`term ${members[i]!}: its Jacobian must be a list of rows, ${rows} by ${stride - 1}`)
    return []
  }

  return {
    residuals: (values, start, end, out, at) => {
      for (let i = start; i < end; i++) {
        const term = terms[members[i]!]!
        const residual = residualOf(term, argumentsOf(values, i))
        for (let row = 0; row < rows; row++) out[at++] = residual[row]! / deviationAt(term, row)
      }
    },
    linearize: (values, start, end, out, at) => {
      for (let i = start; i < end; i++) {
        const [term, given] = [terms[members[i]!]!, argumentsOf(values, i)]
        const here = residualOf(term, given)
        const jacobian = jacobianOf(term, given, here, i)
        for (let row = 0; row < rows; row++) {
          const deviation = deviationAt(term, row)
          for (let j = 0; j < stride - 1; j++) out[at++] = (jacobian[row]?.[j] ?? NaN) / deviation
          out[at++] = here[row]! / deviation
        }
      }
    },
  }
}

export const modelOf = (terms: readonly Term[], stated: Stated, complain: (fault: string) => void): Model<Values> => {
  const starts = startsOf(stated.sizes)
  return {
    start: stated.unknowns.map(({ start }) => start),
    move: (values, step) =>
      stated.unknowns.map(({ over, hold }, block) =>
        hold === true
          ? values[block]
          : over.move(values[block], Array.from(step.subarray(starts[block], starts[block + 1]))),
      ),
    evaluators: stated.terms.map((list) => evaluatorOf(terms, stated, list, complain)),
  }
}
