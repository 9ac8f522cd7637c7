import type { Format } from '../format.js'
import { alidadeBinary } from './alidadeBinary.js'
import { alidadeJson } from './alidadeJson.js'
import { alidadeXml } from './alidadeXml.js'

/** In the order in which they are tried. */
export const nativeFormats: readonly Format[] = [alidadeBinary, alidadeJson, alidadeXml]
