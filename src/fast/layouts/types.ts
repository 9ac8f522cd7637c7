import type * as O from 'fp-ts/lib/Option.js'

/** The layout of one kind of value. */
export interface Packing<A> {
  /** How many numbers a value takes. */
  readonly length: number
  readonly toNumbers: (value: A) => readonly number[]
  /** None if the numbers from `offset` on are not finite, or are not such a value. */
  readonly fromArray: (array: ArrayLike<number>, offset: number) => O.Option<A>
  /** The places of the numbers that a `Float32Array` holds as 32-bit integers. */
  readonly integers?: readonly number[]
}

/** The same bytes as integers, if the array is of float32. Any other simply holds an integer's value. */
export const asIntegers = <A extends ArrayLike<number>>(array: A): A | Int32Array =>
  array instanceof Float32Array ? new Int32Array(array.buffer, array.byteOffset, array.length) : array
