import type * as E from 'fp-ts/lib/Either.js'
import type { Constraint } from '../Constraint.js'
import type { FrameError } from './errors.js'
import type { LinkPose } from './linkNames.js'
import type { Attachment } from './parents.js'

/** Ties a named frame to its parent. */
export interface Link {
  readonly name: string
  readonly parent: string
  readonly pose: LinkPose
  readonly constraint: Constraint
  /** Where `insert` has changed its parent: those that it had before, earliest first. */
  readonly former?: readonly Attachment[]
}

/** A link that may leave out its parent and its constraint. A new frame then has `'world'`, and no constraint. */
export type LinkParts = Pick<Link, 'name' | 'pose'> & Partial<Link>

/**
 * Named frames in trees, with no loops. A frame that is only ever a parent is a root: the world of its tree.
 * If `Name` lists the frames, a look-up of any other does not compile.
 */
export interface Hierarchy<Name extends string = string> {
  /** By name. Read them with `toLinks`. */
  readonly links: Readonly<Record<string, Link>>
  /** Never present. It carries the names for the compiler. */
  __frames?(name: Name): void
}

export type Result<A> = E.Either<FrameError, A>
