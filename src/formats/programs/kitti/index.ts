import * as E from 'fp-ts/lib/Either.js'
import * as Mat3 from '../../../algebra/Mat3.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Rigid from '../../../motion/Rigid.js'
import type { Format } from '../../format.js'
import { madeUp, noteIf } from '../../io/input/notes.js'
import { toProjection } from '../../shared/cameraMatrix.js'
import { rowsOfPose } from '../../shared/poses.js'
import { isWorld, otherSensorsOf } from '../../shared/rig.js'
import { printLines, printRow } from '../../syntax/print.js'
import { read } from './read.js'

const printPose = (pose: Rigid.Rigid): string => printRow(rowsOfPose(pose).slice(0, 3).flat())

/** Each layout has its own keys in its own order, since many readers go by line. */
const encode: Format<Pinhole>['encode'] = (file, { name = 'calib', variant }) => {
  const { cameras } = file
  const toFirst = Rigid.invert(cameras[0]!.camera.cameraToWorld)
  const projections = [0, 1, 2, 3].map((n) => {
    const { camera } = cameras[n] ?? cameras.at(-1)!
    const { translation } = Rigid.invert({
      ...Rigid.multiply(toFirst, camera.cameraToWorld),
      rotation: Rigid.identity.rotation,
    })
    return `P${n}: ${printRow(toProjection(camera, translation))}`
  })
  const imu = otherSensorsOf(file).find(({ kind }) => kind === 'imu')
  const isOdometry = variant === 'odometry'
  const poses = isOdometry
    ? [`Tr: ${printPose(toFirst)}`]
    : [
        `R0_rect: ${printRow(Mat3.identity)}`,
        `Tr_velo_to_cam: ${printPose(toFirst)}`,
        `Tr_imu_to_velo: ${printPose(imu?.pose ?? Rigid.identity)}`,
      ]
  return E.right({
    files: { [`${name}.txt`]: printLines([...projections, ...poses]) },
    warnings: [
      ...noteIf(cameras.length < 4, madeUp('four cameras, by repeating the last')),
      ...noteIf(!isWorld(file, 'lidar'), madeUp("a lidar at the world's origin")),
      ...noteIf(!imu && !isOdometry, madeUp("an IMU at the world's origin")),
    ],
  })
}

/** KITTI's calibration files: object, tracking, odometry and raw. */
export const format: Format<Pinhole> = { decode: read, encode }
