import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { type Description, isObject } from './description.js'
import { fail } from './faults.js'
import { tuple } from './lists.js'

/**
 * Stores one type as another. `decode` must undo `encode`. It may refuse with a message, or with any of alidade's errors.
 * @example
 * const date = pipe(Codec.integer, Codec.convert((ms) => E.right(new Date(ms)), (date) => date.getTime()))
 * assert.strictEqual(Codec.json(date).encode(new Date(5)), 5)
 */
export const convert =
  <S, A>(decode: (stored: S) => E.Either<string | { readonly message: string }, A>, encode: (value: A) => S) =>
  (inner: Description<S>): Description<A> => ({
    shape: inner.shape,
    is: (value) => {
      // Only `encode` knows what an `A` looks like, and it may throw at anything else.
      const stored = O.tryCatch(() => encode(value as A))
      return O.isSome(stored) && inner.is(stored.value) && E.isRight(decode(stored.value))
    },
    read: (stored, context) =>
      E.flatMap(inner.read(stored, context), (value) =>
        E.orElseW((cause: string | { readonly message: string }) =>
          fail(stored, context, typeof cause === 'string' ? cause : cause.message),
        )(decode(value)),
      ),
    write: (value) => inner.write(encode(value)),
  })

/** Adds a rule, which is checked once the parts are sound. `message` says what is wrong with a value that breaks it. */
export const refine = <A>(
  holds: (value: A) => boolean,
  message: string | ((value: A) => string),
): (<B extends A>(inner: Description<B>) => Description<B>) => {
  const explain = (value: A): string => (typeof message === 'string' ? message : message(value))
  return <B extends A>(inner: Description<B>) =>
    convert<B, B>(E.fromPredicate<B, string>(holds, explain), (value) => value)(inner)
}

/** An fp-ts `Option`. In JSON, none is `null`. */
export const option = <A>(item: Description<A>): Description<O.Option<A>> => {
  // Inside another option, a bare null would not say which of the two is none.
  const inner =
    item.shape.kind === 'nullable' || ('json' in item.shape && [null, undefined].some(item.is))
      ? convert<readonly [A], A>(
          ([value]) => E.right(value),
          (value) => [value],
        )(tuple(item))
      : item
  return {
    shape: { kind: 'nullable', item: inner.shape },
    is: (value) => isObject(value) && (value._tag === 'None' || (value._tag === 'Some' && item.is(value.value))),
    read: (stored, context) => (stored === null ? E.right(O.none) : E.map(O.some<A>)(inner.read(stored, context))),
    write: (value) => (O.isNone(value) ? null : inner.write(value.value)),
  }
}
