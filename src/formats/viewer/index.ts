import type { Format } from '../format.js'
import { arcballJson } from './arcballJson.js'
import { easy3d } from './easy3d.js'
import { qglviewerXml } from './qglviewerXml.js'
import { threeJson } from './threeJson.js'

/** In the order in which they are tried. */
export const viewerFormats: readonly Format[] = [qglviewerXml, easy3d, arcballJson, threeJson]
