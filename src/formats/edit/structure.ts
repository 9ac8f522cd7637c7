// Edits of the points and their observations, which go with adjusting.
import * as E from 'fp-ts/lib/Either.js'
import { tripleAt } from '../../algebra/triples.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { meansOfPoints, measure, type OnProgress } from '../check/errors.js'
import { refuseCall, type FormatError } from '../io/input/faults.js'
import { select } from '../model/edit.js'
import { faultOfParts } from '../model/parts/index.js'
import type { Mark, Observations } from '../model/reconstruction.js'
import { marksOf, type Sightings, sightingsIn } from '../model/sightings.js'
import { tracksOf, UNMATCHED } from '../model/tracks.js'
import type { CameraFile, Points } from '../model/types.js'
import { withoutOrphans } from './cameras.js'

/** What a point needs to stay. Each that is absent asks nothing. */
export interface PointFilter {
  /** The fewest observations. */
  readonly minTrack?: number
  /** In radians, for the widest angle at which two of its rays meet. A narrow one leaves the point's depth uncertain. */
  readonly minAngle?: number
}

type Edited = E.Either<FormatError, CameraFile>

type Observed = CameraFile & { readonly observations: Observations; readonly points: Points }

const checkObserved = (file: CameraFile): E.Either<FormatError, Observed> => {
  const { observations, points } = file
  if (!observations || !points) return refuseCall('bad-argument', 'the model has no observations of points')
  const fault = faultOfParts(file)
  return fault === undefined ? E.right({ ...file, observations, points }) : refuseCall('bad-argument', fault)
}

const errorsIn = (file: Observed): Float64Array =>
  measure(file, file.observations, new Float64Array(file.observations.points.length)).errors

/** A file that stores the errors of its points has them true again. */
export const withErrors = <File extends CameraFile>(file: File, errors: () => Float64Array): File => {
  if (!file.points?.errors || !file.observations) return file
  const means = meansOfPoints(file.observations, errors()).map((mean) => (Number.isNaN(mean) ? -1 : mean))
  return { ...file, points: { ...file.points, errors: means } }
}

const keeping = (file: Observed, isKept: (point: number) => boolean): CameraFile =>
  select({ points: new Uint32Array(file.observations.pointCount).map((_, i) => i).filter(isKept) })(file)

/**
 * Drops the observations that lie more than `maxError` pixels from the projection of their point, or whose camera cannot
 * see that. Each stays as an unmatched 2D point. A point that this leaves with fewer than two observations goes too.
 */
export const dropObservations =
  ({ maxError }: { readonly maxError: number }) =>
  (given: CameraFile): Edited =>
    E.flatMap(checkObserved(given), (file) => {
      if (!(maxError > 0)) return refuseCall('bad-argument', 'maxError must be a number above 0')
      const errors = errorsIn(file).map((error) => (error <= maxError ? error : NaN))
      const points = file.observations.points.map((point, row) => (Number.isNaN(errors[row]) ? UNMATCHED : point))
      const thinned = withErrors({ ...file, observations: { ...file.observations, points } }, () => errors)
      return E.right(withoutOrphans(file, thinned))
    })

/** Whether some two of the lines along these directions meet at so wide an angle. Opposite rays settle no depth either. */
export const spansAngle = (directions: readonly Vec3.Vec3[], angle: number): boolean => {
  const sine = Math.sin(angle)
  const units = directions.map((direction) => Vec3.scale(1 / Vec3.length(direction))(direction))
  return units.some((one, i) => units.some((other, j) => j > i && Vec3.length(Vec3.cross(one, other)) >= sine))
}

const directionTo = ({ cameras }: CameraFile, { modelAt }: Sightings, position: Vec3.Vec3, mark: Mark): Vec3.Vec3 => {
  const { camera } = cameras[mark.camera]!
  return camera.kind === 'pinhole'
    ? Vec3.subtract(position, camera.cameraToWorld.translation)
    : (modelAt(mark.camera).sight(mark.pixel)?.direction ?? Vec3.zero)
}

/** Keeps the points that enough images see from far enough apart. The observations of the others stay as unmatched 2D points. */
export const filterPoints =
  ({ minTrack = 0, minAngle = 0 }: PointFilter) =>
  (given: CameraFile): Edited =>
    E.flatMap(checkObserved(given), (file) => {
      if (!(Number.isInteger(minTrack) && minTrack >= 0))
        return refuseCall('bad-argument', 'minTrack must be a whole number, 0 or more')
      if (!(minAngle >= 0 && minAngle < Math.PI / 2))
        return refuseCall('bad-argument', 'minAngle is in radians, and must be at least 0 and less than a right angle')
      const [tracks, sightings] = [tracksOf(file.observations), sightingsIn(file.cameras)]
      const isWide = (point: number): boolean => {
        const position = tripleAt(file.points.positions, point)
        const marks = marksOf(file.observations, tracks, point)
        return spansAngle(
          marks.map((mark) => directionTo(file, sightings, position, mark)),
          minAngle,
        )
      }
      const isLong = (point: number): boolean => tracks.starts[point + 1]! - tracks.starts[point]! >= minTrack
      return E.right(keeping(file, (point) => isLong(point) && (minAngle === 0 || isWide(point))))
    })

/**
 * Finds every point again from its observations and the cameras as they are. An observation far from where the others meet
 * has no part in that, but stays. A point goes if its rays do not meet, and one with no observations stays where it is.
 */
export const retriangulate =
  ({ onProgress }: { readonly onProgress?: OnProgress } = {}) =>
  (given: CameraFile): Edited =>
    E.map((file: Observed) => {
      const { observations, points } = file
      const [tracks, { meetingOf }] = [tracksOf(observations), sightingsIn(file.cameras)]
      const [positions, isLost] = [points.positions.slice(), new Uint8Array(observations.pointCount)]
      for (let point = 0; point < isLost.length; point++) {
        if (point % 1024 === 0) onProgress?.(point / isLost.length)
        const marks = marksOf(observations, tracks, point)
        const met = meetingOf(marks)
        if (met) positions.set(met.point, 3 * point)
        else if (marks.length > 0) isLost[point] = 1
      }
      const moved = { ...file, points: { ...points, positions } }
      return keeping(
        withErrors(moved, () => errorsIn(moved)),
        (point) => !isLost[point],
      )
    })(checkObserved(given))
