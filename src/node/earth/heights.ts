// A file or a folder of heights, as a terrain.
import * as E from 'fp-ts/lib/Either.js'
import { make } from '../../camera/terrain/make.js'
import type { Terrain } from '../../camera/terrain/types.js'
import type { InputFile } from '../../formats/read/inputFile.js'
import { isTiff } from '../../formats/read/tiff.js'
import { statOf, type Disk, withDisk } from '../files/disk.js'
import { type Area, boxOf, latticeOf } from './area.js'
import type { Crs } from './crs.js'
import { mosaicOf } from './mosaic.js'
import { gtxRaster, hgtRaster } from './plainGrids.js'
import { DEGREES, faultIn, type Raster } from './raster.js'
import { warped } from './warp.js'

/** A coordinate system to take in place of the files' own, and the words in which a user would give one. */
export interface CrsChoice {
  readonly crs?: string
  readonly advice: string
}

/** The ground in an area, or all of it. Undefined if there is none. */
export type ReadHeights = (area?: Area) => Promise<Terrain | undefined>

const rasterOf = async (file: InputFile): Promise<Raster> => {
  if (isTiff(file)) return (await import('./geotiff.js')).geotiffRaster(file)
  if (/\.hgt$/i.test(file.name)) return hgtRaster(file)
  if (/\.gtx$/i.test(file.name)) return gtxRaster(file)
  throw faultIn(file, 'this is no GeoTIFF, SRTM .hgt or GTX; unpack it, or convert it with gdal_translate')
}

const TILE = /\.(tiff?|hgt|gtx)$/i

/** The masks and counts that Copernicus, ASTER, ALOS and the polar DEMs ship beside each tile, on the same grid. */
const COMPANION = /_(EDM|FLM|HEM|WBM|num|MSK|STK|count|mad|browse|matchtag|datamask|(min|max)date)\.tiff?$/i

const rastersAt = async (disk: Disk, path: string): Promise<Raster[]> => {
  if (path === 'egm96') return [(await import('./egm96.js')).egm96]
  const files = statOf(path)?.isDirectory()
    ? disk.filesAt(path).filter(({ name }) => TILE.test(name) && !COMPANION.test(name))
    : [disk.streamAt(path)]
  if (files.length === 0) throw faultIn({ name: path }, 'the folder has no .tif, .hgt or .gtx file')
  const rasters: Raster[] = []
  for (const file of files) rasters.push(await rasterOf(file))
  const odd = rasters.find(
    ({ origin, spacing }) => spacing.includes(0) || ![...origin, ...spacing].every(Number.isFinite),
  )
  if (odd) throw faultIn(odd, 'its header gives no usable origin and spacing')
  return rasters
}

/** Undefined for plain longitude and latitude. */
const crsOf = async (
  [first, ...others]: readonly Raster[],
  { crs = first!.crs, advice }: CrsChoice,
): Promise<Crs | undefined> => {
  const odd = others.find((raster) => raster.crs !== first!.crs)
  if (odd) throw faultIn(odd, `its coordinate system is not that of ${first!.name}; join the tiles with gdalwarp`)
  if (crs === DEGREES) return undefined
  if (crs === undefined) throw faultIn(first!, `its coordinate system has no EPSG code; ${advice}`)
  const found = await (await import('./crs.js')).crsNamed(crs)
  if (E.isLeft(found))
    throw faultIn(
      first!,
      crs === first!.crs ? `its coordinate system, ${crs}, is not known here; ${advice}` : found.left,
    )
  return found.right
}

/** Reads the headers once, and lends `work` a way to read areas. */
export const withHeights = <A>(path: string, choice: CrsChoice, work: (read: ReadHeights) => Promise<A>): Promise<A> =>
  withDisk(async (disk) => {
    const rasters = await rastersAt(disk, path)
    const crs = await crsOf(rasters, choice)
    return work(async (area) => {
      const parts = await mosaicOf(
        path,
        rasters,
        area && crs ? boxOf(latticeOf(area, 17).map(crs.fromDegrees)) : area,
        !crs,
      )
      if (!parts || parts.size.includes(1)) return undefined
      const grid = crs ? warped(parts, crs) : parts
      if (!grid)
        throw faultIn(
          { name: path },
          'the area is too wide, or too near a pole, for its projection; convert it with gdalwarp -t_srs EPSG:4326',
        )
      const made = make({ ...grid, heights: parts.heights })
      return E.isRight(made) ? made.right : undefined
    })
  })
