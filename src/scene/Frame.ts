/**
 * Frames of reference. A `Hierarchy` names them and gives the pose between any two at a time; a `Frame` is one of them
 * at one moment, which moves as its constraint allows.
 * @module
 */
export { chain } from './frame/chain.js'
export type { FrameError } from './frame/errors.js'
export * from './frame/hierarchy.js'
export type { Hierarchy, Link, LinkParts } from './frame/link.js'
export type { LinkPose } from './frame/linkNames.js'
export * from './frame/live.js'
export * from './frame/moves.js'
export type { Attachment } from './frame/parents.js'
