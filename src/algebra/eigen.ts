import * as O from 'fp-ts/lib/Option.js'
import * as Vec4 from './Vec4.js'

const PAIRS = [
  [0, 1],
  [0, 2],
  [0, 3],
  [1, 2],
  [1, 3],
  [2, 3],
] as const
const MOST_SWEEPS = 32

const turn = (m: number[], first: number, second: number, stride: number, cosine: number, sine: number): void => {
  for (let k = 0; k < 4 * stride; k += stride) {
    const a = m[first + k]!
    const b = m[second + k]!
    m[first + k] = cosine * a - sine * b
    m[second + k] = sine * a + cosine * b
  }
}

/**
 * The eigenvector of the largest eigenvalue of a symmetric 4×4 matrix, by Jacobi's rotations.
 * None when the two largest are equal to within rounding, since then no one vector is the answer.
 */
export const dominantEigenvector = (symmetric: readonly number[]): O.Option<Vec4.UnitVec4> => {
  const largest = Math.max(...symmetric.map(Math.abs))
  if (!(largest > 0 && largest < Infinity)) return O.none
  const m = symmetric.map((x) => x / largest)
  const vectors = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
  for (let sweep = 0; sweep < MOST_SWEEPS && PAIRS.some(([p, q]) => Math.abs(m[4 * p + q]!) > 1e-40); sweep++) {
    for (const [p, q] of PAIRS) {
      if (m[4 * p + q] === 0) continue
      const cotangent = (m[5 * q]! - m[5 * p]!) / (2 * m[4 * p + q]!)
      const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1))
      const cosine = 1 / Math.sqrt(tangent * tangent + 1)
      turn(m, 4 * p, 4 * q, 1, cosine, tangent * cosine)
      turn(m, p, q, 4, cosine, tangent * cosine)
      turn(vectors, 4 * p, 4 * q, 1, cosine, tangent * cosine)
      m[4 * p + q] = m[4 * q + p] = 0
    }
  }
  const [first, second] = [0, 1, 2, 3].sort((i, j) => m[5 * j]! - m[5 * i]!) as [number, number]
  if (m[5 * first]! - m[5 * second]! <= 64 * Number.EPSILON) return O.none
  return O.flatMap(Vec4.fromArray(vectors, 4 * first), Vec4.normalize)
}
