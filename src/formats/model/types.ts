import type { Camera } from '../../camera/Camera.js'
import type { TaitBryanOrder } from '../../motion/Euler.js'
import type {
  ControlPoint,
  Georeference,
  Mount,
  Observations,
  Readout,
  Rectification,
  Rig,
  RigFrame,
  SharedCalibration,
  Uncertainty,
} from './reconstruction.js'

/** A camera and the name that its file gives it, usually that of its image. An absent name is `''`. */
export interface NamedCamera<C extends Camera = Camera> {
  readonly name: string
  readonly camera: C
  /** The id that the file gives the image. */
  readonly id?: number
  /** When the image was taken, in seconds on the file's own clock. */
  readonly time?: number
  /**
   * The same in whole nanoseconds, as digits, where a log has more of them than `time` can hold. They are passed over
   * once `time` is changed.
   */
  readonly nanoseconds?: string
  /** The depths between which the scene lies, along the camera's axis. */
  readonly depthRange?: readonly [near: number, far: number]
  readonly calibration?: SharedCalibration
  readonly uncertainty?: Uncertainty
  readonly mount?: Mount
  readonly rectification?: Rectification
  readonly readout?: Readout
}

/** A sparse cloud, in the world of the cameras that it travels with. */
export interface Points {
  /** x, y, z for each point. */
  readonly positions: Float64Array
  /** Red, green, blue for each point, 0 to 255. */
  readonly colours: Uint8Array
  /** The id that the file gives each point. It is read with the observations. */
  readonly ids?: Float64Array
  /** The mean reprojection error that the file stores for each point, in pixels, or −1. It too comes with them. */
  readonly errors?: Float64Array
}

/** What a camera file holds, in alidade's conventions whatever its format. */
export interface CameraFile<C extends Camera = Camera> {
  /** The id of the format that it was read from. */
  readonly format: string
  readonly cameras: readonly NamedCamera<C>[]
  readonly points?: Points
  /** They refer to cameras and points by index, so change those with the edits of `CameraFile`. */
  readonly observations?: Observations
  readonly rigs?: readonly Rig[]
  readonly rigFrames?: readonly RigFrame[]
  readonly georeference?: Georeference
  /** Their marks refer to cameras by index too. */
  readonly controlPoints?: readonly ControlPoint[]
  /** What the reader passed over, such as `'the tracks of the points'`. Writing reports each as a loss. */
  readonly unread: readonly string[]
  /** What the reader had to assume or skip. */
  readonly warnings: readonly string[]
}

/** Something that a written file does not hold. */
export interface Loss {
  readonly message: string
  /** The farthest that it moves a pixel: 0 for names, sizes, points and unread data, Infinity for a pose or a camera. */
  readonly pixels: number
  /** How many things were left out, where the loss is of data and not of accuracy. */
  readonly dropped?: number
  /**
   * Present where there is a better remedy than to accept the loss. `needs-undistorting`: the format is a trainer's,
   * and has no such lens, so the images should be undistorted first. More may be added.
   */
  readonly code?: 'needs-undistorting'
}

/** A written camera file. */
export interface Encoded {
  /** The bytes under each file name. `CameraFile.decode` takes this as it is. */
  readonly files: Readonly<Record<string, Uint8Array>>
  readonly losses: readonly Loss[]
  /** What had to be made up, and where the next program will read something else than was written. Absent if nothing. */
  readonly warnings?: readonly string[]
}

/** An axis of the world, with its sign. */
export type UpAxis = `${'' | '-'}${'x' | 'y' | 'z'}`

/** Settings for reading. */
export interface DecodeOptions {
  /** The id of a format, which is otherwise recognised by content. */
  readonly format?: string
  /** The width and height of the image, for files that have none. */
  readonly size?: readonly [width: number, height: number]
  /** `false` is faster: it skips the observations, with the ids and errors of the points, and lists them in `unread`. */
  readonly observations?: boolean
  /** What the caller has no use for, so that no warning speaks of it: the points' `'colours'`, a log's `'intrinsics'` or the world's `'axes'`. */
  readonly ignoring?: readonly ('colours' | 'intrinsics' | 'axes')[]
  /** For a log of poses: a file whose first camera is the one that moves along it. */
  readonly intrinsics?: CameraFile
  /** For `chan`: the turns about the fixed axes, first to last, as Nuke and Blender name them. `'ZXY'` is assumed. */
  readonly rotationOrder?: TaitBryanOrder
  /** Moves a `transforms.json` back into the world that it had before nerfstudio's `applied_transform`. */
  readonly undoAppliedTransform?: boolean
  /** What an orthographic `arcball-json` camera sees at zoom 1, in the world's units, which that file does not store. */
  readonly frustum?: { readonly left: number; readonly right: number; readonly top: number; readonly bottom: number }
}

/** Settings for writing. */
export interface EncodeOptions {
  /** The stem of the file's name, to which the format adds its ending: `'a'` gives `a.RPB` or `RPC_a.XML`. */
  readonly name?: string
  /** One of the format's `variants`, such as `'glb'`. The first is the default. */
  readonly variant?: string
  /** The model for every calibration of a COLMAP file, such as `'OPENCV'`. A lens that it lacks is fitted. */
  readonly cameraModel?: string
  /**
   * Where the images lie, seen from a file that names them by their paths, as NeRF's does; `'images'` unless it is given.
   * It is put before the names that come from a format such as COLMAP, and taken off those that go to one. `''` leaves
   * them as they are.
   */
  readonly imagesFolder?: string
  /** The pixels that a writer may give up so that more programs can use the file, as by fitting fewer terms. 0 unless it is given. */
  readonly maxLoss?: number
  /** For `gltf` and `chan`: the axis that is up, which is turned to y. Unless it is given, only a place on the Earth tells. */
  readonly up?: UpAxis
  /** For `gltf`: writes one camera that moves through the poses. */
  readonly animate?: boolean
  /** The poses in each second of that animation, in place of their own times. 24 for poses that have none. */
  readonly fps?: number
  /** For `chan`, as in reading. */
  readonly rotationOrder?: TaitBryanOrder
}
