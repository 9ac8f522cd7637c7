import * as E from 'fp-ts/lib/Either.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import { convertWith, Finite, listOf } from '../read/validate.js'

/** Three printed decimals leave about 1e-3; a scale or a shear that someone meant is far larger. */
const TOLERANCE = 1e-2

/** The rotation nearest to a matrix that was rounded or printed short, or else the reason why it is none. */
export const rotationFromMatrix = (m: Mat3.Mat3): E.Either<string, Quat.UnitQuat> => {
  const determinant = Number(Mat3.determinant(m).toPrecision(4))
  if (determinant < 0)
    return E.left(`the determinant is ${determinant}, so this is a mirror, not a rotation; check for one flipped axis`)
  const isOrthonormal = Mat3.isClose(TOLERANCE)(Mat3.multiply(Mat3.transpose(m), m), Mat3.identity)
  const cause = `the axes are not of length 1 and at right angles (the determinant is ${determinant}), so this is not a rotation`
  return isOrthonormal ? E.fromOption(() => cause)(Quat.fromMat3(m)) : E.left(cause)
}

/** A rotation as three rows of three numbers. */
export const RotationRows = /* @__PURE__ */ convertWith(
  /* @__PURE__ */ listOf(3, /* @__PURE__ */ listOf(3, Finite)),
  (rows) => rotationFromMatrix(Mat3.fromRows(...rows)),
  (rotation) => Mat3.toRows(Quat.toMat3(rotation)),
)
