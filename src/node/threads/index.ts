import { availableParallelism } from 'node:os'
import type * as Fast from '../../fast/index.js'
import { type JobName, jobs } from '../../fast/jobs.js'
import { MAX_THREADS } from '../../fast/runtime/workspace.js'
import { spread } from './spread.js'

/** A program may implement `BatchFunctions`, so the names that it has by default cannot grow. */
type DefaultName = Exclude<JobName, 'localizeOnTerrain' | 'skinPoints' | 'skinNormals'>

/**
 * Functions of `alidade/fast` that treat each item by itself, with the same arguments and the same results.
 * `BatchFunctions<BatchName>` is all of them.
 */
export type BatchFunctions<Name extends JobName = DefaultName> = Pick<typeof Fast, Name>

export type BatchName = JobName

/** `BatchFunctions` on as many threads as there are processors. */
export type Threads<Name extends JobName = DefaultName> = BatchFunctions<Name> & {
  /** The same functions on at most `count` threads, the calling one included. More than 32 count as 32. */
  readonly withCount: (count: number) => BatchFunctions<Name>
}

const onThreads = (count: () => number): BatchFunctions<JobName> =>
  Object.fromEntries(
    (Object.keys(jobs) as JobName[]).map((name) => [
      name,
      (...values: unknown[]) => {
        spread(Math.min(count(), MAX_THREADS), name, values)
      },
    ]),
  ) as unknown as BatchFunctions<JobName>

const withCount = (count: number): BatchFunctions<JobName> => {
  if (!Number.isInteger(count) || count < 1)
    throw new RangeError(`Threads.withCount: the count is ${count}, but must be a whole number, 1 or more`)
  return onThreads(() => count)
}

/**
 * Spreads a large batch over worker threads. The calling thread works too, and the call returns when all is done.
 * Take the arrays from `Fast.arena(bytes, { shared: true })`: any that is not shared is copied there and back.
 */
export const Threads: Threads<JobName> = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ onThreads(availableParallelism),
  {
    withCount,
  },
)
