import { GeoTIFF, type GeoTIFFImage } from 'geotiff'
import type { InputFile } from '../../formats/io/input/inputFile.js'
import { printable } from '../../text/wording.js'
import type { AuxXml } from './auxXml.js'
import { faultIn, TerrainRefusal } from './error.js'
import { systemsIn } from './geoKeys.js'
import { bandOf, type Declared, overlapOf, type Placement, placementOf, type Raster, type Window } from './raster.js'
import { readBands } from './tiffBlocks.js'

type Items = NonNullable<Declared['metadata']>

const PIXEL_IS_POINT = 2

/** Bits of a directory's NewSubfileType. */
const [OVERVIEW, MASK] = [1, 4]

/** A mask comes after the image or after its overviews. A damaged file's directories may form a ring. */
const MOST_DIRECTORIES = 64

const explainedFor =
  (file: InputFile) =>
  (error: unknown): never => {
    if (error instanceof TerrainRefusal) throw error
    const cause = String(error).replace(/^\w*Error: /, '')
    throw faultIn(
      file,
      `this TIFF is damaged, or of a kind that is not read (${printable(cause)}); if GDAL reads it, copy it with gdal_translate`,
    )
  }

/** An image of a TIFF. */
interface Layer {
  readonly image: GeoTIFFImage
  readonly read: (window: Window, bands: readonly number[]) => Promise<ArrayLike<number>[]>
}

const layersOf = async (file: InputFile): Promise<[Layer, ...Layer[]]> => {
  // The library asks for more than it needs of a header, and would take what is missing of a block for zeros.
  let isPastHeader = false
  const fetch = (slices: readonly { readonly offset: number; readonly length: number }[]): Promise<ArrayBufferLike[]> =>
    Promise.resolve(
      slices.map(({ offset, length }) => {
        if ((isPastHeader ? offset + length : offset) > file.length)
          throw faultIn(file, `it is cut short, at byte ${file.length}`)
        return new Uint8Array(file.read(offset, Math.min(length, file.length - offset))).buffer
      }),
    )
  const tiff = await GeoTIFF.fromSource({ fetch } as unknown as Parameters<typeof GeoTIFF.fromSource>[0])
  // A list that the library reads later, such as where the blocks are, it takes for little-endian.
  tiff.parser.eager = !tiff.littleEndian
  const images = [await tiff.getImage()]
  while (images.at(-1)!.fileDirectory.nextIFDByteOffset !== 0 && images.length < MOST_DIRECTORIES)
    images.push(await tiff.getImage(images.length))
  return images.map((image): Layer => ({
    image,
    read: (window, bands) => {
      isPastHeader = true
      return readBands(image, window, bands).catch(explainedFor(file))
    },
  })) as [Layer, ...Layer[]]
}

const numbersIn = async (
  { fileDirectory }: GeoTIFFImage,
  tag: 'ModelTransformation' | 'ModelTiepoint' | 'ModelPixelScale' | 'ExtraSamples',
): Promise<number[]> => Array.from(((await fileDirectory.loadValue(tag)) ?? []) as ArrayLike<number>)

/** The 4×4 matrix from a column, a row and a value to a point, row by row. It is empty if the file has none. */
const matrixOf = async (image: GeoTIFFImage): Promise<number[]> => {
  const [column = 0, row = 0, value = 0, x = NaN, y = NaN, z = 0] = await numbersIn(image, 'ModelTiepoint')
  const [across, down = NaN, up = 0] = await numbersIn(image, 'ModelPixelScale')
  if (across === undefined) return numbersIn(image, 'ModelTransformation')
  // GDAL takes a negative one for a slip of the writer's, and the standard does not.
  if (down < 0) throw new Error('a negative pixel scale, which programs read in two ways')
  return [across, 0, 0, x - column * across, 0, -down, 0, y + row * down, 0, 0, up, z - value * up]
}

const placementIn = (file: InputFile, image: GeoTIFFImage, matrix: readonly number[]): Placement => {
  const [across = NaN, shearX = 0, , left = NaN, shearY = 0, down = NaN, , top = NaN] = matrix
  if (Number.isNaN(left + top)) throw faultIn(file, 'this TIFF does not say where it lies; a GeoTIFF is needed')
  const placement = placementOf(file, [left, across, shearX, top, shearY, down])
  return image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? { ...placement, origin: [left, top] } : placement
}

const itemsOf = async (image: GeoTIFFImage, band: number | null): Promise<Items> =>
  ((await image.getGDALMetadata(band)) ?? {}) as Items

