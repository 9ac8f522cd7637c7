import type * as fc from 'fast-check'
import type { Group } from 'fp-ts/lib/Group.js'
import { groupLaws } from './group.js'
import { isolatedMembers } from './isolation.js'
import { compare, type IsClose } from './compare.js'
import { equate } from './equation.js'
import { law, type Laws } from './law.js'

/** Vectors that add and scale. The modules `Vec2`, `Vec3` and `Vec4` have this shape. */
export interface VectorSpace<V> {
  readonly zero: V
  readonly add: (a: V, b: V) => V
  readonly negate: (v: V) => V
  readonly scale: (factor: number) => (v: V) => V
}

/** Vectors with a dot product. */
export interface InnerProductSpace<V> extends Pick<VectorSpace<V>, 'add' | 'scale'> {
  readonly dot: (a: V, b: V) => number
}

/** Addition is a commutative group, and scaling distributes over it. */
export const vectorSpaceLaws = <V>(
  space: VectorSpace<NoInfer<V>>,
  vectors: fc.Arbitrary<V>,
  scalars: fc.Arbitrary<number>,
  isClose: IsClose<NoInfer<V>>,
): Laws => {
  const { zero, add, negate, scale } = isolatedMembers(space, 'zero', 'add', 'negate', 'scale')
  return {
    ...groupLaws({ concat: add, empty: zero, inverse: negate } satisfies Group<V>, vectors, isClose),
    ...law('the order of a sum does not matter', [vectors, vectors], (a, b) => compare(isClose, add(a, b), add(b, a))),
    ...law('scaling by 1 changes nothing', [vectors], (v) => compare(isClose, scale(1)(v), v)),
    ...law('scaling twice is scaling by the product', [scalars, scalars, vectors], (j, k, v) =>
      compare(isClose, scale(j)(scale(k)(v)), scale(j * k)(v)),
    ),
    ...law('scaling a sum scales each vector', [scalars, vectors, vectors], (k, a, b) =>
      equate(isClose, (term) => [scale(k)(add(a, b)), add(term(scale(k)(a)), term(scale(k)(b)))]),
    ),
    ...law('scaling by a sum adds the two scalings', [scalars, scalars, vectors], (j, k, v) =>
      equate(isClose, (term) => [scale(j + k)(v), add(term(scale(j)(v)), term(scale(k)(v)))]),
    ),
  }
}

/** The dot product is symmetric, linear and never negative on one vector. */
export const innerProductLaws = <V>(
  space: InnerProductSpace<NoInfer<V>>,
  vectors: fc.Arbitrary<V>,
  scalars: fc.Arbitrary<number>,
  isClose: IsClose<number>,
): Laws => {
  const { add, scale, dot } = isolatedMembers(space, 'add', 'scale', 'dot')
  return {
    ...law('the order of a dot product does not matter', [vectors, vectors], (a, b) =>
      equate(isClose, (term) => [dot(term(a), b), dot(b, a)]),
    ),
    ...law('the dot product distributes over a sum', [vectors, vectors, vectors], (a, b, c) =>
      equate(isClose, (term) => [dot(add(a, b), c), dot(term(a), c) + dot(term(b), c)]),
    ),
    ...law('scaling a vector scales its dot product', [scalars, vectors, vectors], (k, a, b) =>
      equate(isClose, (term) => [dot(scale(k)(a), b), k * dot(term(a), b)]),
    ),
    ...law('the dot product of a vector with itself is not negative', [vectors], (v) =>
      compare(isClose, dot(v, v), Math.abs(dot(v, v))),
    ),
  }
}
