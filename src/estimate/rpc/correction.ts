import * as E from 'fp-ts/lib/Either.js'
import { norm } from '../../algebra/norm.js'
import * as Vec2 from '../../algebra/Vec2.js'
import type { ControlPoint } from '../../camera/editing.js'
import { mapPixels } from '../../camera/image.js'
import { termsAt } from '../../camera/rpc/cubic.js'
import { rpcModel } from '../../camera/rpc/model.js'
import type { Cubic, Rpc } from '../../camera/types.js'
import { blockDiagonal, dot, type Vector } from '../../numeric/dense.js'
import { arrayOf, indexed, type Indexed, viewOf } from '../../numeric/indexed.js'
import { folded, leastSquares, regression } from '../../numeric/leastSquares.js'
import {
  assess,
  chanceAmong,
  chanceInBox,
  checkSampling,
  findConsensus,
  optimize,
  type SamplingOptions,
  type Search,
  searchedOf,
} from '../../solve/consensus.js'
import { checkCertain, type Doubt } from '../../solve/doubt.js'
import { allOf, checkPositive, type EstimateError, refuse, tooFew } from '../../solve/errors.js'
import type { Estimate, NoiseOptions } from '../../solve/result.js'
import { covarianceOf, likelyNoise, rmsOf, varianceAlong, varianceOf, worstDeviation } from '../../solve/uncertainty.js'
import { checkControlPoints } from '../controlPoints.js'
import { inPixels, MOST_PIXELS, MOST_UNCHECKED, PIXEL_NOISE } from '../limits.js'
import { residualsOf } from './fit.js'
import { latticeOf } from './ratio.js'
import { pixelAcross } from './use.js'

/** Settings for `correction`. */
export interface CorrectionOptions extends SamplingOptions, NoiseOptions {
  /** `'shift'`, the default, takes one control point, and `'affine'` three that are not on a line. */
  readonly model?: 'shift' | 'affine'
  /** The farthest, in pixels, that an inlier may lie from its projection. Unless it is given, all are inliers. */
  readonly threshold?: number
}

/** A corrected RPC. */
export interface Correction<World extends string = string> extends Estimate<Rpc<World>> {
  /**
   * What was added to x, and then to y. For a shift that is one number each. For an affine map it is three: a constant,
   * and the factors of x and of y. The covariance is of these.
   */
  readonly coefficients: readonly number[]
}

type Model = NonNullable<CorrectionOptions['model']>

const SAMPLE_SIZES = { shift: 1, affine: 3 }

/** What is added to x and to y, each by the terms of a pixel. */
type Change = readonly [Vector, Vector]

/** The two coordinates have different denominators, so what one takes from the other is fitted into its own numerator. */
const corrected = (rpc: Rpc, [ofX, ofY]: Change): Rpc => {
  if (ofX.length === 1) return mapPixels(rpc, Vec2.one, [ofX[0]!, ofY[0]!])
  const terms = latticeOf([7, 7, 5]).map((point) => termsAt(...point))
  const termsOfPixel = terms.map((row) => [
    1,
    rpc.pixelOffset[0] + (rpc.pixelScale[0] * dot(row, rpc.xNumerator)) / dot(row, rpc.xDenominator),
    rpc.pixelOffset[1] + (rpc.pixelScale[1] * dot(row, rpc.yNumerator)) / dot(row, rpc.yDenominator),
  ])
  const changed = (numerator: Cubic, denominator: Cubic, change: Vector, scale: number): Cubic => {
    const rows = terms.map((row) => row.map((term) => term / dot(row, denominator)))
    const { unknowns } = leastSquares(
      rows,
      termsOfPixel.map((pixel) => dot(pixel, change) / scale),
    )
    return numerator.map((coefficient, i) => coefficient + unknowns[i]!)
  }
  return {
    ...rpc,
    xNumerator: changed(rpc.xNumerator, rpc.xDenominator, ofX, rpc.pixelScale[0]),
    yNumerator: changed(rpc.yNumerator, rpc.yDenominator, ofY, rpc.pixelScale[1]),
  }
}

/** For each control point: the x and y of its projection, and then of the gap from there to its pixel. */
const columnsOf = (rpc: Rpc, controlPoints: Indexed<ControlPoint>): Float64Array => {
  const [{ project }, columns] = [rpcModel(rpc), new Float64Array(4 * controlPoints.length)]
  for (let i = 0; i < controlPoints.length; i++) {
    const { point, pixel } = controlPoints.at(i)!
    const projected = project(point) ?? [NaN, NaN]
    columns.set(projected, 4 * i)
    columns.set(Vec2.subtract(pixel, projected), 4 * i + 2)
  }
  return columns
}

const missesOf = (columns: Float64Array, [ofX, ofY]: Change, chosen?: readonly number[]): Float64Array => {
  const [[a = 0, b = 0, c = 0], [d = 0, e = 0, f = 0]] = [ofX, ofY]
  const misses = new Float64Array(chosen?.length ?? columns.length / 4)
  for (let k = 0; k < misses.length; k++) {
    const at = 4 * (chosen ? chosen[k]! : k)
    const x = columns[at]!
    const y = columns[at + 1]!
    misses[k] = norm(columns[at + 2]! - (a + b * x + c * y), columns[at + 3]! - (d + e * x + f * y))
  }
  return misses
}

const LEAST_SHARE = 1e-4

