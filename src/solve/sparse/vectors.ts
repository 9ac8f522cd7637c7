// Sums over long vectors. The `dot` of dense.ts would slow down for all its callers once it had seen a typed array.

/** The dot product of the numbers from `first` on. */
export const dotFrom = (first: number, a: Float64Array, b: Float64Array): number => {
  let sum = 0
  for (let i = first; i < a.length; i++) sum += a[i]! * b[i]!
  return sum
}

/** The sum of the squares, each times its weight. */
export const squareBy = (weights: Float64Array, vector: Float64Array): number => {
  let sum = 0
  for (let i = 0; i < vector.length; i++) sum += weights[i]! * vector[i]! * vector[i]!
  return sum
}
