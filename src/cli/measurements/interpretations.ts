// The ways to read a table, by the order of its first two numbers and by its column of names, and which the fit bears out.
// The wrong order is a mirror image, which fits level places as well as the right one does, only upside down.
import * as E from 'fp-ts/lib/Either.js'
import type { EstimateError } from '../../solve/errors.js'
import type { Estimate } from '../../solve/result.js'
import { likelyNoise } from '../../solve/uncertainty.js'
import type { Order } from '../../table/measurements.js'
import { indicesAmong, type Placed } from './places.js'

/** An estimate, and the largest residual that its inliers could have. */
export type Fit = Estimate<unknown> & { readonly threshold: number }

export interface Interpretation<A extends Fit = Fit> {
  readonly order: Order
  /** Which of the command's choices of rows it takes. */
  readonly choice: number
  readonly placed: Placed
  /** How many of its places lie where the camera or the coordinate system has them, if either says. */
  readonly atHome: number
  readonly result: E.Either<EstimateError, A>
}

/** Whether one fit is better than another by more than noise, and by more than all that it leaves unexplained itself. */
const fitsBetter = (one: Interpretation, found: Fit, other: Interpretation, rival: Fit): boolean => {
  const threshold = Math.min(found.threshold, rival.threshold)
  const indices = indicesAmong(one.placed.rows, other.placed.rows)
  const costOf = (residual: number): number => Math.min(residual, threshold) ** 2
  const lead = indices.reduce((sum, index, i) => {
    const theirs = rival.residuals[index]
    return theirs === undefined ? sum : sum + costOf(theirs) - costOf(found.residuals[i]!)
  }, 0)
  const squares = found.residual ** 2 * found.inliers.length
  // No estimate here has fewer equations to spare, and differences far below the threshold may be rounding.
  const noise = Math.max(likelyNoise(squares, 2 * found.inliers.length - 6, threshold / 4, 200), threshold / 100)
  return lead > Math.max(squares, 25 * noise * noise)
}

const beats = (one: Interpretation, other: Interpretation): boolean => {
  if (one.choice === other.choice && Math.max(one.atHome, other.atHome) > 2 * Math.min(one.atHome, other.atHome))
    return one.atHome > other.atHome
  if (E.isLeft(one.result)) return false
  return E.isLeft(other.result) || fitsBetter(one, one.result.right, other, other.result.right)
}

/** Those that no other rules out, those with most rows first. */
export const survivorsOf = <A extends Fit>(candidates: readonly Interpretation<A>[]): readonly Interpretation<A>[] => {
  const left = candidates.filter((one) => !candidates.some((other) => beats(other, one)))
  return (left.length > 0 ? left : candidates).toSorted((a, b) => b.placed.rows.length - a.placed.rows.length)
}
