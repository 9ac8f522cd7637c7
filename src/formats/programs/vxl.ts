// K, R and t, each row by row. The pose is world to camera, in our axes and with our pixel origin. There is no size.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import { mapTuple } from '../../algebra/tuple.js'
import * as Pinhole from '../../camera/Pinhole.js'
import * as Rigid from '../../motion/Rigid.js'
import { words } from '../../text/number.js'
import type { Format } from '../format.js'
import { refuseWithoutSize, type Flaw } from '../io/input/faults.js'
import { fromCameraMatrix, toCameraMatrix, toCameraRows, type Intrinsics } from '../shared/cameraMatrix.js'
import { rotationOf } from '../shared/poses.js'
import { warnOfOpenLastLine } from '../syntax/lastLine.js'
import { printLines, printRow } from '../syntax/print.js'
import { withoutCells } from '../syntax/spreadsheet.js'
import { readText } from '../syntax/text.js'
import { convertWith, listOf, Real, validate } from '../syntax/validate.js'

const Nine = listOf(9, Real)

/** VXL allows two negative focal lengths, which are those of a camera that is turned half round its axis. */
const fromScaledMatrix = (k: Mat3.Mat3): E.Either<Flaw, Intrinsics & { readonly isTurned: boolean }> => {
  const divided = mapTuple(k, (x) => x / k[8])
  const scaled = divided.every(Number.isFinite) ? divided : k
  const isTurned = scaled[0] < 0 && scaled[4] < 0
  const upright = mapTuple(scaled, (x, i) => (isTurned && i % 3 < 2 ? 0 - x : x))
  return E.map((intrinsics: Intrinsics) => ({ ...intrinsics, isTurned }))(fromCameraMatrix(upright))
}

const HALF_TURN = Rigid.fromRotation([0, 0, 1, 0] as Quat.Quat as Quat.UnitQuat)

const Parts = t.type({
  K: convertWith(Nine, fromScaledMatrix, toCameraMatrix),
  R: rotationOf(Nine),
  t: listOf(3, Real),
})

const toParts = (numbers: readonly string[]): unknown => ({
  K: numbers.slice(0, 9),
  R: numbers.slice(9, 18),
  t: numbers.slice(18),
})

/** VXL's `vpgl_perspective_camera`, as text. */
export const format: Format<Pinhole.Pinhole> = {
  decode: (file, { size }) =>
    E.flatMap(
      E.flatMap(readText(file), (text) => validate(Parts, file)(toParts(words(withoutCells(text))))),
      ({ K: { isTurned, ...K }, R: rotation, t: translation }) => {
        if (!size) return refuseWithoutSize(file)
        const pose = Rigid.invert({ rotation, translation })
        const camera = Pinhole.make({ size, ...K, cameraToWorld: isTurned ? Rigid.multiply(pose, HALF_TURN) : pose })
        return E.right({ cameras: [{ name: '', camera }], warnings: warnOfOpenLastLine(file) })
      },
    ),
  encode: (file, { name = 'camera' }) => {
    const { camera } = file.cameras[0]!
    const { rotation, translation } = Rigid.invert(camera.cameraToWorld)
    const blocks = [toCameraRows(camera), Mat3.toRows(Quat.toMat3(rotation)), [translation]]
    return E.right({ files: { [`${name}.txt`]: blocks.map((rows) => printLines(rows.map(printRow))).join('\n') } })
  },
}
