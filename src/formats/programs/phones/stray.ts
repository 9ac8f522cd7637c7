// Poses are camera to world in our axes, in ARKit's world: metres, with y up.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type * as t from 'io-ts'
import * as Pinhole from '../../../camera/Pinhole.js'
import type { Size } from '../../../camera/types.js'
import { fail } from '../../../codec/description/faults.js'
import { readTumRow, tumTable, type Row } from '../../../codec/dialects/poseRows.js'
import type { Column } from '../../../table/log/header.js'
import type { LogLayout } from '../../../table/log/read.js'
import type { Reader } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf } from '../../io/input/notes.js'
import { timeFrom } from '../../model/time.js'
import type { NamedCamera } from '../../model/types.js'
import { fromCameraMatrix, type Intrinsics } from '../../shared/cameraMatrix.js'
import { LOST_POSE, readLogRows } from '../../shared/logRows.js'
import { CameraMatrix } from '../../shared/matrices.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { validate } from '../../syntax/validate.js'
import type { Rigid } from '../../../motion/Rigid.js'
import { STRAY_MATRIX, strayTitlesOf } from './marks.js'

interface Frame extends Omit<NamedCamera, 'name' | 'camera'> {
  readonly name?: string
  readonly pose: Rigid
  readonly intrinsics?: Intrinsics
}

const USUAL_SIZE: Size = [1920, 1440]
const LENS = ['fx', 'fy', 'cx', 'cy']

const titled = (name: string): Column => ({ name, titles: new RegExp(`^${name}$`), units: { px: 1 } })

/** The first files have only a pose. Later ones have a time and a frame before it, and the newest a lens after it. */
const layoutOf = (file: InputFile): LogLayout => {
  const titles = strayTitlesOf(file)
  const [time, ...pose] = tumTable.columns!
  const columns = [
    ...(titles.includes('frame') ? [time!, titled('frame')] : []),
    ...pose,
    ...(LENS.some((title) => titles.includes(title)) ? LENS.map(titled) : []),
  ]
  const description = `${columns.length} numbers (${columns.map(({ name }) => name).join(' ')})`
  return { description, width: columns.length, columns, mayEndEarly: true }
}

const readFrame = (row: Row): t.Validation<Frame> => {
  const { numbers, decimals, context } = row
  const start = [9, 13].includes(numbers.length) ? 2 : 0
  const name = start > 0 ? decimals[1] : undefined
  if (numbers.some(Number.isNaN)) return E.right({ name, pose: LOST_POSE })
  const [fx, fy = 0, cx = 0, cy = 0] = numbers.slice(start + 7)
  const lens = fx === undefined ? E.right(undefined) : fromCameraMatrix([fx, 0, cx, 0, fy, cy, 0, 0, 1])
  if (E.isLeft(lens)) return fail(numbers, context, lens.left.message)
  return E.flatMap(readTumRow({ ...row, numbers: [0, ...numbers.slice(start, start + 7)] }), ({ pose }) =>
    E.right({ name, pose, intrinsics: lens.right, ...(start > 0 && timeFrom(decimals[0]!)) }),
  )
}

/** That of the first frame that has one, or else the matrix beside the table. */
const commonIntrinsics = (file: InputFile, frames: readonly Frame[]): E.Either<FormatError, Intrinsics> => {
  const own = frames.find(({ intrinsics }) => intrinsics)?.intrinsics
  if (own) return E.right(own)
  const matrix = file.sibling(STRAY_MATRIX)
  if (!matrix) return refuse(file, '', `the rows have no lens, and there is no ${STRAY_MATRIX} beside them`)
  const rows = readLogRows(matrix, { description: 'a row of the camera matrix', width: 3 }, (row) =>
    E.right(row.numbers),
  )
  return E.flatMap(rows, validate(CameraMatrix, matrix))
}

/** A phone's principal point lies within a few percent of the middle. */
const fitsUsualSize = ({ principalPoint }: Intrinsics): boolean =>
  principalPoint.every((x, axis) => Math.abs(x / USUAL_SIZE[axis]! - 0.5) < 0.05)

const ASSUMED = {
  cause: 'the capture has no image size, so the usual 1920 × 1440 is assumed',
  code: 'needs-size',
} as const

/** The odometry of Stray Scanner. */
export const format: Reader = {
  decode: (file, { size }) =>
    pipe(
      E.bindTo('frames')(readLogRows(file, layoutOf(file), readFrame)),
      E.bind('common', ({ frames }) => commonIntrinsics(file, frames)),
      E.flatMap(({ frames, common }) =>
        size || fitsUsualSize(common)
          ? E.right({
              cameras: frames.map(({ name, pose, intrinsics = common, ...times }, i) => ({
                name: name ?? String(i),
                camera: Pinhole.make({ size: size ?? USUAL_SIZE, ...intrinsics, cameraToWorld: pose }),
                ...times,
              })),
              warnings: [...noteIf(!size, ASSUMED), ...warnOfOpenLastLine(file)],
            })
          : refuse(
              file,
              '',
              'the capture has no image size, and its lens is not for the usual 1920 × 1440',
              'needs-size',
            ),
      ),
    ),
}
