import { dataView, type InputFile } from './inputFile.js'

const SMALLEST = 512
const LARGEST = 262_144

/** A skip up to this long is cheaper to read through than to start again after. */
const SHORT_SKIP = 1024

/** A moving view of part of a binary file. It reads further ahead while the reader goes on, and little after a jump. */
export interface ByteWindow {
  /** The bytes in view. Each call of `seek` may replace them. */
  readonly view: DataView
  /** Brings `length` bytes from `offset` into view, and gives where they start in it; −1 if the file ends sooner. */
  readonly seek: (offset: number, length: number) => number
}

/** Opens a window on a file. Nothing is read until `seek` asks for it. */
export const byteWindow = (file: InputFile): ByteWindow => {
  let start = 0
  let end = 0
  const window = {
    view: dataView(new Uint8Array(0)),
    seek: (offset: number, length: number): number => {
      if (offset >= start && offset + length <= end) return offset - start
      if (offset + length > file.length) return -1
      const ahead = offset - end > SHORT_SKIP ? 0 : Math.min(2 * (end - start), LARGEST)
      window.view = dataView(file.read(offset, Math.max(length, ahead, SMALLEST)))
      start = offset
      end = offset + window.view.byteLength
      return offset + length <= end ? 0 : -1
    },
  }
  return window
}

/** A little-endian u64, rounded if it is above 2⁵³. Unlike `getBigUint64`, it allocates nothing. */
export const uint64At = (view: DataView, at: number): number => {
  const high = view.getUint32(at + 4, true)
  // The branch keeps ordinary counts, and the offsets made of them, as small integers.
  return high === 0 ? view.getUint32(at, true) : view.getUint32(at, true) + high * 2 ** 32
}
