// What the catalogue knows these files by.
import type { InputFile } from '../../read/inputFile.js'
import { hasKeyword, headOf } from '../../read/text.js'

export const hasCameraInfoKey = (file: InputFile): boolean =>
  hasKeyword(file, /^["']?camera_matrix["']?[ \t]*:/m) && !hasKeyword(file, /!!python\/object/)

/** A `CameraInfo` message as ROS 1 or 2 prints it. */
export const isEcho = (file: InputFile): boolean =>
  !hasCameraInfoKey(file) &&
  [/^k:/im, /^p:/im, /^(?:binning_x|header|distortion_model):/m].every((key) => hasKeyword(file, key))

export const isIni = (file: InputFile): boolean =>
  [/^[ \t]*\[image\]/m, /^[ \t]*(?:camera matrix|width)[ \t]*$/m].every((line) => line.test(headOf(file)))
