// A stored tree as bytes, little-endian and without padding. docs/reference/codecs.md has the table.
import { textDecoder, textEncoder } from '../../text/bytes.js'
import { showValue } from '../../text/faults.js'
import type { Field, FlatArray, Shape, Stored, StoredStruct } from '../description/description.js'
import { writeNumbers, type ByteReader } from './bytes.js'
import type { ByteWriter } from './byteWriter.js'
import { escapeText, fromString, textOf, unescapeText } from './spelling.js'

const writeString = (out: ByteWriter, text: string): void => {
  writeNumbers(out, 'Uint8', textEncoder().encode(escapeText(text)))
}

// An item that takes no bytes gets one, so that no count can exceed the bytes that are left.
const isEmpty = (shape: Shape): boolean =>
  shape.kind === 'tuple'
    ? shape.items.every(isEmpty)
    : shape.kind === 'struct' && shape.fields.every((field) => !field.optional && isEmpty(field.shape))

const writeFields = (out: ByteWriter, fields: readonly Field[], stored: StoredStruct): void => {
  for (const { name, shape, optional } of fields) {
    const isPresent = Object.hasOwn(stored, name)
    if (optional) out.u8(Number(isPresent))
    if (isPresent) writeStored(out, shape, stored[name]!)
  }
}

const without = (tag: Field, fields: readonly Field[]): readonly Field[] =>
  fields.filter(({ name }) => name !== tag.name)

export const writeStored = (out: ByteWriter, shape: Shape, stored: Stored): void => {
  const list = stored as readonly Stored[]
  const fields = stored as StoredStruct
  switch (shape.kind) {
    case 'number':
      out.f64(stored as number)
      break
    case 'boolean':
      out.u8(Number(stored))
      break
    case 'string':
    case 'literal':
      writeString(out, textOf(shape, stored))
      break
    case 'flat':
      writeNumbers(out, shape.type, stored as FlatArray)
      break
    case 'tuple':
      for (const [i, item] of shape.items.entries()) writeStored(out, item, list[i]!)
      break
    case 'array':
      out.u32(list.length)
      for (const item of list)
        if (isEmpty(shape.item)) out.u8(0)
        else writeStored(out, shape.item, item)
      break
    case 'record':
      writeStored(out, entriesOf(shape.item), Object.entries(fields))
      break
    case 'nullable':
      out.u8(Number(stored !== null))
      if (stored !== null) writeStored(out, shape.item, stored)
      break
    case 'struct':
      writeFields(out, shape.fields, fields)
      break
    case 'union':
      writeFields(out, [shape.tag, ...without(shape.tag, shape.members.get(fields[shape.tag.name])!.fields)], fields)
  }
}

const entriesOf = (item: Shape): Shape => ({
  kind: 'array',
  item: { kind: 'tuple', items: [{ kind: 'string' }, item] },
})

const readFlag = (input: ByteReader): boolean => {
  const byte = input.number('Uint8')
  return byte > 1 ? input.refuse(`found ${byte}, but expected the byte 0 or 1`) : byte === 1
}

const readString = (input: ByteReader): string =>
  unescapeText(textDecoder('utf-8', { ignoreBOM: true }).decode(input.numbers('Uint8')))

const readFields = (input: ByteReader, fields: readonly Field[]): Record<string, unknown> =>
  Object.fromEntries(
    fields.flatMap(({ name, shape, optional }) =>
      optional && !readFlag(input) ? [] : [[name, readStored(input, shape)]],
    ),
  )

export const readStored = (input: ByteReader, shape: Shape): unknown => {
  switch (shape.kind) {
    case 'number':
      return input.number('Float64')
    case 'boolean':
      return readFlag(input)
    case 'string':
      return fromString(shape, readString(input))
    case 'literal': {
      const text = readString(input)
      return shape.values.find((value) => String(value) === text) ?? text
    }
    case 'flat':
      return input.numbers(shape.type)
    case 'tuple':
      return shape.items.map((item) => readStored(input, item))
    case 'array': {
      const items: unknown[] = []
      for (let count = input.count(1); count > 0; count--) {
        if (isEmpty(shape.item)) input.number('Uint8')
        items.push(readStored(input, shape.item))
      }
      return items
    }
    case 'record':
      return Object.fromEntries(readStored(input, entriesOf(shape.item)) as [string, unknown][])
    case 'nullable':
      return readFlag(input) ? readStored(input, shape.item) : null
    case 'struct':
      return readFields(input, shape.fields)
    case 'union': {
      const tag = readStored(input, shape.tag.shape)
      const member = shape.members.get(tag) ?? input.refuse(`${shape.tag.name} ${showValue(tag)} is not known`)
      return { [shape.tag.name]: tag, ...readFields(input, without(shape.tag, member.fields)) }
    }
  }
}
