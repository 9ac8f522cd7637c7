import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { panelKernels } from '../../../src/fast/solve/panels.js'
import { analyse } from '../../../src/numeric/sparse/analysis.js'
import { createCholesky } from '../../../src/numeric/sparse/cholesky.js'
import type { PanelKernels } from '../../../src/numeric/sparse/panels.js'
import { type BlockPattern, densePattern } from '../../../src/numeric/sparse/pattern.js'
import { patterns, systemOf } from '../../numeric/sparse/systems.js'
import { EPSILON, expectNear } from '../../support.js'

const answersOf = (pattern: BlockPattern, kernels?: PanelKernels) => {
  const { values, damping, right } = systemOf(pattern)
  // So many flops that even the smallest pattern is given to the kernels.
  const cholesky = createCholesky({ ...analyse(pattern), flops: Infinity }, kernels)
  const spoiled = damping.with(damping.length >> 1, -1e3)
  const failed = [cholesky.factor(values, spoiled), cholesky.factor(values, damping) ?? -1]
  cholesky.solve(right, right)
  return { failed, solution: [...right], inverse: cholesky.inverseBlock([pattern.sizes.length - 1]).slice(0, 9) }
}

const expectAgreement = (pattern: BlockPattern): void => {
  const kernels = vi.fn(panelKernels)
  // The answers are below 1, and the two differ only in the order of their sums.
  expectNear(answersOf(pattern, kernels), answersOf(pattern), 8 * EPSILON)
  expect(kernels.mock.results[0].value).toBeDefined()
}

test('the kernels agree with the plain loops', () =>
  fc.assert(fc.property(patterns, expectAgreement), { seed: 1, numRuns: 50 }))

test.each([1, 97, 200])('they agree on a dense matrix of %d rows', (size) => expectAgreement(densePattern(size)))

test('they decline a factor that no kernel memory holds', () => expect(panelKernels(2 ** 30, 0)).toBeUndefined())
