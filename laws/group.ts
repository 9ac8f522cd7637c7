import type * as fc from 'fast-check'
import type { Group } from 'fp-ts/lib/Group.js'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import { isolated, isolatedMembers } from './isolation.js'
import { compare, type IsClose } from './compare.js'
import { equate } from './equation.js'
import { law, type Laws } from './law.js'

/** Combining is associative and has an identity. */
export const monoidLaws = <A>(monoid: Monoid<A>, values: fc.Arbitrary<A>, isClose: IsClose<NoInfer<A>>): Laws => {
  const M = isolatedMembers(monoid, 'concat', 'empty')
  return {
    ...law('the grouping of three values does not matter', [values, values, values], (a, b, c) =>
      equate(isClose, (term) => [
        M.concat(term(M.concat(term(a), term(b))), term(c)),
        M.concat(term(a), term(M.concat(term(b), term(c)))),
      ]),
    ),
    ...law('the identity on the left changes nothing', [values], (a) => compare(isClose, M.concat(M.empty, a), a)),
    ...law('the identity on the right changes nothing', [values], (a) => compare(isClose, M.concat(a, M.empty), a)),
  }
}

/** The monoid laws, and every value has an inverse. */
export const groupLaws = <A>(group: Group<A>, values: fc.Arbitrary<A>, isClose: IsClose<NoInfer<A>>): Laws => {
  const G = isolatedMembers(group, 'concat', 'empty', 'inverse')
  return {
    ...monoidLaws(group, values, isClose),
    ...law('a value followed by its inverse is the identity', [values], (a) =>
      equate(isClose, (term) => [G.concat(term(a), term(G.inverse(a))), G.empty]),
    ),
    ...law('a value preceded by its inverse is the identity', [values], (a) =>
      equate(isClose, (term) => [G.concat(term(G.inverse(a)), term(a)), G.empty]),
    ),
  }
}

/** A group or monoid moves points as it combines: in `concat(a, b)`, `b` acts first. */
export const groupActionLaws = <A, P>(
  monoid: Monoid<A>,
  action: (value: A) => (point: P) => P,
  values: fc.Arbitrary<A>,
  points: fc.Arbitrary<P>,
  isClose: IsClose<NoInfer<P>>,
): Laws => {
  const [M, act] = [isolatedMembers(monoid, 'concat', 'empty'), isolated(action)]
  return {
    ...law('the identity moves nothing', [points], (p) => compare(isClose, act(M.empty)(p), p)),
    ...law('a product acts as its right factor and then its left', [values, values, points], (a, b, p) =>
      equate(isClose, (term) => [
        act(term(M.concat(term(a), term(b))))(term(p)),
        act(term(a))(term(act(term(b))(term(p)))),
      ]),
    ),
  }
}

/** A conversion keeps products, as from quaternions to matrices, or from matrices to determinants. */
export const homomorphismLaws = <A, B>(
  source: Monoid<A>,
  target: Monoid<B>,
  conversion: (value: A) => NoInfer<B>,
  values: fc.Arbitrary<A>,
  isClose: IsClose<NoInfer<B>>,
): Laws => {
  const [from, to] = [isolatedMembers(source, 'concat', 'empty'), isolatedMembers(target, 'concat', 'empty')]
  const convert = isolated(conversion)
  return {
    ...law('the identity converts to the identity', [], () => compare(isClose, convert(from.empty), to.empty)),
    ...law('a product converts to the product of the conversions', [values, values], (a, b) =>
      equate(isClose, (term) => [
        convert(term(from.concat(term(a), term(b)))),
        to.concat(convert(term(a)), convert(term(b))),
      ]),
    ),
  }
}
