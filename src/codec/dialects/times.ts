// The times of pose logs, whose unit is seldom stated.
import * as E from 'fp-ts/lib/Either.js'
import { median } from '../../numeric/median.js'
import type { TableFault } from '../../table/error.js'

/** Nanoseconds in a second. */
export const NANO = 1e9

/** The years 2000 and 2100, in seconds since 1970. */
const DATES = [946_684_800, 4_102_444_800] as const

/** The longest usual wait for the next pose, in seconds. */
const LONGEST_STEP = 10

/** A step that makes sense only as nanoseconds: 500 poses a second, or else one in 23 days. */
const NANO_STEP = 2e6

/** No clock that counts seconds gets this far. */
const MOST_SECONDS = 1e10

/**
 * How many of a log's ticks make a second, from the date that the times would be and the step between them.
 * `usual` is the format's own.
 */
export const ticksPerSecond =
  (usual: number) =>
  (times: readonly number[]): E.Either<TableFault, number> => {
    const middle = median(Float64Array.from(times))
    const step = median(Float64Array.from(times, (time, i) => Math.abs(time - (times[i - 1] ?? NaN)) || NaN))
    const fits = (ticks: number): boolean =>
      middle >= DATES[0] * ticks &&
      middle < DATES[1] * ticks &&
      (Number.isNaN(step) ? ticks >= usual : step <= LONGEST_STEP * ticks)
    const ticks = [1, 1e3, 1e6, NANO].find(fits) ?? (step >= NANO_STEP ? NANO : usual)
    return Math.abs(middle) / ticks >= MOST_SECONDS
      ? E.left({
          code: 'unknown-unit',
          cause: `${middle} is no time in seconds; give the unit in a line of titles, as in timestamp[us]`,
        })
      : E.right(ticks)
  }

/** The title for times in seconds. It states the unit only where they would be taken for another. */
export const titleOfSeconds = (times: readonly number[]): string =>
  E.exists((ticks) => ticks === 1)(ticksPerSecond(1)(times)) ? 'timestamp' : 'timestamp[s]'
