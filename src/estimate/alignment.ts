// The move that takes points to their partners, some of which are wrong.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { tripleAt } from '../algebra/triples.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Rigid from '../motion/Rigid.js'
import * as Similarity from '../motion/Similarity.js'
import { type Matrix, propagate } from '../numeric/dense.js'
import { regression } from '../numeric/leastSquares.js'
import { spaced } from '../numeric/spacing.js'
import {
  covarianceOf,
  type Estimate,
  fail,
  indicesTo,
  type NoiseOptions,
  type Result,
  rmsOf,
  tooFew,
  unlessPositive,
  unlessTurnIsSettled,
  varianceOf,
} from './result.js'
import { type Points, toFlat } from './spread.js'
import {
  assess,
  chanceWithin,
  faultOfSampling,
  findConsensus,
  type SamplingOptions,
  unlessSignificant,
} from './tools/consensus.js'

/** Settings for `rigid` and `similarity`. */
export interface AlignmentOptions extends SamplingOptions, NoiseOptions {
  /** The farthest that an inlier may lie from its partner, in the unit of `to`. Unless it is given, all are inliers. */
  readonly threshold?: number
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

const cofactorsOf = (value: Similarity.Similarity, points: Tuples, size: number): Matrix | undefined => {
  const moved = spaced(points, MOST_ROWS).map(Similarity.transformPoint(value))
  const rows = moved.flatMap((point) => rowsAt(Vec3.subtract(point, moved[0]!))).map((row) => row.slice(0, size))
  const cofactors = regression(
    rows,
    rows.map(() => 0),
    1e-9,
  )?.cofactors
  return (
    cofactors &&
    covarianceOf(propagate(stepMapOf(moved[0]!, value.translation, size), cofactors), moved.length / points.length)
  )
}

const tuplesOf = (points: Points): Tuples | undefined => {
  const flat = toFlat(points)
  return flat?.every(Number.isFinite) ? indicesTo(flat.length / 3).map((i) => tripleAt(flat, i)) : undefined
}

const align = (
  fit: (from: Tuples, to: Tuples) => O.Option<Similarity.Similarity>,
  size: number,
  options: AlignmentOptions,
  [from, to]: readonly (Tuples | undefined)[],
): Result<Similarity.Similarity> => {
  const { threshold = Infinity, noise } = options
  const fault = unlessPositive({ threshold, noise }) ?? faultOfSampling(options)
  if (fault) return fault
  if (!from || !to) return fail('invalid', 'each point must be three finite numbers')
  if (from.length !== to.length) return fail('invalid', `there are ${from.length} points, but ${to.length} partners`)
  if (from.length < 3) return tooFew('an alignment', 3, 'pairs of points', from.length)
  const fitTo = (chosen: readonly number[]) =>
    O.toUndefined(
      fit(
        chosen.map((i) => from[i]!),
        chosen.map((i) => to[i]!),
      ),
    )
  const search = {
    ...{ count: from.length, sampleSize: 3, threshold },
    solve: (sample: readonly number[]) => [fitTo(sample) ?? []].flat(),
    residuals: (value: Similarity.Similarity) =>
      from.map(Similarity.transformPoint(value)).map((point, i) => Vec3.distance(point, to[i]!)),
    refine: (_: unknown, inliers: readonly number[]) => fitTo(inliers),
  }
  const best =
    threshold < Infinity
      ? findConsensus(search, options)
      : search.solve(indicesTo(from.length)).map((value) => assess(search, value))[0]
  if (!best) return fail('degenerate', 'the points lie on one line, which leaves the turn about it open')
  const { value, inliers, residuals } = best
  const doubt = unlessSignificant(search, inliers.length, chanceWithin(threshold, spaced(to, MOST_ROWS)))
  if (doubt) return doubt
  const residual = rmsOf(residuals, inliers)
  const variance = varianceOf(residual * residual * inliers.length, 3 * inliers.length - size, noise)
  const cofactors = cofactorsOf(
    value,
    inliers.map((i) => from[i]!),
    size,
  )
  // Points on a line that only noise has spread would seem to settle the turn more the more of them there are.
  const open = unlessTurnIsSettled(cofactors, Math.sqrt(variance * inliers.length))
  return open ?? E.right({ value, inliers, residuals, residual, covariance: covarianceOf(cofactors!, variance) })
}

/**
 * The similarity that takes each point of `from` to its partner in `to`. Its covariance is by a step of
 * `Estimate.similarities`, and takes all the noise to be in `to`.
 */
export const similarity =
  (options: AlignmentOptions = {}) =>
  (from: Points, to: Points): Result<Similarity.Similarity> =>
    align(Similarity.fit, 7, options, [from, to].map(tuplesOf))

/**
 * As `similarity`, with no change of scale. Its covariance is by a step of `Estimate.poses`.
 * @example
 * const found = Estimate.rigid()([0, 0, 0, 1, 0, 0, 0, 1, 0], [[5, 0, 0], [6, 0, 0], [5, 1, 0]])
 * assert.ok(found._tag === 'Right' && Rigid.isClose(1e-12)(found.right.value, Rigid.fromTranslation([5, 0, 0])))
 */
export const rigid =
  (options: AlignmentOptions = {}) =>
  (from: Points, to: Points): Result<Rigid.Rigid> =>
    E.map((found: Estimate<Similarity.Similarity>) => ({ ...found, value: Similarity.toRigid(found.value) }))(
      align((a, b) => O.map(Similarity.fromRigid)(Rigid.fit(a, b)), 6, options, [from, to].map(tuplesOf)),
    )
