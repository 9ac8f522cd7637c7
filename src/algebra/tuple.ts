// What vectors, quaternions and matrices do alike, where speed is no concern.
import * as O from 'fp-ts/lib/Option.js'
import { hermite, type Tolerance } from './Scalar.js'

type Numbers = readonly number[]

/** Numbers that are written out in the source and are not all 0. For any others, a type that says what is wrong. */
export type NonZeroLiteral<A extends Numbers> = number extends A[number]
  ? 'these numbers are not literals: use normalize'
  : A[number] extends 0
    ? 'zero has no direction'
    : A

/** `length` finite numbers from `offset` on, as a plain array. */
export const readTuple = <A extends Numbers>(
  length: A['length'],
  array: ArrayLike<number>,
  offset: number,
): O.Option<A> => {
  const tuple = Array.from({ length }, (_, i) => array[offset + i])
  return tuple.every(Number.isFinite) ? O.some(tuple as Numbers as A) : O.none
}

export const mapTuple = <A extends Numbers>(a: A, f: (x: number, index: number) => number): A =>
  a.map(f) as Numbers as A

export const replaceInTuple =
  (index: number, value: number) =>
  <A extends Numbers>(a: A): A =>
    mapTuple(a, (x, i) => (i === index ? value : x))

export const hermiteOfTuples = <A extends Numbers>(a: A, tangentA: A, b: A, tangentB: A, t: number): A =>
  mapTuple(a, (x, i) => hermite(x, tangentA[i]!, b[i]!, tangentB[i]!, t))

export const equalTuples = (a: Numbers, b: Numbers): boolean => a.every((x, i) => x === b[i])

export const showNumber = (x: number): string => (Object.is(x, -0) ? '-0' : String(x))

export const showTuple = (a: Numbers): string => `[${a.map(showNumber).join(', ')}]`

/** The quotient component by component. None if a divisor is 0. */
export const divideTuples = <A extends Numbers>(a: A, b: A): O.Option<A> =>
  b.includes(0) ? O.none : O.some(mapTuple(a, (x, i) => x / b[i]!))

/** Closeness by Euclidean distance, which for a matrix is the Frobenius norm of the difference. */
export const areTuplesClose =
  (tolerance: Tolerance) =>
  (a: Numbers, b: Numbers): boolean => {
    const { absolute = 0, relative = 0 } = typeof tolerance === 'number' ? { absolute: tolerance } : tolerance
    if (a.length !== b.length) return false
    // The sum of the gaps is at least the distance, and settles most calls in a tenth of the time.
    let sum = 0
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) sum += Math.abs(a[i]! - b[i]!)
    if (sum === 0 || sum < absolute) return true
    const gap = Math.hypot(...a.map((x, i) => (x === b[i] ? 0 : x - b[i]!)))
    return (
      gap < Infinity && (gap <= absolute || gap <= absolute + relative * Math.max(Math.hypot(...a), Math.hypot(...b)))
    )
  }
