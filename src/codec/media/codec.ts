import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Description } from '../description/description.js'
import { fail, located, mismatch } from '../description/faults.js'

/** An io-ts codec that accepts the values of a description. */
export const codecOf = <A, Output, Input>(
  name: string,
  { is }: Description<A>,
  decode: t.Validate<Input, A>,
  encode: (value: A) => Output,
): t.Type<A, Output, Input> =>
  new t.Type(
    name,
    (value): value is A => is(value),
    (input, context) => E.mapLeft((errors: t.Errors) => errors.map(located))(decode(input, context)),
    encode,
  )

/** An io-ts codec of text. `decode` is given the text without its byte order mark. */
export const textCodecOf = <A>(
  name: string,
  description: Description<A>,
  decode: t.Validate<string, A>,
  encode: (value: A) => string,
): t.Type<A, string> =>
  codecOf(
    name,
    description,
    (text: unknown, context) =>
      typeof text === 'string' ? decode(text.replace(/^\ufeff/, ''), context) : mismatch(text, context, 'text'),
    encode,
  )

export const parseJson = (text: string, context: t.Context): t.Validation<unknown> => {
  try {
    return E.right(JSON.parse(text))
  } catch (error) {
    return fail(text, context, `not JSON: ${(error as Error).message.replace(/\p{C}/gu, ' ')}`, 'bad-syntax')
  }
}
