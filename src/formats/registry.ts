import type { Format } from './format.js'
import { nativeFormats } from './native/index.js'
import { pinholeFormats } from './pinhole/index.js'
import { rpcFormats } from './rpc/index.js'
import { viewerFormats } from './viewer/index.js'

/** Every format, in the order in which they are tried. Images come first, so that only their headers are read. */
export const registry: readonly Format[] = [...rpcFormats, ...nativeFormats, ...viewerFormats, ...pinholeFormats]
