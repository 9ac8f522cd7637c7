// AliceVision writes every value as text, and an empty list as "".
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { arrayOf, convertWith, fromText, Index } from '../../syntax/validate.js'

export const Id = fromText(Index)

export const listOrNone = <A, O>(item: t.Type<A, O>): t.Type<readonly A[], readonly O[]> => {
  const list = arrayOf(item)
  return new t.Type(
    list.name,
    list.is,
    (input = '', context) => list.validate(input === '' ? [] : input, context),
    list.encode,
  )
}

export const Flag = convertWith(
  t.union([t.string, t.boolean]),
  (flag) => E.right(/^(?:true|1)$/.test(String(flag))),
  String,
)
