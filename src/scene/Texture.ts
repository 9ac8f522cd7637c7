/**
 * The pixels of textures, and the keys that a cache keeps them under. `TextureCache` in `alidade/browser` puts them on
 * the GPU.
 * @module
 */
import * as E from 'fp-ts/lib/Either.js'
import * as Random from '../random/Random.js'

/** An image with a byte for each channel. Its rows are packed with no padding, **bottom row first**, as OpenGL has them. */
export interface Texture {
  readonly width: number
  readonly height: number
  /** RGB or RGBA. */
  readonly channels: 3 | 4
  readonly data: Uint8Array
}

/** An image file, cut into `stripes` of flat colour if that is given, or stripes of random colours, `stride` pixels each. */
export type Request =
  { readonly file: string; readonly stripes?: number } | { readonly stripes: number; readonly stride: number }

/** Why there is no texture. */
export interface TextureError {
  /**
   * - `bad-count`: a width, a height, a stride or a count of stripes is not a whole number of at least 1.
   * - `wrong-length`: there are neither 3 bytes for each pixel nor 4.
   * - `too-large`: it is wider than the limit of random stripes, or larger than the GPU takes.
   * - `unreadable`: a cache could not fetch or decode the file.
   * - `context-lost`: a cache's WebGL context is lost.
   * - `released`: it was released from a cache while it loaded.
   */
  readonly code: 'bad-count' | 'wrong-length' | 'too-large' | 'unreadable' | 'context-lost' | 'released'
  readonly message: string
}

// Twice what the largest GPUs take.
const maxWidth = 65536

const refuse = (code: TextureError['code'], message: string): E.Either<TextureError, never> => E.left({ code, message })

const checkCounts = (counts: Readonly<Record<string, number>>): E.Either<TextureError, void> => {
  const fault = Object.entries(counts).find(([, count]) => !(Number.isInteger(count) && count >= 1))
  return fault
    ? refuse('bad-count', `${fault[0]} is ${fault[1]}, but must be a whole number of at least 1`)
    : E.right(undefined)
}

/** `file`, `file|stripes` or `random|stripes|stride`. Wrapping and filtering are no part of it. */
export const key = (request: Request): string => {
  if (!('file' in request)) return `random|${request.stripes}|${request.stride}`
  return request.stripes === undefined ? request.file : `${request.file}|${request.stripes}`
}

/** The texture of pixels that come **top row first**, as in files and `ImageData`. The count of bytes must fit. */
export const fromImage = (image: {
  readonly width: number
  readonly height: number
  readonly data: ArrayLike<number>
}): E.Either<TextureError, Texture> => {
  const { width, height } = image
  const checked = checkCounts({ width, height })
  if (E.isLeft(checked)) return checked
  const channels = image.data.length / (width * height)
  if (channels !== 3 && channels !== 4)
    return refuse(
      'wrong-length',
      `${image.data.length} bytes are neither 3 nor 4 for each of ${width} by ${height} pixels`,
    )
  const source = Uint8Array.from(image.data)
  const data = new Uint8Array(source.length)
  const row = width * channels
  for (let start = 0; start < data.length; start += row)
    data.set(source.subarray(start, start + row), data.length - row - start)
  return E.right({ width, height, channels, data })
}

/**
 * Cuts a gradient into vertical stripes, each of the colours of its first column. They are ⌊width / stripes⌋ wide, and
 * the columns left over stay as they are; so does everything if there are as many stripes as columns, or more.
 */
export const stripe =
  (stripes: number) =>
  (texture: Texture): E.Either<TextureError, Texture> => {
    const checked = checkCounts({ stripes })
    if (E.isLeft(checked)) return checked
    const { width, channels } = texture
    if (stripes >= width) return E.right(texture)
    const bytes = Math.floor(width / stripes) * channels
    const data = Uint8Array.from(texture.data)
    for (let row = 0; row < data.length; row += width * channels)
      for (let start = row; start < row + stripes * bytes; start += bytes)
        for (let i = start + channels; i < start + bytes; i++) data[i] = data[i - channels]!
    return E.right({ ...texture, data })
  }

/**
 * One RGB row of `stripes` colours, each `stride` pixels wide, and 65,536 at most in all. Every channel is 76 or more, so
 * no colour is near black. Three draws for each stripe.
 */
export const randomStripes =
  (stripes: number, stride: number): Random.Random<E.Either<TextureError, Texture>> =>
  (first) => {
    const checked = checkCounts({ stripes, stride })
    if (E.isLeft(checked)) return [checked, first]
    const width = stripes * stride
    if (width > maxWidth)
      return [
        refuse('too-large', `${stripes} stripes of ${stride} pixels are wider than the limit of ${maxWidth}`),
        first,
      ]
    const data = new Uint8Array(3 * width)
    let generator = first
    for (let start = 0; start < width; start += stride) {
      const [shares, next] = Random.vec3(generator)
      const colour = shares.map((share) => Math.floor(255 * (0.3 + 0.7 * share)))
      for (let column = start; column < start + stride; column++) data.set(colour, 3 * column)
      generator = next
    }
    return [E.right({ width, height: 1, channels: 3, data }), generator]
  }
