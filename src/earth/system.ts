import type { Either } from 'fp-ts/lib/Either.js'
import type { Vec2 } from '../algebra/Vec2.js'
import type { Area } from './area.js'
import type { Vertical } from './datum.js'

/** Why a system's datum cannot be tied to WGS 84 at a place. */
export interface ShiftError {
  readonly code: 'no-datum-shift'
  readonly message: string
}

/** A coordinate reference system, with east first. A height is left as it is, but a change of datum needs to know it. */
export interface Crs {
  /** As PROJ and GDAL take it. */
  readonly definition: string
  readonly isGeographic: boolean
  /** What its two numbers are called, such as `easting` and `northing`. */
  readonly axes: readonly [string, string]
  /** For an angle it is `METRES_PER_DEGREE` times the degrees. */
  readonly metresPerUnit: number
  /** The longitudes and latitudes for which it is meant, if it says. */
  readonly area?: Area
  /** What it says of heights, if anything. */
  readonly vertical?: Vertical
  /** Each gives NaN for a point that has no counterpart. */
  readonly toDegrees: (point: readonly number[]) => Vec2
  readonly fromDegrees: (place: readonly number[]) => Vec2
  /**
   * Judges the shift from its datum to WGS 84 about a longitude and latitude. A `Left` says why there is none, and a `Right`
   * may have a note on its accuracy for the user. Ask before the system is used.
   */
  readonly shiftAt: (place: readonly number[]) => Either<ShiftError, string | undefined>
}

/** A system that is yet to be told its name. */
export type System = Omit<Crs, 'definition'>

/** Roughly, and along a meridian. */
export const METRES_PER_DEGREE = 111e3
