// Exactly what rounding takes from a sum or a product (Dekker, 1971), for work with twice the digits.

/** The upper 26 bits of a number. */
const upperHalf = (x: number): number => {
  const spread = 134217729 * x
  return spread - (spread - x)
}

/** The true product less `a * b`. */
export const productError = (a: number, b: number): number => {
  const highA = upperHalf(a)
  const highB = upperHalf(b)
  const lowA = a - highA
  const lowB = b - highB
  return highA * highB - a * b + highA * lowB + lowA * highB + lowA * lowB
}

/** The true sum less `a + b`. */
export const sumError = (a: number, b: number): number => {
  const added = a + b - a
  return a - (a + b - added) + (b - added)
}
