// The metadata of a photograph, read without its pixels.
import ExifReader from 'exifreader'
import * as E from 'fp-ts/lib/Either.js'
import type { Size } from '../../../camera/types.js'
import { textDecoder } from '../../../text/bytes.js'
import { CUT_SHORT, refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { ByteCursor } from '../../syntax/byteCursor.js'
import { sizeInHeader } from '../../syntax/imageSize.js'
import { directoryOf, readFields } from '../../syntax/tiff.js'
import { blockOf, isPhotograph, POINTER, segmentsOf } from './marks.js'
import { readXmp, type Xmp } from './xmp.js'

const NAMES = [
  'Make',
  'FocalLength',
  'FocalLengthIn35mmFilm',
  'FocalPlaneXResolution',
  'FocalPlaneYResolution',
  'FocalPlaneResolutionUnit',
  'PixelXDimension',
  'PixelYDimension',
  'DigitalZoomRatio',
  'GPSStatus',
  'GPSMapDatum',
  'GPSLatitude',
  'GPSLatitudeRef',
  'GPSLongitude',
  'GPSLongitudeRef',
  'GPSAltitude',
  'GPSAltitudeRef',
] as const

export interface Tags {
  /** Of the pixels as they are stored. */
  readonly size: Size
  /** Each is a number, a list of them or text. */
  readonly exif: Readonly<Partial<Record<(typeof NAMES)[number], unknown>>>
  readonly xmp: Xmp
}

interface Head {
  readonly size: Size | undefined
  /** As a TIFF. */
  readonly exif: Uint8Array | undefined
  readonly xmp: Uint8Array | undefined
}

const isFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)

const headOfJpeg = (file: InputFile): Head => {
  const [exif, xmp] = [blockOf(file, 'exif'), blockOf(file, 'xmp')].map((at) => at && file.read(at.offset, at.length))
  const frame = segmentsOf(file).find(({ marker }) => isFrame(marker))?.opening ?? ''
  const [height, width] = [1, 3].map((at) => 256 * frame.charCodeAt(at) + frame.charCodeAt(at + 1))
  return { size: width && height ? [width, height] : undefined, exif, xmp }
}

/** Bytes that hold the longest value that is wanted, three fractions. */
const LONGEST = 32

/** The library takes a whole file, and a TIFF's directories may lie anywhere. It is given one in which all else is zero. */
const withoutPixels = (file: InputFile): Uint8Array => {
  const cursor = new ByteCursor(file)
  const first = readFields(cursor)
  const ranges = [[0, 8], [cursor.offset - 12 * first.length - 2, cursor.offset + 4] as const]
  const inner = first
    .filter(({ tag }) => tag === POINTER.exif || tag === POINTER.gps)
    .flatMap(({ value }) => {
      const fields = readFields(cursor, value)
      ranges.push([value, cursor.offset + 4])
      return fields
    })
  const values = [...first.filter(({ tag }) => tag === 271), ...inner].filter(
    ({ type, count }) => count > 4 || type === 5,
  )
  const wanted = [...ranges, ...values.map(({ value }) => [value, value + LONGEST])].filter(
    ([start]) => start < file.length,
  )
  const bytes = new Uint8Array(wanted.reduce((most, [, end]) => Math.max(most, end), 0))
  for (const [start, end] of wanted) bytes.set(file.read(start, end - start), start)
  return bytes
}

const headOfTiff = (file: InputFile): Head => {
  const xmp = directoryOf(file).fields.find(({ tag }) => tag === POINTER.xmp)
  return {
    size: sizeInHeader(file),
    exif: withoutPixels(file),
    xmp: xmp && file.read(xmp.value, Math.min(xmp.count, limits.xmpBytes)),
  }
}

const readExif = (bytes: Uint8Array): Tags['exif'] => {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const { exif } = ExifReader.loadView(view, { expanded: true, computed: true, includeTags: { exif: [...NAMES] } })
  return Object.fromEntries(NAMES.map((name) => [name, (exif?.[name] as { computed?: unknown } | undefined)?.computed]))
}

/** The size and the metadata of a JPEG or a TIFF. */
export const readTags = (file: InputFile): E.Either<FormatError, Tags> => {
  if (!isPhotograph(file)) return refuse(file, '', 'this is no JPEG or TIFF with EXIF')
  const head = directoryOf(file).fields.length > 0 ? headOfTiff(file) : headOfJpeg(file)
  const { size, exif: block } = head
  if (!size) return refuse(file, '', `the image has no size: ${CUT_SHORT}`)
  const xmp = readXmp(textDecoder().decode(head.xmp))
  if (E.isLeft(xmp)) return refuse(file, 'XMP', `the XML is broken: ${xmp.left.message}`)
  // The library throws if it finds none of the tags.
  const exif = block && E.tryCatch(() => readExif(block), String)
  return E.right({ size, xmp: xmp.right, exif: exif && E.isRight(exif) ? exif.right : {} })
}
