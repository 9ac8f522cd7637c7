import * as fc from 'fast-check'
import { type AsyncLaws, type Laws, noLaws } from './law.js'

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

const failuresOf = (
  law: string,
  { failed, counterexample, errorInstance, seed }: fc.RunDetails<unknown[]>,
): Failure[] => {
  if (!failed) return []
  const heading = `Broken law: ${law}\n`
  const cause = errorInstance instanceof Error ? errorInstance.message : 'too few cases met its conditions'
  const inputs = counterexample ?? []
  const lines = [`inputs   ${inputs.map(fc.stringify).join(', ')}`, cause.replace(heading, ''), `seed     ${seed}`]
  return [{ law, counterexample: inputs, message: heading + lines.join('\n') }]
}

export const entriesOf = <Set extends AsyncLaws>(laws: Set): [string, Set[string]][] =>
  Object.entries(Object.keys(laws).length > 0 ? laws : noLaws()) as [string, Set[string]][]

const raise = (failures: readonly Failure[]): void => {
  if (failures.length > 0) throw new Error(failures.map(({ message }) => message).join('\n\n'))
}

/** Runs every law, and returns those that fail. A set with no law fails. */
export const checkLaws = (laws: Laws, options?: CheckOptions): readonly Failure[] =>
  entriesOf(laws).flatMap(([law, property]) => {
    if ((property as fc.IRawProperty<unknown[]>).isAsync())
      throw new Error(`The law "${law}" is asynchronous, and takes checkAsyncLaws`)
    return failuresOf(law, fc.check(property, options))
  })

/** Runs every law, and throws one error that reports all that fail. */
export const assertLaws = (laws: Laws, options?: CheckOptions): void => {
  raise(checkLaws(laws, options))
}

/** As `checkLaws`, one law after another, for a set in which some are asynchronous. */
export const checkAsyncLaws = async (laws: AsyncLaws, options?: CheckOptions): Promise<readonly Failure[]> => {
  const failures: Failure[] = []
  for (const [law, property] of entriesOf(laws)) failures.push(...failuresOf(law, await fc.check(property, options)))
  return failures
}

/** As `assertLaws`, for such a set. */
export const assertAsyncLaws = async (laws: AsyncLaws, options?: CheckOptions): Promise<void> => {
  raise(await checkAsyncLaws(laws, options))
}
