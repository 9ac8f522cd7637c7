import { balance, isModerate, shift } from './balance.js'
import type { Sixteen } from './types.js'

/** Laplace's expansion by the 2×2 minors of the left two columns and those of the right two. */
export const expand = (m: Sixteen): number =>
  (m[0] * m[5] - m[1] * m[4]) * (m[10] * m[15] - m[11] * m[14]) -
  (m[0] * m[6] - m[2] * m[4]) * (m[9] * m[15] - m[11] * m[13]) +
  (m[0] * m[7] - m[3] * m[4]) * (m[9] * m[14] - m[10] * m[13]) +
  (m[1] * m[6] - m[2] * m[5]) * (m[8] * m[15] - m[11] * m[12]) -
  (m[1] * m[7] - m[3] * m[5]) * (m[8] * m[14] - m[10] * m[12]) +
  (m[2] * m[7] - m[3] * m[6]) * (m[8] * m[13] - m[9] * m[12])

export const determinantOf = (m: Sixteen): number => {
  if (isModerate(m)) return expand(m)
  const { entries, rows, columns } = balance(m)
  const exponent = [...rows, ...columns].reduce((sum, x) => sum + x)
  return shift(expand(entries), exponent)
}
