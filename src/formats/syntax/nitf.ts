// The fixed-width headers around an image's extensions. They are walked, not searched: "RPC00B" turns up in titles too.
import type * as E from 'fp-ts/lib/Either.js'
import { quote } from '../../text/wording.js'
import type { FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { ByteCursor } from './byteCursor.js'

/** What the headers say of a file's first image. */
export interface Image {
  readonly rows: number
  readonly columns: number
  /** The body of each extension under its name. */
  readonly extensions: ReadonlyMap<string, string>
}

const readField = (cursor: ByteCursor, what: string, width: number): string => cursor.need(what, width).text(width)

const readNumber = (cursor: ByteCursor, what: string, width: number): number => {
  const digits = readField(cursor, what, width)
  if (!/^\d+$/.test(digits))
    cursor.refuse(`${what} is ${quote(digits)}, but should be ${width} digits`, cursor.offset - width)
  return cursor.isSound ? Number(digits) : 0
}

/** Version 2.0 has 40 more bytes where the date of declassification says that an event follows. */
const seekPastSecurity = (cursor: ByteCursor, isOld: boolean, downgradeAt: number, target: number): void => {
  cursor.offset = downgradeAt
  cursor.offset = target + (isOld && readField(cursor, 'the security fields', 6) === '999998' ? 40 : 0)
}

const skipBands = (cursor: ByteCursor): void => {
  const bands = readNumber(cursor, 'the count of bands', 1) || readNumber(cursor, 'the count of bands', 5)
  for (let band = 0; band < bands && cursor.isSound; band++) {
    cursor.skip(12)
    const tables = readNumber(cursor, 'the count of look-up tables', 1)
    if (tables > 0) cursor.skip(tables * readNumber(cursor, 'the length of a look-up table', 5))
  }
}

const readArea = (cursor: ByteCursor): readonly (readonly [string, string])[] => {
  const length = readNumber(cursor, 'the length of the extensions', 5)
  const end = cursor.offset + length
  const extensions: (readonly [string, string])[] = []
  cursor.skip(3)
  while (cursor.offset + 11 <= end && cursor.isSound) {
    const name = readField(cursor, 'the name of an extension', 6)
    const bytes = readNumber(cursor, `the length of the extension ${quote(name)}`, 5)
    if (cursor.offset + bytes > end)
      cursor.refuse(
        `the extension ${quote(name)} claims ${bytes} bytes, which is more than its area holds`,
        cursor.offset - 5,
      )
    extensions.push([name, readField(cursor, `the extension ${quote(name)}`, bytes)])
  }
  cursor.offset = end
  return extensions
}

/** Walks the file's header and its first image's. */
export const readImage = (file: InputFile): E.Either<FormatError, Image> => {
  const cursor = new ByteCursor(file)
  const version = readField(cursor, 'the version', 9)
  const isOld = version === 'NITF02.00'
  if (!isOld && version !== 'NITF02.10' && version !== 'NSIF01.00')
    cursor.refuse(`found ${quote(version)}, but expected NITF02.10, NSIF01.00 or NITF02.00`, 0)
  seekPastSecurity(cursor, isOld, 280, 354)
  const start = readNumber(cursor, 'the length of the header', 6)
  if (readNumber(cursor, 'the count of images', 3) === 0)
    cursor.refuse('the file has no image, and so no RPC', cursor.offset - 3)

  cursor.offset = start
  if (readField(cursor, "the image's header", 2) !== 'IM')
    cursor.refuse(`the image's header does not start with "IM"`, start)
  seekPastSecurity(cursor, isOld, start + 284, start + 333)
  const rows = readNumber(cursor, 'the count of rows', 8)
  const columns = readNumber(cursor, 'the count of columns', 8)
  cursor.skip(22)
  if (readField(cursor, 'the kind of coordinates', 1) !== (isOld ? 'N' : ' ')) cursor.skip(60)
  cursor.skip(80 * readNumber(cursor, 'the count of comments', 1))
  if (!['NC', 'NM'].includes(readField(cursor, 'the compression', 2))) cursor.skip(4)
  skipBands(cursor)
  cursor.skip(40)
  return cursor.result({ rows, columns, extensions: new Map([...readArea(cursor), ...readArea(cursor)]) })
}

const digits = (n: number, width: number): string => String(n).padStart(width, '0')

/** A version 2.1 file of one grey pixel, with one extension. */
export const writeImage = (name: string, body: string): string => {
  // Dashes stand for a date that is not known.
  const date = '-'.repeat(14)
  const unclassified = 'U'.padEnd(167)
  const area = `000${name}${digits(body.length, 5)}${body}`
  const subheader = [
    `IM${'RPC'.padEnd(10)}${date}${''.padEnd(17 + 80)}${unclassified}0${''.padEnd(42)}`,
    `${digits(1, 8)}${digits(1, 8)}INT${'MONO'.padEnd(8)}${'VIS'.padEnd(8)}08R 0NC`,
    `1${'M'.padEnd(8)}N   0`,
    `0B${digits(1, 4).repeat(4)}08001000${digits(0, 10)}1.0 `,
    `${digits(0, 5)}${digits(area.length, 5)}${area}`,
  ].join('')
  const pixel = '@'
  const headerBytes = 404
  const header = [
    `NITF02.1003BF01${'alidade'.padEnd(10)}${date}${''.padEnd(80)}${unclassified}${digits(0, 11)}\0\0\0${''.padEnd(42)}`,
    `${digits(headerBytes + subheader.length + pixel.length, 12)}${digits(headerBytes, 6)}`,
    `001${digits(subheader.length, 6)}${digits(pixel.length, 10)}${digits(0, 25)}`,
  ].join('')
  return header + subheader + pixel
}
