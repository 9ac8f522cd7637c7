import type { Pinhole } from '../../../camera/types.js'
import * as Rigid from '../../../motion/Rigid.js'
import { noteIf } from '../../io/input/notes.js'
import type { CameraFile } from '../../model/types.js'
import { coefficientsOf, FISHEYE, FLAT } from '../../shared/calibrationFile.js'
import { toCameraMatrix } from '../../shared/cameraMatrix.js'
import { nearestLensesAlike } from '../../shared/cameras.js'
import { toMatrix, type Matrix } from '../../shared/matrices.js'
import { rotationByRows } from '../../shared/poses.js'

/** A top-level key, and its whole number or matrix. */
export type StorageEntry = readonly [key: string, value: number | Matrix]

/** What OpenCV's FileStorage holds of one camera or of a stereo pair. */
export const toStorage = (file: CameraFile<Pinhole>): readonly StorageEntry[] => {
  const cameras = file.cameras
  const [first, second] = cameras.map(({ camera }) => camera.cameraToWorld)
  const calibrations = nearestLensesAlike([FLAT, FISHEYE], cameras)
  const { size, lens } = calibrations[0]!
  const pair = first && second && Rigid.multiply(Rigid.invert(second), first)
  const poses: StorageEntry[] = pair
    ? [
        ['R', toMatrix(3, rotationByRows(pair.rotation))],
        ['T', toMatrix(3, pair.translation)],
      ]
    : []
  return [
    ['image_width', size[0]],
    ['image_height', size[1]],
    ...noteIf<StorageEntry>(lens.start === 'angular', ['fisheye_model', 1]),
    ...calibrations.flatMap((calibration, index): StorageEntry[] => [
      [pair ? `M${index + 1}` : 'camera_matrix', toMatrix(3, toCameraMatrix(calibration))],
      [pair ? `D${index + 1}` : 'distortion_coefficients', toMatrix(1, coefficientsOf(calibration.lens))],
    ]),
    ...poses,
  ]
}
