import * as fc from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import { copyOf } from './isolation.js'
import { compare, type IsClose, law, type Laws, type Verdict } from './law.js'

/** Converting a value and converting it back gives the value. */
export const roundTripLaws = <A, B>(
  there: (value: A) => B,
  back: (converted: B) => A,
  values: fc.Arbitrary<A>,
  isClose: IsClose<NoInfer<A>>,
): Laws => law('a value comes back from its conversion', [values], (a) => compare(isClose, back(there(copyOf(a))), a))

/** Whether two plain values are the same to the bit, so that 0 is not −0. An undefined member is an absent one. */
export const isIdentical = (a: unknown, b: unknown): boolean => {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b)
  const kind = (value: object): string => Object.prototype.toString.call(value)
  if (kind(a) !== kind(b)) return false
  if (a instanceof Map || a instanceof Set) return isIdentical([...a], [...(b as Iterable<unknown>)])
  return [...Object.keys(a), ...Object.keys(b)].every((key) => isIdentical(Reflect.get(a, key), Reflect.get(b, key)))
}

/** Stores a value and reads it again. Every io-ts codec has this shape. */
export interface Codec<A, Stored> {
  readonly encode: (value: A) => Stored
  readonly decode: (stored: Stored) => Either<unknown, A>
}

/** The verdict on what a value is after it has been stored and read. */
export const readBack = <A, B, Stored>(
  codec: Pick<Codec<A, Stored>, 'encode'> & Pick<Codec<B, Stored>, 'decode'>,
  value: A,
  judge: (back: B) => Verdict,
): Verdict => {
  const stored = codec.encode(copyOf(value))
  const decoded = codec.decode(copyOf(stored))
  if (decoded._tag === 'Right') return judge(decoded.right)
  return `refused  ${fc.stringify(stored)}\nbecause  ${fc.stringify(decoded.left)}`
}

/** What a codec has encoded, it decodes to the same value: to the bit, −0 included, unless `isClose` is given. */
export const codecLaws = <A, Stored>(
  codec: Codec<A, Stored>,
  values: fc.Arbitrary<A>,
  isClose: IsClose<NoInfer<A>> = isIdentical,
): Laws =>
  law('what was encoded decodes to the same value', [values], (a) =>
    readBack(codec, a, (back) => compare(isClose, back, a)),
  )
