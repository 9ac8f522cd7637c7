// How far a result may be from the truth where it will be used, and its refusal when that is too far.
import * as E from 'fp-ts/lib/Either.js'
import { dot, type Matrix } from '../numeric/dense.js'
import type { Failure } from './result.js'

/** The noise of a measured pixel, where the residuals are too few to show it. */
export const PIXEL_NOISE = 1

/** The default limit of a result in pixels. */
export const MOST_PIXELS = 5

/** The default limit of a turn: five degrees. */
export const MOST_RADIANS = Math.PI / 36

/** The default limit of a move, as a share of the radius of what it moves. A turn of 2° comes to that. */
export const MOST_OF_RADIUS = 1 / 30

/**
 * The noise to judge a result by, from the sum of its squared residuals and the number of equations left over. A few
 * residuals are a kth of the noise with a chance of about k to the power of `-spare`, so the `usual` noise stands until
 * they rule it out at these `odds`.
 */
export const likelyNoise = (squares: number, spare: number, usual: number, odds = 5): number => {
  if (!(spare > 0)) return usual
  const shown = Math.sqrt(squares / spare)
  return Math.max(shown, Math.min(usual, shown * odds ** (1 / spare)))
}

/** The mean squared length of something with these derivatives, one row for each coordinate, if the noise is 1. */
export const varianceAlong = (cofactors: Matrix, rows: Matrix): number =>
  rows.reduce((sum, row) => cofactors.reduce((total, line, i) => total + row[i]! * dot(line, row), sum), 0)

/** The sum of the variances of `count` numbers of a step, from the one at `first`. */
export const varianceOfPart = (cofactors: Matrix, first: number, count = 3): number =>
  cofactors.slice(first, first + count).reduce((sum, row, i) => sum + row[first + i]!, 0)

/** The standard deviation for the largest of these variances. It is infinite unless all of them are known. */
export const worstDeviation = (noise: number, variances: readonly number[]): number => {
  const worst = noise * Math.sqrt(variances.reduce((most, variance) => Math.max(most, variance), 0))
  return Number.isNaN(worst) ? Infinity : worst
}

/** How a refusal is worded. */
export interface Doubt {
  readonly reason?: Failure['reason']
  /** What is uncertain and where, given the amount. */
  readonly what: (amount: string) => string
  readonly show: (amount: number) => string
  /** What would settle it. */
  readonly advice: string
}

export const inUnits = (amount: number): string => String(Number(amount.toPrecision(3)))

export const inPixels = (amount: number): string => `${inUnits(amount)} px`

export const inDegrees = (radians: number): string => `${inUnits((radians * 180) / Math.PI)}°`

/** The failure, if the uncertainty is above the limit. */
export const unlessCertain = (
  uncertainty: number,
  limit: number,
  { reason = 'uncertain', what, show, advice }: Doubt,
): E.Either<Failure, never> | undefined => {
  if (uncertainty <= limit) return undefined
  const amount = uncertainty < Infinity ? show(uncertainty) : 'an unknown amount'
  const cause = `${what(amount)}, and the limit is ${show(limit)}; ${advice}`
  return E.left({ reason, message: `${cause}, or raise maxUncertainty to accept it`, cause })
}

/** The uncertainty of a move anywhere within `radius` of a pivot, by the cofactors of a turn, a shift and perhaps a growth about it. */
export const uncertaintyOfMove = (cofactors: Matrix, noise: number, radius: number): number =>
  worstDeviation(noise, [
    varianceOfPart(cofactors, 3) + radius * radius * (varianceOfPart(cofactors, 0) + varianceOfPart(cofactors, 6, 1)),
  ])
