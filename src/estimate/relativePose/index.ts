import * as E from 'fp-ts/lib/Either.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Pinhole } from '../../camera/types.js'
import type { Rigid } from '../../motion/Rigid.js'
import { indicesTo } from '../../numeric/spacing.js'
import { checkSampling, findConsensus, type SamplingOptions, type Search } from '../../solve/consensus.js'
import { checkCertain, type Doubt, inDegrees, MOST_RADIANS } from '../../solve/doubt.js'
import { allOf, checkPositive, type EstimateError, refuse } from '../../solve/errors.js'
import type { NoiseOptions } from '../../solve/result.js'
import { checkMatches } from '../matches.js'
import { estimateOf, type RelativePoseEstimate } from './estimate.js'
import { gapBetween, searchOf, toUnit } from './motions.js'
import { findFromTurn, findTurn, isMereTurn } from './parallax.js'
import { crossed, distancesOf, type Rays, raysOf } from './rays.js'
import { choose, reachOf, rivalsOf } from './rivals.js'

/** Settings for `relativePose`. Its `maxUncertainty` is in radians, and is 5° unless given. */
export interface RelativePoseOptions<Second extends string = string, First extends string = string>
  extends SamplingOptions, NoiseOptions {
  /** The farthest, in pixels, that the two pixels of an inlier may have to move for their rays to meet: 3 unless given. */
  readonly threshold?: number
  /**
   * A guess at `secondToFirst`, with a baseline of any length but 0. It is tried first, and it chooses between poses that
   * fit alike, as two may for a flat scene. It does not pull the answer toward itself.
   */
  readonly initial?: Rigid<Second, First>
}

/** How often a pixel fits the partner of another, which is what a wrong match is. */
const chanceOf = (rays: Rays): Search<Rigid>['chance'] => {
  const wrong = crossed(rays, 2048)
  const all = indicesTo(wrong.count)
  // Counted in a wider band and scaled, since so few land in a narrow one.
  return (reach, { value }) => {
    const band = Math.max(reach, 4)
    return (
      ((1 + distancesOf(wrong, value, all).filter((distance) => distance <= band).length) / all.length) * (reach / band)
    )
  }
}

const MERE_TURN =
  'a turn alone explains the matches, so they do not show which way the camera moved; use views from places farther apart, or matches on nearer things'

const OPEN =
  'the matches that agree leave the pose open, as those along one line do; add matches that lie farther apart'

/** Each five matches have several poses, of which one fits a wrong sixth or seventh too often, but hardly ever exactly. */
const [LEAST_NOISY, EXACT] = [8, 0.01]

/** Why a pose is as uncertain as it is. */
const doubtOf = ({ value, alternative }: RelativePoseEstimate, limit: number): Doubt =>
  alternative && alternative.uncertainty <= limit
    ? {
        code: 'ambiguous',
        what: (amount) =>
          `a pose that differs by ${inDegrees(gapBetween(value, alternative.value))} fits as well, as it may for a flat scene, so the pose is uncertain by ${amount}`,
        show: inDegrees,
        advice: 'add matches off that plane, or give an initial pose',
      }
    : {
        what: (amount) => `the pose is uncertain by ${amount}`,
        show: inDegrees,
        advice: 'use views from places farther apart, or add matches that differ more in place and in depth',
      }

const estimate = (rays: Rays, options: RelativePoseOptions): E.Either<EstimateError, RelativePoseEstimate> => {
  const { threshold = 3, noise, initial, maxUncertainty = MOST_RADIANS } = options
  const guess = initial && { rotation: initial.rotation, translation: toUnit(initial.translation) }
  const search = searchOf(rays, threshold)
  const consensus = findConsensus(
    { ...search, chance: chanceOf(rays), start: guess },
    options,
    'no five matches settle a pose: they repeat each other or lie on one line, or their pixels have no ray',
  )
  // The turn is sought even so: exact matches of one leave five points no solution.
  const turn = findTurn(
    rays,
    E.isRight(consensus) ? consensus.right.inliers : indicesTo(rays.count),
    threshold,
    options,
  )
  if (E.isLeft(consensus))
    return turn && consensus.left.code === 'degenerate' ? refuse('degenerate', MERE_TURN) : consensus
  const setting = { rays, search, noise }
  const starts = [guess, turn && findFromTurn(rays, turn, threshold, options)].flatMap((start) => start ?? [])
  const [chosen, rival] = choose(setting, rivalsOf(setting, consensus.right, starts), guess)
  if (turn && isMereTurn(rays, chosen, turn, reachOf(setting, chosen))) return refuse('degenerate', MERE_TURN)
  const found = estimateOf(setting, chosen, rival)
  if (!found) return refuse('degenerate', OPEN)
  if (found.inliers.length < LEAST_NOISY && found.residual > EXACT)
    return refuse(
      'too-few',
      `only ${found.inliers.length} matches agree, and so few often do although one is wrong; unless they are exact, a relative pose takes ${LEAST_NOISY}`,
    )
  return E.as(checkCertain(found.uncertainty, maxUncertainty, doubtOf(found, maxUncertainty)), found)
}

/**
 * The pose of the second camera in the frame of the first, with a baseline of 1, from eight or more matched pixels, of
 * which many may be wrong, or from six that are exact. It works through any lenses, and the cameras' own poses are not
 * used. Residuals are in pixels.
 * @example
 * const camera = Pinhole.make({ size: [641, 481], focal: 400 })
 * const points = Array.from({ length: 30 }, (_, i): Vec3.Vec3 => [Math.sin(i), Math.cos(3 * i), 3 + Math.sin(7 * i)])
 * const seenFrom = (at: number) => points.map(([x, y, z]) => [320 + (400 * (x - at)) / z, 240 + (400 * y) / z] as const)
 * const found = Estimate.relativePose(camera, camera)(seenFrom(0), seenFrom(0.5))
 * assert.ok(found._tag === 'Right' && Vec3.distance(found.right.value.translation, [1, 0, 0]) < 1e-9)
 */
export const relativePose =
  <First extends string = string, Second extends string = string>(
    first: Pinhole<First>,
    second: Pinhole<Second>,
    options: RelativePoseOptions<NoInfer<Second>, NoInfer<First>> = {},
  ) =>
  (
    firstPixels: readonly Vec2[],
    secondPixels: readonly Vec2[],
  ): E.Either<EstimateError, RelativePoseEstimate<Second, First>> => {
    const { threshold, noise, initial, maxUncertainty } = options
    const checked = allOf(
      checkPositive({ threshold, noise, maxUncertainty }),
      checkSampling(options),
      checkMatches('a relative pose', 6, firstPixels, secondPixels),
    )
    if (E.isLeft(checked)) return checked
    if (initial && ![...initial.rotation, ...toUnit(initial.translation)].every(Number.isFinite))
      return refuse('invalid', 'the initial pose must have finite numbers, and a translation that is not 0')
    const count = firstPixels.length
    return estimate({ count, first: raysOf(first, firstPixels), second: raysOf(second, secondPixels) }, options)
  }
