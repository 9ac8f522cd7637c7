// How the strict and the loose validator word a fault and its place.
import { quote } from './wording.js'

/** The keys and indices that lead to a value. */
export type Path = readonly string[]

const showStep = (key: string): string => {
  if (/^\d+$/.test(key)) return `[${key}]`
  return /^(line \d+|[\w$]{1,40})$/.test(key) ? `.${key}` : `[${quote(key)}]`
}

/** A path as it is written in code, such as `frames[12].fl_x` or `byName["a b"]`. */
export const showPath = (path: Path): string => path.map(showStep).join('').replace(/^\./, '')

/** A value from an input, in a few words. A symbol stands for what its description says. */
export const showValue = (value: unknown): string => {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'symbol') return String(value.description)
  if (Array.isArray(value)) return `a list of ${value.length}`
  if (typeof value === 'object' && value !== null) return 'an object'
  return typeof value === 'function' || typeof value === 'bigint' ? `a ${typeof value}` : String(value)
}

/** `found 7, but expected text`, or `missing; expected text` where there is no value. */
export const unexpected = (value: unknown, expected: string): string =>
  value === undefined ? `missing; expected ${expected}` : `found ${showValue(value)}, but expected ${expected}`
