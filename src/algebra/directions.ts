import * as O from 'fp-ts/lib/Option.js'

/** Compares the directions of two vectors, if both have one. */
export const compareDirections = <A>(
  a: O.Option<A>,
  b: O.Option<A>,
  compare: (a: A, b: A) => number,
): O.Option<number> => (O.isSome(a) && O.isSome(b) ? O.some(compare(a.value, b.value)) : O.none)

/** Whether a sine is that of at most `angle`, plus rounding. A missing one is. */
export const isSineWithin = (angle: number, sine: O.Option<number>): boolean =>
  O.isNone(sine) || Math.asin(Math.min(Math.abs(sine.value), 1)) <= angle + 2 * Number.EPSILON
