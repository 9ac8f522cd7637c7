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
