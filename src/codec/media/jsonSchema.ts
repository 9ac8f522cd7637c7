import type { JsonRecord } from 'fp-ts/lib/Json.js'
import type { Description, Range, Shape } from '../description/description.js'
import { flatKinds } from '../description/flat.js'

const ofRange = ({ min, max, above, integer, infinite }: Range): JsonRecord => {
  const bounds = Object.entries({ minimum: min, maximum: max, exclusiveMinimum: above })
  const finite = {
    type: integer ? 'integer' : 'number',
    ...Object.fromEntries(bounds.filter(([, bound]) => Number.isFinite(bound))),
  }
  const ends = [
    ...((min ?? -Infinity) === -Infinity && above === undefined ? ['-Infinity'] : []),
    ...((max ?? Infinity) === Infinity ? ['Infinity'] : []),
  ]
  return infinite && ends.length > 0 ? { anyOf: [finite, { enum: ends }] } : finite
}

const ofTuple = (items: readonly Shape[]): JsonRecord => ({
  type: 'array',
  ...(items.length > 0 &&
    (items.every((item) => item === items[0]) ? { items: ofShape(items[0]!) } : { prefixItems: items.map(ofShape) })),
  minItems: items.length,
  maxItems: items.length,
})

const ofShape = (shape: Shape): JsonRecord => {
  switch (shape.kind) {
    case 'number':
      return ofRange(shape.range)
    case 'string':
      return shape.json ? {} : { type: shape.kind }
    case 'boolean':
      return { type: shape.kind }
    case 'literal':
      return shape.values.length === 1 ? { const: shape.values[0]! } : { enum: shape.values }
    case 'tuple':
      return ofTuple(shape.items)
    case 'array':
      return { type: 'array', items: ofShape(shape.item) }
    case 'flat':
      return { type: 'array', items: ofRange(flatKinds[shape.type].range) }
    case 'record':
      return { type: 'object', additionalProperties: ofShape(shape.item) }
    case 'nullable':
      return { anyOf: [ofShape(shape.item), { type: 'null' }] }
    case 'union':
      return { oneOf: [...new Set(shape.members.values())].map(ofShape) }
    case 'struct':
      return {
        type: 'object',
        properties: Object.fromEntries(shape.fields.map((field) => [field.name, ofShape(field.shape)])),
        required: shape.fields.filter(({ optional }) => !optional).map(({ name }) => name),
        additionalProperties: false,
      }
  }
}

/** The JSON Schema (draft 2020-12) of what `jsonText` writes. Rules added by `refine` and `convert` are not in it. */
export const jsonSchema = ({ shape }: Description<unknown>): JsonRecord => ({
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  ...ofShape(shape),
})
