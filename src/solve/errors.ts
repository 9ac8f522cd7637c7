// Why an estimate may give nothing, and the checks that every estimate makes.
import * as E from 'fp-ts/lib/Either.js'

/** Why the measurements settle no answer. */
export interface EstimateError {
  /**
   * - `invalid`: an option is out of range, a number is not finite, or lists differ in length.
   * - `too-few`: there are not enough measurements.
   * - `too-large`: there are more than the stated limit.
   * - `degenerate`: they leave some direction open, as points on a line do.
   * - `no-consensus`: no more of them agree than would by chance.
   * - `no-convergence`: the search did not come to rest.
   * - `uncertain`: they settle an answer, but so weakly that its uncertainty is above `maxUncertainty`.
   * - `ambiguous`: it is above that because another answer fits nearly as well.
   */
  readonly code:
    'invalid' | 'too-few' | 'too-large' | 'degenerate' | 'no-consensus' | 'no-convergence' | 'uncertain' | 'ambiguous'
  readonly message: string
  /** If a higher `maxUncertainty` would accept the answer, the message without that advice. */
  readonly cause?: string
}

export type Check = E.Either<EstimateError, void>

export const passed: Check = /* @__PURE__ */ E.right(undefined)

export const refuse = (code: EstimateError['code'], message: string): E.Either<EstimateError, never> =>
  E.left({ code, message })

export const tooFew = (what: string, least: number, things: string, count: number): E.Either<EstimateError, never> =>
  refuse('too-few', `${what} takes at least ${least} ${things}, but there ${count === 1 ? 'is' : 'are'} ${count}`)

/** The first of the checks that fails. */
export const allOf = (...checks: readonly Check[]): Check => checks.find(E.isLeft) ?? passed

/** Each of these options that is given must be above 0. */
export const checkPositive = (options: Readonly<Record<string, number | undefined>>): Check => {
  const name = Object.keys(options).find((key) => options[key] !== undefined && !(options[key] > 0))
  return name === undefined ? passed : refuse('invalid', `${name} must be a number above 0`)
}
