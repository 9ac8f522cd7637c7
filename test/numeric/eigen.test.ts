import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { expect, test } from 'vitest'
import { symmetricEigenpairs } from '../../src/numeric/eigen.js'
import { EPSILON, expectNear } from '../support.js'
import { noise, orthonormalColumns } from './matrices.js'

const symmetric = (m: Matrix): Matrix => Matrix.add(m, m.transpose()).div(2)

const withValues = (...values: number[]): Matrix => {
  const axes = orthonormalColumns(values.length, values.length, 1)
  return symmetric(axes.mmul(Matrix.diag(values)).mmul(axes.transpose()))
}

test.each<[string, Matrix]>([
  ...[1, 2, 3, 4, 9, 12].map((size): [string, Matrix] => [`size ${size}`, symmetric(noise(size, size, size))]),
  ['a condition of 1e15', withValues(1, 1e-5, 1e-10, 1e-15)],
  ['rank 2 of 5', withValues(1, 0, 0, 0, -1)],
  ['repeated values', withValues(1, 1, 1, 0.5, 0.5)],
  ['nearly repeated values', withValues(1, 1 + 1e-13, -1)],
  ['zeros', Matrix.zeros(3, 3)],
])('a matrix of %s has the values of ml-matrix, and orthonormal vectors that rebuild it', (_, m) => {
  const pairs = symmetricEigenpairs(m.to2DArray())
  const values = pairs.map(({ value }) => value)
  const vectors = new Matrix(pairs.map(({ vector }) => vector))
  // Each entry passes through a few rotations for each row.
  const tolerance = 8 * m.rows * EPSILON
  expectNear(values, new EigenvalueDecomposition(m).realEigenvalues.toReversed(), tolerance)
  expectNear(vectors.mmul(vectors.transpose()).to2DArray(), Matrix.eye(m.rows).to2DArray(), tolerance)
  expectNear(vectors.transpose().mmul(Matrix.diag(values)).mmul(vectors).to2DArray(), m.to2DArray(), tolerance)
})

test.each([2 ** -600, 2 ** 600])('a scale of %d changes the values alone', (scale) => {
  const m = withValues(3, 2, -1)
  expect(symmetricEigenpairs(Matrix.mul(m, scale).to2DArray())).toEqual(
    symmetricEigenpairs(m.to2DArray()).map(({ value, vector }) => ({ value: value * scale, vector })),
  )
})
