import type { Format } from '../format.js'
import { dimap } from './dimap.js'
import { gdalXml } from './gdalXml.js'
import { geotiff } from './geotiff.js'
import { isdXml } from './isdXml.js'
import { nitf } from './nitf.js'
import { ossimGeom } from './ossimGeom.js'
import { rpb } from './rpb.js'
import { rpcJson } from './rpcJson.js'
import { rpcTxt } from './rpcTxt.js'

/** In the order in which they are tried. */
export const rpcFormats: readonly Format[] = [geotiff, nitf, rpb, rpcTxt, ossimGeom, isdXml, dimap, gdalXml, rpcJson]
