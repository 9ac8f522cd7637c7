import * as E from 'fp-ts/lib/Either.js'
import type { Json } from 'fp-ts/lib/Json.js'
import type * as t from 'io-ts'
import { indentedJson, type JsonStyle } from '../../text/json.js'
import { printNumber } from '../../text/number.js'
import type { Description, FlatArray, Shape, Stored, StoredStruct, StructShape } from '../description/description.js'
import { isList, structOf } from '../description/description.js'
import { codecOf, parseJson, textCodecOf } from './codec.js'
import { printRows } from './spelling.js'

const toJson = (stored: Stored): Json => {
  if (typeof stored === 'number')
    return Number.isFinite(stored) && !Object.is(stored, -0) ? stored : printNumber(stored)
  if (typeof stored !== 'object' || stored === null) return stored
  if (isList(stored) || ArrayBuffer.isView(stored)) return Array.from(stored as ArrayLike<Stored>, toJson)
  return Object.fromEntries(Object.entries(stored).map(([key, value]) => [key, toJson(value)]))
}

/** The codec of JSON values. `JSON.stringify` would lose −0 and the infinities, so those are strings, such as `'-0'`. */
export const json = <A>(description: Description<A>): t.Type<A, Json> =>
  codecOf('JSON', description, description.read, (value) => toJson(description.write(value)))

// With a point, so that a reader which has integers does not take it for the integer 0.
const number = (x: number): string => (Object.is(x, -0) ? '-0.0' : Number.isFinite(x) ? String(x) : `"${x}"`)
const fitsLine = (item: unknown): boolean => typeof item === 'number'

const shapeAt = (shape: Shape, stored: StoredStruct, key: string | number): Shape => {
  if ('item' in shape) return shape.item
  if (shape.kind === 'tuple') return shape.items[key as number]!
  return structOf(shape as StructShape, stored).fields.find(({ name }) => name === key)!.shape
}

/** The style follows the shape down the tree, since only the shape knows how long the rows of a typed array are. */
const styleOf = (shape: Shape): JsonStyle => {
  if (shape.kind === 'nullable') return styleOf(shape.item)
  return shape.kind === 'flat'
    ? { number, fitsLine, rows: (list: FlatArray) => printRows(list, shape.stride, number, ', ') }
    : { number, fitsLine, inside: (stored: StoredStruct, key) => styleOf(shapeAt(shape, stored, key)) }
}

/** The codec of JSON text, indented, with each vector on one line. −0 is the number `-0.0`; infinities are strings. */
export const jsonText = <A>(description: Description<A>): t.Type<A, string> =>
  textCodecOf(
    'JSON text',
    description,
    (text, context) => E.flatMap(parseJson(text, context), (stored) => description.read(stored, context)),
    (value) => `${indentedJson(description.write(value), styleOf(description.shape))}\n`,
  )
