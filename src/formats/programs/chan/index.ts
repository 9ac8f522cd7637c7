// Each row is `frame tx ty tz rx ry rz vfov`. Poses are camera to world in OpenGL's axes, and there is no size.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { Vec3 } from '../../../algebra/Vec3.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import { fail } from '../../../codec/description/faults.js'
import type { Row } from '../../../codec/dialects/poseRows.js'
import type { TaitBryanOrder } from '../../../motion/Euler.js'
import type { Rigid } from '../../../motion/Rigid.js'
import type { Column } from '../../../table/log/header.js'
import type { LogLayout } from '../../../table/log/read.js'
import type { Format, Output } from '../../format.js'
import { refuse, refuseWithoutSize, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { madeUp, noteIf } from '../../io/input/notes.js'
import type { CameraFile, DecodeOptions } from '../../model/types.js'
import { angleOfHeight, heightOfAngle } from '../../shared/graphicsCamera.js'
import { cameraFor } from '../../shared/intrinsics.js'
import { LOST_POSE, readLogRows } from '../../shared/logRows.js'
import { fromGlAxes, toGlAxes } from '../../shared/poses.js'
import { writeUpright } from '../../shared/upright.js'
import { firstNumbersOf } from '../../syntax/firstNumbers.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { printLines, printRow } from '../../syntax/print.js'
import { DEGREE, fromAngles, toAngles, USUAL_ORDER } from './angles.js'

const TITLES = ['frame', 'tx', 'ty', 'tz', 'rx', 'ry', 'rz', 'vfov']

const layoutOf = (width: number): LogLayout => {
  const titles = TITLES.slice(0, width)
  const columnOf = (name: string): Column => ({ name, titles: new RegExp(`^${name}$`), units: { deg: 1 } })
  return { description: `${width} numbers (${titles.join(' ')})`, width, columns: titles.map(columnOf) }
}

interface Frame {
  readonly name: string
  readonly pose: Rigid
  readonly fieldOfView?: number | undefined
}

const readFrame =
  (order: TaitBryanOrder) =>
  ({ numbers, context }: Row): t.Validation<Frame> => {
    const [frame, tx, ty, tz, rx, ry, rz, fieldOfView] = numbers as readonly [number, ...Vec3, ...Vec3, number?]
    if (!Number.isInteger(frame)) return fail(frame, context, `the frame is ${frame}, but must be a whole number`)
    if (numbers.some(Number.isNaN)) return E.right({ name: String(frame), pose: LOST_POSE })
    if (fieldOfView !== undefined && !(fieldOfView > 0 && fieldOfView < 180))
      return fail(fieldOfView, context, `the field of view is ${fieldOfView}°, but must be between 0 and 180`)
    const pose = fromGlAxes({ rotation: fromAngles(order, [rx, ry, rz]), translation: [tx, ty, tz] })
    return E.right({ name: String(frame), pose, fieldOfView })
  }

/** The camera at the origin for each field of view. */
const opticsOf = (
  file: InputFile,
  hasAngle: boolean,
  options: DecodeOptions,
): E.Either<FormatError, (degrees?: number) => Pinhole.Pinhole> => {
  const { intrinsics, size = intrinsics?.cameras[0]?.camera.size } = options
  if (hasAngle)
    return size
      ? E.right((degrees = 90) => Pinhole.make({ size, focal: size[1] / heightOfAngle(degrees * DEGREE) }))
      : refuseWithoutSize(file)
  return intrinsics
    ? E.flatMap(cameraFor(file, options, 'the file'), ({ camera }) => E.right(() => camera))
    : refuse(file, '', 'the rows have no field of view', 'needs-intrinsics')
}

const ASSUMED = {
  cause: `the order of the rotations is not stored, so Nuke's ${USUAL_ORDER} is assumed`,
  code: 'rotation-order',
} as const

const decode: Format['decode'] = (file, options) => {
  const { rotationOrder, intrinsics } = options
  const hasAngle = firstNumbersOf(file)[0]?.length !== TITLES.length - 1
  const layout = layoutOf(TITLES.length - (hasAngle ? 0 : 1))
  return E.flatMap(readLogRows(file, layout, readFrame(rotationOrder ?? USUAL_ORDER)), (frames) =>
    E.flatMap(opticsOf(file, hasAngle, options), (cameraOf) =>
      E.right({
        cameras: frames.map(({ name, pose, fieldOfView }) => ({
          name,
          camera: { ...cameraOf(fieldOfView), cameraToWorld: pose },
        })),
        warnings: [
          ...noteIf(!rotationOrder, ASSUMED),
          ...noteIf(hasAngle && !!intrinsics, 'the rows have their own field of view, which wins over the intrinsics'),
          ...warnOfOpenLastLine(file),
        ],
      }),
    ),
  )
}

/** The numbers that end the names, as in `shot.1001.exr`, if they rise. Blender has no frames of seven digits. */
const framesIn = ({ cameras }: CameraFile): readonly number[] | undefined => {
  const frames = cameras.map(({ name }) => Number(/(^-\d{1,6}|(?<!\d)\d+)(?:\.[a-z]\w*)?$/i.exec(name)?.[1]))
  return frames.every((frame, i) => frame < 1e6 && frame > (frames[i - 1] ?? -Infinity)) ? frames : undefined
}

const write = (file: CameraFile<Pinhole.Pinhole>, name: string, order: TaitBryanOrder): Output => {
  const frames = framesIn(file)
  let angles: Vec3 | undefined
  const rows = file.cameras.map(({ camera: { cameraToWorld, size, focal } }, i) => {
    const { rotation, translation } = toGlAxes(cameraToWorld)
    angles = toAngles(order, rotation, angles)
    return printRow([frames?.[i] ?? i + 1, ...translation, ...angles, angleOfHeight(size[1] / focal[1]) / DEGREE])
  })
  return {
    files: { [`${name}.chan`]: printLines(rows) },
    warnings: [
      ...noteIf(!frames, madeUp('the frames 1, 2, 3 and so on')),
      `the file cannot say that its order of rotations is ${order}, so choose that when you import it`,
    ],
  }
}

/** The path of a camera, as Nuke, Blender and programs for match moving exchange it. */
export const format: Format<Pinhole.Pinhole> = {
  decode,
  encode: (file, { name = 'camera', rotationOrder = USUAL_ORDER, up }) =>
    E.right(writeUpright(file, up, (upright) => write(upright, name, rotationOrder))),
}
