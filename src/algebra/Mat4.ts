/**
 * Affine transforms and projections, laid out as WebGL, WebGPU, three.js and gl-matrix take them.
 * @module
 */
export * from './mat4/arithmetic.js'
export * from './mat4/projection.js'
export * from './mat4/transform.js'
export { fromMat3, identity, type Invertible, type Mat4, toMat3 } from './matrix.js'
