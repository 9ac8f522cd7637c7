// A stored tree as bytes, little-endian and without padding. docs/reference/codecs.md has the table.
import { textDecoder, textEncoder } from '../../text/bytes.js'
import { showValue } from '../../text/faults.js'
import type { Field, FlatArray, FlatType, Shape, Stored, StoredStruct } from '../description/description.js'
import { flatKinds } from '../description/flat.js'
import type { ByteReader } from './byteReader.js'
import type { ByteWriter } from './byteWriter.js'
import { escapeText, fromString, textOf, unescapeText } from './spelling.js'

const widths: Readonly<Record<FlatType, number>> = { Float64: 8, Float32: 4, Uint32: 4, Uint8: 1 }

/** Their count, and then the numbers. */
const writeNumbers = (out: ByteWriter, type: FlatType, values: FlatArray): void => {
  out.u32(values.length).reserve(values.length * widths[type])
  if (type === 'Uint8') out.bytes(values)
  else if (type === 'Float64') out.f64s(values)
  else if (type === 'Float32') for (let i = 0; i < values.length; i++) out.f32(values[i]!)
  else for (let i = 0; i < values.length; i++) out.u32(values[i]!)
}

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
  const byte = input.u8()
  if (byte > 1) input.refuse(`found ${byte}, but expected the byte 0 or 1`)
  return byte === 1
}

/** A count of things of at least `width` bytes each, or 0 if the bytes that are left cannot hold them. */
const readCount = (input: ByteReader, width: number): number => {
  const count = input.u32()
  return input.need(`a list of ${count}`, count * width).isSound ? count : 0
}

const readNumbers = (input: ByteReader, type: FlatType): FlatArray => {
  const width = widths[type]
  const values = flatKinds[type].create(readCount(input, width))
  const view = input.take(values.byteLength)
  const { at } = input
  if (width === 1) values.set(new Uint8Array(view.buffer, view.byteOffset + at, values.length))
  else {
    const get = view[`get${type}`].bind(view)
    for (let i = 0; i < values.length; i++) values[i] = get(at + i * width, true)
  }
  return values
}

const readString = (input: ByteReader): string =>
  unescapeText(textDecoder('utf-8', { ignoreBOM: true }).decode(readNumbers(input, 'Uint8')))

const readFields = (input: ByteReader, fields: readonly Field[]): Record<string, unknown> =>
  Object.fromEntries(
    fields.flatMap(({ name, shape, optional }) =>
      optional && !readFlag(input) ? [] : [[name, readStored(input, shape)]],
    ),
  )

export const readStored = (input: ByteReader, shape: Shape): unknown => {
  switch (shape.kind) {
    case 'number':
      return input.f64()
    case 'boolean':
      return readFlag(input)
    case 'string':
      return fromString(shape, readString(input))
    case 'literal': {
      const text = readString(input)
      return shape.values.find((value) => String(value) === text) ?? text
    }
    case 'flat':
      return readNumbers(input, shape.type)
    case 'tuple':
      return shape.items.map((item) => readStored(input, item))
    case 'array': {
      const items: unknown[] = []
      for (let count = readCount(input, 1); count > 0 && input.isSound; count--) {
        if (isEmpty(shape.item)) input.u8()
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
      const member = shape.members.get(tag)
      if (!member) input.refuse(`${shape.tag.name} ${showValue(tag)} is not known`)
      return { [shape.tag.name]: tag, ...readFields(input, without(shape.tag, member?.fields ?? [])) }
    }
  }
}
