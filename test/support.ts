import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'

export const EPSILON = Number.EPSILON

/** The value of an Option that must have one. */
export const some = <A>(option: O.Option<A>): A => {
  if (O.isNone(option)) throw new Error('expected a value, but got none')
  return option.value
}

/** The value of an Either that must have one. */
export const right = <A>(either: E.Either<{ readonly message: string }, A>): A => {
  if (E.isLeft(either)) throw new Error(either.left.message)
  return either.right
}

/** One test for each law of a set. */
export const testLaws = (subject: string, laws) =>
  describe(subject, () => {
    test.each(Object.entries(laws))('%s', (_, law) => fc.assert(law))
  })

/** Numbers, or nested lists and records of them, each within `tolerance`. */
export const expectNear = (actual, expected, tolerance = 4 * EPSILON) => {
  if (typeof expected === 'number') {
    expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance)
    return
  }
  expect(Object.keys(actual).sort()).toEqual(Object.keys(expected).sort())
  for (const key of Object.keys(expected)) expectNear(actual[key], expected[key], tolerance)
}
