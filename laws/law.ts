import * as fc from 'fast-check'
import { copyOf } from './isolation.js'

/** Properties by the sentence that each one states. They run under any test runner, or under `checkLaws`. */
export type Laws = Readonly<Record<string, fc.IProperty<unknown[]>>>

/** For each operation that another library may have, the laws of its version. */
export type LawsByOperation<Operations> = {
  readonly [Name in keyof Operations]-?: (theirs: Required<Operations>[Name]) => Laws
}

/** Whether two results count as the same. One made by `within` can also say by how much they differ. */
export interface IsClose<A> {
  (a: A, b: A): boolean
  readonly explain?: (a: A, b: A) => string
}

/** Closeness by a measure of error. A law that fails under it reports the error beside the tolerance. */
export const within = <A>(tolerance: number, error: (a: A, b: A) => number): IsClose<A> =>
  Object.assign((a: A, b: A) => error(a, b) <= tolerance, {
    explain: (a: A, b: A) => `${error(a, b).toPrecision(3)}, where ${tolerance.toPrecision(3)} is allowed`,
  })

/** The largest difference between numbers in the same place; infinite where the values differ in another way. */
const largestDifference = (a: unknown, b: unknown): number => {
  if (Object.is(a, b)) return 0
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b)
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Infinity
  const keys = [...new Set([...Object.keys(a), ...Object.keys(b)])]
  return keys.reduce((most, key) => Math.max(most, largestDifference(Reflect.get(a, key), Reflect.get(b, key))), 0)
}

/** What a case must satisfy: `undefined` where it holds, otherwise what went wrong. */
export type Verdict = string | undefined

/** The verdict on whether two results are close. */
export const compare = <A>(isClose: IsClose<A>, actual: A, expected: A): Verdict => {
  if (isClose(actual, expected)) return undefined
  const error =
    isClose.explain?.(actual, expected) ?? `${largestDifference(actual, expected).toPrecision(3)} in one component`
  return `got      ${fc.stringify(actual)}\nexpected ${fc.stringify(expected)}\nerror    ${error}`
}

type ArbitrariesOf<Inputs> = { [K in keyof Inputs]: fc.Arbitrary<Inputs[K]> }

/** fast-check takes at least one. */
const atLeastOne = (inputs: readonly fc.Arbitrary<unknown>[]) =>
  (inputs.length > 0 ? inputs : [fc.constant(undefined)]) as [fc.Arbitrary<unknown>]

/** Its message is the law's name and the verdict. */
export class BrokenLaw extends Error {}

const enforce = (name: string, verdict: Verdict | Promise<Verdict>): void => {
  const cause = verdict instanceof Promise ? 'its judge gave a promise, which takes asyncLaw' : verdict
  if (cause !== undefined) throw new BrokenLaw(`Broken law: ${name}\n${cause}`)
}

/**
 * A law set of one law. A case that breaks it throws an error with the law's name and the verdict. The judge gets copies,
 * so a counterexample shows the inputs as they were.
 */
export const law = <Inputs extends unknown[]>(
  name: string,
  inputs: { [K in keyof Inputs]: fc.Arbitrary<Inputs[K]> },
  judge: (...inputs: Inputs) => Verdict,
): Laws => ({
  [name]: fc.property(...atLeastOne(inputs), (...values) => {
    enforce(name, judge(...(values.map(copyOf) as Inputs)))
  }),
})

/** Laws of which some wait for their answers. They run under `checkAsyncLaws`, or each under `await fc.assert`. */
export type AsyncLaws = Readonly<Record<string, fc.IProperty<unknown[]> | fc.IRawProperty<unknown[], true>>>

/** As `law`, for a judge that asks a GPU, a worker or another process. */
export const asyncLaw = <Inputs extends unknown[]>(
  name: string,
  inputs: ArbitrariesOf<Inputs>,
  judge: (...inputs: Inputs) => Verdict | Promise<Verdict>,
): AsyncLaws => ({
  [name]: fc.asyncProperty(...atLeastOne(inputs), async (...values) => {
    enforce(name, await judge(...(values.map(copyOf) as Inputs)))
  }),
})

/** The laws of several sets as one. */
export const joined = (sets: readonly Laws[]): Laws => Object.fromEntries(sets.flatMap(Object.entries<Laws[string]>))

/** What stands for a set with no law, which would pass whatever the code did. */
export const noLaws = (): Laws => law('there is something to check', [], () => 'the law set is empty')
