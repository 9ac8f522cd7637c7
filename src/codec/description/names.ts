import type { Description, Shape } from './description.js'
import { type Fields, struct, type StructOf } from './records.js'

/** Gives a description the name that its codecs have, and that io-ts builds the names of larger codecs from. */
export const named = <A>(name: string, description: Description<A>): Description<A> => ({
  ...description,
  shape: { ...description.shape, name },
})

/** A `struct` that has a name. */
export const namedStruct = <F extends Fields>(name: string, fields: F): Description<StructOf<F>> =>
  named(name, struct(fields))

/** The name that it was given, or else its type as io-ts would write it. */
export const nameOf = (shape: Shape): string => {
  if (shape.name !== undefined) return shape.name
  switch (shape.kind) {
    case 'literal':
      return shape.values.map((value) => JSON.stringify(value)).join(' | ')
    case 'tuple':
      return `[${shape.items.map(nameOf).join(', ')}]`
    case 'array':
      return `Array<${nameOf(shape.item)}>`
    case 'record':
      return `Record<string, ${nameOf(shape.item)}>`
    case 'nullable':
      return `Option<${nameOf(shape.item)}>`
    case 'flat':
      return `${shape.type}Array`
    case 'struct':
      return `{ ${shape.fields.map((field) => `${field.name}${field.optional ? '?' : ''}: ${nameOf(field.shape)}`).join(', ')} }`
    case 'union':
      return [...new Set(shape.members.values())].map(nameOf).join(' | ')
    default:
      return shape.kind
  }
}
