import type { UnitQuat } from '../../algebra/Quat.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { LossFunction } from '../../solve/losses.js'
import type { ControlError } from '../check/control.js'
import type { CameraFile } from '../model/types.js'

/** What an adjustment can move. `'rig'` is where the sensors of a rig sit on it. */
export const ADJUSTABLE = ['poses', 'points', 'focal', 'distortion', 'principal-point', 'rig'] as const

/** A part of a model that `CameraFile.adjust` can hold or move. */
export type Adjustable = (typeof ADJUSTABLE)[number]

/** Where a camera's centre was measured to be, as by GPS. */
export interface MeasuredPosition {
  /** The camera's name or index. */
  readonly camera: string | number
  /** In the world of the file's control points and georeference, if it has any. The model is moved into that world. */
  readonly position: Vec3
  /** One standard deviation in that world's units, in every direction or along each of the `axes`. */
  readonly deviation: number | Vec3
  /** Turns the axes of the deviations into the world's, as east, north and up into an Earth-centred one. */
  readonly axes?: UnitQuat
}

/** Settings for `CameraFile.adjust`. */
export interface AdjustOptions {
  /** How a large error counts: `'cauchy'` unless it is given. */
  readonly loss?: LossFunction
  /** The error in pixels past which an observation counts less. Unless it is given, it follows from the errors. */
  readonly threshold?: number
  /**
   * The standard deviation of each coordinate of an observation, in pixels. It weighs the observations against positions
   * and control points. Unless it is given, it follows from the errors.
   */
  readonly noise?: number
  /** What stays as it is, besides the principal points and the rigs. */
  readonly hold?: readonly Adjustable[]
  /** What moves although it would be held: `'principal-point'` or `'rig'`. */
  readonly free?: readonly Adjustable[]
  /** Cameras whose pose and calibration stay: indices, or names in which `*` and `?` are wildcards. */
  readonly holdCameras?: readonly (string | number)[]
  /** Measured positions of some cameras. */
  readonly positions?: readonly MeasuredPosition[]
  /** The names of control points to leave out, besides those that the file has as check points. */
  readonly checkPoints?: readonly string[]
  /** The most steps that the search may try: 100 unless it is given. */
  readonly maxIterations?: number
  /** A result is refused if its calibrations are more uncertain than this, in pixels: 1% of the image's diagonal unless it is given. */
  readonly maxUncertainty?: number
  /** Called after each step. */
  readonly onProgress?: (progress: AdjustProgress) => void
}

/** How far an adjustment has come. */
export interface AdjustProgress {
  readonly iteration: number
  /** The root mean square error in pixels, with large errors counted as the loss counts them. */
  readonly error: number
}

/** The errors in pixels of all the observations that have a pixel, outliers included. */
export interface Fit {
  readonly count: number
  /** The root mean square. */
  readonly rms: number
  readonly mean: number
  readonly median: number
}

/** How far a camera lies from where it was measured. */
export interface PositionError {
  /** The camera's index. */
  readonly camera: number
  readonly name: string
  /** From the measured place to the one found, in the axes of the measurement's deviations and the world's units. */
  readonly offset: Vec3
  readonly distance: number
}

/** The correction of an RPC's pointing. */
export interface Shift {
  /** The camera's index. */
  readonly camera: number
  readonly name: string
  /** What was added to each of its pixels. */
  readonly shift: Vec2
  /** One standard deviation of that, in pixels. Without control it leaves out the error that all the images share. */
  readonly uncertainty: number
}

/** An adjusted model, and how well it fits. */
export interface Adjustment {
  readonly value: CameraFile
  readonly before: Fit
  readonly after: Fit
  /** The error in pixels of each row of the observations, or NaN if it has none. */
  readonly residuals: Float64Array
  /** The rows whose error is within the threshold, ascending. */
  readonly inliers: Uint32Array
  /** The root mean square of the inliers' errors. */
  readonly residual: number
  /** The threshold that was used, in pixels. `Infinity` for the squared loss. */
  readonly threshold: number
  readonly iterations: number
  /** False if `maxIterations` ended the search. */
  readonly converged: boolean
  /** For RPCs, one for each. */
  readonly shifts?: readonly Shift[]
  readonly positions: readonly PositionError[]
  readonly controlPoints: readonly ControlError[]
  /** They took no part, so their errors are a test of the result. */
  readonly checkPoints: readonly ControlError[]
  /** The indices of the cameras and points that the observations do not settle. They were not adjusted. */
  readonly unsettled: { readonly cameras: readonly number[]; readonly points: readonly number[] }
  /** What was left out, and what should be looked at. */
  readonly warnings: readonly string[]
}
