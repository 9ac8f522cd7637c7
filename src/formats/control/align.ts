// Moves a model onto its ground control points, by the places where their marks meet.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Posed } from '../../camera/types.js'
import * as Geodetic from '../../earth/Geodetic.js'
import { bulkOf, middleOf } from '../../estimate/spread.js'
import * as Similarity from '../../motion/Similarity.js'
import { median } from '../../numeric/median.js'
import { pick } from '../../numeric/spacing.js'
import { type Check, type EstimateError, passed, refuse, tooFew } from '../../solve/errors.js'
import type { Estimate } from '../../solve/result.js'
import { rounded } from '../../text/wording.js'
import { type ControlError, controlErrors } from '../check/control.js'
import { check } from '../check/index.js'
import { move } from '../model/edit.js'
import type { ControlPoint, Georeference, Mark } from '../model/reconstruction.js'
import type { CameraFile } from '../model/types.js'
import { withSurvey } from './addControl.js'
import { bodyOf, moveOnto } from './moveOnto.js'
import type { Survey } from './types.js'

/** Settings for `CameraFile.align`. Distances are in the survey's unit, which on the Earth is the metre. */
export interface AlignOptions {
  /**
   * A control point that lands farther than this from its position is rejected. Unless it is given, it is a twentieth of the
   * survey's radius, or less if a few points stand out from all the others.
   */
  readonly threshold?: number
  /** Keeps the model's scale. */
  readonly rigid?: boolean
  /** A result is refused if it is more uncertain than this at the edge of the model: about a thirtieth of its radius unless given. */
  readonly maxUncertainty?: number
}

/** A model on its control points. Indices and residuals are those of the survey's points, and the covariance is of the `similarity`. */
export interface Alignment extends Estimate<CameraFile> {
  /** From the model's old world to its new one. */
  readonly similarity: Similarity.Similarity
  /** The threshold that was used. */
  readonly threshold: number
  /** The control points that lay beyond it. In the model they are check points now, so that no later fit uses them. */
  readonly rejected: readonly number[]
  /** The errors at all the points. */
  readonly errors: readonly ControlError[]
}

/** An alignment that is not yet applied. The control points and the georeference of `marked` are those of the new world. */
export interface ControlFit extends Estimate<Similarity.Similarity>, Pick<Alignment, 'threshold' | 'rejected'> {
  readonly marked: CameraFile
}

/** East, north and up from the middle of the points, which keeps the numbers small for float32. */
const worldOf = ({ points, isOnEarth, heights }: Survey): Georeference | undefined => {
  if (!isOnEarth) return undefined
  const middle = middleOf(points.map(({ position }) => Geodetic.toEcef(position)))
  return {
    worldToEcef: Similarity.fromRigid(Geodetic.enuToEcef(Geodetic.fromEcef(middle))),
    ...(heights && { heights }),
  }
}

/** Marks that miss each other by more pixels than this, and by ten times the model's own error, were not made in its images. */
const MOST_MISS = 10

const checkMarksMeet = (file: CameraFile, errors: readonly ControlError[]): Check => {
  const miss = median(errors.map(({ found }) => found?.residual ?? NaN))
  const own = miss > MOST_MISS ? check(file).reprojection?.median : undefined
  return own === undefined || miss <= 10 * own
    ? passed
    : refuse(
        'invalid',
        `the marks of most control points miss each other by ${rounded(miss, 3)} px, though the model fits its own observations within ${rounded(own, 2)} px; check that they were made in images of the model's size, with x to the right and y down`,
      )
}

/** The points that can take part: control points whose marks meet. */
export const usableAmong = (errors: readonly ControlError[]): number[] =>
  errors.flatMap(({ role, found }, i) => (role === 'control' && found ? [i] : []))

type Attempt = Estimate<Similarity.Similarity> & { readonly threshold: number }

/** Whether a fit keeps most of the points, and those that it gives up lie far beyond its noise. */
const setsApart = ({ inliers, residuals, residual }: Attempt, looser: Attempt): boolean => {
  const lost = looser.inliers.filter((i) => !inliers.includes(i))
  const noise = residual * Math.sqrt(inliers.length / (inliers.length - 7 / 3))
  return (
    lost.length > 0 && inliers.length >= Math.max(4, 3 * lost.length) && lost.every((i) => residuals[i]! > 8 * noise)
  )
}

