import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { test } from 'vitest'
import { firstRoot } from '../../src/numeric/roots.js'
import { expectNear } from '../support.js'
import { noise } from './matrices.js'

test.each([2, 3, 6, 12])('the first root of degree %d is an eigenvalue of the companion matrix', (degree) => {
  for (const middle of noise(10, degree - 1, degree).to2DArray()) {
    // It starts at 1 and falls without end, so it has a positive root.
    const lower = [1, ...middle]
    const companion = Matrix.eye(degree - 1, degree).addRow(0, lower.toReversed())
    const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion)
    const roots = realEigenvalues.filter((x, i) => x > 0 && imaginaryEigenvalues[i] === 0)
    expectNear(firstRoot([...lower, -1]), Math.min(...roots), 1e-13)
  }
})
