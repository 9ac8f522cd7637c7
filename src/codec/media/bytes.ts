// Stored values as little-endian bytes. The reader has them all in memory and follows a description of any depth, so it
// throws at a fault. Files that are fetched in pieces are for the `ByteCursor` of formats.
import type { FlatArray, FlatType } from '../description/description.js'
import { flatKinds } from '../description/flat.js'
import type { ByteWriter } from './byteWriter.js'

const widths: Readonly<Record<FlatType, number>> = { Float64: 8, Float32: 4, Uint32: 4, Uint8: 1 }

/** Their count, and then the numbers. */
export const writeNumbers = (out: ByteWriter, type: FlatType, values: FlatArray): void => {
  out.u32(values.length).reserve(values.length * widths[type])
  if (type === 'Uint8') out.bytes(values)
  else if (type === 'Float64') out.f64s(values)
  else if (type === 'Float32') for (let i = 0; i < values.length; i++) out.f32(values[i]!)
  else for (let i = 0; i < values.length; i++) out.u32(values[i]!)
}

/** What a reader throws, to leave any depth of a tree at once. */
export class Unreadable extends Error {}

export interface ByteReader {
  number(type: FlatType): number
  numbers(type: FlatType): FlatArray
  /** A count of things of at least `width` bytes each, if the bytes that are left can hold them. */
  count(width: number): number
  refuse(cause: string): never
  /** Refuses if any bytes are left. */
  finish(): void
}

export const byteReader = (bytes: Uint8Array, start: number): ByteReader => {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let position = start
  const refuse = (cause: string): never => {
    throw new Unreadable(`near byte ${position}: ${cause}`)
  }
  const take = (count: number): number => {
    if (count > bytes.length - position) refuse('the data ends inside a value')
    position += count
    return position - count
  }
  const number = (type: FlatType): number => view[`get${type}`](take(widths[type]), true)
  const count = (width: number): number => {
    const found = number('Uint32')
    const left = bytes.length - position
    return found * width > left ? refuse(`${found} items are announced, but only ${left} bytes follow`) : found
  }
  return {
    number,
    count,
    refuse,
    numbers: (type) => {
      const width = widths[type]
      const values = flatKinds[type].create(count(width))
      const offset = take(values.byteLength)
      if (width === 1) values.set(bytes.subarray(offset, position))
      else {
        const get = view[`get${type}`].bind(view)
        for (let i = 0; i < values.length; i++) values[i] = get(offset + i * width, true)
      }
      return values
    },
    finish: () => {
      if (position < bytes.length) refuse(`the value ends, but ${bytes.length - position} more bytes follow`)
    },
  }
}
