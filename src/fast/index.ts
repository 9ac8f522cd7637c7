/**
 * Geometry in bulk, on flat typed arrays and SIMD kernels. Each function writes into its argument `out`.
 * @module alidade/fast
 */
export { type Arena, arena, type ArenaOptions } from './arena.js'
export type { FloatArray, Items, Strided } from './runtime/items.js'
export * from './camera/index.js'
export { fromUtm, fromWebMercator, toUtm, toWebMercator } from './camera/mapCoordinates.js'
export { directionMap, groundMap, orthoMap } from './camera/maps.js'
export { localizeOnTerrain } from './camera/terrain.js'
export { apply, applyAt } from './chain/apply.js'
export { deskew } from './deskew.js'
export { worldMatrices } from './hierarchy.js'
export { invertMatrices } from './inverses.js'
export { composeMatrices, multiplyMatrices } from './matrices.js'
export { projectPoints, type Transform, transformNormals, transformPoints, transformVectors } from './points.js'
export { multiplyQuats, normalizeQuats, slerpQuats } from './quats.js'
export { bounds, containsPoints, mayIntersectBoxes, mayIntersectSpheres, signedDistances } from './shapes.js'
export { type Skin, skinNormals, skinPoints } from './skinning.js'
export { kNearest, nearest, type Neighbourhoods, NO_POINT, pointIndex, within } from './search/index.js'
export type { PointIndex } from '../search/kdTree/tree.js'
export { InterleavedBuffer, type InterleavedJson, type SharedArrays, Usage, type VertexArray } from './interleaved.js'
export * as Packing from './Packing.js'
export { type ItemView, pack, packArray, unpack, unpackArray, view, type Writable } from './views.js'
