// A small problem as one dense matrix, whose QR keeps the digits that normal equations lose.
import * as E from 'fp-ts/lib/Either.js'
import { diagonal, type Equations, type Matrix } from '../../numeric/dense.js'
import { cofactorsOfRows } from '../../numeric/leastSquares.js'
import { indicesTo } from '../../numeric/spacing.js'
import { startsOf } from '../../numeric/sparse/pattern.js'
import { denseSteps } from '../levenbergMarquardt.js'
import { LEAST_SHARE } from '../uncertainty.js'
import { placesOf } from './cofactors.js'
import { batchLengthOf, createEvaluation } from './evaluation.js'
import { plainMemory } from './loops.js'
import type { Method } from './method.js'
import { BATCH, type SparseProblem } from './problem.js'
import { strideOf } from './products.js'

/** The first of `count` columns that adds nothing to those before it. There must be one. */
const firstIdle = (rows: Matrix, count: number): number => {
  let [low, high] = [0, count - 1]
  while (low < high) {
    const middle = (low + high) >> 1
    const firsts = rows.map((row) => row.slice(0, middle + 1))
    if (cofactorsOfRows(firsts, LEAST_SHARE)) low = middle + 1
    else high = middle
  }
  return low
}

export const denseMethod = <A>(problem: SparseProblem<A>): Method<A> => {
  const { sizes, held, terms } = problem
  const starts = startsOf(sizes)
  const step = new Float64Array(starts[sizes.length]!)
  const free = indicesTo(step.length).filter((place) => !held?.[place])
  const columns = new Int32Array(step.length).fill(-1)
  free.forEach((place, column) => (columns[place] = column))
  const blockOf = (column: number): number => starts.findLastIndex((start) => start <= free[column]!)

  const model = problem.model(plainMemory.allocator)
  const [batch, weights] = [new Float64Array(batchLengthOf(terms)), new Float64Array(BATCH)]
  const evaluation = createEvaluation(problem, model, batch, weights)
  const equationsAt = (value: A): Equations => {
    const [rows, values]: [number[][], number[]] = [[], []]
    evaluation.eachBatch(value, (list, start, count) => {
      const [{ slots, rows: height }, stride] = [terms[list]!, strideOf(terms[list]!)]
      for (let k = 0; k < count * height; k++) {
        const [term, row] = [Math.floor(k / height), free.map(() => 0)]
        const root = Math.sqrt(weights[term]!)
        let at = k * stride
        for (const { size, blocks } of slots)
          for (let j = 0, block = blocks[start + term]!; j < size; j++, at++) {
            const column = block < 0 ? -1 : columns[starts[block]! + j]!
            if (column >= 0) row[column]! += root * batch[at]!
          }
        rows.push(row)
        values.push(-root * batch[at]!)
      }
    })
    return { rows, values }
  }

  let equations: Equations = { rows: [], values: [] }
  const stepsFrom = denseSteps((given: Equations) => given)
  return {
    name: 'dense-qr',
    model,
    evaluation,
    linearize: (value) => {
      equations = equationsAt(value)
      const broken = free.findIndex((_, j) => equations.rows.some((row) => !Number.isFinite(row[j])))
      return broken < 0 ? undefined : blockOf(broken)
    },
    propose: (_, damping) => {
      const proposal = stepsFrom(equations)(damping)
      proposal?.step.forEach((x, column) => (step[free[column]!] = x))
      return proposal && { step, halving: proposal.halving }
    },
    cofactors: (damping) => {
      const lengths = free.map((_, j) => Math.sqrt(equations.rows.reduce((sum, row) => sum + row[j]! ** 2, 0)))
      const brakes = damping > 0 ? diagonal(lengths.map((length) => Math.sqrt(damping) * length || 1)) : []
      const inverse = free.length > 0 ? cofactorsOfRows([...equations.rows, ...brakes], LEAST_SHARE) : []
      if (!inverse) return E.left(blockOf(firstIdle(equations.rows, free.length)))
      const at = (i: number, j: number): number =>
        i === j && lengths[columns[i]!] === 0 ? Infinity : (inverse[columns[i]!]?.[columns[j]!] ?? 0)
      return E.right({
        of: (blocks) => placesOf(starts, blocks).map((i, _, places) => places.map((j) => at(i, j))),
        solve: (right, out) => {
          out.set(right.map((_, i) => free.reduce((sum, j) => sum + at(i, j) * right[j]!, 0)))
        },
      })
    },
  }
}
