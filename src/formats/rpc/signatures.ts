import type { Signature } from '../format.js'
import { peekJson } from '../io/json.js'
import { startsWith, type Source } from '../io/source.js'
import { headOf, isPlainText, xmlRootOf } from '../io/text.js'

const signature = (id: string, description: string, recognises: Signature['recognises']): Signature => ({
  id,
  description,
  kinds: ['rpc'],
  maxCameras: 1,
  recognises,
})

const hasKeyword = (pattern: RegExp, file: Source): boolean => isPlainText(file) && pattern.test(headOf(file))

/** OSSIM counts the coefficients from 0 to 19, and the other keyword list from 1 to 20. */
const isOssim = (file: Source): boolean =>
  hasKeyword(/polynomial_format[ \t]*:/i, file) ||
  (hasKeyword(/\b(?:line|samp)_(?:num|den)_coeff_00?[ \t]*:|^type:[ \t]*ossim/im, file) &&
    !hasKeyword(/_coeff_20[ \t]*:/i, file))

const hasRpcKey = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  Object.keys(value).some((key) => /^(row_(num|offset)|line_(num_coeff|off)|height_off)$/i.test(key))

export const geotiff = signature('geotiff', 'the RPC tag of a TIFF or BigTIFF image', (file) =>
  ['II*\0', 'II+\0', 'MM\0*', 'MM\0+'].some((magic) => startsWith(file, magic)),
)

export const nitf = signature('nitf', 'the RPC00B or RPC00A extension of a NITF image', (file) =>
  ['NITF0', 'NSIF0'].some((magic) => startsWith(file, magic)),
)

export const rpb = signature('rpb', 'Maxar (DigitalGlobe) and VXL .RPB files', (file) =>
  hasKeyword(/(?:^|;)[ \t"]*(?:line|samp)(?:NumCoef|DenCoef|Offset)[ \t]*=/im, file),
)

export const ossimGeom = signature('ossim-geom', 'OSSIM and Orfeo ToolBox .geom keyword lists', isOssim)

export const rpcTxt = signature(
  'rpc-txt',
  '_RPC.TXT files of Ikonos, GeoEye, Planet and KOMPSAT',
  (file) => hasKeyword(/^[ \t"]*(?:LINE|SAMP)_(?:OFF|(?:NUM|DEN)_COEFF_\d+)[ \t]*:/im, file) && !isOssim(file),
)

export const isdXml = signature(
  'isd-xml',
  'Maxar (DigitalGlobe) image support data',
  (file) => xmlRootOf(file) === 'isd',
)

export const dimap = signature(
  'dimap',
  'Airbus Pleiades and SPOT RPC_*.XML files',
  (file) => xmlRootOf(file) === 'Dimap_Document',
)

export const gdalXml: Signature = {
  ...signature('gdal-xml', 'RPC metadata in a GDAL .aux.xml or .vrt file', (file) =>
    ['VRTDataset', 'PAMDataset'].includes(xmlRootOf(file) ?? ''),
  ),
  variants: ['pam', 'vrt'],
}

/** Where a JSON file keeps its model: at the top, under "rpc", or where `gdalinfo -json` puts it. */
export const rpcJsonPath = (file: Source): readonly string[] | undefined =>
  [[], ['rpc'], ['RPC'], ['metadata', 'RPC']].find((path) => hasRpcKey(peekJson(file, ...path)))

export const rpcJson = signature(
  'rpc-json',
  'the RPC dictionaries of rasterio, rpcm and GDAL',
  (file) => rpcJsonPath(file) !== undefined,
)
