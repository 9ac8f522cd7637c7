import { type Description, isList, type TypeOf } from './description.js'
import { at, mismatch, readEach } from './faults.js'

/** A list of fixed length with its own description for each item: `tuple(string, vec3)`. */
export const tuple = <Items extends readonly Description<unknown>[]>(
  ...items: Items
): Description<Readonly<{ [I in keyof Items]: TypeOf<Items[I]> }>> => {
  const fits = (value: unknown): value is readonly unknown[] => isList(value) && value.length === items.length
  const untyped: Description<readonly unknown[]> = {
    shape: { kind: 'tuple', items: items.map(({ shape }) => shape) },
    is: (value) => fits(value) && items.every((item, i) => item.is(value[i])),
    read: (stored, context) =>
      fits(stored)
        ? readEach(items.length, context, (i) => items[i]!.read(stored[i], at(context, i, stored[i])))
        : mismatch(stored, context, `a list of ${items.length}`),
    write: (value) => items.map((item, i) => item.write(value[i])),
  }
  return untyped as Description<never>
}

/** `count` items of one kind, as the tuple type `A`. */
export const repeat = <A extends readonly unknown[]>(
  count: A['length'],
  item: Description<A[number]>,
): Description<A> => tuple(...Array.from({ length: count }, () => item)) as Description<unknown> as Description<A>

/** A list of any length. */
export const array = <A>(item: Description<A>): Description<readonly A[]> => ({
  shape: { kind: 'array', item: item.shape },
  is: (value) => isList(value) && value.every(item.is),
  read: (stored, context) =>
    isList(stored)
      ? readEach(stored.length, context, (i) => item.read(stored[i], at(context, i, stored[i])))
      : mismatch(stored, context, 'a list'),
  write: (value) => value.map((each) => item.write(each)),
})
