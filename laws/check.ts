import * as fc from 'fast-check'
import { type AsyncLaws, entriesOf, type Laws, misused, noLaws } from './law.js'
import { isPromise, Misuse } from './verdict.js'

/** A law that does not hold. */
export interface Failure {
  readonly law: string
  /** The smallest inputs found that break it. */
  readonly counterexample: readonly unknown[]
  /** The law, the counterexample, the two results, the size of the error, and the seed that repeats it. */
  readonly message: string
}

/** How to run laws, as `fc.check` takes it: `seed`, `numRuns` and so on. */
export type CheckOptions = fc.Parameters<unknown[]>

type Run = readonly [law: string, details: fc.RunDetails<unknown[]>]

const causeOf = ({ failed, counterexample, errorInstance }: Run[1]): string => {
  if (!failed) return 'no case was run'
  if (!counterexample) return 'too few cases met its conditions'
  const message: unknown = Reflect.get(Object(errorInstance) as object, 'message')
  return typeof message === 'string' ? message : `it threw ${fc.stringify(errorInstance)}`
}

export const failuresOf = ([law, details]: Run): Failure[] => {
  if (!details.failed && details.numRuns > 0) return []
  const heading = `Broken law: ${law}\n`
  const inputs = details.counterexample ?? []
  const lines = [
    `inputs   ${inputs.map(fc.stringify).join(', ')}`,
    causeOf(details).replace(heading, ''),
    `seed     ${details.seed}`,
  ]
  return [{ law, counterexample: inputs, message: heading + lines.join('\n') }]
}

/** Whether a run showed a law to hold or to be broken, and did not fail for want of a sound check. */
export const isConclusive = ([, { failed, numRuns, counterexample, errorInstance }]: Run): boolean =>
  failed ? counterexample !== null && !(errorInstance instanceof Misuse) : numRuns > 0

const isProperty = (value: unknown): boolean => typeof Reflect.get(Object(value) as object, 'isAsync') === 'function'

/** The laws to run for a set: its own, or one that fails if it has none. */
export const lawsIn = (laws: AsyncLaws): [string, AsyncLaws[string]][] => {
  const entries = entriesOf(Object(laws) as AsyncLaws)
  if (isPromise(laws) || typeof laws !== 'object' || !entries.every(([, property]) => isProperty(property)))
    return Object.entries(misused('this is a law set', 'wrong shape: a law set is a record of fast-check properties'))
  return entries.length > 0 ? entries : Object.entries(noLaws())
}

export const runLaws = (laws: Laws, options?: CheckOptions): Run[] =>
  lawsIn(laws).map(([law, property]) => {
    if (property.isAsync()) throw new Error(`The law "${law}" is asynchronous, and takes checkAsyncLaws`)
    return [law, fc.check(property as Laws[string], options)]
  })

const raise = (failures: readonly Failure[]): void => {
  if (failures.length > 0) throw new Error(failures.map(({ message }) => message).join('\n\n'))
}

/** Runs every law, and returns those that fail. A set with no law fails, and so does a law with no case. */
export const checkLaws = (laws: Laws, options?: CheckOptions): readonly Failure[] =>
  runLaws(laws, options).flatMap(failuresOf)

/** Runs every law, and throws one error that reports all that fail. */
export const assertLaws = (laws: Laws, options?: CheckOptions): void => {
  raise(checkLaws(laws, options))
}

/** As `checkLaws`, one law after another, for a set in which some are asynchronous. */
export const checkAsyncLaws = async (laws: AsyncLaws, options?: CheckOptions): Promise<readonly Failure[]> => {
  const failures: Failure[] = []
  for (const [law, property] of lawsIn(laws)) failures.push(...failuresOf([law, await fc.check(property, options)]))
  return failures
}

/** As `assertLaws`, for such a set. */
export const assertAsyncLaws = async (laws: AsyncLaws, options?: CheckOptions): Promise<void> => {
  raise(await checkAsyncLaws(laws, options))
}
