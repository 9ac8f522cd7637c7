import * as E from 'fp-ts/lib/Either.js'
import * as Vec2 from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { ControlPoint, ControlPoints } from '../../camera/editing.js'
import { normalized, rpcModel } from '../../camera/rpc/model.js'
import type { Rpc, Size } from '../../camera/types.js'
import { wrapLongitude } from '../../earth/Geodetic.js'
import { blockDiagonal, type Matrix } from '../../numeric/dense.js'
import { arrayOf, type Indexed, viewOf } from '../../numeric/indexed.js'
import { cofactorsOfRows } from '../../numeric/leastSquares.js'
import { indicesTo, pick } from '../../numeric/spacing.js'
import { checkCertain } from '../../solve/doubt.js'
import { allOf, checkPositive, passed, refuse, tooFew } from '../../solve/errors.js'
import type { Result, NoiseOptions } from '../../solve/result.js'
import { covarianceOf, likelyNoise, rmsOf, varianceAlong, varianceOf, worstDeviation } from '../../solve/uncertainty.js'
import { checkControlPoints } from '../controlPoints.js'
import { inPixels, MOST_PIXELS, PIXEL_NOISE } from '../limits.js'
import { cofactorsOf, fitRatio, slopesAt } from './ratio.js'
import { checkHeights, placesSeenBy } from './use.js'

/** Settings for `rpc`. */
export interface RpcOptions extends NoiseOptions {
  /** The farthest, in pixels, that an inlier may lie from its projection. It finds a few blunders, and not many. */
  readonly threshold?: number
  /** The size of the image, which the camera then has. The uncertainty then holds over all of it. */
  readonly size?: Size
  /** The lowest and the highest ground at which it will be used. Unless given, those of the control points, or if they are nearly level up to 50 m either side. */
  readonly heights?: readonly [lowest: number, highest: number]
}

const rangeOf = (values: readonly number[]): readonly [offset: number, scale: number] => {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))]
  return [(least + most) / 2, (most - least) / 2 || 1]
}

/** The offsets and scales that bring the control points from −1 to 1, with no coefficient yet. */
const frameOf = (controlPoints: readonly ControlPoint[]): Rpc => {
  const first = controlPoints[0]!.point[0]
  const [east, north, up] = [
    rangeOf(controlPoints.map(({ point }) => first + wrapLongitude(point[0] - first))),
    rangeOf(controlPoints.map(({ point }) => point[1])),
    rangeOf(controlPoints.map(({ point }) => point[2])),
  ]
  const [x, y] = [
    rangeOf(controlPoints.map(({ pixel }) => pixel[0])),
    rangeOf(controlPoints.map(({ pixel }) => pixel[1])),
  ]
  return {
    kind: 'rpc',
    ...{ groundOffset: [wrapLongitude(east[0]), north[0], up[0]], groundScale: [east[1], north[1], up[1]] },
    ...{ pixelOffset: [x[0], y[0]], pixelScale: [x[1], y[1]] },
    ...{ xNumerator: [], xDenominator: [], yNumerator: [], yDenominator: [] },
  }
}

export const residualsOf = (camera: Rpc, controlPoints: Indexed<ControlPoint>): number[] => {
  const { project } = rpcModel(camera)
  return arrayOf(
    viewOf(controlPoints, ({ point, pixel }) => Vec2.distance(project(point) ?? [Infinity, Infinity], pixel)),
  )
}

