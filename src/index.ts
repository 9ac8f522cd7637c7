/**
 * The pure core, one namespace for each module. Each is also an entry point of its own, such as `alidade/Vec3`.
 * @module alidade
 */
export * from './algebra/index.js'
export * from './motion/index.js'
export * from './shape/index.js'
export * from './random/index.js'
export * from './search/index.js'
export * from './earth/index.js'
export * from './camera/index.js'
export * from './chain/index.js'
export * from './estimate/index.js'
export * from './scene/index.js'
