// What the catalogue knows a calibration by.
import { byteString } from '../../../text/bytes.js'
import { startsWith, type InputFile } from '../../io/input/inputFile.js'
import { hasKeyword } from '../../syntax/opening.js'
import { headOf } from '../../syntax/text.js'

/** OpenCV's own YAML, or what Python dumps: a `camera_matrix` that is a list, where ROS's is a map. */
export const isOpenCvYaml = (file: InputFile): boolean =>
  hasKeyword(file, /^\s*%YAML:|:\s*!!opencv-matrix/) || hasKeyword(file, /^["']?camera_matrix["']?[ \t]*:\s*[-[]/m)

/** Whether nine numbers in a row, under some key, could be a camera matrix, by rows or by columns. */
export const hasCameraMatrix = (file: InputFile): boolean => {
  const head = headOf(file).slice(0, 65_536)
  const numbers = head.match(/(?<![\w.])-?\d+\.?\d*(?:e[+-]?\d+)?/gi)?.map(Number) ?? []
  const isAt = (i: number): boolean =>
    numbers[i]! > 2 &&
    numbers[i + 4]! > 2 &&
    numbers[i + 8] === 1 &&
    [
      [3, 6, 7],
      [1, 2, 5],
    ].some((zeros) => zeros.every((at) => numbers[i + at] === 0))
  return /\w["']?[ \t]*:/.test(head) && numbers.some((_, i) => isAt(i))
}

/** A zip archive whose first member is a NumPy array. */
export const isNpz = (file: InputFile): boolean =>
  startsWith(file, 'PK\x03\x04') && byteString(file.read(30, 256)).includes('.npy')