const hasAlpha = async (image: GeoTIFFImage, aux: AuxXml): Promise<boolean> =>
  image.getSamplesPerPixel() === 2 &&
  (aux.hasAlpha === true ||
    Boolean((await numbersIn(image, 'ExtraSamples'))[0]) ||
    (await itemsOf(image, 1)).COLORINTERP === 'Alpha')

const sizeOf = (image: GeoTIFFImage): Raster['size'] => [image.getWidth(), image.getHeight()]

const maskOf = async ([{ image }, ...others]: [Layer, ...Layer[]], file?: InputFile): Promise<Layer | undefined> => {
  const inner = others.find(
    (other) => (Number(other.image.fileDirectory.getValue('NewSubfileType')) & (OVERVIEW | MASK)) === MASK,
  )
  const mask = inner ?? (file && (await layersOf(file).catch(explainedFor(file)))[0])
  const [own, needed] = [mask?.image ?? image, image].map((each) => sizeOf(each).join('×'))
  if (own === needed) return mask
  const cause = `a mask of ${own!} for a grid of ${needed!}`
  throw inner ? new Error(cause) : faultIn(file!, `this is ${cause}`)
}

/** Reads a block at a time. A post is NaN where an alpha band or a mask has 0, or in a block that was left out as void. */
const readerOf =
  ({ image, read }: Layer, bands: readonly number[], mask: Layer | undefined): Raster['read'] =>
  async (window, put) => {
    const [width, height, tags] = [image.getTileWidth(), image.getTileHeight(), image.fileDirectory]
    for (let j = Math.floor(window[1] / height); j * height < window[3]; j++)
      for (let i = Math.floor(window[0] / width); i * width < window[2]; i++) {
        const block = j * Math.ceil(image.getWidth() / width) + i
        const length = await tags.loadValueIndexed(image.isTiled ? 'TileByteCounts' : 'StripByteCounts', block)
        if (tags.hasTag('GDAL_NODATA') && Number(length) === 0) continue
        const part = overlapOf(window, [i * width, j * height, (i + 1) * width, (j + 1) * height])!
        const [stored, ...masks] = [...(await read(part, bands)), ...((await mask?.read(part, [0])) ?? [])]
        const values = new Float64Array(stored!)
        for (const kept of masks) for (let at = 0; at < values.length; at++) if (!kept[at]) values[at] = NaN
        const [left, top, right, bottom] = part
        for (let row = top; row < bottom; row++)
          put(left, row, values.subarray((row - top) * (right - left), (row + 1 - top) * (right - left)))
      }
  }

const rasterOf = async (file: InputFile, aux: AuxXml, maskFile?: InputFile): Promise<Raster> => {
  const layers = await layersOf(file)
  const { image } = layers[0]
  if (image.getSamplesPerPixel() > 2)
    throw faultIn(file, `it has ${image.getSamplesPerPixel()} bands, so it is a picture and no grid of heights`)
  const [matrix, items, keyed] = [await matrixOf(image), await itemsOf(image, 0), await systemsIn(file, image)]
  const nodata = (await image.fileDirectory.loadValue('GDAL_NODATA'))?.replaceAll('\0', '')
  const band = bandOf(file, { nodata, scale: items.SCALE, offset: items.OFFSET, unit: items.UNITTYPE })
  const crs = aux.crs ?? keyed.crs
  // With a vertical system, the scale is kept in the matrix. Without one, that place may hold anything.
  const [up = 0, level = 0] = keyed.vertical || /\bVERT_?CR?S\[/.test(crs ?? '') ? matrix.slice(10, 12) : []
  const isInMatrix = up !== 0 && (up !== 1 || level !== 0)
  return {
    name: file.name,
    size: sizeOf(image),
    ...(aux.placement ?? placementIn(file, image, matrix)),
    ...band,
    scaling: band.scaling ?? (isInMatrix ? [up, level] : undefined),
    unit: band.unit ?? aux.unit ?? keyed.unit,
    crs,
    vertical: keyed.vertical,
    metadata: await itemsOf(image, null),
    read: readerOf(layers[0], (await hasAlpha(image, aux)) ? [0, 1] : [0], await maskOf(layers, maskFile)),
  }
}

/** The first band of the first image, placed as the `.aux.xml` beside it says, and masked by its `.msk`. */
export const geotiffRaster = async (file: InputFile, aux: AuxXml, maskFile?: InputFile): Promise<Raster> => {
  const raster = await rasterOf(file, aux, maskFile).catch(explainedFor(file))
  return { ...raster, read: (window, put) => Promise.resolve(raster.read(window, put)).catch(explainedFor(file)) }
}
