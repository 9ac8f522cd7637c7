import * as fc from 'fast-check'
import type { Laws } from './law.js'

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

/** Runs every law, and returns those that fail. */
export const checkLaws = (laws: Laws, options?: CheckOptions): readonly Failure[] =>
  Object.entries(laws).flatMap(([law, property]) => {
    const { failed, counterexample, errorInstance, seed } = fc.check(property, options)
    if (!failed) return []
    const heading = `Broken law: ${law}\n`
    const cause = errorInstance instanceof Error ? errorInstance.message : 'too few cases met its conditions'
    const inputs = counterexample ?? []
    const lines = [`inputs   ${inputs.map(fc.stringify).join(', ')}`, cause.replace(heading, ''), `seed     ${seed}`]
    return [{ law, counterexample: inputs, message: heading + lines.join('\n') }]
  })

/** Runs every law, and throws one error that reports all that fail. */
export const assertLaws = (laws: Laws, options?: CheckOptions): void => {
  const failures = checkLaws(laws, options)
  if (failures.length > 0) throw new Error(failures.map(({ message }) => message).join('\n\n'))
}
