/**
 * Geometry in bulk, on flat typed arrays and SIMD kernels. Each function writes into its last argument.
 * @module
 */
export { type Arena, arena, type ArenaOptions } from './arena.js'
export type { FloatArray, Items, Strided } from './frame/items.js'
export { transformPoints } from './points.js'
export * from './camera/index.js'
