// What keeps a value from being of the kind that a closeness compares. JavaScript would read a missing number as NaN, and a
// missing length as no numbers at all.
import { holds, type Verdict } from './verdict.js'

/** Each says what is wrong with a value, if anything is. */
export type Shape = (value: unknown) => Verdict

export const scalar: Shape = (value) => (typeof value !== 'number' || Number.isNaN(value) ? 'is not a number' : holds)

export const list =
  (count?: number): Shape =>
  (value) => {
    if (typeof value !== 'object' || value === null || !('length' in value) || typeof value.length !== 'number')
      return 'is not a list of numbers'
    if (value.length === 0) return 'is an empty list'
    if (count !== undefined && value.length !== count) return `has a length of ${value.length}, not ${count}`
    const index = Array.from(value as ArrayLike<unknown>).findIndex(scalar)
    return index < 0 ? holds : `has an item at index ${index} that is not a number`
  }

const record =
  (fields: Readonly<Record<string, Shape>>): Shape =>
  (value) => {
    for (const [name, shape] of Object.entries(fields)) {
      const part: unknown = Reflect.get(Object(value) as object, name)
      const fault = shape(part)
      if (fault) return part === undefined ? `has no ${name}` : `has a ${name} that ${fault}`
    }
    return holds
  }

const pose = { rotation: list(4), translation: list(3) }

export const similarity = record({ ...pose, scale: scalar })

export const rigid = record({
  ...pose,
  scale: (value) => (value === undefined || value === 1 ? holds : 'is not 1'),
})

/** Why the two values of a comparison are not both of a shape, if they are not. */
export const misfitOf =
  (kind: string, shape: Shape) =>
  (actual: unknown, expected: unknown): Verdict => {
    const [first, second] = [shape(actual), shape(expected)]
    const fault = first ? `the value ${first}` : second && `the expected value ${second}`
    return fault && `wrong shape for ${kind}: ${fault}`
  }
