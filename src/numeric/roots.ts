/** The coefficients of a polynomial in one variable, from the constant upward. */
export type Coefficients = readonly number[]

export const valueAt = (polynomial: Coefficients, x: number): number => {
  let value = 0
  for (let i = polynomial.length - 1; i >= 0; i--) value = value * x + polynomial[i]!
  return value
}

export const derivative = (polynomial: Coefficients): Coefficients => polynomial.slice(1).map((c, i) => c * (i + 1))

/** The same polynomial without its leading zeros. */
export const trimmed = (polynomial: Coefficients): Coefficients =>
  polynomial.slice(0, polynomial.findLastIndex((c) => c !== 0) + 1)

/** The first number above `low` at which the sign is not that at `low`. An infinite `high` is reached by doubling. */
const signChange = (polynomial: Coefficients, low: number, high: number): number => {
  const isPositive = valueAt(polynomial, low) > 0
  for (;;) {
    const middle = Math.min(low + (high - low) / 2, 2 * low + 1)
    if (!(middle > low && middle < high)) return high
    if (valueAt(polynomial, middle) > 0 === isPositive) low = middle
    else high = middle
  }
}

/** Where the sign changes, in ascending order. Between two turning points that happens at most once. */
export const positiveRoots = (polynomial: Coefficients): readonly number[] => {
  if (polynomial.every((c) => c >= 0) || polynomial.every((c) => c <= 0)) return []
  const ends = [0, ...positiveRoots(derivative(polynomial)), Infinity]
  const isPositive = ends.map((x) => (x < Infinity ? valueAt(polynomial, x) : polynomial.at(-1)!) > 0)
  return ends
    .slice(1)
    .flatMap((end, i) => (isPositive[i] === isPositive[i + 1] ? [] : signChange(polynomial, ends[i]!, end)))
}

/** Where a polynomial that is positive at 0 first stops being so. Infinity if it never does. */
export const firstRoot = (polynomial: Coefficients): number => positiveRoots(trimmed(polynomial))[0] ?? Infinity

/** A real root of `x³ + a·x² + b·x + c`. Of three, it is the one farthest from the others, which is the best settled. */
export const cubicRoot = (a: number, b: number, c: number): number => {
  const q = (a * a - 3 * b) / 9
  const r = (a * (2 * a * a - 9 * b) + 27 * c) / 54
  const excess = r * r - q * q * q
  const size = excess < 0 ? Math.sqrt(q) : Math.cbrt(Math.abs(r) + Math.sqrt(excess))
  const reach =
    excess < 0 ? 2 * size * Math.cos(Math.atan2(Math.sqrt(-excess), Math.abs(r)) / 3) : size && size + q / size
  return (r > 0 ? -reach : reach) - a / 3
}
