import { ByteWriter } from '../../codec/media/byteWriter.js'

/** TIFF's number for each type of value, and how it is written. */
const TYPES = { ascii: [2, 'u8'], short: [3, 'u16'], long: [4, 'u32'], double: [12, 'f64'] } as const

export type TiffField = readonly [tag: number, type: keyof typeof TYPES, values: readonly number[]]

const [PIXEL_AT, VALUES_AT] = [8, 16]

const IMAGE: readonly TiffField[] = [
  [256, 'short', [1]],
  [257, 'short', [1]],
  [258, 'short', [8]],
  [259, 'short', [1]],
  [262, 'short', [1]],
  [273, 'long', [PIXEL_AT]],
  [277, 'short', [1]],
  [278, 'short', [1]],
  [279, 'long', [1]],
]

/** A classic little-endian image of one grey pixel, with more fields in the order of their tags. */
export const onePixelTiff = (more: readonly TiffField[]): Uint8Array => {
  const [heap, directory] = [new ByteWriter(), new ByteWriter().u16(IMAGE.length + more.length)]
  for (const [tag, type, values] of [...IMAGE, ...more]) {
    const [code, write] = TYPES[type]
    const bytes = values.reduce((out, value) => out[write](value), new ByteWriter()).finish()
    directory.u16(tag).u16(code).u32(values.length)
    if (bytes.length <= 4) directory.bytes(bytes).take(4 - bytes.length)
    else {
      directory.u32(VALUES_AT + heap.written.length)
      heap.bytes(bytes).take(bytes.length % 2)
    }
  }
  const header = new ByteWriter()
    .text('II')
    .u16(42)
    .u32(VALUES_AT + heap.written.length)
  // The pixel is padded to eight bytes.
  return header.u64(128).bytes(heap.written).bytes(directory.u32(0).written).finish()
}
