// A fitted placement as an estimate: the camera's pose, and how well it is known.
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Size } from '../../camera/types.js'
import type { Rigid } from '../../motion/Rigid.js'
import { type Matrix, propagate, transpose } from '../../numeric/dense.js'
import { haveSameNumbers } from '../../numeric/indexed.js'
import { cofactorsOfRows } from '../../numeric/leastSquares.js'
import { indicesTo } from '../../numeric/spacing.js'
import { assess, optimize } from '../../solve/consensus.js'
import type { Estimate } from '../../solve/result.js'
import {
  covarianceOf,
  likelyNoise,
  rmsOf,
  varianceAlong,
  varianceOf,
  varianceOfPart,
  worstDeviation,
} from '../../solve/uncertainty.js'
import { PIXEL_NOISE } from '../limits.js'
import { radiusOf } from '../spread.js'
import { angleBetween, type Choice } from './rivals.js'
import { distancesOf, type Fitted, refine, sampleOf, throughLens, type View } from './sightings.js'
import type { Placement } from './threePoints.js'

/**
 * A camera's pose. Its covariance is by a step of `Estimate.poses`. Its uncertainty is in radians: that of the turn, or if
 * it is more, that of the position over the distance to the control points.
 */
export interface PoseEstimate<Own extends string = string, World extends string = string> extends Estimate<
  Rigid<Own, World>
> {
  /** The uncertainty in pixels at the worst part of the image, of things as far away as the control points are. */
  readonly pixelUncertainty: number
  /**
   * Another pose that cannot be ruled out, as when a flat target that is small in the image looks alike when tilted either
   * way. Both uncertainties count the chance that it is the true one.
   */
  readonly alternative?: Estimate<Rigid<Own, World>>
}

/** What an estimate is made from, besides a fit. */
export interface Setting extends View {
  readonly size: Size
  readonly threshold: number
  readonly noise: number | undefined
}

/** From a step of a placement to one of `Estimate.poses`, for a camera at `centre` from the origin of the points. */
export const stepMapOf = (turn: Mat3.Mat3, centre: Vec3.Vec3): Matrix => {
  const axes = Mat3.toRows(turn).map(Vec3.negate)
  return transpose([
    ...axes.map((axis) => [...axis, ...Vec3.cross(axis, centre)]),
    ...axes.map((axis) => [0, 0, 0, ...axis]),
  ])
}

/** Takes the inliers anew in true pixels, and refits if they are others. */
const finish = (setting: Setting, start: Fitted, inliers: readonly number[]) => {
  let fitted = start
  const judge = {
    threshold: setting.threshold,
    residuals: (value: Placement) => distancesOf(setting, value),
    refine: (value: Placement, chosen: readonly number[]) =>
      (fitted = refine(throughLens, setting, value, chosen, 1e-3) ?? fitted).value,
  }
  const first = assess(judge, start.value)
  const next = haveSameNumbers(first.inliers, inliers) ? first : optimize(judge, first)
  // Three points fit any of their poses, so a refit to so few would only hide how badly this one fits.
  const [found, { rows }] = next.inliers.length > 3 ? [next, fitted.equations] : [first, start.equations]
  return { ...found, cofactors: cofactorsOfRows(rows) }
}

/** For places at a distance in the middle, the edges and the corners of the image: the variance of the pixel, and how far a rival moves it. */
const acrossImage = (
  { model, size }: Setting,
  { turn, shift }: Placement,
  cofactors: Matrix,
  distance: number,
  rival: Placement,
): readonly (readonly [variance: number, gap: number])[] =>
  indicesTo(9).flatMap((i) => {
    const pixel: Vec2.Vec2 = [((i % 3) * (size[0] - 1)) / 2, (Math.floor(i / 3) * (size[1] - 1)) / 2]
    const direction = model.sight(pixel)?.direction
    const seen = direction && Vec3.scale(distance / Vec3.length(direction))(direction)
    if (!seen || !model.project(seen)) return []
    const arm = Vec3.subtract(seen, shift)
    const rows = model.jacobian(seen).map((slope) => [...Vec3.cross(arm, slope), ...slope])
    const other = Vec3.add(Mat3.transformVector(Mat3.multiply(rival.turn, Mat3.transpose(turn)))(arm), rival.shift)
    const gap = Math.min(Vec2.distance(model.project(other) ?? size, pixel), Vec2.length(size))
    return [[varianceAlong(cofactors, rows), gap] as const]
  })

/** The estimate of a choice that was fitted to these control points. Undefined if they leave some step from it open. */
export const estimateOf = (
  setting: Setting,
  { chosen, rival }: Choice,
  fittedTo: readonly number[],
): PoseEstimate | undefined => {
  const { value, inliers, residuals, cofactors } = finish(setting, chosen, fittedTo)
  if (!cofactors || inliers.length === 0) return undefined
  const back = Mat3.transpose(value.turn)
  const centre = Vec3.negate(Mat3.transformVector(back)(value.shift))
  const residual = rmsOf(residuals, inliers)
  const [squares, spare] = [residual * residual * inliers.length, 2 * inliers.length - 6]
  const noise = setting.noise ?? likelyNoise(squares, spare, PIXEL_NOISE)
  const ofPose = propagate(stepMapOf(value.turn, centre), cofactors)
  const distance = radiusOf(sampleOf(setting, inliers), centre)
  const [other, chance] = rival ? [rival.fit.value, rival.chance] : [value, 0]
  const withRival = (variance: number, gap: number): number => noise * noise * variance + chance * gap * gap
  const ownVariance = Math.max(varianceOfPart(ofPose, 0), varianceOfPart(ofPose, 3) / distance ** 2)
  const alternative = rival && estimateOf(setting, { chosen: rival.fit }, fittedTo)
  return {
    value: {
      rotation: O.getOrElse(() => Quat.identity)(Quat.fromMat3(back)),
      translation: Vec3.add(setting.origin, centre),
    },
    ...{ inliers, residuals: Array.from(residuals), residual },
    covariance: covarianceOf(ofPose, varianceOf(squares, spare, setting.noise)),
    uncertainty: worstDeviation(1, [withRival(ownVariance, angleBetween(value, other))]),
    pixelUncertainty: worstDeviation(
      1,
      acrossImage(setting, value, cofactors, distance, other).map((at) => withRival(...at)),
    ),
    ...(alternative && { alternative }),
  }
}
