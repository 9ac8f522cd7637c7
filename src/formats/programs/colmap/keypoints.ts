// The 2D points of each image, between reading them and linking them to their tracks.
import { constVoid } from 'fp-ts/lib/function.js'

/** The columns of some 2D points. */
export interface Rows {
  readonly pixels: Float64Array
  readonly keys: Uint32Array
}

/** The 2D points of an image. */
export interface Keypoints {
  readonly count: number
  /** Where they are already in memory. */
  readonly own?: Rows
  /** Writes them from a row on: their pixels, from our origin, and the key of the point that each names. */
  readonly copyTo: (pixels: Float64Array, keys: Uint32Array, firstRow: number) => void
}

export const NO_KEYPOINTS: Keypoints = { count: 0, copyTo: constVoid }

/** A first line that is unlike the others must not claim more rows than an array can have. */
const MOST_IN_BLOCK = 2 ** 26

/** Gives the rows for so many keypoints, whose line has so many characters. */
export type TakeRows = (count: number, characters: number) => Rows

/**
 * Rows follow each other in blocks, each made for the whole file if its lines are like this one. So one is enough as a rule,
 * and the linker need not copy it. Room that is never used costs no memory.
 */
export const rowsFor = (fileLength: number): TakeRows => {
  let free = { pixels: new Float64Array(0), keys: new Uint32Array(0) }
  return (count, characters) => {
    if (free.keys.length < count) {
      const rows = count + Math.min(Math.floor((1.25 * count * fileLength) / characters), MOST_IN_BLOCK)
      free = { pixels: new Float64Array(2 * rows), keys: new Uint32Array(rows) }
    }
    const { pixels, keys } = free
    free = { pixels: pixels.subarray(2 * count), keys: keys.subarray(count) }
    return { pixels: pixels.subarray(0, 2 * count), keys: keys.subarray(0, count) }
  }
}

/** The rows of all the images, if they already follow each other in one block. */
export const rowsInPlace = (all: readonly Keypoints[], starts: Uint32Array): Rows | undefined => {
  const [first, rows] = [all.find(({ own }) => own)?.own, starts[all.length]!]
  const isInPlace = ({ count, own }: Keypoints, i: number): boolean =>
    count === 0 || (own?.keys.buffer === first?.keys.buffer && own?.keys.byteOffset === 4 * starts[i]!)
  return first && all.every(isInPlace)
    ? { pixels: new Float64Array(first.pixels.buffer, 0, 2 * rows), keys: new Uint32Array(first.keys.buffer, 0, rows) }
    : undefined
}
