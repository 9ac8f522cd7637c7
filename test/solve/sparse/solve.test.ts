import fc from 'fast-check'
import { expect, test } from 'vitest'
import { kernels } from '../../../src/fast/solve/index.js'
import { solve } from '../../../src/solve/sparse/solve.js'
import { answerOf, gap, problems, right } from './linear.js'

const SOLVERS = ['auto', 'dense-qr', 'schur', 'cholesky', 'conjugate-gradients'] as const

test.each(SOLVERS.flatMap((name) => [[name, 'plain loops', undefined] as const, [name, 'kernels', kernels] as const]))(
  '%s with %s gives the value and the cofactors of ml-matrix',
  (linearSolver, _, kernels) =>
    fc.assert(
      fc.property(problems, (problem) => {
        const expected = answerOf(problem)
        const found = right(solve(problem, { linearSolver, kernels, tolerance: 1e-15 }))
        expect(found.isConverged).toBe(true)
        // A value has half the digits of its cost.
        expect(gap([...found.value], expected.value)).toBeLessThan(1e-6)
        expect(gap(right(found.cofactors()).of([...problem.sizes.keys()]), expected.cofactors)).toBeLessThan(1e-9)
      }),
      { seed: 1, numRuns: 25 },
    ),
)
