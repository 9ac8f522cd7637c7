import type { Camera } from '../../camera/types.js'

/** A usual slip in handling cameras or poses, and its remedy. */
export interface Mistake<A = Camera> {
  readonly messages: readonly string[]
  readonly undo: (wrong: A) => A
}

/** What the message of a mistake calls the file that has it, and what that is held against. */
export interface Sides {
  readonly wrong: string
  /** The world in which the wrong file's cameras stand. */
  readonly world: string
  /** Whose axes or pixels are taken to be right. */
  readonly right: string
}

export const TWO_FILES: Sides = {
  wrong: 'the second file',
  world: 'the world of the second file',
  right: "the first's",
}
