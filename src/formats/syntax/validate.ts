import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Range } from '../../codec/description/description.js'
import { expectation, faultsByPath, readEach } from '../../codec/description/faults.js'
import { numberIn, showRange } from '../../codec/description/scalars.js'
import { showPath, type Path } from '../../text/faults.js'
import { isNotFinite, parseNumber, printNumber, words } from '../../text/number.js'
import { count } from '../../text/wording.js'
import { fromFaults, invalid, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'

/** The result of a codec, with its faults placed in a file: one for each place that fails. */
export const inFile = <A>(file: InputFile, result: t.Validation<A>, placeOf = showPath): E.Either<FormatError, A> =>
  E.mapLeft((errors: t.Errors) => {
    const places = faultsByPath(errors, limits.faults + 1)
    return fromFaults(
      places.map(({ path, causes }) => ({
        code: 'bad-file',
        file: file.name,
        place: placeOf(path),
        cause: causes[0]!,
      })),
    )
  })(result)

/**
 * Decodes a value that was read from a file. A codec's name says what it
 * expects, as in `a finite number`, and its own message replaces the whole cause.
 * `place` is the path to the value, or else it words the place of a fault within it.
 */
export const validate =
  <A>(codec: t.Decoder<unknown, A>, file: InputFile, place: Path | typeof showPath = []) =>
  (value: unknown): E.Either<FormatError, A> =>
    inFile(file, codec.decode(value), typeof place === 'function' ? place : (path) => showPath([...place, ...path]))

/** A codec that goes on from another's result. `convert` gives the cause where it fails, and `revert` undoes it. */
export const convertWith = <A, O, B>(
  codec: t.Type<A, O>,
  convert: (value: A) => E.Either<{ readonly message: string }, B>,
  revert: (value: B) => A,
): t.Type<B, O> =>
  new t.Type<B, O>(
    expectation(codec),
    // Nothing here narrows by a converted type, but io-ts asks for a guard.
    (value): value is B => value !== undefined,
    (input, context) => {
      const read = codec.validate(input, context)
      if (E.isLeft(read)) return read
      const converted = convert(read.right)
      return E.isLeft(converted) ? t.failure(input, context, converted.left.message) : converted
    },
    (value) => codec.encode(revert(value)),
  )

/** A codec with a further check. `faultOf` gives the cause, or undefined for a sound value. */
export const checked = <A, O>(codec: t.Type<A, O>, faultOf: (value: A) => string | undefined): t.Type<A, O> =>
  convertWith(
    codec,
    (value) => {
      const cause = faultOf(value)
      return cause === undefined ? E.right(value) : invalid(cause)
    },
    t.identity,
  )

/** The numbers that a description of this range accepts, in the same words. */
const numberOf = (range: Range): t.Type<number> => {
  const is = numberIn(range).is as (value: unknown) => value is number
  return new t.Type(showRange(range), is, (x, context) => (is(x) ? t.success(x) : t.failure(x, context)), t.identity)
}

export const Finite = /* @__PURE__ */ numberOf({})
export const Positive = /* @__PURE__ */ numberOf({ above: 0 })
export const Count = /* @__PURE__ */ numberOf({ integer: true, min: 1, max: Number.MAX_SAFE_INTEGER })
export const Index = /* @__PURE__ */ numberOf({ integer: true, min: 0, max: Number.MAX_SAFE_INTEGER })
export const NonZero = /* @__PURE__ */ new t.Type<number>(
  'a finite number other than 0',
  (x): x is number => x !== 0 && Finite.is(x),
  (x, context) => (x === 0 ? t.failure(x, context) : Finite.validate(x, context)),
  t.identity,
)

/** A number that may be given as text, as in `fromText(Positive)`. */
export const fromText = (codec: t.Type<number>): t.Type<number, string> =>
  new t.Type(
    codec.name,
    codec.is,
    (input, context) => {
      const value = typeof input === 'string' ? parseNumber(input.trim()) : input
      return codec.is(value) ? t.success(value) : t.failure(input, context)
    },
    printNumber,
  )

/** A finite number, which may be given as text. */
export const Real = /* @__PURE__ */ fromText(Finite)

const standsForLost = (input: unknown): boolean =>
  input === null ||
  (typeof input === 'number' ? !Number.isFinite(input) : typeof input === 'string' && isNotFinite(input.trim()))

const orLost = <O>(codec: t.Type<number, O>): t.Type<number, O> =>
  new t.Type(
    codec.name,
    t.number.is,
    (input, context) => {
      const read = codec.validate(input, context)
      return E.isLeft(read) && standsForLost(input) ? t.success(NaN) : read
    },
    codec.encode,
  )

/** A number of a pose. Where a program lost the pose, it is NaN, and that camera is skipped once the file is read. */
export const RealOrLost = /* @__PURE__ */ orLost(Real)

/** The same in JSON, where a number is not text. */
export const FiniteOrLost = /* @__PURE__ */ orLost(Finite)

/** The same value, as a rule a codec, under each of these keys. */
export const each = <const K extends string, C>(keys: readonly K[], value: C): Record<NoInfer<K>, NoInfer<C>> =>
  Object.fromEntries(keys.map((key) => [key, value])) as Record<K, C>

/** The keys of these records that none of the codecs reads. */
export const otherKeys = (
  records: readonly object[],
  ...codecs: readonly { readonly props: object }[]
): readonly string[] =>
  records.flatMap((record) =>
    Object.keys(record).filter((key) => !codecs.some(({ props }) => Object.hasOwn(props, key))),
  )

/** One of these words. */
export const oneOf = <K extends string>(...names: readonly K[]): t.KeyofC<Record<K, null>> => t.keyof(each(names, null))

/** A codec whose input is first brought into the form that it takes. */
export const prepared = <A, O>(
  codec: t.Type<A, O>,
  prepare: (input: unknown) => unknown,
  name = codec.name,
): t.Type<A, O> => new t.Type(name, codec.is, (input, context) => codec.validate(prepare(input), context), codec.encode)

/** A value that may be absent. Unlike a union with `undefined`, it reports only the codec's own faults. */
export const optional = <A, O>(codec: t.Type<A, O>): t.Type<A | undefined, O | undefined> =>
  new t.Type(
    codec.name,
    (value): value is A | undefined => value === undefined || codec.is(value),
    (input, context) => {
      if (input === undefined) return t.success(undefined)
      // The fault must name the inner codec, which says what is expected.
      return codec.validate(input, [...context.slice(0, -1), { ...context.at(-1)!, type: codec }])
    },
    (value) => (value === undefined ? undefined : codec.encode(value)),
  )

/** A list of any length. Unlike `t.readonlyArray`, it stops once it has very many faults. */
export const arrayOf = <A, O>(item: t.Type<A, O>): t.Type<readonly A[], readonly O[]> =>
  new t.Type<readonly A[], readonly O[]>(
    'a list',
    (value): value is readonly A[] => Array.isArray(value) && value.every(item.is),
    (input, context) =>
      Array.isArray(input)
        ? readEach(input.length, context, (i) =>
            item.validate(input[i], t.appendContext(context, String(i), item, input[i])),
          )
        : t.failure(input, context),
    (values) => values.map((value) => item.encode(value)),
  )

/** A list of a given length. */
export type Tuple<A, N extends number, Built extends readonly A[] = readonly []> = number extends N
  ? readonly A[]
  : Built['length'] extends N
    ? Built
    : Tuple<A, N, readonly [...Built, A]>

/** A list of exactly `length` items, typed as a tuple: `listOf(3, Finite)` gives a `Vec3`. */
export const listOf = <N extends number, A, O>(length: N, item: t.Type<A, O>): t.Type<Tuple<A, N>, readonly O[]> => {
  const list = arrayOf(item)
  // Large files are mostly such lists, and giving each number its place would take most of the time.
  const takesAnyFinite = [Finite, FiniteOrLost, Real, RealOrLost].includes(item as never)
  const read: typeof list.validate = (input, context) =>
    takesAnyFinite && (input as unknown[]).findIndex((x) => !Number.isFinite(x)) < 0
      ? t.success(input as A[])
      : list.validate(input, context)
  return new t.Type<Tuple<A, N>, readonly O[]>(
    `a list of ${length}`,
    (value): value is Tuple<A, N> => list.is(value) && value.length === length,
    (input, context) =>
      !Array.isArray(input)
        ? t.failure(input, context)
        : input.length === length
          ? (read(input, context) as t.Validation<Tuple<A, N>>)
          : t.failure(input, context, `found ${count(input.length, 'value')}, but expected ${length}`),
    (value) => list.encode(value as readonly A[]),
  )
}

/** A list of exactly `length` numbers that may be given as text, split on white space. */
export const fromWords = <N extends number>(length: N, item = Real): t.Type<Tuple<number, N>, string> => {
  const list = prepared(listOf(length, item), (input) => (typeof input === 'string' ? words(input) : input))
  return new t.Type(expectation(list), list.is, list.validate, (value) => list.encode(value).join(' '))
}
