import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { ControlPoint } from '../../camera/editing.js'
import { pinholeModel } from '../../camera/posed.js'
import type { Pinhole } from '../../camera/types.js'
import * as Rigid from '../../motion/Rigid.js'
import { type Matrix, propagate, transpose } from '../../numeric/dense.js'
import { regression } from '../../numeric/leastSquares.js'
import { spaced } from '../../numeric/spacing.js'
import {
  covarianceOf,
  type Estimate,
  fail,
  type Failure,
  faultOfControlPoints,
  indicesTo,
  type NoiseOptions,
  rmsOf,
  tooFew,
  unlessPositive,
  unlessTurnIsSettled,
  varianceOf,
} from '../result.js'
import { middleOf, spreadOf } from '../spread.js'
import {
  assess,
  chanceWithin,
  type Consensus,
  faultOfSampling,
  findConsensus,
  optimize,
  type SamplingOptions,
  type Search,
  unlessSignificant,
} from '../tools/consensus.js'
import { alongRays, pointAt, rayAt, refine, type Sightings, sightingsOf, throughLens } from './sightings.js'
import { type Placement, placementsOf } from './threePoints.js'

/** Settings for `pose`. */
export interface PoseOptions extends SamplingOptions, NoiseOptions {
  /** The farthest, in pixels, that an inlier may lie from its projection: 4 unless given. */
  readonly threshold?: number
}

/** A camera's pose. Its covariance is by a step of `Estimate.poses`. */
export interface PoseEstimate extends Estimate<Rigid.Rigid> {
  /** A flat target that is small in the image looks alike when tilted either way. This is the other way, if it fits nearly as well. */
  readonly alternative?: Estimate<Rigid.Rigid>
}

/** So many control points are asked whether a placement is worth trying on all. */
const JURY = 48

const searchOf = (sightings: Sightings, threshold: number): Search<Placement> => {
  const all = indicesTo(sightings.controlPoints.length)
  const jury = spaced(all, JURY)
  return {
    ...{ count: all.length, sampleSize: 3, threshold },
    solve: ([a = 0, b = 0, c = 0]) =>
      placementsOf(
        [pointAt(sightings, a), pointAt(sightings, b), pointAt(sightings, c)],
        [rayAt(sightings, a), rayAt(sightings, b), rayAt(sightings, c)],
      ),
    residuals: (value) => alongRays(sightings, value, all),
    refine: (value, inliers) => refine(alongRays, sightings, value, inliers, 0.03)?.value,
    isPromising: (value, best) => {
      const expected = (jury.length * best.inliers.length) / all.length
      const distances = alongRays(sightings, value, jury)
      const agreeing = jury.filter((_, k) => distances[k]! <= threshold)
      // Among many, a placement that wins over no new juror is the best one again.
      const isNew = jury.length === all.length || agreeing.some((i) => !(best.residuals[i]! <= threshold))
      return isNew && agreeing.length >= expected - 3 * Math.sqrt(expected)
    },
  }
}

/** The target tilted the other way about the line of sight: half a turn about its normal, and half about that line. */
const mirrored = (
  sightings: Sightings,
  { value: { turn, shift }, inliers }: Consensus<Placement>,
): Placement | undefined => {
  const { centroid, sizes, normal } = spreadOf(spaced(inliers, JURY).map((i) => pointAt(sightings, i)))
  if (!(sizes[2]! < 0.2 * sizes[0]!)) return undefined
  const centre = Vec3.add(Mat3.transformVector(turn)(centroid), shift)
  const halfTurn = (axis: Vec3.Vec3): Mat3.Mat3 =>
    Quat.toMat3(Quat.fromRotationVector(Vec3.scale(Math.PI / Vec3.length(axis))(axis)))
  const other = Mat3.multiply(halfTurn(centre), Mat3.multiply(turn, halfTurn(normal)))
  return { turn: other, shift: Vec3.subtract(centre, Mat3.transformVector(other)(centroid)) }
}

/** From a step of a placement to one of `Estimate.poses`, for a camera at `centre` from the origin of the points. */
const stepMapOf = (turn: Mat3.Mat3, centre: Vec3.Vec3): Matrix => {
  const axes = Mat3.toRows(turn).map(Vec3.negate)
  return transpose([
    ...axes.map((axis) => [...axis, ...Vec3.cross(axis, centre)]),
    ...axes.map((axis) => [0, 0, 0, ...axis]),
  ])
}

