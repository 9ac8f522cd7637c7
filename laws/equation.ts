// Rounding grows with the terms of a computation, and where those cancel, the result does not show how large they were.
// So an equation that fails is worked out again on numbers that are put out of step. Then nothing cancels, and the two
// sides are as large as their terms.
import { Question } from './awaiting.js'
import { areClose, compare, type IsClose } from './compare.js'
import { holds, type Verdict } from './verdict.js'

/** Marks a value that goes into a step in which terms may cancel. */
type Term = <A>(value: A) => A

const isPlain = (value: object): boolean => Reflect.getPrototypeOf(Reflect.getPrototypeOf(value) ?? value) === null

/** Each number that it meets is multiplied by another factor from ½ to 1½, in an order with no short period. */
const outOfStep = (): Term => {
  let count = 0
  const vary = (value: unknown): unknown => {
    if (typeof value === 'number') return value * (0.5 + ((++count * count * Math.SQRT2) % 1))
    if (typeof value !== 'object' || value === null) return value
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'map' in value)) return (value as unknown[]).map(vary)
    return isPlain(value) ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, vary(part)])) : value
  }
  return vary as Term
}

/** In one try, terms may still cancel by chance. */
const TRIES = 6

/** The largest finite number in a value. The depth is bounded, since an instance may hold itself. */
const largestIn = (value: unknown, depth = 8): number => {
  if (typeof value === 'number') return Number.isFinite(value) ? Math.abs(value) : 0
  if (typeof value !== 'object' || value === null || depth === 0) return 0
  return Object.values(value).reduce((most: number, part) => Math.max(most, largestIn(part, depth - 1)), 0)
}

/** The closeness for a distance or a point that is found from the coordinates of these shapes. */
export const amidShapes = <A>(isClose: IsClose<A>, ...shapes: readonly unknown[]): IsClose<A> =>
  isClose.amid?.([largestIn(shapes)]) ?? isClose

/** The verdict on the two sides of an equation, which may differ by the rounding of their terms. */
export const equate = <A>(isClose: IsClose<A>, sidesOf: (term: Term) => readonly [actual: A, expected: A]): Verdict => {
  const [actual, expected] = sidesOf((value) => value)
  if (areClose(isClose, actual, expected)) return holds
  const vary = outOfStep()
  const uncancelled = (): readonly A[] => {
    try {
      return sidesOf(vary)
    } catch (error) {
      // The code may refuse such a value, as a rotation that is not of length 1.
      if (error instanceof Question) throw error
      return []
    }
  }
  return compare(isClose.amid?.(Array.from({ length: TRIES }, uncancelled).flat()) ?? isClose, actual, expected)
}
