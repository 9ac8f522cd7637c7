import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { type Path, showPath, unexpected } from '../../text/faults.js'

/**
 * The kinds of fault in an input.
 * - `bad-value`: a value is not what the description allows.
 * - `bad-syntax`: the text is not JSON or XML, or the bytes are not laid out as the description says.
 * - `unknown-version`: the binary data is of another version.
 * - `too-large`: the XML is past its limit of length or depth.
 */
export type FaultCode = 'bad-value' | 'bad-syntax' | 'unknown-version' | 'too-large'

/** One thing that is wrong with an input. */
export interface Fault {
  readonly code: FaultCode
  /** Where: `cameras[2].focal[0]`, or `line 4` in a text. `''` is the whole input. */
  readonly path: string
  readonly message: string
}

/** A list or a file stops being read after this many faults, so that a huge bad input costs little. */
export const MOST_FAULTS = 1000

/** Stands in a stored tree for something that no description accepts, and says what that was. */
export const misfit = (what: string): symbol => Symbol(what)

export const at = (context: t.Context, key: string | number, actual?: unknown): t.Context => [
  ...context,
  { key: String(key), type: t.unknown, actual },
]

/** The same place, within which numbers may have been printed short. */
export const allowingRounding = (context: t.Context): t.Context => [
  ...context.slice(0, -1),
  { key: '', type: t.unknown, ...context.at(-1), isRounded: true } as t.ContextEntry,
]

export const allowsRounding = (context: t.Context): boolean => context.some((entry) => 'isRounded' in entry)

export const fail = (value: unknown, context: t.Context, message: string, code?: FaultCode): t.Validation<never> =>
  E.left([{ value, context, message, ...(code && { code }) }])

export const mismatch = (value: unknown, context: t.Context, expected: string): t.Validation<never> =>
  fail(value, context, unexpected(value, expected))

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

/** What io-ts's own codecs say about themselves. */
interface Tagged {
  readonly name: string
  readonly _tag?: string
  readonly type?: Tagged
}

/** The codec that does the work of one that only wraps it. */
const unwrapped = (codec: Tagged): Tagged =>
  /^(Readonly|Exact|Refinement|Recursive)Type$/.test(codec._tag ?? '') ? unwrapped(codec.type!) : codec

/** Whether a value is being read by one member of a `t.intersection`. */
export const isInIntersection = (context: t.Context): boolean => {
  const isChoice = ({ type }: t.ContextEntry): boolean => /Union/.test(unwrapped(type)._tag ?? '')
  const outer = context.slice(0, -1).findLast((entry) => !isChoice(entry))
  return outer !== undefined && unwrapped(outer.type)._tag === 'IntersectionType'
}

/** io-ts counts the members of a union or an intersection as steps, though the input has no such level. */
const pathOf = (context: t.Context): Path =>
  context
    .filter(({ key }, i) =>
      i === 0 ? key !== '' : !/Union|Intersection/.test(unwrapped(context[i - 1]!.type)._tag ?? ''),
    )
    .map(({ key }) => key)

/** What a codec accepts: its name, unless it is one of io-ts's own, whose names are types. */
export const expectation = ({ name, _tag: tag = '' }: Tagged): string => {
  if (/Array|Tuple/.test(tag)) return 'a list'
  if (/Interface|Partial|Dictionary|Intersection|Exact/.test(tag)) return 'an object'
  if (tag === 'KeyofType') return `one of ${name.replaceAll(' | ', ', ')}`
  return { StringType: 'text', NumberType: 'a number', BooleanType: 'true or false' }[tag] ?? name
}

/** An error whose message may start with its path. The rest is then its `cause`. */
interface Located extends t.ValidationError {
  readonly cause?: string
  /** Absent for a `bad-value`, as in the errors of io-ts's own codecs. */
  readonly code?: FaultCode
}

/** The error with its path in its message, since a message is all that io-ts's `PathReporter` prints. */
export const located = (error: Located): Located => {
  const path = showPath(pathOf(error.context))
  const cause = error.cause ?? error.message
  return path && cause !== undefined ? { ...error, cause, message: `${path}: ${cause}` } : error
}

/** The errors' own messages, then one for all that have none, as the members of a union do. */
const causesOf = (errors: t.Errors): string[] => {
  const messages = errors.flatMap((error: Located) => error.cause ?? error.message ?? [])
  const bare = errors.filter(({ message }) => message === undefined)
  const expected = new Set(bare.map(({ context }) => expectation(context.at(-1)!.type)))
  if (expected.size > 1) expected.delete('undefined')
  return bare[0] ? [...messages, unexpected(bare[0].value, [...expected].join(' or '))] : messages
}

/** The places where a `decode` failed, in order and no more than `most`, with what is wrong at each. */
export const faultsByPath = (
  errors: t.Errors,
  most = Infinity,
): { path: Path; code: FaultCode; causes: string[] }[] => {
  const places = new Map<string, { path: Path; here: Located[] }>()
  for (const error of errors) {
    const path = pathOf(error.context)
    const key = JSON.stringify(path)
    if (!places.has(key) && places.size === most) break
    if (places.get(key)?.here.push(error) === undefined) places.set(key, { path, here: [error] })
  }
  return Array.from(places.values(), ({ path, here }) => ({
    path,
    code: here[0]!.code ?? 'bad-value',
    causes: causesOf(here),
  }))
}

/** Each fault of a failed `decode`, with its path. */
export const faults = (errors: t.Errors): readonly Fault[] =>
  faultsByPath(errors).flatMap(({ path, code, causes }) =>
    causes.map((message) => ({ code, path: showPath(path), message })),
  )

/** The errors of a failed `decode` as text, one a line: `rotation: found length 2, but expected length 1 within 1e-9`. */
export const report = (errors: t.Errors): string =>
  faults(errors)
    .map(({ path, message }) => (path ? `${path}: ${message}` : message))
    .join('\n')
