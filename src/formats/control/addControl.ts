// Puts a survey's points into the world of a file.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { takesDegrees } from '../../camera/modelOf.js'
import * as Geodetic from '../../earth/Geodetic.js'
import * as Similarity from '../../motion/Similarity.js'
import { quote } from '../../text/wording.js'
import { refuseCall, type FormatError } from '../io/input/faults.js'
import { repeatedNamesOf } from '../model/label.js'
import type { ControlPoint, Georeference } from '../model/reconstruction.js'
import type { CameraFile } from '../model/types.js'
import { type Marked, markedIn } from './marks.js'
import type { Survey, SurveyedPoint } from './types.js'

type Placed = Pick<ControlPoint, 'position' | 'deviations' | 'axes'>

/** A place on the Earth in the world of a georeference, with deviations that were metres east, north and up. */
export const placedIn = (
  { worldToEcef }: Georeference,
  place: Vec3.Vec3,
  deviations: Vec3.Vec3 | undefined,
): Placed => {
  const ecefToWorld = Similarity.invert(worldToEcef)
  const { rotation, translation } = Geodetic.enuToEcef(place)
  return {
    position: Similarity.transformPoint(ecefToWorld)(translation),
    ...(deviations && { deviations: Vec3.scale(ecefToWorld.scale)(deviations) }),
    axes: Quat.multiply(ecefToWorld.rotation, rotation),
  }
}

const faultOfPoint = ({ name, position, deviations }: SurveyedPoint, isOnEarth = false): string | undefined => {
  if (!Number.isFinite(position[0] + position[1] + position[2])) return `the position of ${quote(name)} is not finite`
  if (isOnEarth && !(Math.abs(position[0]) <= 360 && Math.abs(position[1]) <= 90))
    return `the position of ${quote(name)} is no longitude and latitude`
  const isSound = deviations?.every((deviation) => deviation > 0 && deviation < Infinity) ?? true
  return isSound ? undefined : `the deviations of ${quote(name)} must be numbers above 0`
}

const faultOfPoints = ({ points, isOnEarth }: Survey): string | undefined => {
  const [repeated] = repeatedNamesOf(points.map(({ name }) => name))
  if (repeated !== undefined) return `several control points are named ${quote(repeated)}`
  return points.map((point) => faultOfPoint(point, isOnEarth)).find((fault) => fault !== undefined)
}

/** As `addControl`, for a file whose world is known to suit the survey. */
export const withSurvey = (survey: Survey, file: CameraFile): E.Either<FormatError, CameraFile> => {
  const fault = faultOfPoints(survey)
  if (fault !== undefined) return refuseCall('bad-argument', fault)
  const georeference = survey.isOnEarth && !file.cameras.some(({ camera }) => takesDegrees(camera)) && file.georeference
  return E.map(({ marks, warnings }: Marked) => ({
    ...file,
    controlPoints: survey.points.map(({ name, position, deviations, role = 'control' }, i) => ({
      name,
      ...(georeference
        ? placedIn(georeference, position, deviations)
        : { position, ...(deviations && { deviations }) }),
      role,
      marks: marks[i]!,
    })),
    warnings: [...file.warnings, ...warnings],
  }))(markedIn(file.cameras, survey.points))
}

const faultOfWorlds = ({ isOnEarth, heights }: Survey, { cameras, georeference }: CameraFile): string | undefined => {
  const inDegrees = cameras.some(({ camera }) => takesDegrees(camera))
  if (!isOnEarth)
    return inDegrees ? 'an RPC takes control points on the Earth, and these have plain x, y and z' : undefined
  if (!inDegrees && !georeference)
    return 'the control points lie on the Earth, and the model has no place there; CameraFile.align gives it one'
  if (!heights && !georeference?.heights) return undefined
  return `the heights of the ${heights ? 'control points' : 'model'} are not known to be above the ellipsoid, and sea level lies up to 100 m from that`
}

/**
 * Gives a file the points of a survey, in place of any control points that it had, and moves nothing. This is for RPCs, and
 * for a model that already lies in the survey's world. `align` puts one there.
 */
export const addControl =
  (survey: Survey) =>
  (file: CameraFile): E.Either<FormatError, CameraFile> => {
    const fault = faultOfWorlds(survey, file)
    return fault === undefined ? withSurvey(survey, file) : refuseCall('bad-argument', fault)
  }
