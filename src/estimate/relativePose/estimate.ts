// A fitted motion as an estimate: how well its inliers settle it.
import type { Rigid } from '../../motion/Rigid.js'
import { diagonal, propagate, transpose } from '../../numeric/dense.js'
import { cofactorsOfRows } from '../../numeric/leastSquares.js'
import { spaced } from '../../numeric/spacing.js'
import { assess } from '../../solve/consensus.js'
import type { Estimate } from '../../solve/result.js'
import {
  covarianceOf,
  likelyNoise,
  rmsOf,
  varianceOf,
  varianceOfPart,
  worstDeviation,
} from '../../solve/uncertainty.js'
import { PIXEL_NOISE } from '../limits.js'
import { borneOut, LEAST_SHARE } from '../matches.js'
import { gapBetween, refine } from './motions.js'
import { missOf, tangentsOf, widthOf } from './rays.js'
import { type Fit, reachOf, type Setting } from './rivals.js'

/**
 * The pose of one camera in the frame of another, with a baseline of 1. Its covariance is by a step of `Estimate.poses`,
 * and is 0 along the baseline. Its uncertainty is in radians: that of the turn or of the baseline's direction, whichever is more.
 */
export interface RelativePoseEstimate<Second extends string = string, First extends string = string> extends Estimate<
  Rigid<Second, First>
> {
  /** Another pose that cannot be ruled out, as when the scene is flat. The uncertainty counts it as equally likely. */
  readonly alternative?: Estimate<Rigid<Second, First>>
}

/**
 * The matches that the last fit rests on. A wrong match that happens to lie near its epipolar line has a great parallax,
 * and so a great pull. Those that are far outside the noise, or that pull nearly alone, are therefore left out.
 */
const trustedOf = (setting: Setting, fit: Fit): readonly number[] => {
  const { value, inliers, residuals } = fit
  if (inliers.length === residuals.length) return inliers
  const [missAt, reach] = [missOf(setting.rays, value), 1.6 * reachOf(setting, fit)]
  const near = inliers.filter((i) => residuals[i]! <= reach)
  return borneOut(near, (i) => [missAt(i).row], 0.3)
}

/** The estimate of a choice. Undefined if its inliers leave some step from it open. */
export const estimateOf = (setting: Setting, chosen: Fit, rival?: Fit): RelativePoseEstimate | undefined => {
  const { rays, search } = setting
  const first = assess(search, refine(rays, chosen.value, trustedOf(setting, chosen), 1e-6))
  const trusted = trustedOf(setting, first)
  const { value, inliers, residuals } = assess(search, refine(rays, first.value, trusted, 1e-12))
  const rows = trusted.map(missOf(rays, value)).map(({ row }) => row)
  const cofactors = cofactorsOfRows(rows, LEAST_SHARE)
  if (!cofactors || inliers.length <= 5) return undefined
  const residual = rmsOf(residuals, inliers)
  const [squares, spare] = [residual * residual * inliers.length, inliers.length - 5]
  // Pixels on a line that only noise has spread would seem to settle the pose more the more of them there are.
  if ([rays.first, rays.second].every((numbers) => widthOf(numbers, spaced(trusted, 1000)) < 3 * residual))
    return undefined
  const own = worstDeviation(setting.noise ?? likelyNoise(squares, spare, PIXEL_NOISE), [
    varianceOfPart(cofactors, 0),
    varianceOfPart(cofactors, 3, 2),
  ])
  const [across, up] = tangentsOf(value.translation)
  const toPose = transpose([...diagonal([1, 1, 1, 0, 0, 0]).slice(0, 3), [0, 0, 0, ...across], [0, 0, 0, ...up]])
  const alternative = rival && estimateOf(setting, rival)
  return {
    value,
    inliers,
    residuals: Array.from(residuals),
    residual,
    covariance: covarianceOf(propagate(toPose, cofactors), varianceOf(squares, spare, setting.noise)),
    uncertainty: Math.hypot(own, rival ? Math.SQRT1_2 * gapBetween(value, rival.value) : 0),
    ...(alternative && { alternative }),
  }
}
