// How the compiler ties the names of a link's pose to those of its two frames.
import type { Rigid } from '../../motion/Rigid.js'
import type { Trajectory } from '../../motion/Trajectory.js'

/** A frame to its parent: fixed, or changing with time. */
export type LinkPose<Own extends string = string, Parent extends string = string> =
  Rigid<Own, Parent> | Trajectory<Own, Parent>

interface Parts {
  readonly name: string
  readonly parent?: string
  readonly pose: LinkPose
}

/** The parent that a link names, or `Default` where it may name none. */
export type ParentOf<L extends Parts, Default extends string> = 'parent' extends keyof L
  ? object extends Pick<L, 'parent'>
    ? (L['parent'] & string) | Default
    : L['parent'] & string
  : Default

type Mended<L extends Parts, Default extends string> = L extends unknown
  ? { readonly [Key in keyof L]: Key extends 'pose' ? LinkPose<L['name'], ParentOf<L, Default>> : L[Key] }
  : never

/** Links as they are, if each pose runs from its frame to its parent. Otherwise what they should be, for the error to show. */
export type CheckedLink<L extends Parts, Default extends string> = [L] extends [Mended<L, Default>]
  ? L
  : Mended<L, Default>

type NamesIn<L extends Parts, Default extends string> = L extends { readonly pose: LinkPose<infer Own, infer Parent> }
  ? L['name'] | ParentOf<L, Default> | Own | Parent
  : never

/** The frames of some links. It is `string` if there are none or a pose has no names, so that any look-up then compiles. */
export type NamesOf<L extends Parts, Default extends string> = [L] extends [never] ? string : NamesIn<L, Default>
