/**
 * fast-check arbitraries for every type. They lean toward the places where geometry code goes wrong, and shrink to
 * values that can be read.
 * @module
 */
export * from './arbitrary/algebra.js'
export * from './arbitrary/motion.js'
export * from './arbitrary/camera.js'
export * from './arbitrary/cameraFile.js'
export * from './arbitrary/chain.js'
export * from './arbitrary/collision.js'
export * from './arbitrary/shape.js'
export * from './arbitrary/aimed.js'
export * from './arbitrary/pairs.js'
export * from './arbitrary/rims.js'
export * from './arbitrary/robot.js'
export * from './arbitrary/scene.js'
export * from './arbitrary/terrain.js'
export * from './arbitrary/uncertain.js'
