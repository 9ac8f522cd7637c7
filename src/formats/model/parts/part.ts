// The rows of the tables of parts.
import type { Vec2 } from '../../../algebra/Vec2.js'
import type { Size } from '../../../camera/Camera.js'
import type { FlatArray } from '../../../codec/description/description.js'
import type { Similarity } from '../../../motion/Similarity.js'
import type { CameraFile, Loss } from '../types.js'

/** The cameras and points to keep, by index and in their new order. Where a list is absent, all are kept. */
export interface Selection {
  readonly cameras?: readonly number[]
  readonly points?: readonly number[] | Uint32Array
}

/** A change to an image, after which it has `size`, and every pixel is `pixel · factor + shift`. */
export interface Resampling {
  readonly factor: Vec2
  readonly shift: Vec2
  readonly size: Size
}

/** What is added to each kind of id in a file that joins another, so that none is repeated. */
export type IdShifts = Readonly<Record<'image' | 'sensor' | 'rig' | 'frame' | 'point', number>>

/** Two files that become one. */
export interface Join {
  readonly first: CameraFile
  readonly second: CameraFile
  readonly shifts: IdShifts
}

/** What becomes of a part in an edit. `file` is the whole of which it is one, before the change. */
export interface PartEdits<A> {
  /** The part once the world has moved. */
  readonly moved: (part: A, by: Similarity, file: CameraFile) => A
  /** The part once each camera's image has changed. */
  readonly resampled: (part: A, changes: readonly Resampling[], file: CameraFile) => A
  /** The part of two files together. At least one of them has it. */
  readonly joined: (first: A | undefined, second: A | undefined, join: Join) => A
}

/** What reading and writing any format need to know of a part. */
export interface Part<A> {
  /** What remains of it with only some cameras and points. */
  readonly selected: (part: A, selection: Selection, file: CameraFile) => A
  /** What of the part a written file, read back, lacks. */
  readonly lost: (part: A, back: CameraFile, file: CameraFile) => readonly Loss[]
  /** Why the part does not fit the rest of the file, if it does not. Such a file is not written, nor read. */
  readonly fault?: (part: A, file: CameraFile) => string | undefined
}

/** For a change that leaves the part as it is. */
export const same = <A>(part: A): A => part

/** The loss of `count` things that move no pixel, such as `the 12 points`. None if the count is 0. */
export const dropped = ({ format }: CameraFile, count: number, what: string): readonly Loss[] =>
  count > 0 ? [{ message: `${format} cannot hold ${what}`, pixels: 0, dropped: count }] : []

/** Whether ids only count their items, from 0 or from 1, so that nothing is lost with them. */
export const areOrdinals = (ids: readonly (number | undefined)[] | Float64Array): boolean =>
  [0, 1].some((first) => ids.every((id, i) => id === first + i))

/** The rows of a flat column at these indices. */
export const pickRows = <A extends FlatArray>(column: A, indices: ArrayLike<number>, width = 1): A => {
  const picked = new (column.constructor as new (length: number) => A)(indices.length * width)
  for (let row = 0; row < indices.length; row++)
    for (let i = 0; i < width; i++) picked[row * width + i] = column[indices[row]! * width + i]!
  return picked
}

/** Flat columns, one after the other. */
export const joinRows = <A extends FlatArray>(first: A, ...rest: readonly A[]): A => {
  const columns = [first, ...rest]
  const joined = new (first.constructor as new (length: number) => A)(columns.reduce((sum, c) => sum + c.length, 0))
  let at = 0
  for (const column of columns) {
    joined.set(column, at)
    at += column.length
  }
  return joined
}
