import * as E from 'fp-ts/lib/Either.js'
import { equalRecords } from '../../../algebra/record.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import type { LensFamily, PolynomialCalibration } from '../../../estimate/nearestLens.js'
import { LazyList } from '../../../text/json.js'
import type { Format } from '../../format.js'
import { sizeOfCloud } from '../../model/cloud.js'
import { nearestLensesAlike, type NamedPinhole } from '../../shared/cameras.js'
import { checkSize } from '../../shared/outputSize.js'
import { rowsOfPose, toGlAxes } from '../../shared/poses.js'
import { printJson } from '../../syntax/json/print.js'
import { toAsciiPly, toBinaryPly } from '../../syntax/ply/write.js'
import { read } from './read.js'
import { fromCalibration, fromPanorama } from './settings.js'
import { lensWarnings, precisionWarnings, shiftWarning, worstShift } from './trainers.js'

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

/** The keys that name the lens, each camera's own, and what trainers will make of them. */
const lensesOf = (cameras: readonly NamedPinhole[], maxLoss: number) => {
  if (cameras.every(({ camera }) => camera.lens.kind === 'equirectangular')) {
    const whole = cameras.map(({ camera }) => [camera, Pinhole.equirectangular(camera)] as const)
    return {
      model: { camera_model: 'EQUIRECTANGULAR', latlong: true },
      settings: cameras.map(({ camera }) => fromPanorama(camera)),
      warnings: shiftWarning(worstShift(whole), 'instant-ngp takes a panorama for the whole sphere'),
    }
  }
  const calibrations = calibrationsOf(cameras, maxLoss)
  const settings = new Map(Array.from(new Set(calibrations), (one) => [one, fromCalibration(one)]))
  const isFisheye = calibrations[0]!.lens.start === 'angular'
  return {
    model: isFisheye ? { camera_model: 'OPENCV_FISHEYE', is_fisheye: true } : { camera_model: 'OPENCV' },
    settings: calibrations.map((calibration) => settings.get(calibration)!),
    warnings: lensWarnings([...settings.keys()]),
  }
}

const encode: Format<Pinhole.Pinhole>['encode'] = (file, { variant, maxLoss = 0 }) => {
  const { cameras, points } = file
  const { model, settings, warnings } = lensesOf(cameras, maxLoss)
  // Never in both places: nerfstudio lets the top level win, and instant-ngp the frame.
  const isShared = settings.every((keys) => keys === settings[0] || equalRecords(keys, settings[0]))
  const ply =
    points && sizeOfCloud(points) > 0 ? (variant === 'ascii-ply' ? toAsciiPly : toBinaryPly)(points) : undefined
  const transforms = {
    ...model,
    ...(isShared && settings[0]),
    ply_file_path: ply && PLY_NAME,
    frames: new LazyList(cameras.length, (i) => ({
      file_path: cameras[i]!.name,
      ...(!isShared && settings[i]),
      transform_matrix: rowsOfPose(toGlAxes(cameras[i]!.camera.cameraToWorld)),
    })),
  }
  return E.right({
    files: { 'transforms.json': printJson(transforms), ...(ply && { [PLY_NAME]: ply }) },
    warnings: [...warnings, ...precisionWarnings(file)],
    isForTraining: true,
  })
}

/** `transforms.json`, with the PLY file of points that it names. */
export const format: Format<Pinhole.Pinhole> = { decode: read, encode, checkSize }
