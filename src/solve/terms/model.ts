// A user's terms as evaluators of the solver.
import { startsOf } from '../../numeric/sparse/pattern.js'
import type { Evaluator, Model } from '../sparse/problem.js'
import { strideOf } from '../sparse/products.js'
import { createDifferences } from './differences.js'
import { argumentsOf, deviationAt, residualOf, type Values } from './residuals.js'
import type { List, Stated } from './structure.js'
import type { Term } from './term.js'

/** `complain` is told of a Jacobian of the wrong shape. */
const evaluatorOf = (
  terms: readonly Term[],
  list: List,
  differencesAt: (values: Values) => Float64Array,
  complain: (fault: string) => void,
): Evaluator<Values> => {
  const [{ members, rows }, stride] = [list, strideOf(list)]
  const writeResidual = (values: Values, i: number, out: Float64Array, at: number, apart: number): void => {
    const residual = residualOf(terms, list, i, values)
    for (let row = 0; row < rows; row++) out[at + row * apart] = residual[row]! / deviationAt(terms[members[i]!]!, row)
  }
  const writeDerivatives = (values: Values, i: number, out: Float64Array, at: number): void => {
    const term = terms[members[i]!]!
    if (!term.jacobian) {
      out.set(differencesAt(values).subarray(i * rows * stride, (i + 1) * rows * stride), at)
      return
    }
    const jacobian = term.jacobian(...argumentsOf(list, i, values))
    const isWhole = jacobian.length === rows && jacobian.every(({ length }) => length === stride - 1)
    if (!isWhole) complain(`term ${members[i]!}: its Jacobian must be a list of rows, ${rows} by ${stride - 1}`)
    for (let row = 0; row < rows; row++)
      for (let j = 0; j < stride - 1; j++)
        out[at + row * stride + j] = isWhole ? jacobian[row]![j]! / deviationAt(term, row) : NaN
  }
  return {
    residuals: (values, start, end, out, at) => {
      for (let i = start; i < end; i++, at += rows) writeResidual(values, i, out, at, 1)
    },
    linearize: (values, start, end, out, at) => {
      for (let i = start; i < end; i++, at += rows * stride) {
        writeDerivatives(values, i, out, at)
        writeResidual(values, i, out, at + stride - 1, stride)
      }
    },
  }
}

export const modelOf = (terms: readonly Term[], stated: Stated, complain: (fault: string) => void): Model<Values> => {
  const starts = startsOf(stated.sizes)
  let differences: ReturnType<typeof createDifferences> | undefined
  const differencesAt = (values: Values): readonly Float64Array[] =>
    (differences ??= createDifferences(terms, stated))(values)
  return {
    start: stated.unknowns.map(({ start }) => start),
    move: (values, step) =>
      stated.unknowns.map(({ over, hold }, block) =>
        hold === true
          ? values[block]
          : over.move(values[block], Array.from(step.subarray(starts[block], starts[block + 1]))),
      ),
    evaluators: stated.terms.map((list, i) =>
      evaluatorOf(terms, list, (values) => differencesAt(values)[i]!, complain),
    ),
  }
}
