// The fixed-width headers around an image's extensions. They are walked, not searched: "RPC00B" turns up in titles too.
import * as E from 'fp-ts/lib/Either.js'
import { quote } from '../../../../text/wording.js'
import { refuse, type FormatError } from '../../../read/faults.js'
import type { InputFile } from '../../../read/inputFile.js'

/** What the headers say of a file's first image. */
export interface Image {
  readonly rows: number
  readonly columns: number
  /** The body of each extension under its name. */
  readonly extensions: ReadonlyMap<string, string>
}

/** Reads fields in turn. After a fault it gives blanks and zeros, so that a walk ends soon and is judged once, by `result`. */
const cursorOf = (file: InputFile) => {
  const latin1 = new TextDecoder('latin1')
  let at = 0
  let failure: E.Either<FormatError, never> | undefined
  const stop = (offset: number, cause: string): void => {
    failure ??= refuse(file, `byte ${offset}`, cause)
  }
  const text = (what: string, width: number): string => {
    if (at + width > file.length)
      stop(at, `${what} needs ${width} bytes, but the file ends at byte ${file.length}; it may be cut short`)
    at += width
    return failure ? '' : latin1.decode(file.read(at - width, width))
  }
  return {
    stop,
    text,
    offset: (): number => at,
    isSound: (): boolean => failure === undefined,
    seek: (offset: number): void => void (at = offset),
    skip: (bytes: number): void => void (at += bytes),
    number: (what: string, width: number): number => {
      const digits = text(what, width)
      if (!/^\d+$/.test(digits)) stop(at - width, `${what} is ${quote(digits)}, but should be ${width} digits`)
      return failure ? 0 : Number(digits)
    },
    result: <A>(value: A): E.Either<FormatError, A> => failure ?? E.right(value),
  }
}

type Cursor = ReturnType<typeof cursorOf>

/** Version 2.0 has 40 more bytes where the date of declassification says that an event follows. */
const seekPastSecurity = (cursor: Cursor, isOld: boolean, downgradeAt: number, target: number): void => {
  cursor.seek(downgradeAt)
  cursor.seek(target + (isOld && cursor.text('the security fields', 6) === '999998' ? 40 : 0))
}

const skipBands = (cursor: Cursor): void => {
  const bands = cursor.number('the count of bands', 1) || cursor.number('the count of bands', 5)
  for (let band = 0; band < bands && cursor.isSound(); band++) {
    cursor.skip(12)
    const tables = cursor.number('the count of look-up tables', 1)
    if (tables > 0) cursor.skip(tables * cursor.number('the length of a look-up table', 5))
  }
}

const readArea = (cursor: Cursor): readonly (readonly [string, string])[] => {
  const length = cursor.number('the length of the extensions', 5)
  const end = cursor.offset() + length
  const extensions: (readonly [string, string])[] = []
  cursor.skip(3)
  while (cursor.offset() + 11 <= end && cursor.isSound()) {
    const name = cursor.text('the name of an extension', 6)
    const bytes = cursor.number(`the length of the extension ${quote(name)}`, 5)
    if (cursor.offset() + bytes > end)
      cursor.stop(
        cursor.offset() - 5,
        `the extension ${quote(name)} claims ${bytes} bytes, which is more than its area holds`,
      )
    extensions.push([name, cursor.text(`the extension ${quote(name)}`, bytes)])
  }
  cursor.seek(end)
  return extensions
}

/** Walks the file's header and its first image's. */
export const readImage = (file: InputFile): E.Either<FormatError, Image> => {
  const cursor = cursorOf(file)
  const version = cursor.text('the version', 9)
  const isOld = version === 'NITF02.00'
  if (!isOld && version !== 'NITF02.10' && version !== 'NSIF01.00')
    cursor.stop(0, `found ${quote(version)}, but expected NITF02.10, NSIF01.00 or NITF02.00`)
  seekPastSecurity(cursor, isOld, 280, 354)
  const start = cursor.number('the length of the header', 6)
  if (cursor.number('the count of images', 3) === 0)
    cursor.stop(cursor.offset() - 3, 'the file has no image, and so no RPC')

  cursor.seek(start)
  if (cursor.text("the image's header", 2) !== 'IM') cursor.stop(start, `the image's header does not start with "IM"`)
  seekPastSecurity(cursor, isOld, start + 284, start + 333)
  const rows = cursor.number('the count of rows', 8)
  const columns = cursor.number('the count of columns', 8)
  cursor.skip(22)
  if (cursor.text('the kind of coordinates', 1) !== (isOld ? 'N' : ' ')) cursor.skip(60)
  cursor.skip(80 * cursor.number('the count of comments', 1))
  if (!['NC', 'NM'].includes(cursor.text('the compression', 2))) cursor.skip(4)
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