/** The search in true pixels that ends each estimate. */
const finish = (
  sightings: Sightings,
  start: Consensus<Placement>,
  origin: Vec3.Vec3,
  threshold: number,
  noise: number | undefined,
) => {
  const all = indicesTo(sightings.controlPoints.length)
  let fitted = refine(throughLens, sightings, start.value, start.inliers, 1e-3)
  const judge = {
    threshold,
    residuals: (value: Placement) => throughLens(sightings, value, all),
    refine: (value: Placement, inliers: readonly number[]) =>
      (fitted = refine(throughLens, sightings, value, inliers, 1e-3))?.value,
  }
  const first = assess(judge, fitted?.value ?? start.value)
  const { value, inliers, residuals, cost } =
    fitted && String(first.inliers) === String(start.inliers) ? first : optimize(judge, first)
  const cofactors = fitted && regression(fitted.equations.rows, fitted.equations.values)?.cofactors
  const rotation = Quat.fromMat3(Mat3.transpose(value.turn))
  const fault = unlessTurnIsSettled(cofactors, threshold / 4)
  if (fault) return fault
  const centre = Vec3.negate(Mat3.transformVector(Mat3.transpose(value.turn))(value.shift))
  const residual = rmsOf(residuals, inliers)
  const variance = varianceOf(residual * residual * inliers.length, 2 * inliers.length - 6, noise)
  const pose = { rotation: O.getOrElse(() => Quat.identity)(rotation), translation: Vec3.add(origin, centre) }
  const covariance = covarianceOf(propagate(stepMapOf(value.turn, centre), cofactors!), variance)
  return E.right({ cost, variance, estimate: { value: pose, inliers, residuals, residual, covariance } })
}

/** A second answer whose cost is less than this many variances more cannot be ruled out. */
const RIVAL = 14

/**
 * The pose of a camera, as its `cameraToWorld`, from four or more points and their pixels, of which many may be wrong.
 * It works through any lens, and the camera's own pose is not used. Residuals are in pixels.
 * @example
 * const camera = Pinhole.make({ size: [641, 481], focal: 100 })
 * const corners: Vec3.Vec3[] = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 1]]
 * const seen = corners.map((point) => ({ point, pixel: [320 + (100 * point[0]) / (point[2] + 2), 240 + (100 * point[1]) / (point[2] + 2)] as const }))
 * const found = Estimate.pose(camera)(seen)
 * assert.ok(found._tag === 'Right' && Vec3.distance(found.right.value.translation, [0, 0, -2]) < 1e-9)
 */
export const pose =
  (camera: Pinhole, options: PoseOptions = {}) =>
  (controlPoints: readonly ControlPoint[]): E.Either<Failure, PoseEstimate> => {
    const { threshold = 4, noise } = options
    const fault =
      unlessPositive({ threshold, noise }) ?? faultOfSampling(options) ?? faultOfControlPoints(controlPoints)
    if (fault) return fault
    if (controlPoints.length < 4) return tooFew('a pose', 4, 'control points', controlPoints.length)
    const some = spaced(controlPoints, 4 * JURY)
    const origin = middleOf(some.map(({ point }) => point))
    const sightings = sightingsOf(pinholeModel({ ...camera, cameraToWorld: Rigid.identity }), controlPoints, origin)
    const search = searchOf(sightings, threshold)
    const best = findConsensus(search, options)
    if (!best)
      return fail(
        'degenerate',
        'no three control points settle a pose: they lie on one line, or their pixels have no ray',
      )
    const chance = chanceWithin(
      threshold,
      some.map(({ pixel }) => pixel),
    )
    const doubt = unlessSignificant(search, best.inliers.length, chance)
    if (doubt) return doubt
    if (new Set(spaced(best.inliers, JURY).map((i) => String(controlPoints[i]!.point))).size < 4)
      return fail('too-few', 'a pose takes at least 4 different points, but those that agree repeat fewer')

    return E.map((first: { cost: number; variance: number; estimate: Estimate<Rigid.Rigid> }) => {
      const flipped = mirrored(sightings, best)
      const other = flipped && search.refine(flipped, best.inliers)
      const second = other && finish(sightings, { ...best, value: other }, origin, threshold, noise)
      if (!second || E.isLeft(second)) return first.estimate
      const [better, worse] = second.right.cost < first.cost ? [second.right, first] : [first, second.right]
      const isSame = Rigid.isClose({ angle: 0.01, distance: Infinity })(better.estimate.value, worse.estimate.value)
      // A few points may fit far better than their noise deserves.
      const variance =
        noise === undefined && best.inliers.length < 10
          ? Math.max(better.variance, (threshold / 8) ** 2)
          : better.variance
      const isRival = !isSame && worse.cost - better.cost <= RIVAL * variance
      return { ...better.estimate, ...(isRival && { alternative: worse.estimate }) }
    })(finish(sightings, best, origin, threshold, noise))
  }
