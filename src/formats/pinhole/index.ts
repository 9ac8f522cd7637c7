import type { Format } from '../format.js'
import { bundler } from './bundler.js'
import { colmapBinary } from './colmapBinary.js'
import { colmapText } from './colmapText.js'
import { gaussianSplat } from './gaussianSplat.js'
import { gltf } from './gltf.js'
import { metashape } from './metashape.js'
import { nerf } from './nerf.js'
import { opencvJson } from './opencvJson.js'
import { opencvXml } from './opencvXml.js'
import { opencvYaml } from './opencvYaml.js'
import { rosYaml } from './rosYaml.js'
import { vxlPerspective } from './vxlPerspective.js'

/** In the order in which they are tried. */
export const pinholeFormats: readonly Format[] = [
  colmapBinary,
  colmapText,
  opencvYaml,
  opencvXml,
  opencvJson,
  rosYaml,
  nerf,
  gaussianSplat,
  gltf,
  bundler,
  metashape,
  vxlPerspective,
]
