// The world is the IMU, or else cam0. Axes and pixel origin are ours.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Pinhole } from '../../../camera/types.js'
import * as Rigid from '../../../motion/Rigid.js'
import { byNumberedName } from '../../../text/wording.js'
import type { Contents, Format } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { madeUp, noteIf, unreadNames } from '../../io/input/notes.js'
import { pickEntries } from '../../shared/calibrationFile.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { PoseMatrix } from '../../shared/matrices.js'
import { checkSize } from '../../shared/outputSize.js'
import { rowsOfPose } from '../../shared/poses.js'
import { asRig, IMU, imuAtOrigin, isWorld } from '../../shared/rig.js'
import { printFloats, printLines, printYamlText } from '../../syntax/print.js'
import { optional, otherKeys, validate } from '../../syntax/validate.js'
import { readYaml } from '../../syntax/yaml.js'
import { fromCamera, fromCameraAsOpenCv, Stored, toCamera } from './lens.js'

const Pose = optional(PoseMatrix)
const Entry = t.type({
  ...Stored.props,
  T_cam_imu: Pose,
  T_imu_cam: Pose,
  T_cn_cnm1: Pose,
  rostopic: optional(t.string),
})

const readChain = (
  file: InputFile,
  values: Readonly<Record<string, unknown>>,
  unread: readonly string[],
): E.Either<FormatError, Contents> => {
  const cameras: NamedPinhole[] = []
  let hasImu = false
  for (const name of Object.keys(values).sort(byNumberedName)) {
    const entry = validate(Entry, file, [name])(values[name])
    if (E.isLeft(entry)) return entry
    const { T_cam_imu, T_imu_cam, T_cn_cnm1, rostopic } = entry.right
    const [camera, previous] = [toCamera(entry.right), cameras.at(-1)?.camera.cameraToWorld]
    const toImu = T_cam_imu ? Rigid.invert(T_cam_imu) : T_imu_cam
    const cameraToWorld =
      toImu ?? (previous ? T_cn_cnm1 && Rigid.multiply(previous, Rigid.invert(T_cn_cnm1)) : Rigid.identity)
    if (E.isLeft(camera)) return refuse(file, name, camera.left)
    if (!cameraToWorld) return refuse(file, name, 'it has no pose: neither T_cam_imu nor T_cn_cnm1')
    hasImu ||= toImu !== undefined
    cameras.push({
      name,
      camera: { ...camera.right, cameraToWorld },
      ...(rostopic && { calibration: { id: 0, name: rostopic } }),
    })
  }
  const keys = otherKeys(Object.values(values) as readonly object[], Entry)
  return E.right({ ...asRig('body', cameras, noteIf(hasImu, IMU)), unread: [...unread, ...unreadNames('key', keys)] })
}

const encode: Format<Pinhole>['encode'] = (file, { name = 'camchain', variant }) => {
  const { cameras } = file
  // OpenVINS reads through OpenCV, which needs a first line that Kalibr refuses, and a list deeper than its key.
  const isOpenVins = variant === 'openvins'
  const printPose = (key: string, pose: Rigid.Rigid): readonly string[] => [
    `  ${key}:`,
    ...rowsOfPose(pose).map((row) => `${isOpenVins ? '    ' : '  '}- ${printFloats(row)}`),
  ]
  const needsImu =
    isOpenVins || isWorld(file, 'imu') || !Rigid.isClose(0)(cameras[0]!.camera.cameraToWorld, Rigid.identity)
  const topics = cameras.map(({ calibration }) => (calibration?.name?.startsWith('/') ? calibration.name : undefined))
  const lines = cameras.flatMap(({ camera }, i) => {
    const stored = (isOpenVins ? fromCameraAsOpenCv : fromCamera)(camera)
    const [fromWorld, previous] = [Rigid.invert(camera.cameraToWorld), cameras[i - 1]?.camera.cameraToWorld]
    return [
      `cam${i}:`,
      ...(needsImu ? printPose('T_cam_imu', fromWorld) : []),
      ...(previous ? printPose('T_cn_cnm1', Rigid.multiply(fromWorld, previous)) : []),
      `  camera_model: ${stored.camera_model}`,
      `  distortion_coeffs: ${printFloats(stored.distortion_coeffs!)}`,
      `  distortion_model: ${stored.distortion_model!}`,
      `  intrinsics: ${printFloats(stored.intrinsics)}`,
      `  resolution: [${stored.resolution.join(', ')}]`,
      `  rostopic: ${printYamlText(topics[i] ?? `/cam${i}/image_raw`)}`,
    ]
  })
  const { warnings = [], losses = [] } = needsImu ? imuAtOrigin(file) : {}
  return E.right({
    files: { [`${name}.yaml`]: printLines([...noteIf(isOpenVins, '%YAML:1.0'), ...lines]) },
    losses,
    warnings: [
      ...noteIf(topics.includes(undefined), madeUp('the rostopic of each camera')),
      ...warnings,
      ...noteIf(
        cameras.some(({ camera }) => camera.principalPoint.some((x) => x < 0)),
        'Kalibr itself refuses a negative principal point',
      ),
    ],
  })
}

/** Kalibr's `camchain.yaml`, and OpenVINS's variant of it. */
export const format: Format<Pinhole> = {
  decode: (file) =>
    E.flatMap(
      E.flatMap(readYaml(file), (entries) => pickEntries(file, entries, (key) => /^cam\d+$/.exec(key)?.[0])),
      ({ values, unread }) => readChain(file, values, unread),
    ),
  encode,
  checkSize,
}
