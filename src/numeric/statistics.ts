import { median } from './median.js'

/** How large some errors are. */
export interface Statistics {
  /** The root mean square. */
  readonly rms: number
  readonly mean: number
  readonly median: number
  readonly worst: number
}

/** The statistics of at least one error, none of them negative. */
export const statisticsOf = (errors: ArrayLike<number>): Statistics => {
  const all = Float64Array.from(errors)
  return {
    rms: Math.sqrt(all.reduce((sum, x) => sum + x * x, 0) / all.length),
    mean: all.reduce((sum, x) => sum + x, 0) / all.length,
    median: median(all),
    worst: all.reduce((most, x) => Math.max(most, x)),
  }
}

/** The logarithm of the number of ways to choose `chosen` things of `count`. */
export const logChoices = (count: number, chosen: number): number => {
  let sum = 0
  for (let i = 0; i < Math.min(chosen, count - chosen); i++) sum += Math.log((count - i) / (i + 1))
  return sum
}

/** The share of a normal distribution in 2 or 3 dimensions that lies within a radius, counted in standard deviations. */
const shareWithin = (dimensions: 2 | 3, radius: number): number => {
  // The series of the incomplete gamma function. Γ(2) is 1, and Γ(5/2) is ¾√π.
  const [shape, x] = [dimensions / 2, (radius * radius) / 2]
  let sum = 0
  for (let k = 1, term = 1; term > Number.EPSILON * sum; term *= x / (shape + k++)) sum += term
  return (sum * x ** shape * Math.exp(-x)) / (dimensions === 2 ? 1 : 0.75 * Math.sqrt(Math.PI))
}

/** The radius within which that share lies: the root of a quantile of χ². It is at most 8. */
export const radiusHolding = (dimensions: 2 | 3, share: number): number => {
  let [low, high] = [0, 8]
  for (let halving = 0; halving < 54; halving++) {
    const middle = (low + high) / 2
    if (shareWithin(dimensions, middle) < share) low = middle
    else high = middle
  }
  return low
}
