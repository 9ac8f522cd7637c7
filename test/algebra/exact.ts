// Determinants and inverses of float64 matrices in whole numbers, with no rounding until the end.

const POINT = 1100n

const toFixed = (x: number): bigint => {
  const bits = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer)[0]
  const exponent = bits >> 52n
  const digits = (bits & ((1n << 52n) - 1n)) | (exponent > 0n ? 1n << 52n : 0n)
  return BigInt(Math.sign(x)) * (digits << ((exponent || 1n) - 1075n + POINT))
}

const quotient = (a: bigint, b: bigint): number => {
  const excess = a.toString(16).length * 4 - b.toString(16).length * 4 - 80
  const half = Math.trunc(excess / 2)
  return Number((a << BigInt(-excess)) / b) * 2 ** half * 2 ** (excess - half) || 0
}

const without = (columns: bigint[][], column: number, row: number) =>
  columns.filter((_, c) => c !== column).map((entries) => entries.filter((_, r) => r !== row))

const cofactor = (columns: bigint[][], column: number, row: number): bigint =>
  ((column + row) % 2 ? -1n : 1n) * expand(without(columns, column, row))

const expand = (columns: bigint[][]): bigint =>
  columns.length === 0 ? 1n : columns[0].reduce((sum, x, row) => sum + x * cofactor(columns, 0, row), 0n)

/** The determinant and the inverse, each correctly rounded to within one part in 2⁵². */
export const exactly = (m: readonly number[]) => {
  const size = Math.sqrt(m.length)
  const columns = Array.from({ length: size }, (_, c) => m.slice(c * size, (c + 1) * size).map(toFixed))
  const whole = expand(columns)
  const entry = (i) => quotient(cofactor(columns, i % size, Math.floor(i / size)) << POINT, whole)
  return {
    determinant: quotient(whole, 1n << (POINT * BigInt(size))),
    inverse: whole === 0n ? undefined : m.map((_, i) => entry(i)),
  }
}
