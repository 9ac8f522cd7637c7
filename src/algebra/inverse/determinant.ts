import type { Mat4 } from '../matrix.js'
import { productError, sumError } from '../rounding.js'
import { balance, isModerate, shift } from './balance.js'

/** Laplace's expansion by the 2×2 minors of the left two columns and those of the right two. */
export const expand = (m: Mat4): number =>
  (m[0] * m[5] - m[1] * m[4]) * (m[10] * m[15] - m[11] * m[14]) -
  (m[0] * m[6] - m[2] * m[4]) * (m[9] * m[15] - m[11] * m[13]) +
  (m[0] * m[7] - m[3] * m[4]) * (m[9] * m[14] - m[10] * m[13]) +
  (m[1] * m[6] - m[2] * m[5]) * (m[8] * m[15] - m[11] * m[12]) -
  (m[1] * m[7] - m[3] * m[5]) * (m[8] * m[14] - m[10] * m[12]) +
  (m[2] * m[7] - m[3] * m[6]) * (m[8] * m[13] - m[9] * m[12])

/** For each term of `expand`, the rows of its left minor and those of its right, in the order that gives its sign. */
const TERMS = [
  [0, 1, 2, 3],
  [2, 0, 1, 3],
  [0, 3, 1, 2],
  [1, 2, 0, 3],
  [3, 1, 0, 2],
  [2, 3, 0, 1],
] as const

/** `a·d − b·c` as a number and what rounding took from it. */
const longMinor = (a: number, b: number, c: number, d: number): readonly [number, number] => {
  const high = a * d - b * c
  const low = sumError(a * d, -(b * c)) + (productError(a, d) - productError(b, c))
  return [high + low, sumError(high, low)]
}

/** `expand` with twice the digits. */
const expandLong = (m: Mat4): number => {
  let sum = 0
  let lost = 0
  for (const rows of TERMS) {
    const left = longMinor(m[rows[0]], m[rows[1]], m[4 + rows[0]]!, m[4 + rows[1]]!)
    const right = longMinor(m[8 + rows[2]]!, m[8 + rows[3]]!, m[12 + rows[2]]!, m[12 + rows[3]]!)
    const term = left[0] * right[0]
    lost += sumError(sum, term) + productError(left[0], right[0]) + (left[0] * right[1] + left[1] * right[0])
    sum += term
  }
  return sum + lost
}

const termSum = (m: Mat4): number => {
  const { abs } = Math
  return (
    (abs(m[0] * m[5]) + abs(m[1] * m[4])) * (abs(m[10] * m[15]) + abs(m[11] * m[14])) +
    (abs(m[0] * m[6]) + abs(m[2] * m[4])) * (abs(m[9] * m[15]) + abs(m[11] * m[13])) +
    (abs(m[0] * m[7]) + abs(m[3] * m[4])) * (abs(m[9] * m[14]) + abs(m[10] * m[13])) +
    (abs(m[1] * m[6]) + abs(m[2] * m[5])) * (abs(m[8] * m[15]) + abs(m[11] * m[12])) +
    (abs(m[1] * m[7]) + abs(m[3] * m[5])) * (abs(m[8] * m[14]) + abs(m[10] * m[12])) +
    (abs(m[2] * m[7]) + abs(m[3] * m[6])) * (abs(m[8] * m[13]) + abs(m[9] * m[12]))
  )
}

/** With two or three small singular values, the terms cancel by far more than the condition of the matrix. */
const expandAccurately = (m: Mat4): number => {
  const plain = expand(m)
  return termSum(m) <= 4 * Math.abs(plain) ? plain : expandLong(m)
}

export const determinantOf = (m: Mat4): number => {
  if (isModerate(m)) return expandAccurately(m)
  const { entries, rows, columns } = balance(m)
  const exponent = [...rows, ...columns].reduce((sum, x) => sum + x)
  return shift(expandAccurately(entries), exponent)
}
