import type * as t from 'io-ts'
import { isObject, own } from './description.js'
import { type Fields, struct, type StructOf } from './records.js'

/** Reads some fields of a record in another program's file, and passes over the rest. */
export const readKnown = <F extends Fields>(fields: F): t.Validate<unknown, StructOf<F>> => {
  const { read } = struct(fields)
  const keys = Object.keys(fields)
  return (found, context) =>
    read(isObject(found) ? Object.fromEntries(keys.map((key) => [key, own(found, key)])) : found, context)
}
