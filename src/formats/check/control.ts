// How far a model lies from its ground control points.
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { takesDegrees } from '../../camera/modelOf.js'
import * as Geodetic from '../../earth/Geodetic.js'
import * as Rigid from '../../motion/Rigid.js'
import type { ControlPoint, Mark } from '../model/reconstruction.js'
import { type Meeting, sightingsIn } from '../model/sightings.js'
import type { CameraFile } from '../model/types.js'

/** Where the marks of a control point meet. */
export interface FoundPoint {
  /** In the file's world. */
  readonly position: Vec3.Vec3
  /**
   * From the surveyed position to this one, along the point's `axes`: east, north and up. It is in metres, or in the world's
   * units if the file has no place on the Earth.
   */
  readonly offset: Vec3.Vec3
  /** The length of `offset`. */
  readonly distance: number
  /** How well the marks agree with each other: the root mean square of their pixels from this position's projections. */
  readonly residual: number
  /** The marks that lie far from where the others meet, as one on the wrong target does. They count in none of the above. */
  readonly strays: readonly Mark[]
}

/** How a model fits one control point or check point. */
export interface ControlError extends Pick<ControlPoint, 'name' | 'role'> {
  /** For each mark, the pixels from it to the projection of the surveyed position, or Infinity if there is none. */
  readonly marks: readonly number[]
  /** Their root mean square, or NaN for a point without marks. */
  readonly pixels: number
  /** Absent for a point with fewer than two marks, or whose marks do not meet. */
  readonly found?: FoundPoint
}

const offsetOf = (file: CameraFile, { position, axes = Quat.identity }: ControlPoint, found: Vec3.Vec3): Vec3.Vec3 => {
  if (file.cameras.every(({ camera }) => takesDegrees(camera)))
    return Rigid.transformPoint(Rigid.invert(Geodetic.enuToEcef(position)))(Geodetic.toEcef(found))
  const metres = Vec3.scale(file.georeference?.worldToEcef.scale ?? 1)(Vec3.subtract(found, position))
  return Quat.rotate(Quat.invert(axes))(metres)
}

const foundOf = (file: CameraFile, point: ControlPoint, { point: position, residual, strays }: Meeting): FoundPoint => {
  const offset = offsetOf(file, point, position)
  return { position, offset, distance: Vec3.length(offset), residual, strays }
}

/**
 * The errors at each of a file's control points, in their order: on the ground, from the surveyed position to where the
 * marks meet, and in the images. Only those of check points tell how accurate the model is, since it was fitted to the others.
 */
export const controlErrors = (file: CameraFile): readonly ControlError[] => {
  const { missOf, meetingOf } = sightingsIn(file.cameras)
  return (file.controlPoints ?? []).map((point) => {
    const known = point.marks.filter(({ camera }) => file.cameras[camera])
    const marks = known.map((mark) => missOf(point.position, mark))
    const pixels = Math.sqrt(marks.reduce((sum, miss) => sum + miss * miss, 0) / marks.length)
    const met = meetingOf(known)
    return { name: point.name, role: point.role, marks, pixels, ...(met && { found: foundOf(file, point, met) }) }
  })
}
