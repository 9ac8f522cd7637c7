// The mounts that put the target in the same place from every pair, leaving out the pairs that are wrong.
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import type { Matrix, Vector } from '../../numeric/dense.js'
import { median } from '../../numeric/median.js'
import { indicesTo } from '../../numeric/spacing.js'
import { levenbergMarquardt } from '../../solve/levenbergMarquardt.js'
import { LOSSES } from '../../solve/losses.js'
import { poses } from '../../solve/manifolds.js'
import { rmsOf } from '../../solve/uncertainty.js'
import { type HandEyePair, type Mounts, mountsOf } from './linear.js'

/** An amount for the turns, in radians, and one for the places. */
export interface Amounts<A = number> {
  readonly angle: A
  readonly distance: A
}

/** The turn and the shift from the target's pose to where a pair puts it. */
const missOf =
  ({ cameraToHand, targetToBase }: Mounts) =>
  ({ handToBase, targetToCamera }: HandEyePair): Amounts<Vec3.Vec3> => {
    const seen = Rigid.multiply(handToBase, Rigid.multiply(cameraToHand, targetToCamera))
    return {
      angle: Quat.toRotationVector(Quat.multiply(seen.rotation, Quat.invert(targetToBase.rotation))),
      distance: Vec3.subtract(seen.translation, targetToBase.translation),
    }
  }

export const errorsOf = (pairs: readonly HandEyePair[], mounts: Mounts): Amounts<Vector> => {
  const misses = pairs.map(missOf(mounts))
  return {
    angle: misses.map(({ angle }) => Vec3.length(angle)),
    distance: misses.map(({ distance }) => Vec3.length(distance)),
  }
}

/** The derivatives of the misses, in units of the noise, by a step of `poses` for the camera and then one for the target. */
export const rowsOf = (pairs: readonly HandEyePair[], { cameraToHand }: Mounts, noise: Amounts): Matrix =>
  pairs.flatMap(({ handToBase, targetToCamera }) => {
    const arm = Quat.rotate(cameraToHand.rotation)(targetToCamera.translation)
    const [rows, back] = [Mat3.toRows(Quat.toMat3(handToBase.rotation)), Mat3.toRows(Mat3.scale(-1)(Mat3.identity))]
    return [
      ...rows.map((row, k) => [...row, 0, 0, 0, ...back[k]!, 0, 0, 0].map((x) => x / noise.angle)),
      ...rows.map((row, k) => [...Vec3.cross(arm, row), ...row, 0, 0, 0, ...back[k]!].map((x) => x / noise.distance)),
    ]
  })

const move = ({ cameraToHand, targetToBase }: Mounts, step: Vector): Mounts => ({
  cameraToHand: poses.move(cameraToHand, step),
  targetToBase: poses.move(targetToBase, step.slice(6)),
})

const refine = (pairs: readonly HandEyePair[], start: Mounts, noise: Amounts): Mounts => {
  const residuals = (mounts: Mounts): Vector =>
    pairs
      .map(missOf(mounts))
      .flatMap(({ angle, distance }) => [
        ...Vec3.scale(-1 / noise.angle)(angle),
        ...Vec3.scale(-1 / noise.distance)(distance),
      ])
  const jacobian = (mounts: Mounts): Matrix => rowsOf(pairs, mounts, noise)
  return levenbergMarquardt({ move, tolerance: 1e-9, residuals, jacobian }, start)?.value ?? start
}

/** Each of some errors over the median of them, whichever of its two is the larger. */
const sizesOf = ({ angle, distance }: Amounts<Vector>, least: Amounts): Vector => {
  const usualAngle = Math.max(least.angle, median(Float64Array.from(angle)))
  const usualDistance = Math.max(least.distance, median(Float64Array.from(distance)))
  return angle.map((error, i) => Math.max(error / usualAngle, distance[i]! / usualDistance))
}

/** Fewer pairs cannot outvote a wrong one. */
const LEAST_VOTERS = 6

/** A pair is wrong if it misses by so many medians. That is four deviations even if all the noise lies along one axis. */
const WRONG = 6

/** The pairs that are right. The closed form is weighted again and again, so that wrong ones lose their pull. */
export const inliersOf = (pairs: readonly HandEyePair[], least: Amounts): readonly number[] => {
  const all = indicesTo(pairs.length)
  if (pairs.length < LEAST_VOTERS) return all
  let sizes: Vector = all.map(() => 0)
  for (let round = 0; round < 12; round++) {
    const weights = sizes.map((size) => LOSSES.cauchy.weight((size / 2) ** 2) ** (round < 4 ? 1 : 2))
    sizes = sizesOf(errorsOf(pairs, mountsOf(pairs, weights)), least)
  }
  // Those weights favour the pairs that fit best, so the last word is that of a plain fit.
  const likely = pairs.filter((_, i) => sizes[i]! <= 2 * WRONG)
  const last = sizesOf(errorsOf(pairs, fit(likely, least).mounts), least)
  return all.filter((i) => last[i]! <= WRONG)
}

export interface Fitted {
  readonly mounts: Mounts
  /** The deviation of each coordinate, by which the turns were weighed against the places. */
  readonly noise: Amounts
}

/** The best mounts for pairs that are all right. Unless it is `given`, the noise is what the fit leaves, but not under `least`. */
export const fit = (pairs: readonly HandEyePair[], least: Amounts, given?: Amounts): Fitted => {
  const all = indicesTo(pairs.length)
  const noiseOf = (mounts: Mounts): Amounts => {
    const [errors, share] = [errorsOf(pairs, mounts), Math.sqrt(pairs.length / (3 * pairs.length - 6))]
    const of = (kind: keyof Amounts): number => Math.max(least[kind], share * rmsOf(errors[kind], all))
    return given ?? { angle: of('angle'), distance: of('distance') }
  }
  const start = mountsOf(
    pairs,
    all.map(() => 1),
  )
  const first = refine(pairs, start, noiseOf(start))
  // The places of a few pairs can be fitted exactly, which would then pass for their having no noise.
  const noise = noiseOf(pairs.length < LEAST_VOTERS ? start : first)
  return { mounts: refine(pairs, first, noise), noise }
}
