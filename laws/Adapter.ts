/**
 * Other libraries' operations, in the form that `agreementLaws` takes. Each is given the library, as
 * `import * as three from 'three'` gives it, so alidade depends on none of them.
 * @module
 */
export { babylon } from './adapters/babylon.js'
export { glMatrix } from './adapters/glMatrix.js'
export type { Library } from './adapters/library.js'
export { mathGl } from './adapters/mathGl.js'
export { playCanvas } from './adapters/playCanvas.js'
export { three } from './adapters/three.js'
export { wgpuMatrix } from './adapters/wgpuMatrix.js'
