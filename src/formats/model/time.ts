// A double holds today's date to a quarter of a microsecond, but data sets name their images by the nanosecond.
import { printNumber } from '../../text/number.js'
import type { NamedCamera } from './types.js'

type Timed = Pick<NamedCamera, 'time' | 'nanoseconds'>

/** The whole nanoseconds nearest to a decimal of seconds. */
const toNanoseconds = (seconds: string): bigint => {
  const [, sign, whole = '', fraction = '', exponent = '0'] = /^([+-]?)(\d*)\.?(\d*)(?:e(.*))?$/i.exec(seconds)!
  // One digit more, to round by.
  const length = Math.max(0, whole.length + Number(exponent) + 10)
  const size = (BigInt((whole + fraction).padEnd(length, '0').slice(0, length)) + 5n) / 10n
  return sign === '-' ? -size : size
}

const isTimeOf = (nanoseconds: bigint | string, time: number): boolean => Number(`${nanoseconds}e-9`) === time

/** The time that a finite decimal of seconds gives, with its nanoseconds if the double alone would print others. */
export const timeFrom = (seconds: string): Timed => {
  const time = Number(seconds)
  // A double tells all decimals of up to 15 digits apart.
  if (time === 0 || seconds.length <= 15) return { time }
  const exact = toNanoseconds(seconds)
  return isTimeOf(exact, time) && exact !== toNanoseconds(printNumber(time))
    ? { time, nanoseconds: String(exact) }
    : { time }
}

/** Those that a camera has, unless its time has been changed since. */
export const exactOf = ({ time, nanoseconds = '' }: Timed): string | undefined =>
  /^-?\d+$/.test(nanoseconds) && isTimeOf(nanoseconds, time ?? NaN) ? nanoseconds : undefined

/** A finite time in whole nanoseconds. */
export const printNanoseconds = (timed: Timed): string =>
  exactOf(timed) ?? String(toNanoseconds(printNumber(timed.time!)))

/** A time in seconds, with every digit that is known. */
export const printSeconds = (timed: Timed): string =>
  exactOf(timed)?.replace(/\d{9}$/, '.$&') ?? printNumber(timed.time!)
