// Single values in flat arrays. These allocate as the pure functions do: for many values use the batch functions.
import * as O from 'fp-ts/lib/Option.js'
import { asIntegers, type Packing } from './layouts/types.js'

/** A typed array or a plain one. */
export interface Writable {
  readonly length: number
  [index: number]: number
}

const demandRoom = (caller: string, needed: number, { length }: ArrayLike<number>, offset: number): void => {
  if (!Number.isInteger(offset) || offset < 0 || offset + needed > length)
    throw new RangeError(`Fast.${caller}: ${needed} numbers from offset ${offset} do not lie in an array of ${length}`)
}

/** Writes a value into an array from `offset` on. */
export const pack = <A>(packing: Packing<A>, value: NoInfer<A>, out: Writable, offset = 0): void => {
  demandRoom('pack', packing.length, out, offset)
  const numbers = packing.toNumbers(value)
  numbers.forEach((x, k) => (out[offset + k] = x))
  for (const k of packing.integers ?? []) asIntegers(out)[offset + k] = numbers[k]!
}

/** The value from `offset` on. None if those numbers are not finite, or are not such a value. */
export const unpack = <A>(packing: Packing<A>, array: ArrayLike<number>, offset = 0): O.Option<A> => {
  demandRoom('unpack', packing.length, array, offset)
  return packing.fromArray(array, offset)
}

/** The values one after another, in a new array unless `out` is given, which they must fill exactly. */
export function packArray<A>(packing: Packing<A>, values: readonly NoInfer<A>[]): Float64Array
export function packArray<A, Out extends Writable>(packing: Packing<A>, values: readonly NoInfer<A>[], out: Out): Out
export function packArray<A>(packing: Packing<A>, values: readonly A[], out?: Writable): Writable {
  const length = values.length * packing.length
  const array = out ?? new Float64Array(length)
  if (array.length !== length)
    throw new RangeError(`Fast.packArray: ${values.length} values take ${length} numbers, but out has ${array.length}`)
  values.forEach((value, i) => {
    pack(packing, value, array, i * packing.length)
  })
  return array
}

/** Undoes `packArray`. None if any value is none. */
export const unpackArray = <A>(packing: Packing<A>, array: ArrayLike<number>): O.Option<readonly A[]> => {
  if (array.length % packing.length !== 0)
    throw new RangeError(
      `Fast.unpackArray: the array has ${array.length} numbers, which is not a multiple of ${packing.length}`,
    )
  return O.sequenceArray(
    Array.from({ length: array.length / packing.length }, (_, i) => packing.fromArray(array, i * packing.length)),
  )
}

/** A value that lives in an array. The view holds no copy, so it sees what anyone else writes there. */
export interface ItemView<A> {
  /** As `unpack`. */
  readonly get: () => O.Option<A>
  readonly set: (value: A) => void
  /** Replaces the value by `change` of it, and gives the new one. Writes nothing if there is none to change. */
  readonly modify: (change: (value: A) => A) => O.Option<A>
}

/** The value at `offset` in an array, to read and write, like Eigen's `Map`. */
export const view = <A>(packing: Packing<A>, array: Writable, offset = 0): ItemView<A> => {
  demandRoom('view', packing.length, array, offset)
  const get = (): O.Option<A> => unpack(packing, array, offset)
  const set = (value: A): void => {
    pack(packing, value, array, offset)
  }
  const modify = (change: (value: A) => A): O.Option<A> => {
    const changed = O.map(change)(get())
    if (O.isSome(changed)) set(changed.value)
    return changed
  }
  return { get, set, modify }
}
