/**
 * Reading, writing and converting camera files, and reading robots.
 * @module alidade/formats
 */
import type { Camera } from '../camera/Camera.js'
import type * as Model from './model/types.js'

export * as CameraFile from './CameraFile.js'
export * as Urdf from './Urdf.js'

/** What a camera file holds, in alidade's conventions whatever its format. */
export type CameraFile<C extends Camera = Camera> = Model.CameraFile<C>

export type {
  Adjustable,
  Adjustment,
  AdjustOptions,
  AdjustProgress,
  Fit,
  MeasuredPosition,
  PositionError,
  Shift,
} from './adjust/types.js'
export type { FormatId } from './catalogue.js'
export type { CameraCheck, Check, Reprojection, ReprojectionErrors, TrackLengths } from './check/index.js'
export type { ControlError, FoundPoint } from './check/control.js'
export type { DecodedPly } from './io/cloudFile.js'
export type {
  CalibrationDifference,
  CompareOptions,
  Comparison,
  Difference,
  Explanation,
  Pair,
  PixelDifference,
} from './compare/index.js'
export type { TieTableOptions } from './control/addTiePoints.js'
export type { Alignment, AlignOptions } from './control/align.js'
export type * from './control/types.js'
export type { CameraChoice } from './edit/cameras.js'
export type { Merged } from './edit/merge/index.js'
export type { Placement } from './edit/merge/placing.js'
export type { RectifyFileOptions } from './edit/remake/rectify.js'
export type { ImageMap, Remade } from './edit/remake/remake.js'
export type { UndistortOptions, ViewOptions } from './edit/remake/undistort.js'
export type { PointFilter } from './edit/structure.js'
export type { FormatInfo } from './format.js'
export type { FileFault, FormatError, FormatErrorCode } from './io/input/faults.js'
export type { ByteSource, FileInput, Input } from './io/input/inputFile.js'
export type * from './model/reconstruction.js'
export type { Tracks } from './model/tracks.js'
export type { DecodeOptions, Encoded, EncodeOptions, Loss, NamedCamera, Points, UpAxis } from './model/types.js'
export { alidadeJsonSchema } from './programs/alidade/schema.js'
