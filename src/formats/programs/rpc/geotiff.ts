// Tag 50844 of the first directory holds 92 doubles. Only the header, that directory and those values are read.
import * as E from 'fp-ts/lib/Either.js'
import type { Rpc } from '../../../camera/types.js'
import { ByteWriter } from '../../../codec/media/byteWriter.js'
import { madeUp } from '../../convert/notes.js'
import type { Contents, Format } from '../../format.js'
import { ByteCursor } from '../../read/byteCursor.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { limits } from '../../read/limits.js'
import { entriesInRow, readRecord, toContents, toSize } from './entries.js'
import { isTiff } from './marks.js'
import { ERRORS, fromFile, gdalSpelling, LISTS, SCALARS } from './record.js'

const TAG = { width: 256, height: 257, rpc: 50844 } as const
const TYPE = { short: 3, long: 4, double: 12 } as const
const NUMBERS = 92

/** Widths in bytes: of an offset or a count of values, and of a directory's count of entries. */
const CLASSIC = { word: 4, entryCount: 2 }
const BIG = { word: 8, entryCount: 8 }

interface Field {
  readonly tag: number
  readonly type: number
  readonly count: number
  /** One small value itself, or else the offset of the values. */
  readonly value: number
}

const readFields = (cursor: ByteCursor): readonly Field[] => {
  cursor.isLittleEndian = cursor.text(2) === 'II'
  const { word, entryCount } = cursor.u16() === 43 ? BIG : CLASSIC
  const unsigned = (bytes: number): number => (bytes === 2 ? cursor.u16() : bytes === 4 ? cursor.u32() : cursor.u64())
  cursor.offset = 0
  cursor.need('the header', 2 * word).skip(word)
  const start = (cursor.offset = unsigned(word))
  cursor.need('the first directory', entryCount)
  const length = unsigned(entryCount)
  if (length > limits.tiffEntries)
    cursor.refuse(`the first directory claims ${length} entries, but the limit is ${limits.tiffEntries}`, start)
  cursor.need('the first directory', length * (4 + 2 * word))
  return Array.from({ length: cursor.isSound ? length : 0 }, () => {
    const [tag, type, count] = [cursor.u16(), cursor.u16(), unsigned(word)]
    const width = type === TYPE.short ? 2 : type === TYPE.long ? 4 : word
    const value = unsigned(width)
    cursor.skip(word - width)
    return { tag, type, count, value }
  })
}

const decode = (file: InputFile): E.Either<FormatError, Contents> => {
  if (!isTiff(file)) return refuse(file, 'byte 0', 'a TIFF starts with II or MM, then 42 or 43')
  const cursor = new ByteCursor(file)
  return E.flatMap(cursor.result(readFields(cursor)), (fields) => {
    const [width, height, rpc] = Object.values(TAG).map((tag) => fields.find((field) => field.tag === tag))
    if (!rpc)
      return refuse(file, '', `the image has no RPC tag (${TAG.rpc}); look beside it for a .RPB, _RPC.TXT or .XML file`)
    if (rpc.type !== TYPE.double || rpc.count !== NUMBERS)
      return refuse(
        file,
        `tag ${TAG.rpc}`,
        `found ${rpc.count} values of type ${rpc.type}, but expected ${NUMBERS} of type ${TYPE.double} (double)`,
      )
    cursor.offset = rpc.value
    return E.flatMap(cursor.result(cursor.need('the RPC tag', 8 * NUMBERS).f64s(NUMBERS)), (values) => {
      const size = toSize(width?.value, height?.value)
      return E.flatMap(
        readRecord(file, entriesInRow(values), gdalSpelling),
        toContents(file, { size, unread: size ? ['the image itself'] : [] }),
      )
    })
  })
}

/** A classic little-endian image of one grey pixel. */
const writeImage = (numbers: readonly number[]): Uint8Array => {
  const [pixelAt, numbersAt] = [8, 16]
  const directoryAt = numbersAt + 8 * NUMBERS
  const fields = [
    ...[
      [256, 1],
      [257, 1],
      [258, 8],
      [259, 1],
      [262, 1],
    ].map(([tag, value]) => [tag!, TYPE.short, 1, value!] as const),
    [273, TYPE.long, 1, pixelAt],
    [277, TYPE.short, 1, 1],
    [278, TYPE.short, 1, 1],
    [279, TYPE.long, 1, 1],
    [TAG.rpc, TYPE.double, NUMBERS, numbersAt],
  ] as const
  const out = new ByteWriter().text('II').u16(42).u32(directoryAt)
  // The pixel, padded to eight bytes.
  out.u64(128).f64s(numbers).u16(fields.length)
  for (const [tag, type, count, value] of fields) out.u16(tag).u16(type).u32(count).u32(value)
  return out.u32(0).finish()
}

export const format: Format<Rpc> = {
  decode,
  encode: (file, { name = 'camera' }) => {
    const record = fromFile(file)
    return E.right({
      files: { [`${name}.tif`]: writeImage([...ERRORS, ...SCALARS, ...LISTS].flatMap((key) => record[key])) },
      warnings: [madeUp('an image of one pixel')],
    })
  },
}