const fitTo = (frame: Rpc, controlPoints: readonly ControlPoint[], noise: number | undefined) => {
  const points = controlPoints.map(({ point }): Vec3 => normalized(frame, point))
  const rows = points.map((point) => [1, ...point])
  if (!cofactorsOfRows(rows, 1e-3)) return undefined
  const [x, y] = ([0, 1] as const).map((axis) => {
    const values = controlPoints.map(({ pixel }) => (pixel[axis] - frame.pixelOffset[axis]) / frame.pixelScale[axis])
    const ratio = fitRatio(points, values)
    const [scale, spare] = [frame.pixelScale[axis], values.length - ratio.above - ratio.below]
    const judge = (places: readonly Vec3[]) => {
      const cofactors = cofactorsOf(points, values, ratio) ?? indicesTo(40).map(() => indicesTo(40).map(() => NaN))
      const likely = noise ?? likelyNoise(ratio.squares * scale * scale, spare, PIXEL_NOISE)
      return {
        covariance: covarianceOf(cofactors, varianceOf(ratio.squares, spare, noise && noise / scale)),
        variances: places.map(
          (place) => likely ** 2 * varianceAlong(cofactors, [slopesAt(ratio, normalized(frame, place))]),
        ),
      }
    }
    return { ...ratio, judge }
  })
  return {
    value: {
      ...frame,
      xNumerator: x!.numerator,
      xDenominator: x!.denominator,
      yNumerator: y!.numerator,
      yDenominator: y!.denominator,
    },
    judge: (places: readonly Vec3[]): { readonly covariance: Matrix; readonly uncertainty: number } => {
      const [ofX, ofY] = [x!.judge(places), y!.judge(places)]
      const variances = ofX.variances.map((variance, i) => variance + ofY.variances[i]!)
      return { covariance: blockDiagonal(ofX.covariance, ofY.covariance), uncertainty: worstDeviation(1, variances) }
    },
  }
}

/**
 * An RPC from control points: longitude, latitude and height, each with its pixel. It has only as many terms as they bear
 * out, from an affine camera for four points to the whole model from about sixty, and no pole within their range.
 * The covariance is of its 80 coefficients: x's numerator and denominator, and then y's. The uncertainty is in pixels.
 */
export const rpc =
  ({ threshold = Infinity, noise, size, heights, maxUncertainty = MOST_PIXELS }: RpcOptions = {}) =>
  <World extends string = string>(controlPoints: ControlPoints<World>): Result<Rpc<World>> => {
    const checked = allOf(
      checkPositive({ threshold, noise, maxUncertainty }),
      checkControlPoints(controlPoints),
      heights ? checkHeights(heights) : passed,
    )
    if (E.isLeft(checked)) return checked
    if (controlPoints.length < 4) return tooFew('an RPC', 4, 'control points', controlPoints.length)
    if (controlPoints.some(({ point }) => Math.abs(point[1]) > 90 || Math.abs(point[0]) > 360))
      return refuse('invalid', 'a point must be a longitude and a latitude in degrees, and a height')
    const frame = { ...frameOf(controlPoints), ...(size && { size }) }
    // A blunder bends the fit toward itself, so only the worst go in each round, and any that fits again comes back.
    for (
      let inliers = indicesTo(controlPoints.length);
      2 * inliers.length > controlPoints.length && inliers.length >= 4;
    ) {
      const found = fitTo(frame, pick(controlPoints, inliers), noise)
      if (!found)
        return refuse(
          'degenerate',
          'the control points lie in one plane, such as at one height, and say nothing of others',
        )
      const residuals = residualsOf(found.value, controlPoints)
      const worst = inliers.reduce((most, i) => Math.max(most, residuals[i]!), 0)
      if (worst <= threshold) {
        const within = indicesTo(residuals.length).filter((i) => residuals[i]! <= threshold)
        const judged = found.judge(placesSeenBy(found.value, heights))
        const certain = checkCertain(judged.uncertainty, maxUncertainty, {
          what: (amount) => `away from the control points the RPC is uncertain by ${amount}`,
          show: inPixels,
          advice: 'spread more of them over the image and over its heights',
        })
        return E.as(certain, {
          value: found.value,
          inliers: within,
          residuals,
          residual: rmsOf(residuals, within),
          ...judged,
        })
      }
      inliers = inliers.filter((i) => residuals[i]! <= Math.max(threshold, 0.7 * worst) && residuals[i] !== worst)
    }
    return refuse('no-consensus', 'no RPC brings most of the control points within the threshold')
  }
