// The rasters that a path stands for, each with what the files beside it say.
import type { InputFile } from '../../formats/io/input/inputFile.js'
import { isTiff } from '../../formats/syntax/tiff.js'
import { type Disk, statOf } from '../files/disk.js'
import type { AuxXml } from './auxXml.js'
import { faultIn } from './error.js'
import { gtxRaster, hgtRaster } from './plainGrids.js'
import type { Raster } from './raster.js'

const storedIn = async (file: InputFile, aux: AuxXml, mask?: InputFile): Promise<Raster> => {
  if (isTiff(file)) return (await import('./geotiff.js')).geotiffRaster(file, aux, mask)
  const open = /\.hgt$/i.test(file.name) ? hgtRaster : /\.gtx$/i.test(file.name) ? gtxRaster : undefined
  if (!open) throw faultIn(file, 'this is no GeoTIFF, SRTM .hgt or GTX; unpack it, or convert it with gdal_translate')
  if (mask) throw faultIn(mask, 'a mask is read only beside a GeoTIFF; convert its grid with gdal_translate')
  return open(file)
}

const rasterOf = async ({ fileAt }: Disk, file: InputFile): Promise<Raster> => {
  const [xml, mask] = ['.aux.xml', '.msk'].map(
    (ending) => fileAt(file.name + ending) ?? fileAt(file.name + ending.toUpperCase()),
  )
  const aux = xml ? (await import('./auxXml.js')).readAuxXml(xml) : {}
  const raster = await storedIn(file, aux, mask)
  if (raster.spacing.includes(0) || ![...raster.origin, ...raster.spacing].every(Number.isFinite))
    throw faultIn(aux.placement ? xml! : file, 'it gives no usable origin and spacing')
  // Where both speak, each line prefers the one that GDAL does.
  return {
    ...raster,
    nodata: aux.nodata ?? raster.nodata,
    scaling: raster.scaling ?? aux.scaling,
    unit: raster.unit ?? aux.unit,
  }
}

const TILE = /\.(tiff?|hgt|gtx)$/i

/** The masks and counts that Copernicus, ASTER, ALOS and the polar DEMs ship beside each tile, on the same grid. */
const COMPANION = /_(EDM|FLM|HEM|WBM|num|MSK|STK|count|mad|browse|matchtag|datamask|(min|max)date)\.tiff?$/i

/** There is at least one. */
export const rastersAt = async (disk: Disk, path: string): Promise<Raster[]> => {
  if (path === 'egm96') return [(await import('./egm96.js')).egm96]
  const files = statOf(path)?.isDirectory()
    ? disk.filesAt(path).filter(({ name }) => TILE.test(name) && !COMPANION.test(name))
    : [disk.streamAt(path)]
  if (files.length === 0) throw faultIn({ name: path }, 'the folder has no .tif, .hgt or .gtx file')
  const rasters: Raster[] = []
  for (const file of files) rasters.push(await rasterOf(disk, file))
  return rasters
}
