import { type Description, isObject, type UnionShape } from './description.js'

/** A union that also reads the tag `former` as `current`, so that stored data opens. It never writes or offers that tag. */
export const withFormerTag = <A>(former: string, current: string, union: Description<A>): Description<A> => {
  const shape = union.shape as UnionShape
  const tag = shape.tag.name
  return {
    ...union,
    shape: { ...shape, members: new Map([...shape.members, [former, shape.members.get(current)!]]) },
    read: (stored, context) =>
      union.read(isObject(stored) && stored[tag] === former ? { ...stored, [tag]: current } : stored, context),
  }
}
