// The size of an image, from its header alone.
import * as E from 'fp-ts/lib/Either.js'
import { imageSize } from 'image-size'
import type { Size } from '../../camera/types.js'
import { startsWith, type InputFile } from '../io/input/inputFile.js'
import { readImage } from './nitf.js'
import { directoryOf, isTiff, TAG } from './tiff.js'

/** Most headers are short, but a JPEG's frame follows its thumbnail, and may follow a depth map. */
const HEADER_BYTES = [4096, 262_144, 8_388_608]

const pictureSize = (image: InputFile): Size | undefined => {
  for (const length of HEADER_BYTES) {
    // A copy, since the library reads on past the end of a view into its buffer.
    const bytes = new Uint8Array(image.read(0, length))
    const found = E.tryCatch(() => imageSize(bytes), String)
    if (E.isRight(found)) return [found.right.width, found.right.height]
    if (bytes.length === image.length) break
  }
  return undefined
}

const tiffSize = (image: InputFile): Size | undefined => {
  const { fields } = directoryOf(image)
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
  [/* @__PURE__ */ opensWith('\x89PNG', '\xff\xd8\xff', '\0\0\0\x0cjP', '\xff\x4f\xff\x51'), pictureSize],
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
