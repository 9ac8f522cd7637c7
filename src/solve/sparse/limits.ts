// How large a problem may be.
import type * as E from 'fp-ts/lib/Either.js'
import { allOf, type Check, type EstimateError, passed, refuse } from '../errors.js'
import { batchLengthOf } from './evaluation.js'
import { headOf } from './layout.js'
import type { Structure } from './problem.js'

export const MOST_TERMS = 10_000_000

/** For the equations, and again for their factor. It is what one memory of WebAssembly holds. */
export const MOST_BYTES = 4e9

export const tooLarge = (bytes: number): E.Either<EstimateError, never> =>
  refuse(
    'too-large',
    `the equations would take at least ${Math.ceil(bytes / 1e8) / 10} GB, and the limit is 4 GB; solve the problem in parts`,
  )

export const checkCount = (count: number): Check =>
  count <= MOST_TERMS
    ? passed
    : refuse('too-large', `there are ${count} terms, and the limit is ${MOST_TERMS}; solve the problem in parts`)

const headsOf = (sizes: Int32Array): number => {
  let sum = 0
  for (let block = 0; block < sizes.length; block++) sum += headOf(sizes[block]!)
  return sum
}

/** What can be told before any memory is taken. */
export const checkSize = ({ sizes, terms }: Structure): Check => {
  let bytes = 8 * (batchLengthOf(terms) + headsOf(sizes))
  for (const { count, slots } of terms) bytes += 2 * count * slots.length * (slots.length + 1)
  return allOf(
    checkCount(terms.reduce((sum, { count }) => sum + count, 0)),
    bytes > MOST_BYTES ? tooLarge(bytes) : passed,
  )
}
