import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { Description } from './description.js'

/** What is used of an io-ts codec. */
export type IoTsCodec<A = unknown, Output = unknown> = Pick<
  t.Type<A, Output>,
  'name' | 'is' | 'validate' | 'decode' | 'encode'
>

/** The description of an io-ts codec whose output is JSON. A `struct` takes such a codec as a field without it. */
export const fromIoTs = <A, Output>(codec: IoTsCodec<A, Output>): Description<A> => ({
  shape: { kind: 'string', json: true, name: codec.name },
  is: codec.is,
  read: (stored, context) => {
    // The last step names the codec, from which io-ts's own errors say what was expected.
    const here = [...context.slice(0, -1), { key: '', ...context.at(-1), type: codec }]
    const result = codec.validate(stored, here)
    // JSON has no undefined, so that was stored as null.
    return E.isLeft(result) && stored === null && codec.is(undefined) ? codec.validate(undefined, here) : result
  },
  write: (value) => codec.encode(value) ?? null,
})
