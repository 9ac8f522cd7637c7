import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { everyNumber } from '../../algebra/record.js'
import { listed } from '../../text/wording.js'
import { type Description, isObject, own, type Stored, type StructShape, type TypeOf } from './description.js'
import { at, fail, isInIntersection, mismatch, readEach } from './faults.js'
import { fromIoTs, type IoTsCodec } from './ioTs.js'
import { literal } from './scalars.js'

/** A field of a `struct` that a value may lack. */
export interface Optional<A> {
  readonly description: Description<A>
  readonly fallback?: undefined
}

/** A field of a `struct` that every value has, but its stored form may lack. */
export interface Defaulted<A> {
  readonly description: Description<A>
  readonly fallback: { readonly value: A }
}

/** The fields of a `struct`, by name. */
export type Fields = Readonly<Record<string, Description<unknown> | Optional<unknown> | Defaulted<unknown>>>

/** What `struct` needs of an io-ts codec. */
interface IoTsField<A> {
  readonly _A: A
  readonly validate: t.Validate<unknown, A>
}

type ValueOf<F> = F extends { readonly description: Description<infer A> }
  ? A
  : F extends IoTsField<infer A>
    ? A
    : TypeOf<F>

type Parts<F> = { readonly [K in keyof F as F[K] extends Optional<unknown> ? never : K]: ValueOf<F[K]> } & {
  readonly [K in keyof F as F[K] extends Optional<unknown> ? K : never]?: ValueOf<F[K]>
}

/** The record that has such fields. */
export type StructOf<F> = { [K in keyof Parts<F>]: Parts<F>[K] }

type AnyRecord = Readonly<Record<string, unknown>>

/** Marks a field that may be absent. One that is `undefined` comes back absent. */
export const optional = <A>(description: Description<A>): Optional<A> => ({ description })

/** Marks a field that reads as `value` when it is absent, and is left out when it is exactly that. */
export const defaulted = <A>(description: Description<A>, value: NoInfer<A>): Defaulted<A> => ({
  description,
  fallback: { value },
})

const isSame = /* @__PURE__ */ everyNumber(Object.is)

/**
 * A record with named fields. A stored field that is not among them is a fault, so that neither a misspelt name nor a
 * similarity's scale is lost in silence; in a `t.intersection` it is left to the other members. A field may be an io-ts
 * codec. Binary stores the fields in the order given, without their names.
 */
export const struct = <F extends Readonly<Record<string, Fields[string] | IoTsField<unknown>>>>(
  fields: F,
): Description<StructOf<F>> => {
  const parts = Object.entries(fields).map(([name, field]) => {
    if ('description' in field) return { name, optional: true, ...field }
    const description = 'validate' in field ? fromIoTs(field as IoTsField<unknown> & IoTsCodec) : field
    return { name, optional: false, description, fallback: undefined }
  })
  const unknownField = `no such field; there are only ${listed(Object.keys(fields), { most: Infinity })}`

  const readField = (stored: AnyRecord, index: number, context: t.Context): t.Validation<unknown> => {
    const { name, optional, description, fallback } = parts[index]!
    const value = own(stored, name)
    return optional && value === undefined
      ? E.right(fallback?.value)
      : description.read(value, at(context, name, value))
  }

  const untyped: Description<AnyRecord> = {
    shape: {
      kind: 'struct',
      fields: parts.map(({ name, optional, description }) => ({ name, optional, shape: description.shape })),
    },
    is: (value) =>
      isObject(value) &&
      parts.every(
        ({ name, optional, description, fallback }) =>
          description.is(own(value, name)) || (optional && !fallback && own(value, name) === undefined),
      ),
    read: (stored, context) => {
      if (!isObject(stored)) return mismatch(stored, context, 'an object')
      const extra = Object.keys(isInIntersection(context) ? {} : stored).filter(
        (key) => !Object.hasOwn(fields, key) && stored[key] !== undefined,
      )
      const values = readEach(parts.length + extra.length, context, (i) => {
        const key = extra[i - parts.length]
        return key === undefined ? readField(stored, i, context) : fail(stored[key], at(context, key), unknownField)
      })
      return E.map((found: unknown[]) =>
        Object.fromEntries(parts.map(({ name }, i) => [name, found[i]] as const).filter(([, x]) => x !== undefined)),
      )(values)
    },
    write: (value) =>
      Object.fromEntries(
        parts.flatMap(({ name, optional, description, fallback }): (readonly [string, Stored])[] => {
          if (optional && own(value, name) === undefined) return []
          const stored = description.write(value[name])
          return fallback && isSame(stored, description.write(fallback.value)) ? [] : [[name, stored]]
        }),
      ),
  }
  return untyped as Description<never>
}

/** A record with any keys, whose values are of one kind. */
export const record = <A>(item: Description<A>): Description<Readonly<Record<string, A>>> => ({
  shape: { kind: 'record', item: item.shape },
  is: (value) => isObject(value) && Object.values(value).every(item.is),
  read: (stored, context) => {
    if (!isObject(stored)) return mismatch(stored, context, 'an object')
    const keys = Object.keys(stored)
    const values = readEach(keys.length, context, (i) => item.read(stored[keys[i]!], at(context, keys[i]!)))
    return E.map((found: A[]) => Object.fromEntries(keys.map((key, i) => [key, found[i]!])))(values)
  },
  write: (value) => Object.fromEntries(Object.entries(value).map(([key, each]) => [key, item.write(each)])),
})

const tagValues = (tag: string, { shape }: Description<unknown>): readonly (string | number | boolean)[] => {
  const field = shape.kind === 'struct' ? shape.fields.find(({ name }) => name === tag) : undefined
  if (field?.shape.kind !== 'literal' || field.optional)
    throw new TypeError(`each member of a union must be a struct whose field ${tag} is a literal`)
  return field.shape.values
}

/**
 * One of several structs, told apart by a field that is a `literal` in each: `union('kind', [pinhole, rpc])`.
 * A member without that field is a programmer's error, and throws a `TypeError`.
 */
export const union = <Members extends readonly Description<unknown>[]>(
  tag: string,
  members: Members,
): Description<TypeOf<Members[number]>> => {
  const pairs = members.flatMap((member) => tagValues(tag, member).map((value) => [value, member] as const))
  const byTag = new Map<unknown, Description<unknown>>(pairs)
  const tags = literal(...pairs.map(([value]) => value))
  const untyped: Description<unknown> = {
    shape: {
      kind: 'union',
      tag: { name: tag, shape: tags.shape, optional: false },
      members: new Map(pairs.map(([value, { shape }]) => [value, shape as StructShape])),
    },
    is: (value) => isObject(value) && (byTag.get(value[tag])?.is(value) ?? false),
    read: (stored, context) =>
      isObject(stored)
        ? E.flatMap(tags.read(stored[tag], at(context, tag)), (value) => byTag.get(value)!.read(stored, context))
        : mismatch(stored, context, 'an object'),
    write: (value) => byTag.get((value as AnyRecord)[tag])!.write(value),
  }
  return untyped as Description<never>
}
