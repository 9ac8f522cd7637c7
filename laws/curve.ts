import type * as fc from 'fast-check'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import { fraction } from './arbitrary/algebra.js'
import { isolated, isolatedMembers } from './isolation.js'
import { compare, type IsClose } from './compare.js'
import { equate } from './equation.js'
import { law, type Laws } from './law.js'

/** A group with an exponential from its tangent vectors, such as rotations with rotation vectors. */
export interface LieGroup<A, Tangent> extends Monoid<A> {
  readonly exp: (tangent: Tangent) => A
  readonly log: (value: A) => Tangent
  readonly scale: (factor: number) => (tangent: Tangent) => Tangent
}

/** `exp` and `log` undo each other, and a steady motion can be made in parts. `tangents` must turn by less than π. */
export const expLogLaws = <A, Tangent>(
  group: LieGroup<A, Tangent>,
  values: fc.Arbitrary<A>,
  tangents: fc.Arbitrary<Tangent>,
  isClose: IsClose<NoInfer<A>>,
  isCloseTangent: IsClose<NoInfer<Tangent>>,
): Laws => {
  const { concat, empty, exp, log, scale } = isolatedMembers(group, 'concat', 'empty', 'exp', 'log', 'scale')
  return {
    ...law('the exponential of zero is the identity', [tangents], (v) => compare(isClose, exp(scale(0)(v)), empty)),
    ...law('exp undoes log', [values], (a) => equate(isClose, (term) => [exp(term(log(a))), a])),
    ...law('log undoes exp', [tangents], (v) => equate(isCloseTangent, (term) => [log(term(exp(v))), v])),
    ...law('two parts of a steady motion make the whole', [tangents, fraction()], (v, t) =>
      equate(isClose, (term) => [concat(term(exp(scale(t)(v))), term(exp(scale(1 - t)(v)))), exp(v)]),
    ),
  }
}

/** An interpolation joins its ends along one path, at a steady speed. `pairs` gives the two ends. */
export const interpolationLaws = <A>(
  interpolation: (a: A, b: A, t: number) => A,
  pairs: fc.Arbitrary<readonly [A, A]>,
  isClose: IsClose<NoInfer<A>>,
): Laws => {
  const interpolate = isolated(interpolation)
  /** Every point of the way is rounded as the larger end is. */
  const near = (a: A, b: A): IsClose<A> => isClose.amid?.([a, b]) ?? isClose
  return {
    ...law('an interpolation starts at its first value', [pairs], ([a, b]) =>
      compare(near(a, b), interpolate(a, b, 0), a),
    ),
    ...law('an interpolation ends at its second value', [pairs], ([a, b]) =>
      compare(near(a, b), interpolate(a, b, 1), b),
    ),
    ...law('between a value and itself nothing moves', [pairs, fraction()], ([a], t) =>
      compare(isClose, interpolate(a, a, t), a),
    ),
    ...law('the way back is the way there', [pairs, fraction()], ([a, b], t) =>
      compare(near(a, b), interpolate(b, a, 1 - t), interpolate(a, b, t)),
    ),
    // To the midpoint, since at a half turn the whole way has two equal answers.
    ...law('the first half is covered at the same speed as the whole', [pairs, fraction()], ([a, b], t) =>
      compare(near(a, b), interpolate(a, interpolate(a, b, 0.5), t), interpolate(a, b, t / 2)),
    ),
  }
}
