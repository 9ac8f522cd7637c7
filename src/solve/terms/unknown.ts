import type { Manifold } from '../manifolds.js'

/** What `unknown` takes besides its start. */
export interface UnknownOptions {
  /** What a message calls it. */
  readonly name?: string
  /** `true` keeps it at its start, and a list keeps those numbers of its step at 0. */
  readonly hold?: boolean | readonly number[]
}

/** A value that `sparseLeastSquares` is to find. Terms share an unknown by sharing this object. */
export interface Unknown<A> extends UnknownOptions {
  readonly over: Manifold<A>
  readonly start: A
}

/** An unknown of any kind. */
export interface AnyUnknown extends UnknownOptions {
  readonly over: { readonly dimension: (value: never) => number }
  readonly start: unknown
}

/**
 * An unknown of the kind `over`, such as `Estimate.vectors` or `Estimate.poses`, with a first guess.
 * @example
 * const origin = Estimate.unknown(Estimate.poses, Rigid.identity, { name: 'the first pose', hold: true })
 * assert.deepStrictEqual(origin.start, Rigid.identity)
 */
export const unknown = <A>(over: Manifold<A>, start: NoInfer<A>, { name, hold }: UnknownOptions = {}): Unknown<A> => ({
  over,
  start,
  name,
  hold,
})
