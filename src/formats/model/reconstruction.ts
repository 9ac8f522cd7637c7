// What a camera file may hold besides cameras and points.
import type { Mat3 } from '../../algebra/Mat3.js'
import type { UnitQuat } from '../../algebra/Quat.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Vec4 } from '../../algebra/Vec4.js'
import type { Region, Size } from '../../camera/Camera.js'
import type { Rigid } from '../../motion/Rigid.js'
import type { Similarity } from '../../motion/Similarity.js'

/**
 * The 2D points found in the images, camera after camera, in flat columns with one row for each. A row that shows a
 * point of the cloud is an observation, and the observations of one point are its track. A column may be a view of a
 * longer buffer.
 */
export interface Observations {
  /** Camera `i` has the rows from `starts[i]` up to `starts[i + 1]`, so there is one more than there are cameras. */
  readonly starts: Uint32Array
  /** x and y for each row, with (0, 0) the centre of the top-left pixel. */
  readonly pixels: Float64Array
  /** The index in the cloud of the point that each row shows, or `CameraFile.UNMATCHED`. */
  readonly points: Uint32Array
  /** How many points the cloud has, by which a cloud that was swapped for another is noticed. */
  readonly pointCount: number
  /** Each row's number among its image's features, where that is not simply its place among the camera's rows. */
  readonly features?: Uint32Array
  /** Puts the rows of a track in order, lowest first, where that is not the order of the cameras. */
  readonly ranks?: Uint32Array
}

/** The calibration that a file gives a camera. Cameras with the same `id` share it, and are adjusted as one. */
export interface SharedCalibration {
  readonly id: number
  /** The file's name for the model, such as COLMAP's `'SIMPLE_RADIAL'`. */
  readonly model?: string
  /** The file's name for the calibration itself, such as the label of a sensor in Metashape. */
  readonly name?: string
}

/** How well a camera's intrinsics are known. Read it with `CameraFile.covarianceOf`, which knows when it no longer holds. */
export interface Uncertainty {
  /** The values that it is about: fx, fy, cx, cy and then `Lens.toParameters`. */
  readonly parameters: readonly number[]
  /** The rows of their covariance. That of a term which was held is all zeros. */
  readonly covariance: readonly (readonly number[])[]
}

/** A camera, an IMU, a lidar or anything else that is fixed to a rig. */
export interface Sensor {
  /** In lower case, such as `'camera'`, `'imu'` or `'lidar'`. */
  readonly kind: string
  /** Its id among the sensors of its kind. A camera's is that of its calibration. */
  readonly id: number
  readonly name?: string
  /** Absent while it is not known. */
  readonly sensorToRig?: Rigid
}

/** Sensors that are fixed to one body. */
export interface Rig {
  readonly id: number
  readonly name?: string
  readonly sensors: readonly Sensor[]
}

/** Where a rig was when its sensors recorded together. */
export interface RigFrame {
  readonly id: number
  /** The id of the rig. */
  readonly rig: number
  readonly rigToWorld: Rigid
  /** What was recorded besides the file's cameras: each an index into the rig's sensors, and the id of the data. */
  readonly readings?: readonly { readonly sensor: number; readonly id: number }[]
}

/** A camera's place in a rig. Its pose is that of its sensor, followed by that of its frame. */
export interface Mount {
  /** The id of the `RigFrame`. */
  readonly frame: number
  /** An index into the sensors of that frame's rig. */
  readonly sensor: number
}

/** The image without distortion that ROS makes of a camera's, turned to match its partner's in a stereo pair. */
export interface Rectification {
  /** The size of the camera's image, and so of the rectified one. With another size the rest no longer holds. */
  readonly size: Size
  /** ROS's R, from the camera's axes to those of the rectified camera. */
  readonly rotation: Mat3
  /** The rows of ROS's P. The last column holds the baseline of a pair, times the focal length. */
  readonly projection: readonly [Vec4, Vec4, Vec4]
}

/** How a driver reads the sensor out. The camera itself describes the whole sensor, without binning. */
export interface Readout {
  /** How many pixels, across and down, become one. */
  readonly binning: Vec2
  /** The part that is read, in pixels of the whole sensor. */
  readonly region?: Region
  /** ROS's `do_rectify`: whether the rectified image has a region of its own. */
  readonly rectifiesRegion?: boolean
}

/** Where a file's world lies on the Earth. */
export interface Georeference {
  /** To Earth-centred metres on WGS 84. */
  readonly worldToEcef: Similarity
  /** The coordinate system in which the file's own program shows places, as that program wrote it. */
  readonly crs?: string
  /**
   * Present if the heights that placed the world were taken as above the ellipsoid, and the file says that they are above
   * sea level or does not say. The world may then lie up to 100 m too high or too low for a DEM.
   */
  readonly heights?: 'sea-level' | 'unknown'
}

/** Where an image shows a control point. */
export interface Mark {
  /** The index of the camera in its file. */
  readonly camera: number
  /** With (0, 0) the centre of the top-left pixel. */
  readonly pixel: Vec2
}

/** A place that was surveyed on the ground, and marked in some of the images. */
export interface ControlPoint {
  readonly name: string
  /** Where the survey found it, in the file's world. Among RPCs that is longitude, latitude and height. */
  readonly position: Vec3
  /** Those of the survey along `axes`, in the world's units, or in metres among RPCs. Without them it is taken as exact. */
  readonly deviations?: Vec3
  /** Turns east, north and up at the point into the world. Without it they are the world's own axes. */
  readonly axes?: UnitQuat
  /** A model is fitted to its control points. A check point is left out of every fit, so that it can judge the result. */
  readonly role: 'control' | 'check'
  /** At most one for each camera. */
  readonly marks: readonly Mark[]
}
