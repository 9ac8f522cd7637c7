// A description checks and converts between a value and a plain tree of the shape that it declares. JSON, XML and
// binary only carry such trees, so every rule is checked in one place.
import type * as t from 'io-ts'

/** The numbers that a description accepts. Without `infinite` they must be finite; NaN never passes. */
export interface Range {
  readonly min?: number
  readonly max?: number
  /** A bound that is itself excluded. */
  readonly above?: number
  readonly integer?: boolean
  readonly infinite?: boolean
}

export type Literal = string | number | boolean

export type FlatArray = Float64Array | Float32Array | Uint32Array | Uint8Array

export type FlatType = 'Float64' | 'Float32' | 'Uint32' | 'Uint8'

export interface Field {
  readonly name: string
  readonly shape: Shape
  readonly optional: boolean
}

export interface StructShape {
  readonly kind: 'struct'
  readonly fields: readonly Field[]
}

export interface UnionShape {
  readonly kind: 'union'
  readonly tag: Field
  readonly members: ReadonlyMap<unknown, StructShape>
}

export interface FlatShape {
  readonly kind: 'flat'
  readonly type: FlatType
  readonly stride: number
}

export type Shape = { readonly name?: string } & (
  | { readonly kind: 'number'; readonly range: Range }
  // With `json` it stands for any JSON value, which XML and binary carry as its text.
  | { readonly kind: 'string'; readonly json?: true }
  | { readonly kind: 'boolean' }
  | { readonly kind: 'literal'; readonly values: readonly Literal[] }
  | { readonly kind: 'tuple'; readonly items: readonly Shape[] }
  | { readonly kind: 'array'; readonly item: Shape }
  | { readonly kind: 'record'; readonly item: Shape }
  | { readonly kind: 'nullable'; readonly item: Shape }
  | FlatShape
  | StructShape
  | UnionShape
)

export interface StoredStruct {
  readonly [key: string]: Stored
}

export type Stored = Literal | null | FlatArray | readonly Stored[] | StoredStruct

/**
 * How values of a type are stored and checked. Build one with the combinators, and get its codecs with `json`,
 * `jsonText`, `xml`, `xmlText` and `binary`. Its members are for those functions alone.
 */
export interface Description<A> {
  readonly shape: Shape
  readonly is: (value: unknown) => boolean
  readonly read: (stored: unknown, context: t.Context) => t.Validation<A>
  // A method, so that every description is a `Description<unknown>`.
  write(value: A): Stored
}

/** The type of the values that a description describes. */
export type TypeOf<D> = D extends Description<infer A> ? A : never

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value)

export const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === 'object' && value !== null && !isList(value)

/** Not `object[key]`, which finds `constructor` in every object. */
export const own = <A>(object: Readonly<Record<string, A>>, key: string): A | undefined =>
  Object.hasOwn(object, key) ? object[key] : undefined

/** The shape of a record, or of the member of a union that a stored value is. */
export const structOf = (shape: StructShape | UnionShape, stored: StoredStruct): StructShape =>
  shape.kind === 'struct' ? shape : shape.members.get(stored[shape.tag.name])!

/** The shape of the item at an index. Past the end of a tuple there is none. */
export const itemAt = (shape: Extract<Shape, { kind: 'tuple' | 'array' }>, index: number): Shape | undefined =>
  shape.kind === 'tuple' ? shape.items[index] : shape.item
