// The move that takes points to their partners, some of which are wrong.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import { tripleAt } from '../algebra/triples.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Rigid from '../motion/Rigid.js'
import * as Similarity from '../motion/Similarity.js'
import { type Matrix, propagate } from '../numeric/dense.js'
import { cofactorsOfRows } from '../numeric/leastSquares.js'
import { indicesTo, pick, spaced } from '../numeric/spacing.js'
import { chanceAmong, type Consensus, checkSampling, findConsensus, type SamplingOptions } from '../solve/consensus.js'
import { checkCertain, inDegrees, inUnits, MOST_RADIANS } from '../solve/doubt.js'
import { allOf, checkPositive, refuse, tooFew } from '../solve/errors.js'
import type { Estimate, Result, NoiseOptions } from '../solve/result.js'
import { covarianceOf, likelyNoise, rmsOf, varianceOf, varianceOfPart } from '../solve/uncertainty.js'
import { MOST_OF_RADIUS, uncertaintyOfMove } from './limits.js'
import { type PointList, spreadOf, toFlat } from './spread.js'

/** Settings for `rigid` and `similarity`. */
export interface AlignmentOptions<From extends string = string> extends SamplingOptions, NoiseOptions {
  /** The farthest that an inlier may lie from its partner, in the unit of `to`. Unless it is given, all are inliers. */
  readonly threshold?: number
  /** Further points that will be moved, in the frame of `from`. The uncertainty holds as far out as they lie. */
  readonly usedAt?: PointList<From>
}

type Tuples = readonly Vec3.Vec3[]

/** The derivatives of a point at `arm` from the pivot by a turn, a shift and a growth. */
const rowsAt = ([x, y, z]: Vec3.Vec3): Matrix => [
  [0, z, -y, 1, 0, 0, x],
  [-z, 0, x, 0, 1, 0, y],
  [y, -x, 0, 0, 0, 1, z],
]

/** From a step about a pivot to one of `Estimate.similarities`, which is about the point that the origin goes to. */
export const stepMapOf = (pivot: Vec3.Vec3, translation: Vec3.Vec3, size: number): Matrix => {
  const unitRow = (one: number): readonly number[] => indicesTo(7).map((i) => Number(i === one))
  const rows = [unitRow(0), unitRow(1), unitRow(2), ...rowsAt(Vec3.subtract(translation, pivot)), unitRow(6)]
  return rows.slice(0, size).map((row) => row.slice(0, size))
}

/** So many inliers show how all of them lie. */
const MOST_ROWS = 4096

/** By a step about the centroid of the points. */
const cofactorsOf = (points: Tuples, centroid: Vec3.Vec3, size: number): Matrix | undefined => {
  const some = spaced(points, MOST_ROWS)
  const rows = some.flatMap((point) => rowsAt(Vec3.subtract(point, centroid))).map((row) => row.slice(0, size))
  const cofactors = cofactorsOfRows(rows, 1e-9)
  return cofactors && covarianceOf(cofactors, some.length / points.length)
}

/** How far each chosen point lands from its partner. A search among wrong pairs spends nearly all of its time here. */
const distancesOf = (from: Tuples, to: Tuples) => {
  const [a, b, all] = [toFlat(from)!, toFlat(to)!, indicesTo(from.length)]
  return ({ rotation, translation: [x, y, z], scale }: Similarity.Similarity, chosen: readonly number[] = all) => {
    const [m0, m1, m2, m3, m4, m5, m6, m7, m8] = Quat.toMat3(rotation)
    const distances: number[] = []
    for (let k = 0; k < chosen.length; k++) {
      const at = 3 * chosen[k]!
      const missX = scale * (m0 * a[at]! + m3 * a[at + 1]! + m6 * a[at + 2]!) + x - b[at]!
      const missY = scale * (m1 * a[at]! + m4 * a[at + 1]! + m7 * a[at + 2]!) + y - b[at + 1]!
      const missZ = scale * (m2 * a[at]! + m5 * a[at + 1]! + m8 * a[at + 2]!) + z - b[at + 2]!
      distances.push(Math.sqrt(missX * missX + missY * missY + missZ * missZ))
    }
    return distances
  }
}

const tuplesOf = (points: PointList): Tuples | undefined => {
  const flat = toFlat(points)
  return flat?.every(Number.isFinite) ? indicesTo(flat.length / 3).map((i) => tripleAt(flat, i)) : undefined
}

/** A place that lies a hundred times as far off as the inliers lie apart, as one with no fix does, had no chance to agree. */
const contendersAmong =
  (to: Tuples) =>
  ({ inliers }: Consensus<unknown>): number => {
    const distances = to.map((place) => Vec3.distance(place, to[inliers[0]!]!))
    const reach = 100 * inliers.reduce((most, i) => Math.max(most, distances[i]!), 0)
    return distances.filter((distance) => distance <= reach).length
  }

const ON_A_LINE = 'the points lie on one line, which leaves the turn about it open'

/** The default limit, for inliers that reach out to `measured` and a result that is used out to `radius`. */
const limitOf = (measured: number, radius: number, noise: number): number =>
  Math.max(
    MOST_OF_RADIUS * measured,
    // Beyond the inliers it grows only so far, or a bunch of them would pass for a whole survey.
    Math.min(MOST_OF_RADIUS * radius, 10 * noise),
    // A small survey cannot be asked to be much better than one of its measurements.
    Math.min(MOST_RADIANS * radius, 2 * noise),
  )

