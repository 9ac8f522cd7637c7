import type { Ord } from 'fp-ts/lib/Ord.js'

/** The order of values by one of their numbers. fp-ts's `contramap` would load its whole module for this. */
export const orderBy = <A>(measure: (value: A) => number): Ord<A> => ({
  equals: (a, b) => measure(a) === measure(b),
  compare: (a, b) => (measure(a) < measure(b) ? -1 : measure(a) > measure(b) ? 1 : 0),
})
