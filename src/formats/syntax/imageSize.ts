// The size of an image, from its header alone.
import * as E from 'fp-ts/lib/Either.js'
import type { Size } from '../../camera/types.js'
import { startsWith, type InputFile } from '../io/input/inputFile.js'
import { ByteCursor } from './byteCursor.js'
import { readImage } from './nitf.js'
import { decodeLatin1 } from './text.js'
import { isTiff, readFields, TAG } from './tiff.js'

/** Tried in turn after a name that has no ending, as those of NeRF's synthetic scenes. */
const ENDINGS = ['', '.png', '.jpg', '.jpeg', '.PNG', '.JPG', '.JPEG', '.tif', '.TIF']
/** A real header has a few dozen segments, and even one with a depth map inside has under a thousand. */
const MOST_SEGMENTS = 4096

const viewAt = (image: InputFile, offset: number, length: number): DataView | undefined => {
  const bytes = image.read(offset, length)
  return bytes.length === length ? new DataView(bytes.buffer, bytes.byteOffset, length) : undefined
}

const pngSize = (image: InputFile): Size | undefined => {
  const header = viewAt(image, 16, 8)
  return header && [header.getUint32(0), header.getUint32(4)]
}

/** C4, C8 and CC lie among the markers of frames, but are tables. */
const isFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)

/** Segments are stepped over whole, since the Exif one holds a thumbnail with a frame of its own. */
const jpegSize = (image: InputFile): Size | undefined => {
  for (let at = 2, segments = 0; segments < MOST_SEGMENTS; segments++) {
    const segment = viewAt(image, at, 9)
    if (segment?.getUint8(0) !== 0xff) break
    const marker = segment.getUint8(1)
    if (isFrame(marker)) return [segment.getUint16(7), segment.getUint16(5)]
    at += marker === 0xff ? 1 : 2 + segment.getUint16(2)
  }
  return undefined
}

/** The image header is among the first few boxes, and a bare codestream starts with its size. */
const jpeg2000Size = (image: InputFile): Size | undefined => {
  const at = decodeLatin1(image.read(0, 4096)).indexOf('ihdr')
  const header = viewAt(image, at === -1 ? 8 : at + 4, 8)
  return header && [header.getUint32(at === -1 ? 0 : 4), header.getUint32(at === -1 ? 4 : 0)]
}

const tiffSize = (image: InputFile): Size | undefined => {
  const fields = readFields(new ByteCursor(image))
  const [width, height] = [TAG.width, TAG.height].map((wanted) => fields.find(({ tag }) => tag === wanted)?.value)
  return width && height ? [width, height] : undefined
}

const nitfSize = (image: InputFile): Size | undefined => {
  const header = readImage(image)
  return E.isRight(header) ? [header.right.columns, header.right.rows] : undefined
}

const opensWith =
  (...magics: readonly string[]) =>
  (file: InputFile): boolean =>
    magics.some((magic) => startsWith(file, magic))

export const isNitf = /* @__PURE__ */ opensWith('NITF0', 'NSIF0')

const KINDS = [
  [/* @__PURE__ */ opensWith('\x89PNG'), pngSize],
  [/* @__PURE__ */ opensWith('\xff\xd8\xff'), jpegSize],
  [/* @__PURE__ */ opensWith('\0\0\0\x0cjP', '\xff\x4f\xff\x51'), jpeg2000Size],
  [isTiff, tiffSize],
  [isNitf, nitfSize],
] as const

/** Whether the file is a PNG, JPEG, JPEG 2000, TIFF or NITF image. */
export const isImage = (file: InputFile): boolean => KINDS.some(([isKind]) => isKind(file))

/** The size of the pixels as they are stored: an Exif orientation is not applied. Undefined for any other file. */
export const sizeInHeader = (image: InputFile): Size | undefined => {
  const size = KINDS.find(([isKind]) => isKind(image))?.[1](image)
  return size?.includes(0) ? undefined : size
}

/** The image that a file names, by it or in `images` there, and the ending that the name lacks, if it lacks one. */
export const findImage = (
  file: InputFile,
  name: string,
): { readonly image: InputFile; readonly ending: string } | undefined => {
  for (const path of name === '' ? [] : [name, `images/${name}`])
    for (const ending of ENDINGS) {
      const image = file.sibling(path + ending)
      if (image) return { image, ending }
    }
  return undefined
}

/** The size of the image that a file names, if `findImage` finds it. A reader asks only where it was given none. */
export const sizeOfImage = (file: InputFile, name: string): Size | undefined => {
  const found = findImage(file, name)
  return found && sizeInHeader(found.image)
}
