// Tag 50844 of the first directory holds 92 doubles. Only the header, that directory and those values are read.
import * as E from 'fp-ts/lib/Either.js'
import type { Rpc } from '../../../camera/types.js'
import type { Contents, Format } from '../../format.js'
import { refuse, type FormatError } from '../../read/faults.js'
import { limits } from '../../read/limits.js'
import { dataView, type InputFile } from '../../read/inputFile.js'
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

const readView = (file: InputFile, what: string, offset: number, length: number): E.Either<FormatError, DataView> =>
  offset + length <= file.length
    ? E.right(dataView(file.read(offset, length)))
    : refuse(
        file,
        `byte ${offset}`,
        `${what} needs ${length} bytes, but the file ends at byte ${file.length}; it may be cut short`,
      )

const readFields = (file: InputFile, isLittle: boolean): E.Either<FormatError, readonly Field[]> => {
  const { word, entryCount } = file.read(isLittle ? 2 : 3, 1)[0] === 43 ? BIG : CLASSIC
  const entryBytes = 4 + 2 * word
  const unsigned = (view: DataView, at: number, bytes: number): number =>
    bytes === 2
      ? view.getUint16(at, isLittle)
      : bytes === 4
        ? view.getUint32(at, isLittle)
        : Number(view.getBigUint64(at, isLittle))
  const fieldAt = (view: DataView, at: number): Field => {
    const type = unsigned(view, at + 2, 2)
    const value = unsigned(view, at + 4 + word, type === TYPE.short ? 2 : type === TYPE.long ? 4 : word)
    return { tag: unsigned(view, at, 2), type, count: unsigned(view, at + 4, word), value }
  }
  return E.flatMap(readView(file, 'the header', 0, 2 * word), (header) => {
    const start = unsigned(header, word, word)
    return E.flatMap(readView(file, 'the first directory', start, entryCount), (head) => {
      const length = unsigned(head, 0, entryCount)
      if (length > limits.tiffEntries)
        return refuse(
          file,
          `byte ${start}`,
          `the first directory claims ${length} entries, but the limit is ${limits.tiffEntries}`,
        )
      return E.map((view: DataView) => Array.from({ length }, (_, i) => fieldAt(view, i * entryBytes)))(
        readView(file, 'the first directory', start + entryCount, length * entryBytes),
      )
    })
  })
}

const decode = (file: InputFile): E.Either<FormatError, Contents> => {
  if (!isTiff(file)) return refuse(file, 'byte 0', 'a TIFF starts with II or MM, then 42 or 43')
  const isLittle = file.read(0, 1)[0] === 0x49
  return E.flatMap(readFields(file, isLittle), (fields) => {
    const [width, height, rpc] = Object.values(TAG).map((tag) => fields.find((field) => field.tag === tag))
    if (!rpc)
      return refuse(file, '', `the image has no RPC tag (${TAG.rpc}); look beside it for a .RPB, _RPC.TXT or .XML file`)
    if (rpc.type !== TYPE.double || rpc.count !== NUMBERS)
      return refuse(
        file,
        `tag ${TAG.rpc}`,
        `found ${rpc.count} values of type ${rpc.type}, but expected ${NUMBERS} of type ${TYPE.double} (double)`,
      )
    return E.flatMap(readView(file, 'the RPC tag', rpc.value, 8 * NUMBERS), (view) => {
      const values = Array.from({ length: NUMBERS }, (_, i) => view.getFloat64(8 * i, isLittle))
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
  const bytes = new Uint8Array(directoryAt + 2 + 12 * fields.length + 4)
  const view = dataView(bytes)
  bytes.set([0x49, 0x49, 42, 0])
  view.setUint32(4, directoryAt, true)
  bytes[pixelAt] = 128
  for (const [i, x] of numbers.entries()) view.setFloat64(numbersAt + 8 * i, x, true)
  view.setUint16(directoryAt, fields.length, true)
  for (const [i, [tag, type, count, value]] of fields.entries()) {
    const at = directoryAt + 2 + 12 * i
    view.setUint16(at, tag, true)
    view.setUint16(at + 2, type, true)
    view.setUint32(at + 4, count, true)
    view.setUint32(at + 8, value, true)
  }
  return bytes
}

export const format: Format<Rpc> = {
  decode,
  encode: (file, { name = 'camera' }) => {
    const record = fromFile(file)
    return E.right({
      files: { [`${name}.tif`]: writeImage([...ERRORS, ...SCALARS, ...LISTS].flatMap((key) => record[key])) },
    })
  },
}
