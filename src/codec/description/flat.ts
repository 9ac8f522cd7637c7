// Typed arrays, for millions of numbers: a sound one is checked in one plain loop.
import * as E from 'fp-ts/lib/Either.js'
import { type Description, type FlatArray, type FlatType, isList, type Range } from './description.js'
import { at, mismatch, readEach } from './faults.js'
import { numberIn, reviveNumber } from './scalars.js'

interface FlatKind {
  readonly create: (length: number) => FlatArray
  readonly range: Range
}

const FLOAT32_MAX = 3.4028234663852886e38

export const flatKinds: Readonly<Record<FlatType, FlatKind>> = {
  Float64: { create: (length) => new Float64Array(length), range: {} },
  Float32: { create: (length) => new Float32Array(length), range: { min: -FLOAT32_MAX, max: FLOAT32_MAX } },
  Uint32: { create: (length) => new Uint32Array(length), range: { integer: true, min: 0, max: 0xffffffff } },
  Uint8: { create: (length) => new Uint8Array(length), range: { integer: true, min: 0, max: 255 } },
}

const flat = <A extends FlatArray>(type: FlatType, stride: number): Description<A> => {
  const item = numberIn(flatKinds[type].range)
  const isTyped = (value: unknown): value is A => Object.prototype.toString.call(value) === `[object ${type}Array]`
  const isSound = (list: ArrayLike<unknown>): boolean => {
    for (let i = 0; i < list.length; i++) if (!item.is(reviveNumber(list[i]))) return false
    return true
  }
  return {
    shape: { kind: 'flat', type, stride },
    is: (value) => isTyped(value) && value.length % stride === 0 && isSound(value),
    read: (stored, context) => {
      if (!isTyped(stored) && !isList(stored)) return mismatch(stored, context, 'a list of numbers')
      const { length } = stored
      if (length % stride !== 0) return mismatch(length, context, `a count of numbers that is a multiple of ${stride}`)
      const checked = isSound(stored)
        ? E.right(undefined)
        : readEach(length, context, (i) => item.read(stored[i], at(context, i, stored[i])))
      if (E.isLeft(checked)) return checked
      if (isTyped(stored)) return E.right(stored)
      const values = flatKinds[type].create(length)
      values.set(stored as ArrayLike<number>)
      return E.right(values as A)
    },
    write: (value) => value,
  }
}

/** Finite numbers in rows of `stride`, such as 3 for points. Binary keeps 8 bytes each. */
export const float64Array = (stride = 1): Description<Float64Array> => flat('Float64', stride)

/** Finite numbers in rows of `stride`. Binary keeps 4 bytes each; a number in a text is rounded to fit. */
export const float32Array = (stride = 1): Description<Float32Array> => flat('Float32', stride)

/** Whole numbers from 0 to 2³² − 1 in rows of `stride`. */
export const uint32Array = (stride = 1): Description<Uint32Array> => flat('Uint32', stride)

/** Whole numbers from 0 to 255 in rows of `stride`, such as 3 for colours. */
export const uint8Array = (stride = 1): Description<Uint8Array> => flat('Uint8', stride)
