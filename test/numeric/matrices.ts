import fc from 'fast-check'
import { Matrix, QrDecomposition } from 'ml-matrix'

/** Numbers from −1 to 1, the same for the same seed. */
export const noise = (rows: number, columns: number, seed: number): Matrix => {
  const whole = fc.sample(fc.noBias(fc.integer({ min: -1e9, max: 1e9 })), { seed, numRuns: rows * columns })
  return Matrix.from1DArray(rows, columns, whole).div(1e9)
}

export const orthonormalColumns = (rows: number, columns: number, seed: number): Matrix =>
  new QrDecomposition(noise(rows, columns, seed)).orthogonalMatrix
