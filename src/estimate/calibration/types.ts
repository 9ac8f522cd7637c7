// What a calibration takes and gives.
import type { Pinhole, Size } from '../../camera/types.js'
import type { Rigid } from '../../motion/Rigid.js'
import type { Estimate, NoiseOptions } from '../../solve/result.js'
import type { KernelOptions } from '../../solve/sparse/options.js'
import type { CalibrationModel } from './models.js'

/** What is known of one camera before it is calibrated. */
export interface CalibrationCamera {
  readonly size: Size
  /** The lens and its free terms. Unless given, it is the least model that holds the lens of `initial`, or `'opencv'`. */
  readonly model?: CalibrationModel
  /**
   * What must not change: names of the model's parameters, such as `'k3'`, or `'focal'`, `'principalPoint'`, `'lens'`
   * and `'aspect'`, the ratio of the focal lengths. They keep the values of `initial`. Without that, the principal point
   * is the middle of the image, pixels are square, and coefficients of distortion are 0.
   */
  readonly hold?: readonly string[]
  /** An earlier calibration, which gives the values that are held. Its pose is not used. */
  readonly initial?: Pinhole
}

/** How far a calibration has come. */
export interface CalibrationProgress {
  readonly stage: 'start' | 'fit' | 'judge'
  /** Of the whole, from 0 to 1. It never falls. */
  readonly fraction: number
}

/** The settings that a camera and a rig share. `maxUncertainty` is in pixels: 2% of the image's diagonal unless given. */
export interface CalibrationSettings extends NoiseOptions, KernelOptions {
  /** The farthest, in pixels, that a right corner may lie from its projection: unless given, 4 or four times the median error. */
  readonly threshold?: number
  readonly onProgress?: (progress: CalibrationProgress) => void
}

/** Settings for `calibration`. */
export interface CalibrationOptions extends CalibrationCamera, CalibrationSettings {}

/** Settings for `rigCalibration`. */
export interface RigCalibrationOptions extends CalibrationSettings {
  /** The first is the rig's frame. A `name` is used in messages. */
  readonly cameras: readonly (CalibrationCamera & { readonly name?: string })[]
}

/** How one view fits. */
export interface ViewFit {
  /** The root mean square error of its inliers in pixels. `Infinity` if it has none. */
  readonly residual: number
  /** The error of each of its corners. */
  readonly residuals: readonly number[]
  /** The indices of the corners that were left out. */
  readonly outliers: readonly number[]
  /**
   * Why the whole view was left out, if it was.
   * - `too-few`: it has fewer than four corners, or they lie on one line.
   * - `no-consensus`: no pose of the board fits half of its corners.
   * - `contradicts-rig`: it fits alone but not with the other cameras, as when its corners are numbered from the other end.
   */
  readonly leftOut?: 'too-few' | 'no-consensus' | 'contradicts-rig'
}

/** How well one camera is known. */
export interface CameraFit {
  readonly model: CalibrationModel
  /** The root mean square error of its inliers in pixels. */
  readonly residual: number
  readonly views: readonly ViewFit[]
  /** The value of each parameter of the model by its usual name: `fx`, `fy`, `cx`, `cy`, `k1` and so on. */
  readonly parameters: Readonly<Record<string, number>>
  /** The standard deviation of each. It is 0 for one that is held. */
  readonly deviations: Readonly<Record<string, number>>
  /** That of `fx, fy, cx, cy` and then `Lens.toParameters`, with zeros for what is held or not in the model. */
  readonly covariance: readonly (readonly number[])[]
  /** The worst `pixelUncertainty` among the corners that were seen, or its median over the image if that is more. */
  readonly uncertainty: number
}

/** A calibrated camera. `inliers` and `residuals` count through the corners of all views in turn. */
export interface CalibrationEstimate
  extends
    Estimate<{
      /** At the origin. */
      readonly camera: Pinhole
      /** The `cameraToWorld` of each view, whose world is the board. Undefined for a view that was left out. */
      readonly poses: readonly (Rigid | undefined)[]
    }>,
    CameraFit {}

/** How well one camera of a rig is known, and its place in the rig. */
export interface RigCameraFit extends CameraFit {
  /** The covariance of its pose in the rig, by the steps of `Estimate.poses`. Zeros for the first camera. */
  readonly poseCovariance: readonly (readonly number[])[]
}

/**
 * A calibrated rig. `inliers` and `residuals` count through the corners of each camera's views in turn. The covariance is
 * that of each camera's parameters and then its pose, camera after camera, and the uncertainty is the worst camera's.
 */
export interface RigCalibrationEstimate extends Estimate<{
  /** Each one's `cameraToWorld` leads to the frame of the first. */
  readonly cameras: readonly Pinhole[]
  /** From the first camera to the board at each moment. Undefined where no view was used. */
  readonly poses: readonly (Rigid | undefined)[]
}> {
  readonly cameras: readonly RigCameraFit[]
}
