import * as fc from 'fast-check'
import { copyOf } from './isolation.js'
import { compare } from './compare.js'
import { joined, law, type Laws } from './law.js'
import { isIdentical } from './roundTrip.js'

/** The keys of some values, at every depth, without their numbers. */
const shapeOf = (values: fc.Arbitrary<unknown>): string =>
  JSON.stringify(fc.sample(values, { seed: 1, numRuns: 4 }), (_, part: unknown) => {
    if (typeof part !== 'object' || part === null) return typeof part
    return ArrayBuffer.isView(part) ? Object.values(part) : part
  })

/**
 * An operation that writes into its first argument gives the same result, to the bit, when that is also one of its
 * inputs, and changes no other. `outputs` are values for it to write over. An input of their shape, such as a list of
 * the same length, is one that may be passed as the output.
 */
export const aliasingLaws = <Output, Inputs extends unknown[]>(
  operation: (output: Output, ...inputs: Inputs) => unknown,
  outputs: fc.Arbitrary<Output>,
  inputs: { [K in keyof Inputs]: fc.Arbitrary<Inputs[K]> },
): Laws => {
  const run = (output: Output, values: readonly unknown[]): Output => {
    operation(output, ...(values as Inputs))
    return output
  }
  const apart = (output: Output, values: readonly unknown[]): Output => run(copyOf(output), values.map(copyOf))
  const all: [fc.Arbitrary<Output>, ...fc.Arbitrary<unknown>[]] = [outputs, ...inputs]
  const aliased = inputs.map((input, i) =>
    input === outputs || shapeOf(input) === shapeOf(outputs)
      ? law<[Output, ...unknown[]]>(`the output may be input ${i + 1}`, all, (output, ...values) => {
          const expected = apart(output, values)
          return compare(isIdentical, run(values[i] as Output, values), expected)
        })
      : {},
  )
  return {
    ...law<[Output, ...unknown[]]>('the inputs are left as they were', all, (output, ...values) => {
      const before = values.map(copyOf)
      run(output, values)
      return compare(isIdentical, values, before)
    }),
    ...law<[Output, Output, ...unknown[]]>(
      'what the output held before does not matter',
      [outputs, ...all],
      (one, other, ...values) => compare(isIdentical, apart(one, values), apart(other, values)),
    ),
    ...joined(aliased),
  }
}
