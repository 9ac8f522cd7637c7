import * as E from 'fp-ts/lib/Either.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { dot, type Matrix } from '../../numeric/dense.js'
import { cofactorsOfRows, regression } from '../../numeric/leastSquares.js'
import { median } from '../../numeric/median.js'
import { pick } from '../../numeric/spacing.js'
import { checkCertain, inDegrees, inUnits } from '../../solve/doubt.js'
import { allOf, type Check, checkPositive, type EstimateError, passed, refuse, tooFew } from '../../solve/errors.js'
import type { Estimate } from '../../solve/result.js'
import { likelyNoise, rmsOf } from '../../solve/uncertainty.js'
import { MOST_OF_RADIUS, uncertaintyOfMove } from '../limits.js'
import { type Amounts, errorsOf, fit, inliersOf, rowsOf } from './fit.js'
import { type HandEyePair, shiftEquations, turnsOf } from './linear.js'

/** Settings for `handEye`. */
export interface HandEyeOptions {
  /** The standard deviation of each coordinate of the target's turn and of its place. Unless given, the residuals show them. */
  readonly noise?: { readonly angle: number; readonly distance: number }
  /** A result with a larger `uncertainty` is refused. It is a thirtieth of the distance to the target unless given. */
  readonly maxUncertainty?: number
}

/**
 * A camera's pose on a hand. Its covariance is by a step of `Estimate.poses`. Its residuals are the distances from the
 * target's place to where each pair puts it, and its uncertainty is that of a place as far from the camera as the target is.
 */
export interface HandEyeEstimate<
  Camera extends string = string,
  Hand extends string = string,
  Target extends string = string,
  Base extends string = string,
> extends Estimate<Rigid.Rigid<Camera, Hand>> {
  readonly targetToBase: Rigid.Rigid<Target, Base>
  /** For each pair, the angle in radians by which it misses the target's turn. */
  readonly angles: readonly number[]
}

const ONE_AXIS =
  'the hand turns about one axis only, or hardly at all, which leaves the place of the camera open; add poses that are turned about another axis'

/** No robot and no camera misses by so many radians. */
const MOST_NOISE = 0.1

const evenly = (pairs: readonly HandEyePair[]): readonly number[] => pairs.map(() => 1)

/** The turns must fit one answer, and no other. Noise alone would seem to settle it more the more pairs there are. */
const checkTurns = (pairs: readonly HandEyePair[]): Check => {
  const [best, next] = turnsOf(pairs, evenly(pairs)).shortfalls
  if (best > MOST_NOISE ** 2)
    return refuse(
      'no-consensus',
      `the camera does not turn as the hand does, but misses by about ${inDegrees(Math.sqrt(best))}; see that each pair is of one moment`,
    )
  return next > 16 * best + 1e-12 ? passed : refuse('degenerate', ONE_AXIS)
}

/** The camera must travel as far as the hand does. Otherwise its place on the hand would take up the difference. */
const checkUnits = (pairs: readonly HandEyePair[], { rotation }: Rigid.Rigid): Check => {
  const { rows, values } = shiftEquations(pairs, evenly(pairs), rotation, 7)
  const found = regression(rows, values, 1e-6)
  if (!found) return passed
  const misses = rows.map((row, i) => dot(row, found.unknowns) - values[i]!)
  const noise = likelyNoise(dot(misses, misses), misses.length - 7, Infinity, 1000)
  const [ratio, deviation] = [1 + found.unknowns[6]!, noise * Math.sqrt(found.cofactors[6]![6]!)]
  return Math.abs(ratio - 1) > 0.1 + 5 * deviation
    ? refuse(
        'no-consensus',
        `the camera travels ${inUnits(ratio)} times as far as the hand; give both poses in one unit, and check the size of the target`,
      )
    : passed
}

