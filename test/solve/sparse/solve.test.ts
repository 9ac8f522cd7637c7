import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { kernels } from '../../../src/fast/solve/index.js'
import { indicesTo } from '../../../src/numeric/spacing.js'
import { solve } from '../../../src/solve/sparse/solve.js'
import { answerOf, gap, linear, problems, right, slot } from './linear.js'

const SOLVERS = ['auto', 'dense-qr', 'schur', 'cholesky', 'conjugate-gradients'] as const
const samples = fc
  .sample(problems, { seed: 1, numRuns: 25 })
  .map((problem) => ({ problem, expected: answerOf(problem) }))

describe.each(SOLVERS)('%s', (linearSolver) => {
  test('gives the value and the cofactors of ml-matrix', () => {
    for (const [i, { problem, expected }] of samples.entries()) {
      const found = right(solve(problem, { linearSolver, kernels: i % 2 ? kernels : undefined, tolerance: 1e-15 }))
      expect(found.isConverged).toBe(true)
      // A value has half the digits of its cost.
      expect(gap([...found.value], expected.value)).toBeLessThan(1e-6)
      const [cofactors, column] = [right(found.cofactors()), found.value.map((_, k) => Number(k === 0))]
      expect(gap(cofactors.of([...problem.sizes.keys()]), expected.cofactors)).toBeLessThan(1e-9)
      cofactors.solve(column, column)
      expect(gap([...column], expected.cofactors[0])).toBeLessThan(1e-9)
    }
  })

  test('gives a huge variance for an open step if asked to damp it, and an infinite one for an idle number', () => {
    const problem = linear([2, 1], [{ count: 1, rows: 1, slots: [slot(2, [0])] }], {}, false)
    const found = right(solve(problem, { linearSolver, damping: 0 }))
    expect(found.cost).toBeLessThan(1e-20)
    expect(found.cofactors().left).toMatchObject({ code: 'degenerate', message: expect.stringMatching(/block [01]/) })
    const [first, , idle] = right(found.cofactors(1e-10)).of([0, 1])
    expect(first[0] * problem.jacobian.get(0, 0) ** 2 * 2e-10).toBeCloseTo(1, 3)
    expect(idle).toEqual([0, 0, Infinity])
  })

  test('resumes with another threshold, and ends where a search with that one does', () => {
    const within = (threshold) =>
      linear([2, 3], [{ count: 300, rows: 2, slots: [slot(2, new Array(300).fill(0))], loss: 'cauchy', threshold }])
    const options = { linearSolver, tolerance: 1e-13 }
    const [rough, direct] = [5, 0.7].map((threshold) => right(solve(within(threshold), options)))
    expect(gap([...rough.value], [...direct.value])).toBeGreaterThan(1e-3)
    const resumed = right(rough.resume({ thresholds: [0.7] }))
    expect(gap([...resumed.value], [...direct.value])).toBeLessThan(1e-5)
    const losses = [...resumed.lengths(0)].map((length) => 0.49 * Math.log1p((length / 0.7) ** 2))
    const priors = [1, 2].map((list) => resumed.lengths(list)[0] ** 2)
    expect([...losses, ...priors].reduce((sum, loss) => sum + loss)).toBeCloseTo(resumed.cost, 9)
  })
})

test('an order that is given is followed to the same value', () => {
  const links = [{ count: 3, rows: 2, slots: [slot(2, [0, 1, 2]), slot(2, [1, 2, 3])] }]
  const problem = linear([2, 2, 2, 2], links, {
    order: Int32Array.of(2, 0, 3, 1),
    held: Uint8Array.of(1, 1, 0, 0, 0, 0, 0, 0),
  })
  const found = right(solve(problem, { linearSolver: 'cholesky', damping: 0, maxIterations: 1 }))
  expect(gap([...found.value], answerOf(problem).value)).toBeLessThan(1e-13)
  expect(found.isConverged).toBe(false)
})

/** `hubs` numbers that are each measured against all of `spokes` others. Each block's truth is its index. */
const star = (hubs: number, spokes: number) => {
  const [count, all] = [hubs * spokes, indicesTo(hubs + spokes)]
  const [from, to] = [
    new Int32Array(count).map((_, i) => i % hubs),
    new Int32Array(count).map((_, i) => hubs + (count - 1 - i) / hubs),
  ]
  const miss = (x, i) => x[to[i]] - x[from[i]] - (to[i] - from[i])
  const slots = [from, to].map((blocks) => ({ size: 1, blocks }))
  return {
    sizes: new Int32Array(all.length).fill(1),
    eliminated: Uint8Array.from(all, (block) => Number(block < hubs)),
    held: Uint8Array.from(all, (block) => Number(block === 0)),
    terms: [{ count, rows: 1, slots }],
    model: () => ({
      start: new Float64Array(all.length),
      move: (x, step) => x.map((a, i) => a + step[i]),
      evaluators: [
        {
          residuals: (x, start, end, out) => indicesTo(end - start).forEach((i) => (out[i] = miss(x, start + i))),
          linearize: (x, start, end, out) =>
            indicesTo(end - start).forEach((i) => out.set([-1, 1, miss(x, start + i)], 3 * i)),
        },
      ],
    }),
  }
}

test.each([undefined, kernels])('a complement with too many cells is applied without being formed', (kernels) => {
  const found = right(solve(star(3, 5000), { kernels, maxIterations: 8 }))
  expect(found.linearSolver).toBe('conjugate-gradients')
  expect(gap([...found.value], indicesTo(5003))).toBeLessThan(1e-6)
  expect(found.cofactors().left.code).toBe('too-large')
})

test('a complement is formed if there is memory for it', () => {
  const found = [0, 4e9 - 5e5].map((bytes) => right(solve({ ...star(3, 300), bytes })))
  expect(found.map(({ linearSolver }) => linearSolver)).toEqual(['schur', 'conjugate-gradients'])
  for (const { value } of found) expect(gap([...value], indicesTo(303))).toBeLessThan(1e-6)
})

test('what is past a limit is refused before a model is made', () => {
  const model = () => expect.unreachable()
  const refusal = (problem, options = {}) => solve({ ...problem, model }, options).left
  const ofOne = (size, count) => ({ sizes: Int32Array.of(size), terms: [{ count, rows: 1, slots: [slot(size, [0])] }] })
  expect([
    refusal(ofOne(1, 1e7 + 1)),
    refusal(ofOne(20_000, 1)),
    refusal({ ...ofOne(30, 1), bytes: 5e9 }),
    refusal(ofOne(4000, 1), { linearSolver: 'dense-qr' }),
    refusal(star(2, 30_000), { linearSolver: 'schur' }),
  ]).toEqual(
    ['10000001 terms', 'at least 6.5 GB', 'at least 5.1 GB', 'too many for dense-qr', 'factor'].map((words) => ({
      code: 'too-large',
      message: expect.stringContaining(words),
    })),
  )
})
