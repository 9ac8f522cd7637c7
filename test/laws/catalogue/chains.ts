import * as O from 'fp-ts/lib/Option.js'
import { Arbitrary, chainLaws } from '../../../laws/index.js'
import { Chain } from '../../../src/index.js'
import { switched } from './subject.js'

/** A rolling shutter's skew, which grows with the square of the row. */
const skew = (fault) =>
  Chain.custom({
    name: 'skew',
    takes: 'pixel',
    gives: 'pixel',
    apply: ([x, y]) => O.some([x + 1e-4 * y * y, y]),
    inverse: ([x, y]) => O.some([x - 1e-4 * (fault === 'undoes it at the edge of the row' ? y + 0.5 : y) ** 2, y]),
    jacobian: ([, y]) =>
      O.some([
        [1, (fault === 'forgets the 2 of a square' ? 1e-4 : 2e-4) * y],
        [0, 1],
      ]),
  })

export const chains = [
  switched('chainLaws', 'a skew of pixels', (fault) => chainLaws(skew(fault), Arbitrary.vec2({ reach: 1000 })), {
    'undoes it at the edge of the row': 'half pixel',
    'forgets the 2 of a square': 'derivative',
  }),
]
