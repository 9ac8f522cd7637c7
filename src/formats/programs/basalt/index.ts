// The world is the IMU, and each T_imu_cam takes a camera's points to it. Axes and pixel origin are ours.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Pinhole from '../../../camera/Pinhole.js'
import type * as Rigid from '../../../motion/Rigid.js'
import { showPath } from '../../../text/faults.js'
import { count } from '../../../text/wording.js'
import type { Contents, Format } from '../../format.js'
import { refuse, type Flaw, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { madeUp, unreadNames } from '../../io/input/notes.js'
import { checkSize } from '../../shared/outputSize.js'
import { rotationFromQuat } from '../../shared/poses.js'
import { asRig, IMU, imuAtOrigin } from '../../shared/rig.js'
import { printJson } from '../../syntax/json/print.js'
import { keysOf, peekJson, readJson } from '../../syntax/json/read.js'
import { arrayOf, convertWith, Count, Finite, listOf, otherKeys, Positive, validate } from '../../syntax/validate.js'
import { fromCamera, TERMS, toLens } from './lens.js'

const Pose = convertWith(
  t.type({ px: Finite, py: Finite, pz: Finite, qx: Finite, qy: Finite, qz: Finite, qw: Finite }),
  ({ px, py, pz, qx, qy, qz, qw }) =>
    E.flatMap(rotationFromQuat([qx, qy, qz, qw]), (rotation) =>
      E.right<Flaw, Rigid.Rigid>({ rotation, translation: [px, py, pz] }),
    ),
  ({ translation: [px, py, pz], rotation: [qx, qy, qz, qw] }) => ({ px, py, pz, qx, qy, qz, qw }),
)
const Focus = t.type({ fx: Positive, fy: Positive, cx: Finite, cy: Finite })
const Stored = t.type({
  T_imu_cam: arrayOf(Pose),
  intrinsics: arrayOf(t.type({ camera_type: t.keyof(TERMS), intrinsics: Focus })),
  resolution: arrayOf(listOf(2, Count)),
})
type Stored = t.TypeOf<typeof Stored>

const readCameras = (file: InputFile, root: readonly string[], stored: Stored): E.Either<FormatError, Contents> => {
  const { T_imu_cam: poses, intrinsics: all, resolution: sizes } = stored
  if (poses.length !== all.length || sizes.length !== all.length)
    return refuse(
      file,
      showPath(root),
      `there are intrinsics for ${count(all.length, 'camera')}, but ${count(poses.length, 'pose')} and ${count(sizes.length, 'resolution')}`,
    )
  const cameras = E.traverseArrayWithIndex((i, { camera_type: model, intrinsics }: Stored['intrinsics'][number]) => {
    const place = [...root, 'intrinsics', String(i), 'intrinsics']
    const { fx, fy, cx, cy } = intrinsics
    const terms = E.traverseArray((name: string) =>
      validate(Finite, file, [...place, name])(Reflect.get(intrinsics, name)),
    )(TERMS[model])
    return E.flatMap(terms, (found) => {
      const lens = toLens(model, found)
      if (E.isLeft(lens)) return refuse(file, showPath(place), lens.left)
      const parts = { size: sizes[i]!, focal: [fx, fy], principalPoint: [cx, cy], cameraToWorld: poses[i]! } as const
      return E.right({ name: `cam${i}`, camera: Pinhole.make({ ...parts, lens: lens.right }) })
    })
  })(all)
  const others = [
    ...otherKeys([stored], Stored),
    ...all.flatMap(({ camera_type: model, intrinsics }) =>
      otherKeys([intrinsics], Focus).filter((key) => !TERMS[model].some((term) => term === key)),
    ),
  ]
  return E.flatMap(cameras, (found) => E.right({ ...asRig('body', found, [IMU]), unread: unreadNames('key', others) }))
}

const repeated = (length: number, value: number): readonly number[] => Array<number>(length).fill(value)

/** Basalt refuses a file without these. They are what it starts with itself. */
const DEFAULTS = {
  calib_accel_bias: repeated(9, 0),
  calib_gyro_bias: repeated(12, 0),
  imu_update_rate: 200,
  accel_noise_std: repeated(3, 0.016),
  gyro_noise_std: repeated(3, 0.000282),
  accel_bias_std: repeated(3, 0.001),
  gyro_bias_std: repeated(3, 0.0001),
  cam_time_offset_ns: 0,
  vignette: [],
}

const encode: Format<Pinhole.Pinhole>['encode'] = (file, { name = 'calibration' }) => {
  const cameras = file.cameras.map(({ camera }) => camera)
  const value0 = {
    T_imu_cam: cameras.map(({ cameraToWorld }) => Pose.encode(cameraToWorld)),
    intrinsics: cameras.map((camera) => fromCamera(camera, file.format === 'basalt')),
    resolution: cameras.map(({ size }) => size),
    ...DEFAULTS,
  }
  const { warnings, losses } = imuAtOrigin(file)
  return E.right({
    files: { [`${name}.json`]: printJson({ value0 }) },
    warnings: [...warnings, madeUp("the IMU's rate, biases and noise, and the offset of its clock")],
    losses,
  })
}

/** Basalt's calibration, which Monado uses too. */
export const format: Format<Pinhole.Pinhole> = {
  decode: (file) => {
    // Basalt takes the first member, whatever its name. Some tools save what is in it.
    const root = peekJson(file, 'T_imu_cam') === undefined ? keysOf(peekJson(file)).slice(0, 1) : []
    const stored = E.flatMap(readJson(file), () => validate(Stored, file, root)(peekJson(file, ...root)))
    return E.flatMap(stored, (found) => readCameras(file, root, found))
  },
  encode,
  checkSize,
}
