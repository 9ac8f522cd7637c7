import * as E from 'fp-ts/lib/Either.js'
import type { Json } from 'fp-ts/lib/Json.js'
import type * as t from 'io-ts'
import { printNumber } from '../../text/number.js'
import type { Description, FlatArray, Shape, Stored, StoredStruct } from '../description/description.js'
import { isList, itemAt, structOf } from '../description/description.js'
import { codecOf, textCodecOf } from './codec.js'
import { parseJson } from './parseJson.js'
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
const printJsonNumber = (x: number): string => (Object.is(x, -0) ? '-0.0' : Number.isFinite(x) ? String(x) : `"${x}"`)

const wrap = (open: string, lines: readonly string[], close: string, margin: string): string =>
  lines.length === 0 ? open + close : `${open}\n${margin}  ${lines.join(`,\n${margin}  `)}\n${margin}${close}`

const print = (shape: Shape, stored: Stored, margin: string): string => {
  const inner = `${margin}  `
  const printEntry = (key: string, item: Shape, value: Stored): string =>
    `${JSON.stringify(key)}: ${print(item, value, inner)}`
  switch (shape.kind) {
    case 'flat':
      return wrap('[', printRows(stored as FlatArray, shape.stride, printJsonNumber, ', '), ']', margin)
    case 'tuple':
    case 'array': {
      const list = stored as readonly Stored[]
      const items = list.map((item, i) => print(itemAt(shape, i)!, item, inner))
      return list.every((item) => typeof item === 'number') ? `[${items.join(', ')}]` : wrap('[', items, ']', margin)
    }
    case 'record': {
      const entries = Object.entries(stored as StoredStruct).map(([key, value]) => printEntry(key, shape.item, value))
      return wrap('{', entries, '}', margin)
    }
    case 'struct':
    case 'union': {
      const fields = stored as StoredStruct
      const present = structOf(shape, fields).fields.filter(({ name }) => Object.hasOwn(fields, name))
      const entries = present.map((field) => printEntry(field.name, field.shape, fields[field.name]!))
      return wrap('{', entries, '}', margin)
    }
    case 'nullable':
      return stored === null ? 'null' : print(shape.item, stored, margin)
    default:
      return typeof stored === 'number' ? printJsonNumber(stored) : JSON.stringify(stored)
  }
}

/** The codec of JSON text, indented, with each vector on one line. −0 is the number `-0.0`; infinities are strings. */
export const jsonText = <A>(description: Description<A>): t.Type<A, string> =>
  textCodecOf(
    'JSON text',
    description,
    (text, context) => E.flatMap(parseJson(text, context), (stored) => description.read(stored, context)),
    (value) => `${print(description.shape, description.write(value), '')}\n`,
  )
