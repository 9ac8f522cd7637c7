import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { fail } from '../description/faults.js'

export const parseJson = (text: string, context: t.Context): t.Validation<unknown> => {
  try {
    return E.right(JSON.parse(text))
  } catch (error) {
    return fail(text, context, `not JSON: ${(error as Error).message.replace(/\p{C}/gu, ' ')}`)
  }
}
