// The headers of images, with no pixels after them.
const big = (bytes: number, ...values: number[]): Buffer =>
  Buffer.concat(values.map((value) => Buffer.from(value.toString(16).padStart(2 * bytes, '0'), 'hex')))

const joined = (...parts: (string | Buffer)[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)))

export const pngOf = (width: number, height: number): Buffer =>
  joined('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', big(4, width, height))

const frameOf = (width: number, height: number): Buffer =>
  joined('\xff\xc0\0\x0b\x08', big(2, height, width), '\x01\x01\x11\0')

/** Its Exif segment holds a thumbnail of another size. */
export const jpegOf = (width: number, height: number): Buffer =>
  joined('\xff\xd8\xff\xe1\0\x0f', frameOf(1, 1), frameOf(width, height))

export const jpeg2000Of = (width: number, height: number): Buffer =>
  joined(
    '\0\0\0\x0cjP  \r\n\x87\n\0\0\0\x14ftypjp2 \0\0\0\0jp2 \0\0\0\x1ejp2h\0\0\0\x16ihdr',
    big(4, height, width),
    '\0\x01\x07\x07\0\0',
  )
