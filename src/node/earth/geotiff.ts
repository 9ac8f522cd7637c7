import { GeoTIFF, type GeoTIFFImage } from 'geotiff'
import type { InputFile } from '../../formats/read/inputFile.js'
import { quote } from '../../text/wording.js'
import { BadData } from '../failure.js'
import { DEGREES, faultIn, isHeight, overlapOf, type Raster } from './raster.js'

type Keys = Readonly<Partial<Record<string, number>>>

const [PIXEL_IS_POINT, USER_DEFINED] = [2, 32767]

/** The codes of longitude and latitude on datums that lie within a metre or two of WGS 84. */
const LIKE_WGS84: ReadonlySet<number> = new Set([4326, 4979, 4258, 4937, 4269, 6318, 4617, 4283, 7844, 6668])

const crsOf = (keys: Keys): string | undefined => {
  const isProjected = keys.GTModelTypeGeoKey === 1 || keys.ProjectedCSTypeGeoKey !== undefined
  const code = isProjected ? keys.ProjectedCSTypeGeoKey : keys.GeographicTypeGeoKey
  return !code || code === USER_DEFINED ? undefined : LIKE_WGS84.has(code) ? DEGREES : `EPSG:${code}`
}

const placementOf = async (
  file: InputFile,
  { fileDirectory: tags }: GeoTIFFImage,
  keys: Keys,
): Promise<Pick<Raster, 'origin' | 'spacing'>> => {
  const load = async (name: 'ModelTransformation' | 'ModelTiepoint' | 'ModelPixelScale'): Promise<number[]> =>
    Array.from(((await tags.loadValue(name)) ?? []) as ArrayLike<number>)
  const [matrix, [column = 0, row = 0, , x = NaN, y = NaN], [across = NaN, down = NaN]] = [
    await load('ModelTransformation'),
    await load('ModelTiepoint'),
    await load('ModelPixelScale'),
  ]
  if (matrix[1] || matrix[4]) throw faultIn(file, 'its grid is rotated; straighten it with gdalwarp')
  const [left, top, stepX, stepY] =
    matrix.length > 0
      ? [matrix[3]!, matrix[7]!, matrix[0]!, matrix[5]!]
      : [x - column * across, y + row * down, across, -down]
  if (Number.isNaN(left + top)) throw faultIn(file, 'this TIFF does not say where it lies; a GeoTIFF is needed')
  const half = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5
  return { origin: [left + half * stepX, top + half * stepY], spacing: [stepX, stepY] }
}

const [FOOT, SURVEY_FOOT] = [0.3048, 1200 / 3937]

/** EPSG's units, and its vertical systems that are not in metres. */
const UNITS: Keys = { 9002: FOOT, 9003: SURVEY_FOOT, 8228: FOOT, 6360: SURVEY_FOOT, 5702: SURVEY_FOOT }

const metresPer = (file: InputFile, unit: string, keys: Keys): number => {
  if (/^(m|met(er|re)s?)?$/i.test(unit)) return UNITS[keys.VerticalUnitsGeoKey ?? keys.VerticalCSTypeGeoKey ?? 0] ?? 1
  if (/^(ft|f[oe]{2}t)$/i.test(unit)) return FOOT
  if (/^(us[- ]?(survey )?(ft|f[oe]{2}t)|ftus|foot_us)$/i.test(unit)) return SURVEY_FOOT
  throw faultIn(file, `its values are in ${quote(unit)}, but heights must be in metres or feet`)
}

const rasterOf = async (file: InputFile): Promise<Raster> => {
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
  const image = await (
    await GeoTIFF.fromSource({ fetch } as unknown as Parameters<typeof GeoTIFF.fromSource>[0])
  ).getImage()
  if (image.getSamplesPerPixel() > 2)
    throw faultIn(file, `it has ${image.getSamplesPerPixel()} bands, so it is a picture and no grid of heights`)
  const keys: Keys = image.getGeoKeys() ?? {}
  const {
    SCALE = '1',
    OFFSET = '0',
    UNITTYPE = '',
  } = ((await image.getGDALMetadata(0)) ?? {}) as Partial<Record<string, string>>
  const [unit, scale, offset, nodata] = [
    metresPer(file, UNITTYPE, keys),
    Number(SCALE),
    Number(OFFSET),
    image.getGDALNoData(),
  ]
  const [width, height, voidValue] = [image.getTileWidth(), image.getTileHeight(), Math.fround(nodata ?? NaN)]
  const toMetres = (values: ArrayLike<number>): Float32Array => {
    const heights = new Float32Array(values.length)
    for (let i = 0; i < heights.length; i++) {
      const metres = (values[i]! * scale + offset) * unit
      heights[i] = Math.fround(values[i]!) !== voidValue && isHeight(metres) ? metres : NaN
    }
    return heights
  }
  const read: Raster['read'] = async (window, put) => {
    isPastHeader = true
    for (let j = Math.floor(window[1] / height); j * height < window[3]; j++)
      for (let i = Math.floor(window[0] / width); i * width < window[2]; i++) {
        const block = j * Math.ceil(image.getWidth() / width) + i
        const length = await image.fileDirectory.loadValueIndexed(
          image.isTiled ? 'TileByteCounts' : 'StripByteCounts',
          block,
        )
        if (nodata !== null && Number(length) === 0) continue
        const [left, top, right, bottom] = overlapOf(window, [
          i * width,
          j * height,
          (i + 1) * width,
          (j + 1) * height,
        ])!
        const heights = toMetres((await image.readRasters({ window: [left, top, right, bottom], samples: [0] }))[0]!)
        for (let row = top; row < bottom; row++)
          put(left, row, heights.subarray((row - top) * (right - left), (row + 1 - top) * (right - left)))
      }
  }
  const size = [image.getWidth(), image.getHeight()] as const
  return { name: file.name, crs: crsOf(keys), size, ...(await placementOf(file, image, keys)), read }
}

/** The first band of the first image. */
export const geotiffRaster = async (file: InputFile): Promise<Raster> => {
  const explain = (error: unknown): never => {
    throw error instanceof BadData
      ? error
      : faultIn(
          file,
          `this TIFF is damaged, or of a kind that is not read (${String(error).replace(/^\w*Error: /, '')})`,
        )
  }
  const raster = await rasterOf(file).catch(explain)
  return { ...raster, read: (window, put) => Promise.resolve(raster.read(window, put)).catch(explain) }
}
