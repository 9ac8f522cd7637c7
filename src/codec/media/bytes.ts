// Cursors over little-endian bytes.
import type { FlatArray, FlatType } from '../description/description.js'
import { flatKinds } from '../description/flat.js'

const widths: Readonly<Record<FlatType, number>> = { Float64: 8, Float32: 4, Uint32: 4, Uint8: 1 }

export interface ByteWriter {
  number(type: FlatType, value: number): void
  /** Their count, and then the numbers. */
  numbers(type: FlatType, values: FlatArray): void
  finish(): Uint8Array
}

/** A writer that leaves `start` bytes of zeros for a header. */
export const byteWriter = (start: number): ByteWriter => {
  let view = new DataView(new ArrayBuffer(start + 64))
  let length = start
  const claim = (count: number): number => {
    if (length + count > view.byteLength) {
      const grown = new Uint8Array(Math.max(2 * view.byteLength, length + count))
      grown.set(new Uint8Array(view.buffer, 0, length))
      view = new DataView(grown.buffer)
    }
    length += count
    return length - count
  }
  const number = (type: FlatType, value: number): void => {
    const offset = claim(widths[type])
    view[`set${type}`](offset, value, true)
  }
  return {
    number,
    numbers: (type, values) => {
      number('Uint32', values.length)
      const width = widths[type]
      const offset = claim(values.length * width)
      if (width === 1) new Uint8Array(view.buffer).set(values, offset)
      else {
        const set = view[`set${type}`].bind(view)
        for (let i = 0; i < values.length; i++) set(offset + i * width, values[i]!, true)
      }
    },
    finish: () => new Uint8Array(view.buffer.slice(0, length)),
  }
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
