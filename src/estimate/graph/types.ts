// What `Estimate.poseGraph` takes and gives.
import type { Rigid } from '../../motion/Rigid.js'
import type { LossFunction } from '../../solve/losses.js'
import type { SearchOptions } from '../../solve/sparse/options.js'
import type * as Uncertain from '../Uncertain.js'

/** A measured pose between two named frames. */
export interface PoseLink {
  readonly from: string
  readonly to: string
  /** Takes points of `from` to `to`, so it is the pose of `from` as `to` sees it. */
  readonly pose: Uncertain.Pose
  /** Whether it cannot be false, as with odometry. It is then never left out, and no loss weakens it. */
  readonly trusted?: boolean
}

/** For each name, the pose that takes its points to the world. */
export type NamedPoses = Readonly<Record<string, Rigid>>

/** The options of `poseGraph`. */
export interface PoseGraphOptions extends Pick<SearchOptions, 'kernels' | 'maxIterations' | 'onProgress'> {
  /** Poses that stay as they are. Without any, the first name that has an `initial` pose stays, or else the first link's `to` is the world. */
  readonly held?: NamedPoses
  /** A guess. If it has every name, and fits better than the start that is found from the links, the search starts there. */
  readonly initial?: NamedPoses
  /**
   * Unless given, false links are left out and the rest count by their squares. `'squared'` keeps every link. With a
   * robust loss, all that are not trusted count by that loss at the end.
   */
  readonly loss?: LossFunction
  /**
   * By how many standard deviations a link may contradict the others. Unless given it is 10, and follows the noise of
   * the links that agree where that is far from what their covariances say.
   */
  readonly threshold?: number
  /** The names whose covariances are wanted. */
  readonly covariancesOf?: readonly string[]
}

/** The poses that fit the links best. */
export interface PoseGraphEstimate {
  readonly value: NamedPoses
  /** The indices of the links that agree with the poses, ascending. */
  readonly inliers: readonly number[]
  /** For each link, inlier or not, how far it is from what the poses predict, in standard deviations. */
  readonly residuals: readonly number[]
  /** The root mean square of the inliers' residuals. */
  readonly residual: number
  /** The inliers' noise over what their covariances say, so about 1 if those are right. Undefined if they close no loop. */
  readonly noiseFactor: number | undefined
  /** For each name in `covariancesOf`, that of its pose in the world, as the covariances of the links imply it. */
  readonly covariances: Readonly<Record<string, Uncertain.Covariance>>
}
