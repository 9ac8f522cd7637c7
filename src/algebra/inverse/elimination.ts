// Gaussian elimination with row pivoting, for matrices of any scale and condition.
import { identity, type Mat4 } from '../matrix.js'
import { mapTuple } from '../tuple.js'
import { balance, isModerate, shift } from './balance.js'
import { expand } from './determinant.js'

/**
 * Each pivot is the entry that has the largest share in the terms of the determinant. Unlike the column's largest
 * entry, that choice is the same in any units of the rows, and a projection's rows do differ in units.
 * A pivot that comes out as 0 is replaced by `lostPivot`.
 * The rows are a to d, and their entries are numbered by column. Loops over an array take nearly three times as long.
 */
// prettier-ignore
const eliminate = (m: Mat4, sides: Mat4, refusesSingular: boolean, lostPivot: number): Mat4 | undefined => {
  const { abs } = Math
  const ab = abs(m[8] * m[13]) + abs(m[9] * m[12]), ac = abs(m[8] * m[14]) + abs(m[10] * m[12])
  const ad = abs(m[8] * m[15]) + abs(m[11] * m[12]), bc = abs(m[9] * m[14]) + abs(m[10] * m[13])
  const bd = abs(m[9] * m[15]) + abs(m[11] * m[13]), cd = abs(m[10] * m[15]) + abs(m[11] * m[14])
  const shareA = abs(m[0]) * (abs(m[5]) * cd + abs(m[6]) * bd + abs(m[7]) * bc)
  let shareB = abs(m[1]) * (abs(m[4]) * cd + abs(m[6]) * ad + abs(m[7]) * ac)
  let shareC = abs(m[2]) * (abs(m[4]) * bd + abs(m[5]) * ad + abs(m[7]) * ab)
  let shareD = abs(m[3]) * (abs(m[4]) * bc + abs(m[5]) * ac + abs(m[6]) * ab)
  const termSum = shareA + shareB + shareC + shareD
  if (refusesSingular && !(abs(expand(m)) > 8 * Number.EPSILON * termSum) && !(termSum > 0 && isWellPosed(m))) return undefined

  const largest = Math.max(shareA, shareB, shareC, shareD)
  const a = shareA === largest ? 0 : shareB === largest ? 1 : shareC === largest ? 2 : 3
  const a0 = m[a] || lostPivot, a1 = m[4 + a]!, a2 = m[8 + a]!, a3 = m[12 + a]!
  let b = a ^ 1, b0 = m[b]! / a0, b1 = m[4 + b]! - b0 * a1, b2 = m[8 + b]! - b0 * a2, b3 = m[12 + b]! - b0 * a3
  let c = a ^ 2, c0 = m[c]! / a0, c1 = m[4 + c]! - c0 * a1, c2 = m[8 + c]! - c0 * a2, c3 = m[12 + c]! - c0 * a3
  let d = a ^ 3, d0 = m[d]! / a0, d1 = m[4 + d]! - d0 * a1, d2 = m[8 + d]! - d0 * a2, d3 = m[12 + d]! - d0 * a3

  shareB = abs(b1) * (abs(c2 * d3) + abs(c3 * d2))
  shareC = abs(c1) * (abs(b2 * d3) + abs(b3 * d2))
  shareD = abs(d1) * (abs(b2 * c3) + abs(b3 * c2))
  if (shareC > shareB && shareC >= shareD) {
    const row = b, e0 = b0, e1 = b1, e2 = b2, e3 = b3
    b = c; b0 = c0; b1 = c1; b2 = c2; b3 = c3
    c = row; c0 = e0; c1 = e1; c2 = e2; c3 = e3
  } else if (shareD > shareB) {
    const row = b, e0 = b0, e1 = b1, e2 = b2, e3 = b3
    b = d; b0 = d0; b1 = d1; b2 = d2; b3 = d3
    d = row; d0 = e0; d1 = e1; d2 = e2; d3 = e3
  }
  b1 ||= lostPivot
  c1 /= b1; c2 -= c1 * b2; c3 -= c1 * b3
  d1 /= b1; d2 -= d1 * b2; d3 -= d1 * b3

  if (abs(d2 * c3) > abs(c2 * d3)) {
    const row = c, e0 = c0, e1 = c1, e2 = c2, e3 = c3
    c = d; c0 = d0; c1 = d1; c2 = d2; c3 = d3
    d = row; d0 = e0; d1 = e1; d2 = e2; d3 = e3
  }
  c2 ||= lostPivot
  d2 /= c2
  d3 = d3 - d2 * c3 || lostPivot

  // Made with a fraction in it, so that the engine stores doubles from the start.
  const solution = [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  for (let at = 0; at < 16; at += 4) {
    const sideA = sides[at + a]!
    const sideB = sides[at + b]! - b0 * sideA
    const sideC = sides[at + c]! - c0 * sideA - c1 * sideB
    const w = (solution[at + 3] = (sides[at + d]! - d0 * sideA - d1 * sideB - d2 * sideC) / d3)
    const z = (solution[at + 2] = (sideC - c3 * w) / c2)
    const y = (solution[at + 1] = (sideB - b3 * w - b2 * z) / b1)
    solution[at] = (sideA - a3 * w - a2 * z - a1 * y) / a0
  }
  return solution as readonly number[] as Mat4
}

/**
 * A second chance for a matrix whose determinant is lost among its terms. That also befalls one with several smallish
 * singular values, so this asks how much rounding its entries could change the determinant, relative to itself.
 */
const isWellPosed = (m: Mat4): boolean => {
  const inverse = eliminate(m, identity, false, NaN)!
  return m.reduce((sum, x, i) => sum + Math.abs(x * inverse[4 * (i & 3) + (i >> 2)]!), 0) < 1e12
}

/**
 * The X for which `m · X = sides`. With `refusesSingular` there is none if `m` is singular to within rounding, or if
 * balancing takes X out of range. Without, there always is one: a pivot that rounding wiped out is taken to be small.
 */
export const solveFor = (m: Mat4, sides: Mat4, refusesSingular: boolean): Mat4 | undefined => {
  if (isModerate(m)) return eliminate(m, sides, refusesSingular, Number.EPSILON)
  const { entries, rows, columns } = balance(m)
  const balanced = eliminate(
    entries,
    mapTuple(sides, (x, i) => shift(x, -rows[i & 3]!)),
    refusesSingular,
    Number.EPSILON,
  )
  const solution = balanced && mapTuple(balanced, (x, i) => shift(x, -columns[i & 3]!))
  return !refusesSingular || solution?.every(Number.isFinite) ? solution : undefined
}
