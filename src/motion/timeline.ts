import * as E from 'fp-ts/lib/Either.js'
import type { Ord } from 'fp-ts/lib/Ord.js'
import { orderBy } from '../algebra/order.js'

export interface Timed {
  readonly time: number
}

/** Why a sample cannot take its place in time. */
export interface TimeError {
  /** `out-of-order` is also for a time that repeats the one before. */
  readonly code: 'not-finite' | 'out-of-order'
  readonly message: string
  /** Which sample, counted from 0. */
  readonly index: number
}

export const isLater = (time: number, before = -Infinity): boolean => time > before && time < Infinity

/** The error of a time that is not later than the one before. */
export const timeError = (index: number, time: number, before: number | undefined): TimeError =>
  Number.isFinite(time)
    ? {
        code: 'out-of-order',
        message: `sample ${index} has the time ${time}, but must be later than the ${before!} before it`,
        index,
      }
    : { code: 'not-finite', message: `sample ${index} has a time that is not finite`, index }

/** Each time must be finite and later than the one before. */
export const checkTimes = (samples: readonly Timed[]): E.Either<TimeError, void> => {
  const index = samples.findIndex(({ time }, i) => !isLater(time, samples[i - 1]?.time))
  return index === -1 ? E.right(undefined) : E.left(timeError(index, samples[index]!.time, samples[index - 1]?.time))
}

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

/** Samples, keys and anything else that has a `time`, earliest first. */
export const OrdByTime: Ord<{ readonly time: number }> = /* @__PURE__ */ orderBy(({ time }) => time)
