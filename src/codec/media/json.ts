import * as E from 'fp-ts/lib/Either.js'
import type { Json } from 'fp-ts/lib/Json.js'
import type * as t from 'io-ts'
import { writeJson, type JsonStyle } from '../../text/json.js'
import { printNumber } from '../../text/number.js'
import type { Description, FlatArray, Shape, Stored, StoredStruct } from '../description/description.js'
import { isList, structOf } from '../description/description.js'
import { allowingRounding } from '../description/faults.js'
import { nameOf } from '../description/names.js'
import { codecOf, parseJson, textCodecOf } from './codec.js'
import { printRows } from './spelling.js'

const shapeAt = (shape: Shape, stored: StoredStruct, key: string | number): Shape => {
  if (shape.kind === 'nullable') return shapeAt(shape.item, stored, key)
  if ('item' in shape) return shape.item
  if (shape.kind === 'tuple') return shape.items[key as number]!
  if (shape.kind !== 'struct' && shape.kind !== 'union') return shape
  return structOf(shape, stored).fields.find(({ name }) => name === key)!.shape
}

const isForeign = (shape: Shape): boolean => (shape.kind === 'nullable' ? isForeign(shape.item) : 'json' in shape)

const toJson = (shape: Shape, stored: Stored, keepsSign: boolean): Json => {
  if (isForeign(shape)) return stored as Json
  if (typeof stored === 'number')
    return Number.isFinite(stored) && !(keepsSign && Object.is(stored, -0)) ? stored + 0 : printNumber(stored)
  if (typeof stored !== 'object' || stored === null) return stored
  const inside = (value: Stored, key: string | number): Json =>
    toJson(shapeAt(shape, stored as StoredStruct, key), value, keepsSign)
  if (isList(stored) || ArrayBuffer.isView(stored)) return Array.from(stored as ArrayLike<Stored>, inside)
  return Object.fromEntries(Object.entries(stored).map(([key, value]) => [key, inside(value, key)]))
}

/** The codec of JSON values. `JSON.stringify` would lose −0 and the infinities, so those are strings, such as `'-0'`. */
export const json = <A>(description: Description<A>): t.Type<A, Json> =>
  codecOf(nameOf(description.shape), description, description.read, (value) =>
    toJson(description.shape, description.write(value), true),
  )

/**
 * The codec of JSON values for other programs. It writes 0 for −0, and reads a direction or a rotation that was printed with
 * three decimals or more, which it scales to length 1. Only an infinite limit is still a string.
 * @example
 * const back = Rigid.invert(Rigid.fromTranslation([1, 0, 0]))
 * assert.deepStrictEqual(Codec.exchangeJson(Codec.rigid).encode(back), { rotation: [0, 0, 0, 1], translation: [-1, 0, 0] })
 * assert.strictEqual(Codec.exchangeJson(Codec.unitQuat).decode([0, 0, 0.7071, 0.7071])._tag, 'Right')
 */
export const exchangeJson = <A>(description: Description<A>): t.Type<A, Json> =>
  codecOf(
    nameOf(description.shape),
    description,
    (stored: unknown, context) => description.read(stored, allowingRounding(context)),
    (value) => toJson(description.shape, description.write(value), false),
  )

// With a point, so that a reader which has integers does not take it for the integer 0.
const number = (x: number): string => (Object.is(x, -0) ? '-0.0' : Number.isFinite(x) ? String(x) : `"${x}"`)
const fitsLine = (item: unknown): boolean => typeof item === 'number'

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
    nameOf(description.shape),
    description,
    (text, context) => E.flatMap(parseJson(text, context), (stored) => description.read(stored, context)),
    (value) => {
      const pieces: string[] = []
      writeJson(description.write(value), styleOf(description.shape), (piece) => pieces.push(piece))
      return `${pieces.join('')}\n`
    },
  )
