// Control points and tie points as their files give them, before they are put into a model.
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { ControlPoint } from '../model/reconstruction.js'

/** Where an image shows a point. */
export interface ImageMark {
  /** The camera's index, or its name, which may leave out the image's folder and extension. */
  readonly camera: string | number
  /** With (0, 0) the centre of the top-left pixel. */
  readonly pixel: Vec2
}

/** A point that several images show, and whose position is not known. */
export interface TiePoint {
  /** For messages. */
  readonly name: string
  readonly marks: readonly ImageMark[]
}

/** A point whose position was measured. */
export interface SurveyedPoint extends TiePoint {
  /** Longitude, latitude and height if the survey `isOnEarth`, and otherwise x, y and z. */
  readonly position: Vec3
  /** One standard deviation in metres east, north and up, or else along x, y and z. Without them it is taken as exact. */
  readonly deviations?: Vec3
  /** `'control'` unless it is given. */
  readonly role?: ControlPoint['role']
}

/** Ground control points, in a world of their own. */
export interface Survey {
  readonly points: readonly SurveyedPoint[]
  readonly isOnEarth?: boolean
  /** Heights on the Earth are above the ellipsoid, unless this says that nobody knows what they are above. */
  readonly heights?: 'unknown'
}

/** Which part of the top-left pixel a table counts as (0, 0). GDAL and COLMAP take its corner, and OpenCV its centre. */
export type PixelOrigin = 'centre' | 'corner'
