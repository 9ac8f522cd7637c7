import type * as fc from 'fast-check'
import type { Eq } from 'fp-ts/lib/Eq.js'
import { isolated, isolatedMembers } from './isolation.js'
import { compare, type IsClose } from './compare.js'
import { equate } from './equation.js'
import { law, type Laws } from './law.js'
import { holds } from './verdict.js'

/** A distance is zero from a value to itself, the same both ways, and never shortened by a detour. */
export const metricLaws = <A>(
  metric: (a: A, b: A) => number,
  values: fc.Arbitrary<A>,
  isClose: IsClose<number>,
): Laws => {
  const distance = isolated(metric)
  return {
    ...law('the distance from a value to itself is zero', [values], (a) =>
      equate(isClose, (term) => [distance(term(a), a), 0]),
    ),
    ...law('a distance is not negative', [values, values], (a, b) =>
      compare(isClose, distance(a, b), Math.abs(distance(a, b))),
    ),
    ...law('a distance is the same both ways', [values, values], (a, b) =>
      equate(isClose, (term) => [distance(term(a), b), distance(b, a)]),
    ),
    ...law('no detour is shorter than the direct way', [values, values, values], (a, b, c) =>
      equate(isClose, (term) => [distance(term(a), c), Math.min(distance(a, c), distance(a, b) + distance(b, c))]),
    ),
  }
}

const agree = (a: boolean, b: boolean): boolean => a === b

/** Equality is reflexive, symmetric and transitive, and does not depend on which copy of a value it is given. */
export const eqLaws = <A>(eq: Eq<A>, values: fc.Arbitrary<A>): Laws => {
  const { equals } = isolatedMembers(eq, 'equals')
  return {
    ...law('a value equals a copy of itself', [values], (a) => compare(agree, equals(a, a), true)),
    ...law('equality holds both ways or neither', [values, values], (a, b) =>
      compare(agree, equals(a, b), equals(b, a)),
    ),
    ...law('values that equal the same value equal each other', [values, values, values], (a, b, c) =>
      equals(a, b) && equals(b, c) ? compare(agree, equals(a, c), true) : holds,
    ),
  }
}
