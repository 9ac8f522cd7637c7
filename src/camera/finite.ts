import * as O from 'fp-ts/lib/Option.js'

/** Where a model's answer leaves the module: no answer and an overflow are both none. */
export const ifFinite = <A extends readonly number[]>(value: A | undefined): O.Option<A> =>
  value?.every(Number.isFinite) ? O.some(value) : O.none
