// Exact arithmetic on floats, each held as a whole multiple of the smallest one.
export type Exact3 = readonly bigint[]

export const exact = (x: number): bigint => {
  const bits = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer)[0]!
  const [exponent, fraction] = [bits >> 52n, bits & (2n ** 52n - 1n)]
  return BigInt(Math.sign(x)) * (exponent === 0n ? fraction : (fraction + 2n ** 52n) << (exponent - 1n))
}

export const ONE = exact(1)

export const exact3 = (v: readonly number[]): Exact3 => v.map(exact)

export const minus = (a: Exact3, b: Exact3): Exact3 => a.map((x, i) => x - b[i]!)

export const times = (k: bigint, a: Exact3): Exact3 => a.map((x) => k * x)

export const dot = (a: Exact3, b: Exact3): bigint => a.reduce((sum, x, i) => sum + x * b[i]!, 0n)

export const cross = (a: Exact3, b: Exact3): Exact3 =>
  [1, 2, 0].map((i) => a[i]! * b[(i + 1) % 3]! - a[(i + 1) % 3]! * b[i]!)

const bitLength = (x: bigint): number => 4 * x.toString(16).length

/** The float nearest to a quotient. */
export const quotient = (top: bigint, bottom: bigint): number => {
  const shift = 100 + bitLength(bottom) - bitLength(top)
  return top === 0n ? 0 : Number((top << BigInt(shift)) / bottom) * 2 ** -100 * 2 ** (100 - shift)
}

const root = (square: bigint): bigint => {
  let guess = 1n << BigInt(bitLength(square) / 2)
  for (let step = 0; step < 10; step++) guess = (guess + square / guess) / 2n
  return guess
}

/** The direction of a vector that is not zero, each component rounded once. */
export const direction = (v: Exact3): [number, number, number] => {
  const length = root(dot(v, v))
  return [quotient(v[0]!, length), quotient(v[1]!, length), quotient(v[2]!, length)]
}
