// K, R and t, each row by row. The pose is world to camera, in our axes and with our pixel origin. There is no size.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import { mapTuple } from '../../algebra/tuple.js'
import * as Pinhole from '../../camera/Pinhole.js'
import * as Rigid from '../../motion/Rigid.js'
import { words } from '../../text/number.js'
import { fromCameraMatrix, toCameraMatrix, type Intrinsics } from '../convert/cameraMatrix.js'
import { rotationOf } from '../convert/poses.js'
import { printLines, printRow } from '../convert/print.js'
import type { Format } from '../format.js'
import { refuseWithoutSize } from '../read/faults.js'
import { readText, withoutCells } from '../read/text.js'
import { convertWith, listOf, Real, validate } from '../read/validate.js'

const Nine = listOf(9, Real)

const fromScaledMatrix = (k: Mat3.Mat3): E.Either<string, Intrinsics> => {
  const divided = mapTuple(k, (x) => x / k[8])
  return fromCameraMatrix(divided.every(Number.isFinite) ? divided : k)
}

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
      ({ K, R: rotation, t: translation }) => {
        if (!size) return refuseWithoutSize(file)
        const camera = Pinhole.make({ size, ...K, cameraToWorld: Rigid.invert({ rotation, translation }) })
        return E.right({ cameras: [{ name: '', camera }] })
      },
    ),
  encode: (file, { name = 'camera' }) => {
    const { camera } = file.cameras[0]!
    const { rotation, translation } = Rigid.invert(camera.cameraToWorld)
    const rowsOf = (m: Mat3.Mat3): readonly string[] => [...Mat3.toRows(m).map(printRow), '']
    const lines = [
      ...rowsOf(Mat3.transpose(toCameraMatrix(camera))),
      ...rowsOf(Quat.toMat3(rotation)),
      printRow(translation),
    ]
    return E.right({ files: { [`${name}.txt`]: printLines(lines) } })
  },
}
