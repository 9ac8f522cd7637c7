import * as E from 'fp-ts/lib/Either.js'
import { showValue } from '../../text/faults.js'
import { listed } from '../../text/wording.js'
import type { Description, Literal, Range, Shape } from './description.js'
import { mismatch } from './faults.js'

const scalar = <A extends Literal>(
  shape: Shape,
  expected: string,
  is: (value: unknown) => boolean,
  revive = (stored: unknown): unknown => stored,
): Description<A> => ({
  shape,
  is,
  read: (stored, context) => {
    const value = revive(stored)
    return is(value) ? E.right(value as A) : mismatch(value, context, expected)
  },
  write: (value) => value,
})

/** JSON has no such numbers, so they travel as strings. */
export const reviveNumber = (stored: unknown): unknown =>
  stored === '-0' || stored === 'Infinity' || stored === '-Infinity' ? Number(stored) : stored

/** The numbers of a range, in words. */
export const showRange = ({ min, max, above, integer, infinite }: Range): string => {
  const bounds = Object.entries({ above, 'of at least': min, 'of at most': max }).flatMap(([words, bound]) =>
    bound === undefined || bound === Number.MAX_SAFE_INTEGER ? [] : [` ${words} ${bound}`],
  )
  return `a ${integer ? 'whole ' : infinite ? '' : 'finite '}number${bounds.join(' and')}`
}

/** The numbers of a range: `numberIn({ min: 0, max: 1 })`. Every bit is kept, and the sign of zero. */
export const numberIn = (range: Range): Description<number> => {
  const { min = -Infinity, max = Infinity, above, integer, infinite } = range
  const is = (x: unknown): boolean =>
    typeof x === 'number' &&
    x >= min &&
    x <= max &&
    (above === undefined || x > above) &&
    (Number.isFinite(x) ? !integer || Number.isInteger(x) : infinite === true)
  return scalar({ kind: 'number', range }, showRange(range), is, reviveNumber)
}

/** A finite number. */
export const number: Description<number> = /* @__PURE__ */ numberIn({})

/** A finite number above zero. */
export const positive: Description<number> = /* @__PURE__ */ numberIn({ above: 0 })

/** A whole number. */
export const integer: Description<number> = /* @__PURE__ */ numberIn({ integer: true })

/** A number that may be infinite, as a bound may. */
export const limit: Description<number> = /* @__PURE__ */ numberIn({ infinite: true })

/** Any string, even one with control characters or half a surrogate pair. */
export const string: Description<string> = /* @__PURE__ */ scalar(
  { kind: 'string' },
  'a string',
  (value) => typeof value === 'string',
)

/** True or false. */
export const boolean: Description<boolean> = /* @__PURE__ */ scalar(
  { kind: 'boolean' },
  'true or false',
  (value) => typeof value === 'boolean',
)

/** One of the given values, which must differ as text: `literal('linear', 'screw')`. */
export const literal = <const A extends readonly Literal[]>(...values: A): Description<A[number]> => {
  const expected = `${values.length > 1 ? 'one of ' : ''}${listed(values.map(showValue), { most: Infinity })}`
  return scalar({ kind: 'literal', values }, expected, (value) => values.includes(value as Literal))
}
