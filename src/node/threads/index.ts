import { availableParallelism } from 'node:os'
import type * as Fast from '../../fast/index.js'
import { type JobName, jobs } from '../../fast/jobs.js'
import { MAX_THREADS } from '../../fast/runtime/workspace.js'
import { spread } from './spread.js'

/** The functions of `alidade/fast` that treat each item by itself, with the same arguments and the same results. */
type Batches = Pick<typeof Fast, JobName>

const onThreads = (count: () => number): Batches =>
  Object.fromEntries(
    (Object.keys(jobs) as JobName[]).map((name) => [
      name,
      (...values: unknown[]) => {
        spread(Math.min(count(), MAX_THREADS), name, values)
      },
    ]),
  ) as unknown as Batches

const withCount = (count: number): Batches => {
  if (!Number.isInteger(count) || count < 1)
    throw new RangeError(`Threads.withCount: the count is ${count}, but must be a whole number, 1 or more`)
  return onThreads(() => count)
}

/**
 * Spreads a large batch over worker threads. The calling thread works too, and the call returns when all is done.
 * Take the arrays from `Fast.arena(bytes, { shared: true })`: any that is not shared is copied there and back.
 */
export const Threads: Batches & {
  /** The same functions on at most `count` threads, the calling one included. More than 32 count as 32. */
  readonly withCount: (count: number) => Batches
} = /* @__PURE__ */ Object.assign(/* @__PURE__ */ onThreads(availableParallelism), {
  withCount,
})
