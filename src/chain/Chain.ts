/**
 * A pipeline as plain data: a list of steps, typed with the frames at its two ends. One chain runs on a point or in bulk,
 * explains a failure, inverts, differentiates and is stored.
 * @example
 * const lidarToWorld: Rigid.Rigid<'lidar', 'world'> = Rigid.fromTranslation([0, 0, 1])
 * const camera = Pinhole.make({ size: [101, 101], focal: 100 })
 * const chain = pipe(Chain.move(lidarToWorld), Chain.andThen(Chain.project(camera)))
 * assert.deepStrictEqual(Chain.apply(chain)([1, 0, 3]), O.some([75, 50]))
 * @module
 */
export { check, checkStorable, describe, isMoving, spaces } from './check.js'
export * from './instances.js'
export * from './invert.js'
export type { Space } from './kind.js'
export * from './make.js'
export { apply, at, jacobian, type Trace, trace } from './run.js'
export type { Custom } from './steps/custom.js'
export type { Step } from './steps/index.js'
export type * from './types.js'
