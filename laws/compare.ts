import * as fc from 'fast-check'
import { demandLimit, holds, Misuse, shown, type Verdict } from './verdict.js'

/** Whether two results count as the same. Those of `closeness` and `within` can also say why not. */
export interface IsClose<A> {
  (a: A, b: A): boolean
  /** By how much two results differ. */
  readonly explain?: (a: A, b: A) => string
  /** The verdict on whether two values can be compared at all. */
  readonly misfit?: (a: unknown, b: unknown) => Verdict
  /** The same closeness, for results that were worked out from terms as large as these. */
  readonly amid?: (terms: readonly (A | number)[]) => IsClose<A>
}

/**
 * Closeness by a measure of error, whose sign does not count. A law that fails under it reports the error beside the
 * tolerance, with the `unit` if one is given.
 */
export const within = <A>(tolerance: number, error: (a: A, b: A) => number, unit = ''): IsClose<A> => {
  demandLimit('the tolerance', tolerance)
  const sizeOf = (a: A, b: A): number => {
    const found: unknown = error(a, b)
    if (typeof found !== 'number')
      throw new Misuse(`the measure of error returned ${shown(found)}, but must return a number`)
    return Math.abs(found)
  }
  return Object.assign((a: A, b: A) => sizeOf(a, b) <= tolerance, {
    explain: (a: A, b: A) =>
      `${sizeOf(a, b).toPrecision(3)}${unit && ` ${unit}`}, where ${tolerance.toPrecision(3)} is allowed`,
  })
}

/** The largest difference between numbers in the same place; infinite where the values differ in another way. */
const largestDifference = (a: unknown, b: unknown): number => {
  if (Object.is(a, b)) return 0
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b)
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Infinity
  const keys = [...new Set([...Object.keys(a), ...Object.keys(b)])]
  return keys.reduce((most, key) => Math.max(most, largestDifference(Reflect.get(a, key), Reflect.get(b, key))), 0)
}

/** A distance, a promise and a function that still waits for its tolerance would all count as true. */
export const areClose = <A>(isClose: IsClose<A>, a: A, b: A): boolean => {
  const answer: unknown = isClose(a, b)
  if (typeof answer === 'boolean') return answer
  throw new Misuse(`the closeness function returned ${shown(answer)}, but must return true or false`)
}

/** The verdict on whether two results are close. A judge must return it. Join several with `??`. */
export const compare = <A>(isClose: IsClose<A>, actual: A, expected: A): Verdict => {
  if (areClose(isClose, actual, expected)) return holds
  const error =
    isClose.explain?.(actual, expected) ??
    `${largestDifference(actual, expected).toPrecision(3)} in one component (absolute)`
  return `got      ${fc.stringify(actual)}\nexpected ${fc.stringify(expected)}\nerror    ${error}`
}