/** The estimate, with how well its inliers settle it as far out as the points `usedAt`. */
const judged = (
  { value, inliers, residuals }: Consensus<Similarity.Similarity>,
  from: Tuples,
  usedAt: Tuples,
  size: number,
  { threshold = Infinity, noise: given, maxUncertainty }: AlignmentOptions,
): Result<Similarity.Similarity> => {
  const move = Similarity.transformPoint(value)
  const moved = inliers.map((i) => move(from[i]!))
  const { centroid } = spreadOf(spaced(moved, MOST_ROWS))
  const cofactors = cofactorsOf(moved, centroid, size)
  if (!cofactors) return refuse('degenerate', ON_A_LINE)
  const residual = rmsOf(residuals, inliers)
  const [squares, spare] = [residual * residual * inliers.length, 3 * inliers.length - size]
  const variance = varianceOf(squares, spare, given)
  const reachOf = (points: Tuples): number => points.reduce((most, p) => Math.max(most, Vec3.distance(p, centroid)), 0)
  const measured = reachOf(moved)
  const radius = Math.max(measured, reachOf(usedAt.map(move)))
  const noise = given ?? likelyNoise(squares, spare, threshold / 4)
  const linear = uncertaintyOfMove(cofactors, noise, radius)
  const limit = limitOf(measured, radius, noise)
  // Points on a line that only noise has spread would seem to settle the turn more the more of them there are.
  const isLine = !(variance * inliers.length * varianceOfPart(cofactors, 0) < 1)
  const uncertainty = isLine ? Math.max(linear, radius) : linear
  const certain = checkCertain(uncertainty, maxUncertainty ?? limit, {
    code: isLine ? 'degenerate' : 'uncertain',
    what: (amount) =>
      `the points that agree lie too near one line or one place: the turn is uncertain by about ${inDegrees(uncertainty / radius)}, which at the edge comes to ${amount}`,
    show: inUnits,
    advice: 'add points that lie farther apart and off that line',
  })
  const covariance = covarianceOf(propagate(stepMapOf(centroid, value.translation, size), cofactors), variance)
  return E.as(certain, { value, inliers, residuals: Array.from(residuals), residual, covariance, uncertainty })
}

const align = (
  fit: (from: Tuples, to: Tuples) => O.Option<Similarity.Similarity>,
  size: number,
  options: AlignmentOptions,
  lists: readonly [from: PointList, to: PointList],
): Result<Similarity.Similarity> => {
  const { threshold = Infinity, noise, maxUncertainty } = options
  const checked = allOf(checkPositive({ threshold, noise, maxUncertainty }), checkSampling(options))
  if (E.isLeft(checked)) return checked
  const [from, to, usedAt] = [...lists, options.usedAt ?? []].map(tuplesOf)
  if (!from || !to || !usedAt) return refuse('invalid', 'each point must be three finite numbers')
  if (from.length !== to.length) return refuse('invalid', `there are ${from.length} points, but ${to.length} partners`)
  if (from.length < 3) return tooFew('an alignment', 3, 'pairs of points', from.length)
  const fitTo = (chosen: readonly number[]) => O.toUndefined(fit(pick(from, chosen), pick(to, chosen)))
  const search = {
    // With no threshold, the one sample is all of them.
    ...{ count: from.length, sampleSize: threshold < Infinity ? 3 : from.length, threshold },
    solve: (sample: readonly number[]) => [fitTo(sample) ?? []].flat(),
    residuals: distancesOf(from, to),
    refine: (_: unknown, inliers: readonly number[]) => fitTo(inliers),
    chance: chanceAmong(to),
    contenders: contendersAmong(to),
  }
  return E.flatMap(findConsensus(search, options, ON_A_LINE), (found) => judged(found, from, usedAt, size, options))
}

/**
 * The similarity that takes each point of `from` to its partner in `to`. Its covariance is by a step of
 * `Estimate.similarities`, and takes all the noise to be in `to`. Its uncertainty is a distance in the unit of `to`,
 * and holds in every direction as far from the middle of the inliers as any of them, or of `usedAt`, lies.
 */
export const similarity =
  <In extends string = string>(options: AlignmentOptions<In> = {}) =>
  <From extends In = In, To extends string = string>(
    from: PointList<From>,
    to: PointList<To>,
  ): Result<Similarity.Similarity<From, To>> =>
    align(Similarity.fit, 7, options, [from, to])

/**
 * As `similarity`, with no change of scale. Its covariance is by a step of `Estimate.poses`.
 * @example
 * const found = Estimate.rigid()([0, 0, 0, 1, 0, 0, 0, 1, 0], [[5, 0, 0], [6, 0, 0], [5, 1, 0]])
 * assert.ok(found._tag === 'Right' && Rigid.isClose(1e-12)(found.right.value, Rigid.fromTranslation([5, 0, 0])))
 */
export const rigid =
  <In extends string = string>(options: AlignmentOptions<In> = {}) =>
  <From extends In = In, To extends string = string>(
    from: PointList<From>,
    to: PointList<To>,
  ): Result<Rigid.Rigid<From, To>> =>
    E.map((found: Estimate<Similarity.Similarity>) => ({ ...found, value: Similarity.toRigid(found.value) }))(
      align((a, b) => O.map(Similarity.fromRigid)(Rigid.fit(a, b)), 6, options, [from, to]),
    )
