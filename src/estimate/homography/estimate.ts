// A fitted homography as an estimate: how well its inliers settle it.
import * as E from 'fp-ts/lib/Either.js'
import type { Mat3 } from '../../algebra/Mat3.js'
import * as Vec2 from '../../algebra/Vec2.js'
import { dot, propagate, transpose } from '../../numeric/dense.js'
import { cofactorsOfRows } from '../../numeric/leastSquares.js'
import { indicesTo, pick } from '../../numeric/spacing.js'
import type { Consensus } from '../../solve/consensus.js'
import { checkCertain, inUnits } from '../../solve/doubt.js'
import { refuse } from '../../solve/errors.js'
import type { NoiseOptions, Result } from '../../solve/result.js'
import { covarianceOf, likelyNoise, rmsOf, varianceAlong, varianceOf, worstDeviation } from '../../solve/uncertainty.js'
import { MOST_OF_RADIUS } from '../limits.js'
import { borneOut, LEAST_SHARE, MOST_LUCKY } from '../matches.js'
import { type Fitted, restored, transfer, transferRows } from './fit.js'

export const ON_A_LINE =
  'the matches that agree lie on or near one line, but for one or two, which leaves the rest of the plane open; add matches farther off that line'

/** How far points reach across the line that they lie nearest to, as a standard deviation, but for the `strays` farthest. */
export const widthOf = (points: readonly Vec2.Vec2[], strays = 0): number => {
  const centroid = Vec2.scale(1 / points.length)(points.reduce(Vec2.add))
  const offsets = points.map((point) => Vec2.subtract(point, centroid))
  // Squaring each offset as a complex number doubles its angle, so that opposite ones add up.
  const [cosine, sine] = offsets.map(([x, y]): Vec2.Vec2 => [x * x - y * y, 2 * x * y]).reduce(Vec2.add)
  const along = Vec2.fromAngle(Math.atan2(sine, cosine) / 2)
  const gaps = offsets.map((offset) => Math.abs(Vec2.cross(offset, along)))
  if (strays === 0) return Math.sqrt(dot(gaps, gaps) / gaps.length)
  const farthest = gaps.indexOf(gaps.reduce((a, b) => Math.max(a, b)))
  return widthOf(
    points.filter((_, i) => i !== farthest),
    strays - 1,
  )
}

/** Places at half the points' radius, and no nearer to the horizon than those are. They show what a narrow strip leaves open. */
const placesAround = ({ from, entries }: Fitted): readonly Vec2.Vec2[] => {
  const depthOf = ([x, y]: Vec2.Vec2): number => entries[2]! * x + entries[5]! * y + 1
  const least = from.points.reduce((found, point) => Math.min(found, depthOf(point)), 1)
  return indicesTo(16)
    .map((i) => Vec2.scale(0.5)(Vec2.fromAngle((i * Math.PI) / 8)))
    .filter((place) => depthOf(place) >= Math.min(least, 0.5))
}

/** What a homography is judged by, besides its fit. */
export interface Setting extends NoiseOptions {
  readonly threshold: number
  readonly usedAt: readonly Vec2.Vec2[]
}

/** The estimate of a homography that was fitted to its inliers, if they settle it well enough. */
export const judged = (
  { value, inliers, residuals }: Consensus<Mat3>,
  fitted: Fitted,
  { threshold, usedAt, noise: given, maxUncertainty }: Setting,
): Result<Mat3> => {
  const { from, to, entries } = fitted
  const rows = from.points.map((point) => transferRows(entries, point))
  const all = indicesTo(rows.length)
  const hasOutliers = inliers.length < residuals.length
  const trusted = hasOutliers ? borneOut(all, (i) => rows[i]!, 0.6) : all
  const cofactors = cofactorsOfRows(rows.flat(), LEAST_SHARE)
  const ofTrusted = trusted.length < all.length ? cofactorsOfRows(pick(rows, trusted).flat(), LEAST_SHARE) : cofactors
  if (!cofactors || !ofTrusted) return refuse('degenerate', ON_A_LINE)
  const residual = rmsOf(residuals, inliers)
  const [squares, spare] = [residual * residual * inliers.length, 2 * inliers.length - 8]
  const variance = varianceOf(squares, spare, given)
  const noise = given ?? likelyNoise(squares, spare, threshold / 4)
  // Points on a line that only noise has spread would seem to settle the plane more the more of them there are.
  const predicted = from.points.map((point) => transfer(entries, point))
  // A line and one match are never enough, and among many wrong matches luck supplies up to three.
  const strays = hasOutliers && inliers.length >= 12 ? MOST_LUCKY : 1
  if (!(widthOf(predicted, strays) > 1e-7 + (spare > 0 ? (3 * Math.sqrt(variance)) / to.radius : 0)))
    return refuse('degenerate', ON_A_LINE)
  const further = [...placesAround(fitted), ...usedAt.map((place) => transfer(from.forth, place))]
  const uncertainty = worstDeviation(
    noise,
    [...rows, ...further.map((place) => transferRows(entries, place))].map((at) => varianceAlong(ofTrusted, at)),
  )
  const reach = to.points.reduce((most, point) => Math.max(most, Vec2.length(point)), 0) * to.radius
  // Four corners cannot be asked to settle it much better than each of them is known.
  const limit = Math.max(MOST_OF_RADIUS * reach, Math.min(3 * MOST_OF_RADIUS * reach, 3 * noise))
  const certain = checkCertain(uncertainty, maxUncertainty ?? limit, {
    what: (amount) => `the place that a point goes to is uncertain by ${amount}`,
    show: inUnits,
    advice: 'add matches that lie farther apart and not along one line',
  })
  const unit = (k: number): readonly number[] => indicesTo(9).map((i) => Number(i === k) / to.radius)
  const toEntries = transpose(indicesTo(8).map((k) => restored(fitted, unit(k))))
  const covariance = covarianceOf(propagate(toEntries, cofactors), variance)
  return E.as(certain, { value, inliers, residuals: Array.from(residuals), residual, covariance, uncertainty })
}
