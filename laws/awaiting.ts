// The law sets are written for code that answers at once. Here a case is run until it needs an answer that is not in yet,
// and when that has come, run again with all the answers so far. A judge asks the same questions each time.
import type * as fc from 'fast-check'
import { copyOf } from './isolation.js'
import { type AsyncLaws, entriesOf, joined, type Laws, named } from './law.js'

/** Makes a function that gives a promise fit where a law set expects one that gives the value. */
export type Awaiting = <Inputs extends unknown[], Result>(
  f: (...inputs: Inputs) => Result | PromiseLike<Result>,
) => (...inputs: Inputs) => Result

/** Thrown through the judge, to stop it. */
export class Question extends Error {
  constructor(readonly ask: () => unknown) {
    super('the code under test was called outside its laws')
  }
}

/**
 * Any law set, over code that runs on a GPU, in a worker or in another process. Wrap each function that gives a promise
 * in `awaited`. Each call is made once, and after the one before it has been answered.
 * @example
 * const laws = asyncLaws((awaited) => agreementLaws({ length: awaited(async (v) => Math.hypot(...v)) }))
 * assert.deepStrictEqual(await checkAsyncLaws(laws), [])
 */
export const asyncLaws = (lawsOf: (awaited: Awaiting) => Laws): AsyncLaws => {
  let replay: Iterator<unknown> = [].values()
  const awaited: Awaiting =
    <Inputs extends unknown[], Result>(f: (...inputs: Inputs) => Result | PromiseLike<Result>) =>
    (...inputs: Inputs) => {
      const next = replay.next()
      if (next.done) throw new Question(() => f(...inputs))
      return copyOf(next.value) as Result
    }
  const waiting = (property: Laws[string]): fc.IRawProperty<unknown[], true> => ({
    isAsync: () => true,
    generate: (random, run) => property.generate(random, run),
    shrink: (value) => property.shrink(value),
    runBeforeEach: () => Promise.resolve(),
    runAfterEach: () => Promise.resolve(),
    run: async (inputs) => {
      const answers: unknown[] = []
      for (;;) {
        replay = answers.values()
        const outcome = property.run(inputs)
        if (!outcome || !('error' in outcome) || !(outcome.error instanceof Question)) return outcome
        try {
          answers.push(copyOf(await outcome.error.ask()))
        } catch (error) {
          return { error }
        }
      }
    },
  })
  return joined(entriesOf(lawsOf(awaited)).map(([name, property]) => named(name, waiting(property))))
}
