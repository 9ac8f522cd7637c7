import type { Matrix, Vector } from './dense.js'

export interface Eigenpair {
  readonly value: number
  /** Of length 1, and at right angles to the others. */
  readonly vector: Vector
}

const MOST_SWEEPS = 32

const turnRows = (first: number[], second: number[], cosine: number, sine: number): void => {
  for (let k = 0; k < first.length; k++) {
    const a = first[k]!
    first[k] = cosine * a - sine * second[k]!
    second[k] = sine * a + cosine * second[k]!
  }
}

/** Turns the axes p and q of `m` so that the entry between them is 0, and the vectors with them. */
const annul = (m: number[][], vectors: number[][], p: number, q: number): void => {
  const cotangent = (m[q]![q]! - m[p]![p]!) / (2 * m[p]![q]!)
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1))
  const cosine = 1 / Math.sqrt(tangent * tangent + 1)
  const sine = tangent * cosine
  turnRows(vectors[p]!, vectors[q]!, cosine, sine)
  turnRows(m[p]!, m[q]!, cosine, sine)
  for (const row of m) {
    const a = row[p]!
    row[p] = cosine * a - sine * row[q]!
    row[q] = sine * a + cosine * row[q]!
  }
  m[p]![q] = m[q]![p] = 0
}

/** The eigenpairs of a small symmetric matrix of finite numbers, greatest value first, by Jacobi's rotations. */
export const symmetricEigenpairs = (symmetric: Matrix): readonly Eigenpair[] => {
  const m = symmetric.map((row) => row.slice())
  const vectors = m.map((row, i) => row.map((_, j) => Number(i === j)))
  for (let sweep = 0, isDiagonal = false; sweep < MOST_SWEEPS && !isDiagonal; sweep++) {
    isDiagonal = true
    for (let p = 0; p < m.length; p++)
      for (let q = p + 1; q < m.length; q++) {
        if (!(Math.abs(m[p]![q]!) > 1e-40 * (Math.abs(m[p]![p]!) + Math.abs(m[q]![q]!)))) continue
        annul(m, vectors, p, q)
        isDiagonal = false
      }
  }
  return vectors.map((vector, i) => ({ value: m[i]![i]!, vector })).sort((a, b) => b.value - a.value)
}
