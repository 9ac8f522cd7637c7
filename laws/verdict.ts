import * as fc from 'fast-check'

/** The verdict on a case that keeps its law. It is `null`, so that `first ?? second` is the first verdict that fails. */
export const holds = null

/** What a case must satisfy: `holds`, or otherwise what went wrong. */
export type Verdict = string | typeof holds

/** A check that says nothing about the code under test, for or against. */
export class Misuse extends Error {}

/** Not by `instanceof`: under Jest a test and Node have a `Promise` each. */
export const isPromise = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && typeof Reflect.get(value, 'then') === 'function'

/** A value that is not what was asked for, in a message. */
export const shown = (value: unknown): string => {
  if (value === undefined) return 'nothing (is its `return` missing?)'
  if (typeof value === 'function') return 'a function'
  return isPromise(value) ? 'a promise' : fc.stringify(value)
}

/** Under an infinite limit every check would pass. */
export const demandLimit = (name: string, limit: number): void => {
  if (!(Number.isFinite(limit) && limit >= 0))
    throw new Misuse(`${name} is ${fc.stringify(limit)}, but must be a finite number, 0 or more`)
}

/** The verdict on a case that tells nothing. Another is drawn in its place, and a law fails if nearly all are such. */
export const skip = (): never => {
  throw new fc.PreconditionFailure()
}
