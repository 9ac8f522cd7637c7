// What a file in models/ says about its lens. The type `Lens`, the codec and the arbitrary are derived from it.
import type { Step } from './formula.js'
import type { Terms } from './terms.js'

/** One number, which is always stored. */
export interface Scalar {
  /** What a decoder accepts: any finite number unless given. Narrowing it later would refuse stored files. */
  readonly valid?: { readonly min?: number; readonly max?: number; readonly above?: number }
  /** What calibrations find: `middle ± spread`, or anything from 0 to 1. No such lens folds near its axis. */
  readonly ordinary: readonly [middle: number, spread: number] | 'fraction'
  /** Values at which the formulas are delicate, for tests to try often. */
  readonly special?: readonly number[]
}

/** A list of finite coefficients, which is not stored when they are all 0. */
export interface Coefficients<List = readonly number[]> {
  /** How far from 0 each one ordinarily is. */
  readonly spreads: List
  /** How many of them most calibrations use, if not all. */
  readonly usualCount?: number
}

/** One of several words, which is always stored. */
export interface Choice<Word = string> {
  readonly choices: readonly Word[]
}

export type Parameter = Scalar | Coefficients | Choice

type ParameterOf<A> = [A] extends [number] ? Scalar : [A] extends [string] ? Choice<A> : Coefficients<A>

/** What the picture looks like, whatever formula gives it. */
export type Shape = 'perspective' | 'fisheye' | 'panorama'

export interface LensModel<L extends { readonly kind: string }> {
  readonly kind: L['kind']
  /** In the order in which they are stored. */
  readonly parameters: { readonly [Name in Exclude<keyof L, 'kind'>]: ParameterOf<L[Name]> }
  /**
   * Its formulas in the order in which they act: a projection, and then any distortions. If `isFree`, they must serve
   * for other values of the numbers too, as when a solver changes them.
   */
  readonly steps: (lens: L, isFree: boolean) => readonly Step[]
  readonly shape: (lens: L) => Shape
  /** The polynomial lens that gives the very same pixels, if there is one. No parts at all is no distortion. */
  readonly asPolynomial?: (lens: L) => (Partial<Terms> & { readonly start?: 'flat' | 'angular' }) | undefined
  /** What a summary calls it, if not its kind. */
  readonly name?: (lens: L) => string
}
