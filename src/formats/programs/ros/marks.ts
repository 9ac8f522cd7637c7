// What the catalogue knows these files by.
import type { InputFile } from '../../io/input/inputFile.js'
import { peekKeys } from '../../syntax/json/read.js'
import { hasKeyword } from '../../syntax/opening.js'
import { headOf } from '../../syntax/text.js'

export const hasCameraInfoKey = (file: InputFile): boolean =>
  hasKeyword(file, /^["']?camera_matrix["']?[ \t]*:/m) && !hasKeyword(file, /!!python\/object/)

/** A `CameraInfo` message as ROS 1 or 2 prints it. */
export const isEcho = (file: InputFile): boolean =>
  !hasCameraInfoKey(file) &&
  [/^k:/im, /^p:/im, /^(?:binning_x|header|distortion_model):/m].every((key) => hasKeyword(file, key))

/** The keys that only ROS has together, in a message and in a calibration. */
const KEYS = [
  ['k', 'd', 'r', 'p'],
  ['k', 'd', 'binning_x'],
  ['camera_matrix', 'distortion_coefficients', 'rectification_matrix', 'projection_matrix', 'distortion_model'],
]

/** Where a JSON file has its one `CameraInfo`: at the top, or under a key such as rosbridge's `msg`. */
export const jsonPathOf = (file: InputFile): readonly string[] | undefined => {
  const holdsInfo = (path: readonly string[]): boolean => {
    const keys = peekKeys(file, ...path).map((key) => key.toLowerCase())
    return KEYS.some((set) => set.every((key) => keys.includes(key)))
  }
  const paths = [[], ...peekKeys(file).map((key) => [key])].filter(holdsInfo)
  return paths.length === 1 ? paths[0] : undefined
}

export const isIni = (file: InputFile): boolean =>
  [/^[ \t]*\[image\]/m, /^[ \t]*(?:camera matrix|width)[ \t]*$/m].every((line) => line.test(headOf(file)))
