import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import type { LensFamily, PolynomialCalibration } from '../../../estimate/nearestLens.js'
import * as Rigid from '../../../motion/Rigid.js'
import { printFloat, words } from '../../../text/number.js'
import type { Format } from '../../format.js'
import { madeUp } from '../../io/input/notes.js'
import { coefficientsOf, FISHEYE } from '../../shared/calibrationFile.js'
import { nearestLensesAlike } from '../../shared/cameras.js'
import { rowsOfPose } from '../../shared/poses.js'
import { imuAtOrigin, isWorld } from '../../shared/rig.js'
import { printFloats, printLines } from '../../syntax/print.js'
import { read } from './read.js'

const FLAT: LensFamily = { start: 'flat', radial: 3, tangential: 2 }

/** The program stops without these, and tells a whole number from a real one by its point. */
const TUNING = [
  ...['Camera.fps: 30', 'Camera.RGB: 1'],
  ...['nFeatures: 1000', 'scaleFactor: 1.2', 'nLevels: 8', 'iniThFAST: 20', 'minThFAST: 7'].map(
    (line) => `ORBextractor.${line}`,
  ),
  ...[
    ...['KeyFrameSize: 0.05', 'KeyFrameLineWidth: 1.0', 'GraphLineWidth: 0.9', 'PointSize: 2.0', 'CameraSize: 0.08'],
    ...['CameraLineWidth: 3.0', 'ViewpointX: 0.0', 'ViewpointY: -0.7', 'ViewpointZ: -1.8', 'ViewpointF: 500.0'],
  ].map((line) => `Viewer.${line}`),
]

const IMU_TUNING = [
  'NoiseGyro: 0.00017',
  'NoiseAcc: 0.002',
  'GyroWalk: 0.00002',
  'AccWalk: 0.003',
  'Frequency: 200.0',
].map((line) => `IMU.${line}`)

/** The program takes the numbers of a matrix for float32, whatever its `dt` says. */
const printPose = (key: string, pose: Rigid.Rigid): readonly string[] => [
  ...[`${key}: !!opencv-matrix`, '  rows: 4', '  cols: 4', '  dt: f'],
  `  data: ${printFloats(rowsOfPose(pose).flat())}`,
]

const printCamera = (prefix: string, { focal, principalPoint, lens }: PolynomialCalibration): readonly string[] => {
  const numbers = [...focal, ...principalPoint, ...coefficientsOf(lens)]
  return words(`fx fy cx cy k1 k2 ${lens.start === 'flat' ? 'p1 p2 k3' : 'k3 k4'}`).map(
    (name, i) => `${prefix}.${name}: ${printFloat(numbers[i]!)}`,
  )
}

/** That of two equal cameras with no lens, of which the second is straight to the right of the first. */
const baselineOf = (both: readonly PolynomialCalibration[], rightToLeft: Rigid.Rigid): number | undefined => {
  const [x] = rightToLeft.translation
  const isRectified =
    both.every(({ lens }) => lens.start === 'flat' && coefficientsOf(lens).every((term) => term === 0)) &&
    new Set(both.map(({ focal, principalPoint }) => [focal, principalPoint].join())).size === 1 &&
    Rigid.isClose(1e-12)(rightToLeft, Rigid.fromTranslation([x, 0, 0]))
  return isRectified && x > 0 ? x : undefined
}

interface Stereo {
  readonly rightToLeft: Rigid.Rigid
  readonly baseline: number | undefined
}

/** ORB-SLAM2 has a second camera only in a rectified pair. */
const printOld = ([left]: readonly PolynomialCalibration[], stereo: Stereo | undefined): readonly string[] => [
  ...printCamera('Camera', left!),
  ...(stereo?.baseline ? [`Camera.bf: ${printFloat(stereo.baseline * left!.focal[0])}`, 'ThDepth: 40.0'] : []),
]

const printNew = (all: readonly PolynomialCalibration[], stereo: Stereo | undefined): readonly string[] => {
  const isFisheye = all[0]!.lens.start === 'angular'
  const overlapOf = (prefix: string): readonly string[] =>
    stereo && isFisheye ? [`${prefix}.overlappingBegin: 0`, `${prefix}.overlappingEnd: ${all[0]!.size[0] - 1}`] : []
  const cameras = stereo?.baseline
    ? [...printCamera('Camera1', all[0]!).slice(0, 4), `Stereo.b: ${printFloat(stereo.baseline)}`]
    : [
        ...all.flatMap((one, i) => [...printCamera(`Camera${i + 1}`, one), ...overlapOf(`Camera${i + 1}`)]),
        ...(stereo ? printPose('Stereo.T_c1_c2', stereo.rightToLeft) : []),
      ]
  return [
    'File.version: "1.0"',
    `Camera.type: "${stereo?.baseline ? 'Rectified' : isFisheye ? 'KannalaBrandt8' : 'PinHole'}"`,
    ...cameras,
    ...(stereo ? ['Stereo.ThDepth: 40.0'] : []),
  ]
}

const encode: Format<Pinhole>['encode'] = (file, { name = 'settings', variant }) => {
  const isOld = variant === 'orb-slam2'
  const cameras = file.cameras.map(({ camera }) => camera)
  const [{ size, cameraToWorld }, right] = [cameras[0]!, cameras.at(1)]
  // The cameras of a pair have one model.
  const all = nearestLensesAlike(isOld ? [FLAT] : [FLAT, FISHEYE], file.cameras)
  const rightToLeft = right && Rigid.multiply(Rigid.invert(cameraToWorld), right.cameraToWorld)
  const stereo = rightToLeft && { rightToLeft, baseline: baselineOf(all, rightToLeft) }
  const hasImu = !isOld && (isWorld(file, 'imu') || !Rigid.isClose(0)(cameraToWorld, Rigid.identity))
  const lines = [
    '%YAML:1.0',
    ...(isOld ? printOld : printNew)(all, stereo),
    ...[`Camera.width: ${size[0]}`, `Camera.height: ${size[1]}`],
    ...(hasImu ? [...printPose('IMU.T_b_c1', cameraToWorld), ...IMU_TUNING] : []),
    ...TUNING,
  ]
  const { warnings = [], losses = [] } = hasImu ? imuAtOrigin(file) : {}
  const tuning = `30 frames a second, ${hasImu ? "the IMU's rate and noise, " : ''}and the settings of the tracker`
  return E.right({ files: { [`${name}.yaml`]: printLines(lines) }, warnings: [...warnings, madeUp(tuning)], losses })
}

/** The settings of ORB-SLAM2 and ORB-SLAM3. */
export const format: Format<Pinhole> = { decode: read, encode }