/** The search for a change among some control points, with their gaps and the fit of the chosen ones along an axis. */
const problemOf = (rpc: Rpc, model: Model, threshold: number, controlPoints: Indexed<ControlPoint>) => {
  const [count, columns] = [controlPoints.length, columnsOf(rpc, controlPoints)]
  const gaps = indexed(count, (i): Vec2.Vec2 => [columns[4 * i + 2]!, columns[4 * i + 3]!])
  const rowAt = (i: number): Vector => (model === 'shift' ? [1] : [1, columns[4 * i]!, columns[4 * i + 1]!])
  const fitAlong = (axis: 0 | 1, chosen: readonly number[]) => {
    const { rows, values } = folded(viewOf(chosen, (i) => [rowAt(i), gaps.at(i)![axis]] as const))
    return regression(rows, values, LEAST_SHARE)
  }
  const solve = (chosen: readonly number[]): readonly Change[] => {
    const [x, y] = [fitAlong(0, chosen), fitAlong(1, chosen)]
    return x && y && [...x.unknowns, ...y.unknowns].every(Number.isFinite) ? [[x.unknowns, y.unknowns]] : []
  }
  const knownGaps = (): Vec2.Vec2[] => arrayOf(gaps).filter((gap) => gap.every(Number.isFinite))
  const search: Search<Change> = {
    // With no threshold, the one sample is all of them.
    ...{ count, sampleSize: threshold < Infinity ? SAMPLE_SIZES[model] : count, threshold, solve },
    residuals: (change, chosen) => missesOf(columns, change, chosen),
    refine: (_, inliers) => solve(inliers)[0],
    chance:
      model === 'shift'
        ? (reach) => chanceInBox(reach, knownGaps())
        : chanceAmong(viewOf(controlPoints, ({ pixel }) => pixel)),
  }
  return { search, gaps, fitAlong }
}

const ON_A_LINE = 'the control points lie on one line in the image, or have no pixel'

const UNCHECKED: Doubt = {
  what: (amount) => `no control point is left over to show a mistake, so a change of ${amount} is in doubt`,
  show: inPixels,
  advice: 'add one',
}

const doubtOf = (model: Model): Doubt => ({
  what: (amount) => `at a corner of the image the correction is uncertain by ${amount}`,
  show: inPixels,
  advice: model === 'shift' ? 'add control points' : 'spread the control points over the image, or correct by a shift',
})

/** As `correction`, for control points that may lie in flat columns. */
export const correctionFrom = (
  rpc: Rpc,
  options: CorrectionOptions,
  controlPoints: Indexed<ControlPoint>,
): E.Either<EstimateError, Correction> => {
  const { model = 'shift', threshold = Infinity, noise, maxUncertainty = MOST_PIXELS } = options
  const checked = allOf(
    checkPositive({ threshold, noise, maxUncertainty }),
    checkSampling(options),
    checkControlPoints(controlPoints),
  )
  if (E.isLeft(checked)) return checked
  if (!['shift', 'affine'].includes(model)) return refuse('invalid', "the model must be 'shift' or 'affine'")
  const [count, sampleSize] = [controlPoints.length, SAMPLE_SIZES[model]]
  if (count < sampleSize)
    return model === 'shift'
      ? tooFew('a shift', 1, 'control point', count)
      : tooFew('an affine map', 3, 'control points', count)
  const searched = threshold < Infinity ? searchedOf(controlPoints) : controlPoints
  const [first, isPart] = [problemOf(rpc, model, threshold, searched), searched !== controlPoints]
  return E.flatMap(findConsensus({ ...first.search, total: count }, options, ON_A_LINE), (found) => {
    const { search, gaps, fitAlong } = isPart ? problemOf(rpc, model, threshold, controlPoints) : first
    const { value: change, inliers } = isPart ? optimize(search, assess(search, found.value)) : found
    const cofactors = fitAlong(0, inliers)?.cofactors
    if (!cofactors) return refuse('degenerate', ON_A_LINE)
    const value = corrected(rpc, change)
    const residuals = residualsOf(value, controlPoints)
    const residual = rmsOf(residuals, inliers)
    const [squares, spare] = [residual * residual * inliers.length, 2 * (inliers.length - sampleSize)]
    const corners = latticeOf([2, 2, 2]).map(([x, y]) => [1, ...pixelAcross(rpc, [x, y])].slice(0, sampleSize))
    const variances = corners.map((corner) => varianceAlong(cofactors, [corner, corner]))
    const largest = spare > 0 ? 0 : Math.max(...inliers.map((i) => Vec2.length(gaps.at(i)!)))
    const isUnchecked = noise === undefined && largest > MOST_UNCHECKED
    const uncertainty = isUnchecked
      ? largest
      : worstDeviation(noise ?? likelyNoise(squares, spare, PIXEL_NOISE), variances)
    const certain = checkCertain(uncertainty, maxUncertainty, isUnchecked ? UNCHECKED : doubtOf(model))
    const covariance = covarianceOf(blockDiagonal(cofactors, cofactors), varianceOf(squares, spare, noise))
    return E.as(certain, {
      value,
      inliers,
      residuals,
      residual,
      covariance,
      uncertainty,
      coefficients: change.flat(),
    })
  })
}

/**
 * An RPC with its pointing corrected by control points. It is a plain `Rpc` again, which GDAL can use. The uncertainty is
 * in pixels, at the worst corner of the image.
 */
export const correction =
  <World extends string = string>(rpc: Rpc<World>, options: CorrectionOptions = {}) =>
  (controlPoints: readonly ControlPoint<World>[]): E.Either<EstimateError, Correction<World>> =>
    correctionFrom(rpc, options, controlPoints)