/** `shares` are those of the survey's radius that are tried in turn as the threshold, unless one is given. */
export const fitControl = (
  survey: Survey,
  { threshold: given, rigid, maxUncertainty }: AlignOptions,
  file: CameraFile,
  shares: readonly number[] = [1 / 20, 1 / 60, 1 / 200, 1 / 600],
): E.Either<EstimateError, ControlFit> => {
  if (file.cameras.some(({ camera }) => camera.kind === 'rpc'))
    return refuse('invalid', 'an RPC is fixed to the Earth, and cannot be aligned; adjust it instead')
  const added = withSurvey(survey, { ...file, georeference: worldOf(survey) })
  if (E.isLeft(added)) return refuse('invalid', added.left.message)
  const [marked, errors] = [added.right, controlErrors(added.right)]
  const [usable, positions] = [usableAmong(errors), marked.controlPoints!.map(({ position }) => position)]
  const meet = checkMarksMeet(file, errors)
  if (E.isLeft(meet)) return meet
  if (usable.length < 3)
    return tooFew('an alignment', 3, 'control points whose marks in two images meet', usable.length)
  const [from, to, usedAt] = [usable.map((i) => errors[i]!.found!.position), pick(positions, usable), bodyOf(file)]
  const attempt = (threshold: number): E.Either<EstimateError, Attempt> =>
    E.map((found: Estimate<Similarity.Similarity>) => ({ ...found, threshold }))(
      moveOnto(from, to, rigid, { threshold, usedAt, maxUncertainty }),
    )
  const { radius } = bulkOf(to)
  const [first, ...tighter] = given === undefined ? shares.map((share) => share * radius || Number.MIN_VALUE) : [given]
  return E.map((loosest: Attempt): ControlFit => {
    const best = tighter
      .map(attempt)
      .reduce((kept, next) => (E.isRight(next) && setsApart(next.right, kept) ? next.right : kept), loosest)
    const [inliers, moved] = [pick(usable, best.inliers), Similarity.transformPoint(best.value)]
    const residuals = errors.map(({ found }, i) =>
      found ? Vec3.distance(moved(found.position), positions[i]!) : Infinity,
    )
    return { ...best, inliers, residuals, rejected: usable.filter((i) => !inliers.includes(i)), marked }
  })(attempt(first!))
}

export const UPSIDE_DOWN =
  'every camera would look up at the control points from below; check which of the first two numbers is east'

/** Whether every camera surely looks up at the points that it marks, as in the mirror image of a survey of level ground. */
export const isUpsideDown = ({ value, marked, inliers, uncertainty }: ControlFit): boolean => {
  const points = pick(marked.controlPoints!, inliers)
  const looksUp = ({ camera }: Mark): boolean => {
    const { rotation } = (marked.cameras[camera]!.camera as Posed).cameraToWorld
    return Quat.rotate(Quat.multiply(value.rotation, rotation))(Vec3.unitZ)[2] > 0.3
  }
  const isSure = uncertainty < bulkOf(points.map(({ position }) => position)).radius / 2
  return isSure && points.every(({ marks }) => marks.every(looksUp))
}

const checkUpright = (fit: ControlFit, { isOnEarth }: Survey, { maxUncertainty }: AlignOptions): Check =>
  isOnEarth && maxUncertainty !== Infinity && isUpsideDown(fit)
    ? refuse('ambiguous', `${UPSIDE_DOWN}, or if they do, pass a maxUncertainty of Infinity`)
    : passed

export const applied = ({ marked, ...fit }: ControlFit): Alignment => {
  const controlPoints = marked.controlPoints!.map((point, i): ControlPoint =>
    fit.rejected.includes(i) ? { ...point, role: 'check' } : point,
  )
  const value = { ...move(fit.value)(marked), georeference: marked.georeference, controlPoints }
  return { ...fit, value, similarity: fit.value, errors: controlErrors(value) }
}

/**
 * Moves, turns and scales a model onto three or more ground control points, of which some may be wrong. The model takes
 * the survey's points, and its world: on the Earth that is east, north and up in metres from the middle of the points.
 */
export const align =
  (survey: Survey, options: AlignOptions = {}) =>
  (file: CameraFile): E.Either<EstimateError, Alignment> =>
    E.map(applied)(E.tap(fitControl(survey, options, file), (fit) => checkUpright(fit, survey, options)))