const estimate = (pairs: readonly HandEyePair[], options: HandEyeOptions): E.Either<EstimateError, HandEyeEstimate> => {
  const usual = (poseOf: (pair: HandEyePair) => Rigid.Rigid): number =>
    median(Float64Array.from(pairs, (pair) => Vec3.length(poseOf(pair).translation)))
  const [toTarget, toHand] = [usual((pair) => pair.targetToCamera), usual((pair) => pair.handToBase)]
  // Exact poses still leave rounding, by which no pair is wrong.
  const least: Amounts = { angle: 1e-7, distance: 1e-7 * toTarget + 1e-13 * toHand || 1 }
  const inliers = inliersOf(pairs, least)
  const right = pick(pairs, inliers)
  const { mounts, noise } = fit(right, least, options.noise)
  const checked = allOf(checkTurns(right), checkUnits(right, mounts.cameraToHand))
  if (E.isLeft(checked)) return checked
  const cofactors = cofactorsOfRows(rowsOf(right, mounts, noise))
  if (!cofactors) return refuse('degenerate', ONE_AXIS)
  const covariance: Matrix = cofactors.slice(0, 6).map((row) => row.slice(0, 6))
  const spare = 3 * inliers.length - 6
  const radius = Math.max(toTarget, Vec3.length(mounts.cameraToHand.translation))
  const uncertainty = uncertaintyOfMove(covariance, options.noise ? 1 : likelyNoise(spare, spare, Infinity), radius)
  const certain = checkCertain(uncertainty, options.maxUncertainty ?? MOST_OF_RADIUS * radius, {
    what: (amount) => `a place as far off as the target is uncertain by ${amount}`,
    show: inUnits,
    advice: 'add poses in which the hand turns farther, and about different axes',
  })
  const { angle: angles, distance: residuals } = errorsOf(pairs, mounts)
  const { cameraToHand: value, targetToBase } = mounts
  const residual = rmsOf(residuals, inliers)
  return E.as(certain, { value, inliers, residuals, residual, covariance, uncertainty, targetToBase, angles })
}

/** A refusal, which names the likeliest slip if that is its cause. */
const explained = (pairs: readonly HandEyePair[], error: EstimateError): EstimateError => {
  const inverted = pairs.map(({ handToBase, targetToCamera }) => ({
    handToBase: Rigid.invert(handToBase),
    targetToCamera,
  }))
  return E.isLeft(estimate(inverted, {}))
    ? error
    : {
        code: 'no-consensus',
        message:
          "the pairs fit only if one pose of each is inverted; give targetToCamera and not the camera's pose, or for a fixed camera that watches a target on the hand, invert each handToBase",
      }
}

/**
 * The pose of a camera on a robot's hand, from three or more pairs: where the hand was, and where the camera saw a fixed
 * target. The hand must turn about two axes at least. Among six or more pairs, wrong ones are left out.
 * @example
 * const cameraToHand = Rigid.fromTranslation([0, 0, 0.1])
 * const pairs = [Vec3.unitX, Vec3.unitY, Vec3.unitZ].map((turn) => {
 *   const handToBase = Rigid.make({ rotation: Quat.fromRotationVector(turn), translation: [0, 0, 1] })
 *   return { handToBase, targetToCamera: Rigid.invert(Rigid.multiply(handToBase, cameraToHand)) }
 * })
 * const found = Estimate.handEye()(pairs)
 * assert.ok(found._tag === 'Right' && Rigid.isClose(1e-9)(found.right.value, cameraToHand))
 */
export const handEye =
  (options: HandEyeOptions = {}) =>
  <
    Hand extends string = string,
    Base extends string = string,
    Target extends string = string,
    Camera extends string = string,
  >(
    pairs: readonly HandEyePair<Hand, Base, Target, Camera>[],
  ): E.Either<EstimateError, HandEyeEstimate<Camera, Hand, Target, Base>> => {
    const { noise, maxUncertainty } = options
    const checked = checkPositive({ 'noise.angle': noise?.angle, 'noise.distance': noise?.distance, maxUncertainty })
    if (E.isLeft(checked)) return checked
    const isFinite = ({ rotation, translation }: Rigid.Rigid): boolean =>
      Number.isFinite(dot(rotation, rotation) + dot(translation, translation))
    const index = pairs.findIndex(
      ({ handToBase, targetToCamera }) => !isFinite(handToBase) || !isFinite(targetToCamera),
    )
    if (index !== -1) return refuse('invalid', `pair ${index} has a number that is not finite`)
    if (pairs.length < 3) return tooFew('a hand–eye calibration', 3, 'pairs of poses', pairs.length)
    return E.mapLeft((error: EstimateError) =>
      error.code === 'no-consensus' || error.code === 'degenerate' ? explained(pairs, error) : error,
    )(estimate(pairs, options))
  }
