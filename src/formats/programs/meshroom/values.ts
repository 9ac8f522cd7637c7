// AliceVision writes every value as text, and an empty list as "".
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { arrayOf, convertWith, fromText, Index, prepared } from '../../syntax/validate.js'

export const Id = fromText(Index)

export const listOrNone = <A, O>(item: t.Type<A, O>): t.Type<readonly A[], readonly O[]> =>
  prepared(arrayOf(item), (input = '') => (input === '' ? [] : input))

export const Flag = convertWith(
  t.union([t.string, t.boolean]),
  (flag) => E.right(/^(?:true|1)$/.test(String(flag))),
  String,
)
