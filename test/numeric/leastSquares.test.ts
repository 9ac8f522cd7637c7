import { Matrix, QrDecomposition, SingularValueDecomposition } from 'ml-matrix'
import { expect, test } from 'vitest'
import { leastSquares } from '../../src/numeric/leastSquares.js'
import { EPSILON, expectNear } from '../support.js'
import { noise, orthonormalColumns } from './matrices.js'

const solve = (a: Matrix, b: Matrix) => leastSquares(a.to2DArray(), b.to1DArray())

const conditioned = (rows: number, columns: number, condition: number): Matrix =>
  orthonormalColumns(rows, columns, 1)
    .mmul(Matrix.diag(Array.from({ length: columns }, (_, i) => condition ** (-i / (columns - 1)))))
    .mmul(orthonormalColumns(columns, columns, 2))

test.each([
  [3, 3],
  [4, 3],
  [20, 6],
  [162, 8],
])('%d rows in %d unknowns agree with the QR of ml-matrix', (rows, columns) => {
  const [a, b] = [conditioned(rows, columns, 4), noise(rows, 1, 3)]
  const oracle = new QrDecomposition(a)
  const diagonal = oracle.upperTriangularMatrix.diag().map(Math.abs)
  const spread = Math.min(...diagonal) / Math.max(...diagonal)
  // With a residual, rounding grows with the square of the condition.
  expectNear(solve(a, b), { unknowns: oracle.solve(b).to1DArray(), spread }, 8 * 4 ** 2 * EPSILON)
})

test.each([1e4, 1e8, 1e12])('a condition of %d costs its own digits, and not those of its square', (condition) => {
  const [a, truth] = [conditioned(30, 6, condition), noise(6, 1, 4)]
  const b = a.mmul(truth)
  for (const expected of [truth, new QrDecomposition(a).solve(b)])
    expectNear(solve(a, b).unknowns, expected.to1DArray(), 4 * condition * EPSILON)
})

test('the units of the unknowns do not matter', () => {
  const [a, b] = [conditioned(9, 3, 4), noise(9, 1, 5)]
  const units = [1e-200, 1, 1e200]
  const found = solve(a.clone().mulRowVector(units), b).unknowns.map((x, j) => x * units[j]!)
  expectNear(found, solve(a, b).unknowns, 8 * 4 ** 2 * EPSILON)
})

test.each<[string, (row: number[]) => number[], number]>([
  ['is zero', ([x, y]) => [0, x, y], 0],
  ['comes twice', ([x, y]) => [x, x, y], 1],
  ['is a rounded sum of others', ([x, y, z]) => [x, y, 0.1 * x - 0.7 * y, z], 2],
])('a column that %s is left out, and the fit is as near as that of an SVD', (_, toRow, open) => {
  const [a, b] = [new Matrix(noise(12, 3, 6).to2DArray().map(toRow)), noise(12, 1, 7)]
  const { unknowns, spread } = solve(a, b)
  const { leftSingularVectors, rank } = new SingularValueDecomposition(a)
  const range = leftSingularVectors.subMatrix(0, 11, 0, rank - 1)
  expect([unknowns[open], spread, rank]).toEqual([0, 0, a.columns - 1])
  const nearest = range.mmul(range.transpose().mmul(b))
  expectNear(a.mmul(Matrix.columnVector([...unknowns])).to1DArray(), nearest.to1DArray(), 16 * EPSILON)
})

test('too few rows leave unknowns open, and a NaN is not hidden', () => {
  expect(leastSquares([], [])).toEqual({ unknowns: [], spread: 0 })
  expect(leastSquares([[2, 5]], [6])).toEqual({ unknowns: [3, 0], spread: 0 })
  expect(leastSquares([[NaN], [1]], [1, 1])).toEqual({ unknowns: [NaN], spread: NaN })
})
