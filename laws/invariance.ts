// What any distance, overlap or closest point keeps, whatever the shapes and however they are stored.
import * as fc from 'fast-check'
import type { Rigid } from '../src/motion/Rigid.js'
import * as Similarity from '../src/motion/Similarity.js'
import { rigid } from './arbitrary/motion.js'
import { isolated } from './isolation.js'
import type { IsClose } from './compare.js'
import { amidShapes, equate } from './equation.js'
import { law, type Laws } from './law.js'

/** The order of two shapes does not matter. */
export const symmetryLaws = <A, Result>(
  query: (a: A, b: A) => Result,
  pairs: fc.Arbitrary<readonly [A, A]>,
  isClose: IsClose<NoInfer<Result>>,
): Laws => {
  const ask = isolated(query)
  return law('the answer is the same both ways', [pairs], ([a, b]) =>
    equate(amidShapes(isClose, a, b), (term) => [ask(term(b), term(a)), ask(a, b)]),
  )
}

/** How a question and its answer look from another frame, and in another unit. */
export interface Moves<Input, Result> {
  readonly input: (by: Similarity.Similarity) => (input: Input) => Input
  /** A distance is multiplied by the scale, and a point is moved. Unless it is given, the answer stays as it is. */
  readonly result?: (by: Similarity.Similarity) => (result: Result) => Result
  /** `Arbitrary.exactRigid()` keeps a box along the axes and shapes that touch in touch. Any within 10 unless given. */
  readonly poses?: fc.Arbitrary<Rigid>
}

/** An answer moves with its question. It is moved back before it is compared, so `isClose` sees the first unit. */
export const invarianceLaws = <Input, Result>(
  query: (input: Input) => Result,
  inputs: fc.Arbitrary<Input>,
  moves: Moves<NoInfer<Input>, NoInfer<Result>>,
  isClose: IsClose<NoInfer<Result>>,
): Laws => {
  const { poses = rigid({ reach: 10 }), result = () => (same: Result) => same } = moves
  const [ask, moveInput, moveResult] = [isolated(query), isolated(moves.input), isolated(result)]
  const keptBy = (name: string, changes: fc.Arbitrary<Similarity.Similarity>): Laws =>
    law(name, [inputs, changes], (input, by) =>
      equate(amidShapes(isClose, input, by.translation), (term) => [
        moveResult(Similarity.invert(by))(term(ask(term(moveInput(by)(input))))),
        ask(input),
      ]),
    )
  // Powers of two round nothing, so only a length written into the code can show.
  const units = fc.constantFrom(2, 2 ** -10, 2 ** -20, 2 ** 20).map((scale) => ({ ...Similarity.identity, scale }))
  return {
    ...keptBy('a change of frame changes no answer', poses.map(Similarity.fromRigid)),
    ...keptBy('a change of unit changes no answer', units),
  }
}
