import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { copyOf } from '../isolation.js'

/** Values that share nothing with each other or with the library's constants, so that code may write into them. */
export const fresh = <A>(values: fc.Arbitrary<A>): fc.Arbitrary<A> => values.map(copyOf)

/** One of several kinds, by weight. A counterexample of any kind tries to shrink to the first, so put the plainest there. */
export const mixture = <A>(...kinds: readonly (readonly [weight: number, kind: fc.Arbitrary<A>])[]): fc.Arbitrary<A> =>
  fresh(fc.oneof({ withCrossShrink: true }, ...kinds.map(([weight, arbitrary]) => ({ weight, arbitrary }))))

/** The values of the options that have one. */
export const somes = <A>(options: fc.Arbitrary<O.Option<A>>): fc.Arbitrary<A> =>
  options.filter(O.isSome).map((option) => option.value)

/**
 * Numbers below 10 times a power of ten in the given range, with all their digits. They shrink by losing digits, to
 * values such as 3 or 2e-9, where `fc.double` shrinks to 5e-324.
 */
export const decimal = (lowestExponent: number, highestExponent: number): fc.Arbitrary<number> =>
  fc
    .tuple(
      fc.noBias(fc.integer({ min: 0, max: 1e15 })),
      fc.noBias(fc.integer({ min: -9, max: 9 })),
      fc.integer({ min: lowestExponent, max: highestExponent }),
    )
    .map(([digits, whole, exponent]) => Number(`${whole}.${digits}e${exponent}`))
