// Powers of two taken out of rows and columns keep products of entries in range, and cost no rounding.
import type { Mat4 } from '../matrix.js'
import { mapTuple } from '../tuple.js'

/** `x` times 2 to the `exponent`, in steps, since that power alone may be out of range. */
export const shift = (x: number, exponent: number): number => {
  if (Math.abs(exponent) <= 1000) return x * 2 ** exponent
  const step = Math.sign(exponent) * 1000
  return shift(x * 2 ** step, exponent - step)
}

/** Whether products of four entries, and their quotients, stay in range as they are. */
export const isModerate = (m: readonly number[]): boolean => {
  for (let i = 0; i < m.length; i++) {
    const size = Math.abs(m[i]!)
    if (!(size < 1e35 && (size > 1e-35 || size === 0))) return false
  }
  return true
}

/** A matrix whose rows and columns have their largest entries near 1, and the exponents taken out of them. */
export interface Balanced {
  readonly entries: Mat4
  readonly rows: readonly number[]
  readonly columns: readonly number[]
}

const LINES = [0, 1, 2, 3]

const largestExponents = (exponentAt: (line: number, along: number) => number): readonly number[] =>
  LINES.map((line) => Math.max(...LINES.map((along) => exponentAt(line, along)))).map((x) =>
    Number.isFinite(x) ? x : 0,
  )

export const balance = (m: Mat4): Balanced => {
  const exponents = m.map((x) => Math.floor(Math.log2(Math.abs(x))))
  const columns = largestExponents((column, row) => exponents[4 * column + row]!)
  const rows = largestExponents((row, column) => exponents[4 * column + row]! - columns[column]!)
  return { entries: mapTuple(m, (x, i) => shift(x, -columns[i >> 2]! - rows[i & 3]!)), rows, columns }
}
