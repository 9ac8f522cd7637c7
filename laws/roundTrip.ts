import * as fc from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import { copyOf, isOpen } from './isolation.js'
import { compare, type IsClose } from './compare.js'
import { equate } from './equation.js'
import { law, type Laws } from './law.js'
import type { Verdict } from './verdict.js'

/** Converting a value and converting it back gives the value. */
export const roundTripLaws = <A, B>(
  there: (value: A) => B,
  back: (converted: B) => A,
  values: fc.Arbitrary<A>,
  isClose: IsClose<NoInfer<A>>,
): Laws =>
  law('a value comes back from its conversion', [values], (a) =>
    equate(isClose, (term) => [back(term(there(copyOf(a)))), a]),
  )

const kindOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

/** What a built-in object holds, where its keys do not show it. */
const contentsOf = (value: object): readonly unknown[] | undefined => {
  const kind = kindOf(value)
  if (kind === 'Map' || kind === 'Set') return [...(value as Iterable<unknown>)]
  if (kind === 'Date') return [Number(value)]
  return kind === 'ArrayBuffer' ? [new Uint8Array(value as ArrayBuffer)] : undefined
}

/**
 * Whether two plain values are the same to the bit, so that 0 is not −0. An undefined member is an absent one. An instance
 * that hides its fields is identical only to itself.
 */
export const isIdentical = (a: unknown, b: unknown): boolean => {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b)
  if (kindOf(a) !== kindOf(b)) return false
  if (a === b) return true
  const contents = contentsOf(a)
  if (contents) return isIdentical(contents, contentsOf(b))
  if (Array.isArray(a) ? a.length !== (b as unknown[]).length : !('BYTES_PER_ELEMENT' in a) && !isOpen(a)) return false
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
