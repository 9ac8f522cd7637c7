type Column = readonly number[]

const dot = (a: Column, b: Column): number => a.reduce((sum, x, i) => sum + x * b[i]!, 0)

/**
 * The weights for which the sum of the columns is nearest to the target, by Gram and Schmidt's method: powers of one
 * radius are too alike for the normal equations.
 */
export const leastSquares = ([first, ...rest]: readonly Column[], target: Column): readonly number[] => {
  if (!first) return []
  const squaredLength = dot(first, first)
  const along = (column: Column): number => (squaredLength > 0 ? dot(first, column) / squaredLength : 0)
  const across = (column: Column): Column => {
    const share = along(column)
    return column.map((x, i) => x - share * first[i]!)
  }
  const weights = leastSquares(rest.map(across), across(target))
  return [along(target) - dot(weights, rest.map(along)), ...weights]
}
