// The directories of a TIFF or BigTIFF.
import { tooLarge } from '../io/input/faults.js'
import { oncePerFile, startsWith, type InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'
import { ByteCursor } from './byteCursor.js'

export const TAG = { width: 256, height: 257, rpc: 50844 } as const
export const TYPE = { short: 3, long: 4, double: 12 } as const

export const isTiff = (file: InputFile): boolean =>
  ['II*\0', 'II+\0', 'MM\0*', 'MM\0+'].some((magic) => startsWith(file, magic))

/** Widths in bytes: of an offset or a count of values, and of a directory's count of entries. */
const CLASSIC = { word: 4, entryCount: 2 }
const BIG = { word: 8, entryCount: 8 }

export interface Field {
  readonly tag: number
  readonly type: number
  readonly count: number
  /** One small value itself, or else the offset of the values. */
  readonly value: number
}

/** The first directory, or the one at an offset. It leaves the cursor after the last field. */
export const readFields = (cursor: ByteCursor, at?: number): readonly Field[] => {
  cursor.offset = 0
  cursor.isLittleEndian = cursor.text(2) === 'II'
  const { word, entryCount } = cursor.u16() === 43 ? BIG : CLASSIC
  const unsigned = (bytes: number): number => (bytes === 2 ? cursor.u16() : bytes === 4 ? cursor.u32() : cursor.u64())
  cursor.offset = 0
  cursor.need('the header', 2 * word).skip(word)
  const start = (cursor.offset = at ?? unsigned(word))
  cursor.need('the first directory', entryCount)
  const length = unsigned(entryCount)
  if (length > limits.tiffEntries)
    cursor.refuse(
      tooLarge(`the first directory claims ${length} entries, but the limit is ${limits.tiffEntries}`),
      start,
    )
  cursor.need('the first directory', length * (4 + 2 * word))
  return Array.from({ length: cursor.isSound ? length : 0 }, () => {
    const [tag, type, count] = [cursor.u16(), cursor.u16(), unsigned(word)]
    const width = type === TYPE.short ? 2 : type === TYPE.long ? 4 : word
    const value = unsigned(width)
    cursor.skip(word - width)
    return { tag, type, count, value }
  })
}

/** The first directory, read once for all who ask, with the cursor that knows the file's byte order and any fault. */
export const directoryOf = /* @__PURE__ */ oncePerFile((file) => {
  const cursor = new ByteCursor(file)
  return { cursor, fields: isTiff(file) ? readFields(cursor) : [] }
})
