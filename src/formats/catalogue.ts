import type { Format, Signature } from './format.js'
import * as native from './native/signatures.js'
import * as pinhole from './pinhole/signatures.js'
import * as rpc from './rpc/signatures.js'
import * as viewer from './viewer/signatures.js'

/** A format whose reader, writer and parser are loaded only when they are needed. */
export interface Listing extends Signature {
  readonly load: () => Promise<Format>
}

const listing = <Name extends string>(
  signatures: Readonly<Record<NoInfer<Name>, Signature>>,
  name: Name,
  load: () => Promise<Readonly<Record<NoInfer<Name>, Format>>>,
): Listing => ({ ...signatures[name], load: async () => (await load())[name] })

/** The formats of the registry, in the same order. Importing this loads no parser. */
export const catalogue: readonly Listing[] = [
  listing(rpc, 'geotiff', () => import('./rpc/geotiff.js')),
  listing(rpc, 'nitf', () => import('./rpc/nitf.js')),
  listing(rpc, 'rpb', () => import('./rpc/rpb.js')),
  listing(rpc, 'rpcTxt', () => import('./rpc/rpcTxt.js')),
  listing(rpc, 'ossimGeom', () => import('./rpc/ossimGeom.js')),
  listing(rpc, 'isdXml', () => import('./rpc/isdXml.js')),
  listing(rpc, 'dimap', () => import('./rpc/dimap.js')),
  listing(rpc, 'gdalXml', () => import('./rpc/gdalXml.js')),
  listing(rpc, 'rpcJson', () => import('./rpc/rpcJson.js')),
  listing(native, 'alidadeBinary', () => import('./native/alidadeBinary.js')),
  listing(native, 'alidadeJson', () => import('./native/alidadeJson.js')),
  listing(native, 'alidadeXml', () => import('./native/alidadeXml.js')),
  listing(viewer, 'qglviewerXml', () => import('./viewer/qglviewerXml.js')),
  listing(viewer, 'easy3d', () => import('./viewer/easy3d.js')),
  listing(viewer, 'arcballJson', () => import('./viewer/arcballJson.js')),
  listing(viewer, 'threeJson', () => import('./viewer/threeJson.js')),
  listing(pinhole, 'colmapBinary', () => import('./pinhole/colmapBinary.js')),
  listing(pinhole, 'colmapText', () => import('./pinhole/colmapText.js')),
  listing(pinhole, 'opencvYaml', () => import('./pinhole/opencvYaml.js')),
  listing(pinhole, 'opencvXml', () => import('./pinhole/opencvXml.js')),
  listing(pinhole, 'opencvJson', () => import('./pinhole/opencvJson.js')),
  listing(pinhole, 'rosYaml', () => import('./pinhole/rosYaml.js')),
  listing(pinhole, 'nerf', () => import('./pinhole/nerf.js')),
  listing(pinhole, 'gaussianSplat', () => import('./pinhole/gaussianSplat.js')),
  listing(pinhole, 'gltf', () => import('./pinhole/gltf.js')),
  listing(pinhole, 'bundler', () => import('./pinhole/bundler.js')),
  listing(pinhole, 'metashape', () => import('./pinhole/metashape.js')),
  listing(pinhole, 'vxlPerspective', () => import('./pinhole/vxlPerspective.js')),
]
