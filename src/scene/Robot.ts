/**
 * A robot as a tree of links and joints. The positions of its joints give a hierarchy of frames, and the Jacobian of any
 * link's pose. `Urdf.decode` of `alidade/formats` reads one.
 * @module
 */
export type { RobotError } from './robot/errors.js'
export { jacobian, type LinkJacobian } from './robot/jacobian.js'
export { freeJoints, make, zeroPositions } from './robot/make.js'
export { toHierarchy } from './robot/toHierarchy.js'
export type * from './robot/types.js'
