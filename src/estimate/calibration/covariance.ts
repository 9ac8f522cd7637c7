// How well a settled rig is known.
import * as E from 'fp-ts/lib/Either.js'
import { blockDiagonal, type Matrix, propagate } from '../../numeric/dense.js'
import { indicesTo } from '../../numeric/spacing.js'
import { type EstimateError, refuse } from '../../solve/errors.js'
import { likelyNoise, varianceOf } from '../../solve/uncertainty.js'
import { PIXEL_NOISE } from '../limits.js'
import { stepMapOf } from '../pose/estimate.js'
import { blocksOf } from './fit.js'
import { sharesOf } from './plan.js'
import { inverted } from './rig.js'
import type { Settled } from './settle.js'

export interface Knowledge {
  /** Of each camera's `numbersOf` and then its pose, camera after camera, for a noise of 1. */
  readonly cofactors: Matrix
  readonly variance: number
  /** The variance to judge by, which does not take a few small residuals for proof of little noise. */
  readonly likelyVariance: number
}

/**
 * How much more the parameters vary than the inliers' mean square says. A threshold that cuts into normal noise hides some
 * of it, and also makes the fit less sure, each by the same factor.
 */
const inflationFor = (shown: number, threshold: number): number => {
  let factor = 1
  for (let round = 0; round < 20; round++) {
    const reach = Math.min((threshold * threshold * factor) / (2 * shown), 50)
    factor = Math.max(0.2, 1 - reach / Math.expm1(reach))
  }
  return 1 / factor ** 2
}

/** Where some direction is open, exact corners must not make it seem settled. */
const LEAST_NOISE = 0.1

const OPEN =
  'the views leave some parameter open; add views in which the board is tilted in different directions and reaches the edges of the image, or choose a model with fewer terms'

export const knowledgeOf = (settled: Settled, noise: number | undefined): E.Either<EstimateError, Knowledge> => {
  const { rig, solution, inliers, thresholds } = settled
  const equations = 2 * inliers.flat().reduce((sum, { length }) => sum + length, 0)
  const moments = new Set(
    rig.members.flatMap(({ shots }, i) => shots.flatMap(({ moment }, s) => (inliers[i]![s]!.length > 0 ? moment : []))),
  )
  const unknowns = rig.members.reduce((sum, { terms }) => sum + terms.length + 6, 6 * moments.size - 6)
  const spare = equations - unknowns
  if (spare <= 0)
    return refuse(
      'too-few',
      `the lens and the poses have ${unknowns} unknowns, which takes more than ${equations / 2} corners; add views or corners`,
    )
  // Two terms of a lens may do the same, as ξ and α of a double sphere do at ξ = 0. With a trace of damping such a
  // direction only has a huge variance, and the uncertainty in pixels tells whether that matters.
  const exact = solution.cofactors()
  const cofactors = E.orElse(() => solution.cofactors(1e-12))(exact)
  if (E.isLeft(cofactors)) return refuse('degenerate', OPEN)
  const blocks = blocksOf(rig).members.flatMap(({ terms, mount }) => [terms, mount].filter((block) => block >= 0))
  const maps = rig.members.flatMap(({ calibration, terms, mount }, i) => [
    sharesOf(calibration, terms),
    i > 0 ? stepMapOf(mount.turn, inverted(mount).shift) : indicesTo(6).map(() => []),
  ])
  const map = maps.reduce((whole, next) => blockDiagonal(whole, next))
  const cut = Math.min(...thresholds.map((threshold, i) => threshold * rig.members[i]!.weight))
  const squares = solution.cost * inflationFor(solution.cost / spare, cut)
  return E.right({
    cofactors: propagate(map, cofactors.right.of(blocks)),
    variance: varianceOf(squares, spare, noise),
    likelyVariance: Math.max(noise ?? likelyNoise(squares, spare, PIXEL_NOISE), E.isLeft(exact) ? LEAST_NOISE : 0) ** 2,
  })
}
