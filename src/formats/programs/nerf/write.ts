import type { Pinhole } from '../../../camera/types.js'
import type { LensFamily, PolynomialCalibration } from '../../../estimate/nearestLens.js'
import { nearestLensesAlike, type NamedPinhole } from '../../convert/cameras.js'
import { sizeOfCloud } from '../../convert/cloud.js'
import { toAsciiPly, toBinaryPly } from '../../convert/ply/write.js'
import type { Output } from '../../format.js'
import type { CameraFile, EncodeOptions } from '../../model/types.js'
import { printJson } from '../../read/json.js'
import { Pose } from './pose.js'
import { fromCalibration } from './settings.js'
import { trainerWarnings, worstShift } from './trainers.js'

const PLY_NAME = 'sparse_pc.ply'

const familiesWith = (radial: number): readonly LensFamily[] => [
  { start: 'flat', radial, tangential: 2 },
  { start: 'angular', radial: 4 },
]

/** Splatfacto refuses a flat lens with k4, so three terms are fitted where they come near enough. */
const calibrationsOf = (cameras: readonly NamedPinhole[], maxLoss: number): readonly PolynomialCalibration[] => {
  const nearest = nearestLensesAlike(familiesWith(4), cameras)
  if (!nearest.some(({ lens }) => lens.start === 'flat' && lens.radial[3] !== 0)) return nearest
  const shorter = nearestLensesAlike(familiesWith(3).slice(0, 1), cameras)
  // The rough meter may miss a little of the loss that is measured afterwards.
  return 1.1 * worstShift(cameras.map(({ camera }, i) => [camera, shorter[i]!])) <= maxLoss ? shorter : nearest
}

export const write = (file: CameraFile<Pinhole>, { variant, maxLoss = 0 }: EncodeOptions): Output => {
  const { cameras, points } = file
  const calibrations = calibrationsOf(cameras, maxLoss)
  const settings = calibrations.map(fromCalibration)
  const isFisheye = calibrations[0]!.lens.start === 'angular'
  // Never in both places: nerfstudio lets the top level win, and instant-ngp the frame.
  const isShared = new Set(settings.map((keys) => JSON.stringify(keys))).size === 1
  const ply =
    points && sizeOfCloud(points) > 0 ? (variant === 'ascii-ply' ? toAsciiPly : toBinaryPly)(points) : undefined
  const transforms = {
    camera_model: isFisheye ? 'OPENCV_FISHEYE' : 'OPENCV',
    is_fisheye: isFisheye || undefined,
    ...(isShared && settings[0]),
    ply_file_path: ply && PLY_NAME,
    frames: cameras.map(({ name, camera }, i) => ({
      file_path: name,
      ...(!isShared && settings[i]),
      transform_matrix: Pose.encode(camera.cameraToWorld),
    })),
  }
  return {
    files: { 'transforms.json': printJson(transforms), ...(ply && { [PLY_NAME]: ply }) },
    warnings: trainerWarnings(file, [...new Set(calibrations)]),
    isForTraining: true,
  }
}
