// The world is the IMU, and each T_imu_cam takes a camera's points to it. Axes and pixel origin are ours.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import type * as Rigid from '../../../motion/Rigid.js'
import { showPath } from '../../../text/faults.js'
import { count } from '../../../text/wording.js'
import type { Contents, Format, Output } from '../../format.js'
import { refuse, type Flaw, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { madeUp, unreadNames } from '../../io/input/notes.js'
import type { CameraFile } from '../../model/types.js'
import { rotationFromQuat } from '../../shared/poses.js'
import { asRig, IMU, imuAtOrigin } from '../../shared/rig.js'
import { printJson } from '../../syntax/json/print.js'
import { keysOf, peekJson, readJson } from '../../syntax/json/read.js'
import { arrayOf, convertWith, Count, Finite, listOf, Positive, validate } from '../../syntax/validate.js'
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
      validate(Finite, file, () => showPath([...place, name]))(Reflect.get(intrinsics, name)),
    )(TERMS[model])
    const lens = E.flatMap(terms, (found) =>
      E.orElseW((cause: Flaw) => refuse(file, showPath(place), cause))(toLens(model, found)),
    )
    return E.map((found: Lens.Lens) => ({
      name: `cam${i}`,
      camera: Pinhole.make({
        size: sizes[i]!,
        focal: [fx, fy],
        principalPoint: [cx, cy],
        lens: found,
        cameraToWorld: poses[i]!,
      }),
    }))(lens)
  })(all)
  const others = [
    ...keysOf(stored).filter((key) => !Object.hasOwn(Stored.props, key)),
    ...all.flatMap(({ camera_type: model, intrinsics }) =>
      keysOf(intrinsics).filter((key) => ![...keysOf(Focus.props), ...TERMS[model]].includes(key)),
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

const write = (file: CameraFile<Pinhole.Pinhole>, fileName: string): Output => {
  const cameras = file.cameras.map(({ camera }) => camera)
  const intrinsics = cameras.map((camera) => {
    const [
      {
        focal: [fx, fy],
        principalPoint: [cx, cy],
      },
      model,
      terms,
    ] = fromCamera(camera, file.format === 'basalt')
    const named = Object.fromEntries(TERMS[model].map((name, i) => [name, terms[i] ?? 0]))
    // With −1, Basalt finds for itself how far from the axis the lens holds.
    return {
      camera_type: model,
      intrinsics: { fx, fy, cx, cy, ...named, ...(model === 'pinhole-radtan8' && { rpmax: -1 }) },
    }
  })
  const value0 = {
    T_imu_cam: cameras.map(({ cameraToWorld }) => Pose.encode(cameraToWorld)),
    intrinsics,
    resolution: cameras.map(({ size }) => size),
    ...DEFAULTS,
  }
  const { warnings, losses } = imuAtOrigin(file)
  return {
    files: { [fileName]: printJson({ value0 }) },
    warnings: [...warnings, madeUp("the IMU's rate, biases and noise, and the offset of its clock")],
    losses,
  }
}

/** Basalt's calibration, which Monado uses too. */
export const format: Format<Pinhole.Pinhole> = {
  decode: (file) => {
    // Basalt takes the first member, whatever its name. Some tools save what is in it.
    const root = peekJson(file, 'T_imu_cam') === undefined ? keysOf(peekJson(file)).slice(0, 1) : []
    const stored = E.flatMap(readJson(file), () =>
      validate(Stored, file, (path) => showPath([...root, ...path]))(peekJson(file, ...root)),
    )
    return E.flatMap(stored, (found) => readCameras(file, root, found))
  },
  encode: (file, { name = 'calibration' }) => E.right(write(file, `${name}.json`)),
}
