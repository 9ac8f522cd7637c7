import * as Vec3 from '../algebra/Vec3.js'

/** Asks that `dot(row, x)` be `value`. */
export interface Equation {
  readonly row: Vec3.Vec3
  readonly value: number
}

/** Rows that span the third dimension by less than this, relative to the first, do so only by rounding. */
const LEAST_SPREAD = 1e-12

/**
 * The x that best meets the equations, or nothing if they leave a direction open. Givens rotations, unlike the normal
 * equations, do not square the condition, which is large when rays are nearly parallel.
 */
export const leastSquares = (equations: readonly Equation[]): Vec3.Vec3 | undefined => {
  const triangle = [0, 1, 2].map(() => [0, 0, 0, 0])
  for (const { row, value } of equations) {
    const incoming = [row[0], row[1], row[2], value]
    triangle.forEach((kept, i) => {
      const length = Vec3.length([kept[i]!, incoming[i]!, 0])
      if (length === 0) return
      const cos = kept[i]! / length
      const sin = incoming[i]! / length
      for (let j = i; j < 4; j++) {
        const old = kept[j]!
        kept[j] = cos * old + sin * incoming[j]!
        incoming[j] = cos * incoming[j]! - sin * old
      }
    })
  }
  const [a, b, c] = triangle as [number[], number[], number[]]
  const diagonal = [a[0]!, b[1]!, c[2]!]
  if (!(Math.min(...diagonal) > LEAST_SPREAD * Math.max(...diagonal))) return undefined
  const z = c[3]! / c[2]!
  const y = (b[3]! - b[2]! * z) / b[1]!
  return [(a[3]! - a[1]! * y - a[2]! * z) / a[0]!, y, z]
}
