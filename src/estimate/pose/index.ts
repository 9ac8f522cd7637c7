import * as E from 'fp-ts/lib/Either.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { ControlPoint, ControlPoints } from '../../camera/editing.js'
import { pinholeModel } from '../../camera/posed.js'
import type { Pinhole } from '../../camera/types.js'
import * as Rigid from '../../motion/Rigid.js'
import { type Indexed, viewOf } from '../../numeric/indexed.js'
import { indicesTo, spaced } from '../../numeric/spacing.js'
import {
  chanceAmong,
  checkSampling,
  findConsensus,
  indicesWithin,
  type SamplingOptions,
  type Search,
  searchedOf,
} from '../../solve/consensus.js'
import { checkCertain, type Doubt, inDegrees, MOST_RADIANS } from '../../solve/doubt.js'
import { allOf, checkPositive, type EstimateError, refuse, tooFew } from '../../solve/errors.js'
import type { NoiseOptions } from '../../solve/result.js'
import { likelyNoise } from '../../solve/uncertainty.js'
import { checkControlPoints } from '../controlPoints.js'
import { PIXEL_NOISE } from '../limits.js'
import { middleOf, spreadOf } from '../spread.js'
import { estimateOf, type PoseEstimate } from './estimate.js'
import { choose, rivalsOf, startsOf } from './rivals.js'
import { alongRays, distancesOf, placementsFrom, refine, type Sightings, sightingsOf } from './sightings.js'
import type { Placement } from './threePoints.js'

/** Settings for `pose`. Its `maxUncertainty` is in radians, and is 5° unless given. */
export interface PoseOptions<Own extends string = string, World extends string = string>
  extends SamplingOptions, NoiseOptions {
  /** The farthest, in pixels, that an inlier may lie from its projection: 4 unless given. */
  readonly threshold?: number
  /**
   * A guess at the pose, such as the last frame's. It is tried first, and it chooses between poses that fit alike, so that
   * a marker does not flip and three control points are enough. It does not pull the answer toward itself.
   */
  readonly initial?: Rigid.Rigid<Own, World>
}

const searchOf = (sightings: Sightings, threshold: number, start: Placement | undefined): Search<Placement> => {
  const all = indicesTo(sightings.controlPoints.length)
  return {
    ...{ count: all.length, sampleSize: 3, threshold, start },
    solve: placementsFrom(sightings),
    residuals: (value, chosen = all) => alongRays(sightings, value, chosen),
    refine: (value, inliers) => refine(alongRays, sightings, value, inliers, 0.03)?.value,
    chance: chanceAmong(viewOf(sightings.controlPoints, ({ pixel }) => pixel)),
  }
}

const placementOf = ({ rotation, translation }: Rigid.Rigid, origin: Vec3.Vec3): Placement => {
  const turn = Mat3.transpose(Quat.toMat3(rotation))
  return { turn, shift: Mat3.transformVector(turn)(Vec3.subtract(origin, translation)) }
}

const ON_A_LINE = 'the points that agree lie on or near one line, which leaves the turn about it open'

/** Why a pose is as uncertain as it is. */
const doubtOf = ({ value, alternative, uncertainty }: PoseEstimate, limit: number): Doubt => {
  const turn = alternative && Quat.angleBetween(value.rotation, alternative.value.rotation)
  return turn && turn > uncertainty && alternative.uncertainty <= limit
    ? {
        code: 'ambiguous',
        what: (amount) =>
          `a pose turned by ${inDegrees(turn)} fits almost as well, as it does for a small flat target, so the pose is uncertain by ${amount}`,
        show: inDegrees,
        advice: 'add a control point off the plane of the others',
      }
    : {
        what: (amount) => `the pose is uncertain by ${amount}`,
        show: inDegrees,
        advice: 'add control points that lie farther apart in the image and in depth',
      }
}

/** As `pose`, for control points that may lie in flat columns. */
export const poseFrom = (
  camera: Pinhole,
  options: PoseOptions,
  controlPoints: Indexed<ControlPoint>,
): E.Either<EstimateError, PoseEstimate> => {
  const { threshold = 4, noise, initial, maxUncertainty = MOST_RADIANS } = options
  const checked = allOf(
    checkPositive({ threshold, noise, maxUncertainty }),
    checkSampling(options),
    checkControlPoints(controlPoints),
  )
  if (E.isLeft(checked)) return checked
  if (initial && ![...initial.rotation, ...initial.translation].every(Number.isFinite))
    return refuse('invalid', 'the initial pose has a number that is not finite')
  const least = initial ? 3 : 4
  if (controlPoints.length < least) return tooFew('a pose', least, 'control points', controlPoints.length)
  const origin = middleOf(spaced(controlPoints, 48).map(({ point }) => point))
  const [model, searched] = [pinholeModel({ ...camera, cameraToWorld: Rigid.identity }), searchedOf(controlPoints)]
  const sightings = sightingsOf(model, searched, origin)
  const setting = { model, controlPoints, origin, size: camera.size, threshold, noise }
  const guess = initial && placementOf(initial, origin)
  const consensus = findConsensus(
    { ...searchOf(sightings, threshold, guess), total: controlPoints.length },
    options,
    'no three control points settle a pose: they lie on one line, or their pixels have no ray',
  )
  return E.flatMap(consensus, (found) => {
    const inliers =
      searched === controlPoints ? found.inliers : indicesWithin(distancesOf(setting, found.value), threshold)
    const points = spaced(inliers, 48).map((i) => controlPoints.at(i)!.point)
    const different = points.filter(
      (point, i) => points.findIndex((other) => Vec3.distanceSquared(point, other) === 0) === i,
    )
    if (different.length < least)
      return refuse('too-few', `a pose takes at least ${least} different points, but those that agree repeat fewer`)
    const [[long, wide], fits] = [spreadOf(points).sizes, rivalsOf(setting, startsOf(sightings, found), inliers)]
    if (!fits[0] || !(wide! > 1e-4 * long!)) return refuse('degenerate', ON_A_LINE)
    // The wrong one of two poses is far off, so it takes longer odds to rule one out.
    const likely = noise ?? likelyNoise(fits[0].error ** 2, 2 * inliers.length - 6, PIXEL_NOISE, 200)
    const estimate = estimateOf(setting, choose(fits, likely, guess), inliers)
    if (!estimate) return refuse('degenerate', ON_A_LINE)
    return E.as(checkCertain(estimate.uncertainty, maxUncertainty, doubtOf(estimate, maxUncertainty)), estimate)
  })
}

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
  <Own extends string = string, In extends string = string>(
    camera: Pinhole<Own>,
    options: PoseOptions<NoInfer<Own>, In> = {},
  ) =>
  <World extends In = In>(controlPoints: ControlPoints<World>): E.Either<EstimateError, PoseEstimate<Own, World>> =>
    poseFrom(camera, options, controlPoints)
