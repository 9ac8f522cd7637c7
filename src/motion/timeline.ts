import type { Ord } from 'fp-ts/lib/Ord.js'
import { orderBy } from '../algebra/order.js'

interface Timed {
  readonly time: number
}

/** Whether the times are finite and each is later than the one before. */
export const isInTimeOrder = (samples: readonly Timed[]): boolean =>
  samples.every(({ time }, i) => Number.isFinite(time) && (i === 0 || time > samples[i - 1]!.time))

/** The index of the last sample at or before `time`, or −1. */
export const indexAt = (samples: readonly Timed[], time: number): number => {
  let low = 0
  let high = samples.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (samples[middle]!.time <= time) low = middle + 1
    else high = middle
  }
  return low - 1
}

/** The runs of a log as one list. `flat` is many times slower. */
export const joinRuns = <A>(runs: readonly (readonly A[])[]): readonly A[] => ([] as A[]).concat(...runs)

/** Samples, keys and anything else that has a `time`, earliest first. */
export const OrdByTime: Ord<{ readonly time: number }> = /* @__PURE__ */ orderBy(({ time }) => time)
