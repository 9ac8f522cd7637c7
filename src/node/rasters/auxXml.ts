// What GDAL and ArcGIS write beside a raster that they cannot or will not change.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Xml from '../../codec/Xml.js'
import type { InputFile } from '../../formats/io/input/inputFile.js'
import { readXml } from '../../formats/syntax/xml.js'
import { parseNumber } from '../../text/number.js'
import { faultIn, TerrainRefusal } from './error.js'
import { bandOf, type Declared, type Placement, placementOf } from './raster.js'

/** What an `.aux.xml` says. */
export interface AuxXml extends Declared {
  readonly placement?: Placement
  /** Whether the second band is an alpha band. */
  readonly hasAlpha?: boolean
}

const textAt = (parent: Xml.Element | undefined, ...path: string[]): string | undefined =>
  (parent && O.toUndefined(O.map(Xml.text)(Xml.child(...path)(parent)))?.trim()) || undefined

export const readAuxXml = (file: InputFile): AuxXml => {
  const read = readXml(file)
  if (E.isLeft(read)) throw new TerrainRefusal('bad-file', read.left.message)
  const root = read.right
  if (root.name !== 'PAMDataset') throw faultIn(file, "its root is not PAMDataset, as that of GDAL's .aux.xml is")
  const [esri] = Xml.descendants('GeodataXform')(root)
  const transform = textAt(root, 'GeoTransform')
    ?.split(',')
    .map((text) => parseNumber(text.trim()))
  const controlPoints = [...Xml.descendants('GCP')(root), ...(esri ? Xml.descendants('Double')(esri) : [])]
  if (!transform && controlPoints.length > 0)
    throw faultIn(file, 'it places the grid by control points; straighten the grid with gdalwarp')
  const [first, second] = ['1', '2'].map((band) =>
    Xml.children('PAMRasterBand')(root).find(({ attributes }) => attributes.band === band),
  )
  return {
    crs: textAt(root, 'SRS') ?? textAt(esri, 'SpatialReference', 'WKT'),
    placement: transform && placementOf(file, transform.length === 6 ? transform : transform.fill(NaN)),
    hasAlpha: /^alpha$/i.test(textAt(second, 'ColorInterp') ?? ''),
    ...bandOf(file, {
      nodata: textAt(first, 'NoDataValue'),
      scale: textAt(first, 'Scale'),
      offset: textAt(first, 'Offset'),
      unit: textAt(first, 'UnitType'),
    }),
  }
}
