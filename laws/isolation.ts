// Much geometry code writes into its arguments, or returns one buffer again and again. Neither may sway a verdict.
import * as fc from 'fast-check'
import { isPromise, Misuse } from './verdict.js'

/** Private fields, as written and as compilers rewrite them. */
const HIDDEN = /#\w|[pP]rivate(Field|Add|Set)|\.set\(this,/

/** Whether an instance is whole in its own properties. */
export const isOpen = (value: object): boolean => {
  // Up to the root, which under Jest need not be this realm's `Object.prototype`.
  for (
    let kind = Reflect.getPrototypeOf(value);
    kind && Reflect.getPrototypeOf(kind);
    kind = Reflect.getPrototypeOf(kind)
  )
    if (Object.keys(value).length === 0 || HIDDEN.test(String(kind.constructor))) return false
  return true
}

const copyWith = (copies: Map<object, unknown>, value: unknown): unknown => {
  if (typeof value !== 'object' || value === null || fc.hasCloneMethod(value)) return value
  if (copies.has(value)) return copies.get(value)
  const copy = (member: unknown): unknown => copyWith(copies, member)
  const clone: unknown = Reflect.get(value, 'clone')
  if (typeof clone === 'function') return Reflect.apply(clone, value, [])
  // A Buffer's own `slice` shares its bytes.
  if (ArrayBuffer.isView(value) && !(value instanceof DataView)) return (value as Uint8Array).map((x) => x)
  if (value instanceof Map) return new Map([...value].map(([key, member]) => [key, copy(member)]))
  if (Array.isArray(value)) return value.map(copy)
  if (!isOpen(value)) return value
  const made = Object.create(Reflect.getPrototypeOf(value)) as object
  copies.set(value, made)
  for (const key of Reflect.ownKeys(value)) {
    const own = Reflect.getOwnPropertyDescriptor(value, key)!
    Reflect.defineProperty(made, key, 'value' in own ? { ...own, writable: true, value: copy(own.value) } : own)
  }
  return made
}

/** A deep copy, by the value's own `clone` if it has one. An instance with neither that nor open fields is itself. */
export const copyOf = <A>(value: A): A => copyWith(new Map(), value) as A

/** The function, given copies and giving one. That goes on down a curried function. */
export const isolated =
  <Inputs extends unknown[], Result>(f: (...inputs: Inputs) => Result) =>
  (...inputs: Inputs): Result => {
    const result = f(...(inputs.map(copyOf) as Inputs))
    if (isPromise(result)) throw new Misuse('the code under test gave a promise, which takes asyncLaws')
    return typeof result === 'function' ? (isolated(result as () => unknown) as Result) : copyOf(result)
  }

/** The same for the named members of an implementation: each function isolated, and each constant copied. */
export const isolatedMembers = <A extends object, Name extends keyof A>(owner: A, ...names: Name[]): Pick<A, Name> => {
  const isolate = (member: unknown): unknown =>
    typeof member === 'function'
      ? isolated((...inputs): unknown => Reflect.apply(member, owner, inputs))
      : copyOf(member)
  return Object.fromEntries(names.map((name) => [name, isolate(owner[name])])) as Pick<A, Name>
}
