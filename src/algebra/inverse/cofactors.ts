import type { Mat4 } from '../matrix.js'

/** How far the terms of the determinant may outgrow its products along one row, squared. */
const MOST_EXCESS = 100

/**
 * The quick inverse of a projection and its like, by cofactors. With one small singular value those are as accurate as
 * elimination, and only with more do they cancel within themselves. So it declines where the determinant's products along
 * the last row are far below its terms, near to singular, and where a product may have left the range of float64.
 */
// prettier-ignore
export const invertByCofactors = (m: Mat4): Mat4 | undefined => {
  // The columns are a to d, and their entries are numbered by row.
  const a0 = m[0], a1 = m[1], a2 = m[2], a3 = m[3], b0 = m[4], b1 = m[5], b2 = m[6], b3 = m[7]
  const c0 = m[8], c1 = m[9], c2 = m[10], c3 = m[11], d0 = m[12], d1 = m[13], d2 = m[14], d3 = m[15]
  // Hadamard's bound on the terms of the determinant, squared.
  const a = a0 * a0 + a1 * a1 + (a2 * a2 + a3 * a3), b = b0 * b0 + b1 * b1 + (b2 * b2 + b3 * b3)
  const c = c0 * c0 + c1 * c1 + (c2 * c2 + c3 * c3), d = d0 * d0 + d1 * d1 + (d2 * d2 + d3 * d3)
  const terms = a * b * (c * d)
  if (!(terms > 0 && a + b + c + d < 1e50)) return undefined
  // The minors of the upper two rows, and the cofactors of the last.
  const ab = a0 * b1 - b0 * a1, ac = a0 * c1 - c0 * a1, ad = a0 * d1 - d0 * a1
  const bc = b0 * c1 - c0 * b1, bd = b0 * d1 - d0 * b1, cd = c0 * d1 - d0 * c1
  const ofA = c2 * bd - b2 * cd - d2 * bc, ofB = a2 * cd - c2 * ad + d2 * ac
  const ofC = b2 * ad - a2 * bd - d2 * ab, ofD = a2 * bc - b2 * ac + c2 * ab
  const determinant = a3 * ofA + b3 * ofB + (c3 * ofC + d3 * ofD)
  const products = Math.abs(a3 * ofA) + Math.abs(b3 * ofB) + (Math.abs(c3 * ofC) + Math.abs(d3 * ofD))
  const square = determinant * determinant
  if (!(terms < MOST_EXCESS * products * products && terms < 1e18 * square && square > 1e-100)) return undefined
  const k = 1 / determinant
  // The minors of the lower two rows.
  const AB = a2 * b3 - b2 * a3, AC = a2 * c3 - c2 * a3, AD = a2 * d3 - d2 * a3
  const BC = b2 * c3 - c2 * b3, BD = b2 * d3 - d2 * b3, CD = c2 * d3 - d2 * c3
  return [
    (b1 * CD - c1 * BD + d1 * BC) * k, (c1 * AD - a1 * CD - d1 * AC) * k, (a1 * BD - b1 * AD + d1 * AB) * k, (b1 * AC - a1 * BC - c1 * AB) * k,
    (c0 * BD - b0 * CD - d0 * BC) * k, (a0 * CD - c0 * AD + d0 * AC) * k, (b0 * AD - a0 * BD - d0 * AB) * k, (a0 * BC - b0 * AC + c0 * AB) * k,
    (b3 * cd - c3 * bd + d3 * bc) * k, (c3 * ad - a3 * cd - d3 * ac) * k, (a3 * bd - b3 * ad + d3 * ab) * k, (b3 * ac - a3 * bc - c3 * ab) * k,
    ofA * k, ofB * k, ofC * k, ofD * k,
  ]
}
