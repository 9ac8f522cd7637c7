// The numbers in a TIFF's tiles and strips. The library misreads some kinds of block, so it is lent a decoder that does not.
import { type BaseDecoder, getDecoder, type GeoTIFFImage, type Pool } from 'geotiff'
import type { Window } from './raster.js'

type Parameters = BaseDecoder['parameters'] & { readonly LercParameters?: ArrayLike<number> }
type Decode = (block: ArrayBufferLike) => Promise<ArrayBufferLike>

const [NONE, LZW, DEFLATE, OLD_DEFLATE, LERC, ZSTD] = [1, 5, 8, 32946, 34887, 50000]
const [NO_PREDICTOR, FLOAT_PREDICTOR] = [1, 3]
const [UNSIGNED, FLOAT] = [1, 3]

/** Changes the order of the bytes of each number, in place. */
const swapped = (block: ArrayBufferLike, bits: number): ArrayBufferLike => {
  if (bits === 16 || bits === 32 || bits === 64) Buffer.from(block)[`swap${bits}`]()
  return block
}

/** The library undoes a predictor in this machine's order of bytes, and then reads the result in the file's. */
const plainDecoder = async (image: GeoTIFFImage, compression: number, parameters: Parameters): Promise<Decode> => {
  const predictor = [LZW, DEFLATE, OLD_DEFLATE, ZSTD].includes(compression) ? parameters.predictor : NO_PREDICTOR
  const [unpacker, summer] = [
    await getDecoder(compression, parameters),
    await getDecoder(NONE, { ...parameters, predictor }),
  ]
  if (predictor === FLOAT_PREDICTOR && !image.littleEndian)
    throw new Error('big-endian with the floating-point predictor, which some versions of libtiff write wrongly')
  const turned = (block: ArrayBufferLike): ArrayBufferLike =>
    predictor === NO_PREDICTOR || image.littleEndian ? block : swapped(block, image.getBitsPerSample())
  return async (block) => turned(await summer.decode(turned(await unpacker.decodeBlock(block))))
}

/** LERC keeps its voids in a mask of its own, which the library drops. */
const lercDecoder = async (image: GeoTIFFImage, parameters: Parameters): Promise<Decode> => {
  const { default: lerc } = await import('lerc')
  const unpacker = await getDecoder([NONE, DEFLATE, ZSTD][parameters.LercParameters?.[1] ?? 0] ?? NaN, parameters)
  const bands = image.planarConfiguration === 1 ? image.getSamplesPerPixel() : 1
  return async (block) => {
    const { pixels, mask, dimCount } = lerc.decode(await unpacker.decodeBlock(block), {
      returnPixelInterleavedDims: true,
    })
    // The numbers may be a view of the block.
    const values = pixels[0]!.slice()
    if (pixels.length > 1 || dimCount !== bands || (mask && !(image.getSampleFormat() === FLOAT && image.littleEndian)))
      throw new Error('LERC with a mask that is not that of little-endian floats')
    if (mask) for (let i = 0; i < values.length; i++) if (!mask[Math.floor(i / bands)]) values[i] = NaN
    return values.buffer
  }
}

/** The numbers of some bands in a window, row by row. */
export const readBands = (
  image: GeoTIFFImage,
  window: Window,
  bands: readonly number[],
): Promise<ArrayLike<number>[]> => {
  const bits = image.getBitsPerSample()
  if (![8, 16, 32, 64].includes(bits) && !(bits < 8 && image.getSampleFormat() === UNSIGNED))
    throw new Error(`numbers of ${bits} bits`)
  const bindParameters = (compression: number, parameters: Parameters): { decode: Decode } => {
    const decoder = compression === LERC ? lercDecoder(image, parameters) : plainDecoder(image, compression, parameters)
    return { decode: async (block) => (await decoder)(block) }
  }
  return image.readRasters({ window: [...window], samples: [...bands], pool: { bindParameters } as unknown as Pool })
}
