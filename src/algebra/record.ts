// Comparing, showing and filling in the plain records that cameras and lenses are.
import { showTuple } from './tuple.js'

const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === 'object' && value !== null

/** Whether two values have the same shape and words, and numbers that agree. An absent part is an undefined one. */
export const everyNumber = (agree: (a: number, b: number) => boolean): ((a: unknown, b: unknown) => boolean) => {
  const test = (a: unknown, b: unknown): boolean => {
    if (typeof a === 'number' && typeof b === 'number') return agree(a, b)
    if (a === b || !isObject(a) || !isObject(b)) return a === b
    if (Array.isArray(a) && Array.isArray(b)) {
      for (let i = 0; i < a.length; i++) if (!test(a[i], b[i])) return false
      return a.length === b.length
    }
    for (const key in a) if (!test(a[key], b[key])) return false
    for (const key in b) if (b[key] !== undefined && !(key in a)) return false
    return true
  }
  return test
}

export const equalRecords = /* @__PURE__ */ everyNumber((x, y) => x === y)

/** The parts that are given. One that is `undefined` counts as not given. */
export const definedIn = <A extends object>(parts: Partial<A>): Partial<A> =>
  Object.fromEntries(Object.entries(parts).filter(([, value]) => value !== undefined)) as Partial<A>

export const showRecord = (value: unknown): string => {
  if (typeof value === 'string') return `'${value}'`
  if (Array.isArray(value)) return showTuple(value as number[])
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value)
  const parts = Object.entries(value).map(([key, part]) => `${key}: ${showRecord(part)}`)
  return `{ ${parts.join(', ')} }`
}
