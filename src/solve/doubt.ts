// The refusal of a result that is too uncertain.
import * as E from 'fp-ts/lib/Either.js'
import { type Check, type EstimateError, passed } from './errors.js'

/** The default limit of a turn: five degrees. */
export const MOST_RADIANS = Math.PI / 36

/** How a refusal is worded. */
export interface Doubt {
  readonly code?: EstimateError['code']
  /** What is uncertain and where, given the amount. */
  readonly what: (amount: string) => string
  readonly show: (amount: number) => string
  /** What would settle it. */
  readonly advice: string
}

export const inUnits = (amount: number): string => String(Number(amount.toPrecision(3)))

export const inDegrees = (radians: number): string => `${inUnits((radians * 180) / Math.PI)}°`

/** The uncertainty must be within the limit. */
export const checkCertain = (
  uncertainty: number,
  limit: number,
  { code = 'uncertain', what, show, advice }: Doubt,
): Check => {
  if (uncertainty <= limit) return passed
  const amount = uncertainty < Infinity ? show(uncertainty) : 'an unknown amount'
  const cause = `${what(amount)}, and the limit is ${show(limit)}; ${advice}`
  return E.left({ code, message: `${cause}, or raise maxUncertainty to accept it`, cause })
}
