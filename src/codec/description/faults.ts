import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { isList, isObject } from './description.js'

/** One thing that is wrong with an input. */
export interface Fault {
  /** Where: `cameras[2].focal[0]`, or `line 4` in a text. `''` is the whole input. */
  readonly path: string
  readonly message: string
}

/** A list or a file stops being read after this many faults, so that a huge bad input costs little. */
export const MOST_FAULTS = 1000

/** Text from an input, fit for one line of a terminal. */
export const quote = (text: string): string =>
  JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text).replace(
    /[\p{Cc}\p{Cf}\u2028\u2029]/gu,
    (character) => `\\u${character.codePointAt(0)!.toString(16).padStart(4, '0')}`,
  )

/** Stands in a stored tree for something that no description accepts, and says what that was. */
export const misfit = (what: string): symbol => Symbol(what)

export const show = (value: unknown): string => {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'symbol') return String(value.description)
  if (isList(value)) return `a list of ${value.length}`
  if (isObject(value)) return 'a record'
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return String(value)
  return value === undefined ? 'nothing' : `a ${typeof value}`
}

export const at = (context: t.Context, key: string | number, actual?: unknown): t.Context => [
  ...context,
  { key: String(key), type: t.unknown, actual },
]

export const fail = (value: unknown, context: t.Context, message: string): t.Validation<never> =>
  E.left([{ value, context, message }])

export const mismatch = (value: unknown, context: t.Context, expected: string): t.Validation<never> =>
  fail(value, context, `expected ${expected}, found ${show(value)}`)

/** Reads `count` things, and gives them all or the faults of all. */
export const readEach = <A>(
  count: number,
  context: t.Context,
  read: (index: number) => t.Validation<A>,
): t.Validation<A[]> => {
  const values: A[] = []
  const errors: t.Errors = []
  for (let i = 0; i < count; i++) {
    if (errors.length >= MOST_FAULTS)
      return E.left([...errors, { value: undefined, context, message: 'the rest was not checked' }])
    const result = read(i)
    if (E.isRight(result)) values.push(result.right)
    else errors.push(...result.left)
  }
  return errors.length === 0 ? E.right(values) : E.left(errors)
}

const step = (key: string): string => {
  if (/^\d+$/.test(key)) return `[${key}]`
  return /^(line \d+|[\w$]{1,40})$/.test(key) ? `.${key}` : `[${quote(key)}]`
}

/** Each error of a failed `decode`, with its path. io-ts's `PathReporter` prints the messages without the paths. */
export const faults = (errors: t.Errors): readonly Fault[] =>
  errors.map(({ context, message, value }) => ({
    path: context
      .map(({ key }) => key && step(key))
      .join('')
      .replace(/^\./, ''),
    message: message ?? `expected ${context.at(-1)!.type.name}, found ${show(value)}`,
  }))

/** The errors of a failed `decode` as text, one a line: `rotation: expected length 1 within 1e-9, found 2`. */
export const report = (errors: t.Errors): string =>
  faults(errors)
    .map(({ path, message }) => (path ? `${path}: ${message}` : message))
    .join('\n')
