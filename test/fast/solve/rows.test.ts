import fc from 'fast-check'
import { expect, test } from 'vitest'
import { kernelMemory } from '../../../src/fast/solve/rows.js'
import { bytesOf, createEquations, sumEquations } from '../../../src/solve/sparse/equations.js'
import { createEvaluation } from '../../../src/solve/sparse/evaluation.js'
import { layOut } from '../../../src/solve/sparse/layout.js'
import { type Memory, plainMemory } from '../../../src/solve/sparse/loops.js'
import { rankBlocks } from '../../../src/solve/sparse/ranks.js'
import { gap, type Linear, linear, problems, slot } from '../../solve/sparse/linear.js'

/** What each loop leaves, as vectors, since the two differ in what they leave above the diagonal. */
const resultsOf = (problem: Linear, hasPairs: boolean, memoryOf: (bytes: number) => Memory): number[][] => {
  const terms = problem.terms.map((list) => ({ ...list, loss: 'cauchy' as const, threshold: 2 }))
  const layout = layOut(terms, rankBlocks(problem, true), () => (hasPairs ? Infinity : -1))
  const memory = memoryOf(bytesOf(layout, terms))
  const [equations, model] = [createEquations(layout, terms, memory), problem.model(memory.allocator)]
  const { loops, eliminated, copy, values, sizes, right: x, solution: y } = equations
  sumEquations(
    equations,
    terms,
    createEvaluation({ ...problem, terms }, model, equations.batch, equations.weights),
    model.start,
  )
  equations.shift.fill(-1e6, equations.firsts[sizes.length >> 1]).fill(1, 0, equations.firsts[sizes.length >> 1])
  const failed = loops.invert(0, sizes.length, 0)
  equations.shift.fill(1)
  values.copyWithin(values.length - copy, values.length - 2 * copy, values.length - copy)
  const inverted = [loops.invert(0, eliminated, 0)]
  loops.eliminate(0, eliminated, copy, hasPairs)
  inverted.push(loops.invert(eliminated, sizes.length, copy))
  x.set(x.map((_, i) => Math.cos(i)))
  const products = [loops.divide, loops.takeSquares, loops.takeCells, loops.takeTransposes].map((loop) => {
    loop(0, eliminated, 0, x, y.fill(1))
    loop(eliminated, sizes.length, copy, x, y)
    return [...y]
  })
  return [[failed, ...inverted], [...equations.gradient], ...products]
}

// The sums are below 100, and the two differ only in their order.
const expectAgreement = (problem: Linear, hasPairs: boolean): void => {
  expect(
    gap(
      resultsOf(problem, hasPairs, kernelMemory),
      resultsOf(problem, hasPairs, () => plainMemory),
    ),
  ).toBeLessThan(1e-12)
}

test('the kernels agree with the plain loops', () =>
  fc.assert(fc.property(problems, fc.boolean(), expectAgreement), { seed: 1, numRuns: 60 }))

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16])('they agree on points between cameras of %d numbers', (size) => {
  const slots = [slot(3, [0, 0, 0, 1, 1]), slot(size, [2, 3, 4, 4, 2]), slot(2, [5, 5, 5, 5, 5])]
  expectAgreement(
    linear([3, 3, size, size, size, 2], [{ count: 5, rows: 2, slots }], {
      eliminated: Uint8Array.of(1, 1, 0, 0, 0, 0),
    }),
    true,
  )
})

test('they reach addresses past 2 GB', () => {
  const high = (bytes: number): Memory => {
    const memory = kernelMemory(2 ** 31 + bytes)
    memory.allocator.float64(2 ** 28)
    return memory
  }
  for (const problem of fc.sample(problems, { seed: 2, numRuns: 8 }))
    expect(resultsOf(problem, true, high)).toEqual(resultsOf(problem, true, kernelMemory))
})

test('they decline a problem that no kernel memory holds', () => expect(kernelMemory(2 ** 33)).toBeUndefined())
