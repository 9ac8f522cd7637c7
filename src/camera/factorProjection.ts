import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../algebra/Mat3.js'
import * as Mat4 from '../algebra/Mat4.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { MatrixError } from '../motion/printed.js'
import { crossDirection } from '../shape/products.js'
import type { Pinhole } from './types.js'

type Factors = Pick<Pinhole, 'focal' | 'principalPoint' | 'skew' | 'cameraToWorld'>

const SINGULAR: MatrixError = {
  code: 'singular',
  message: 'the left 3×3 has no inverse, so the rays meet in no point; check whether the camera is orthographic',
}

/** Splits the first three rows of a matrix into `K [R | t]`: Hartley and Zisserman, "Multiple View Geometry", 6.2.4. */
export const factorProjection = (projection: Mat4.Mat4): E.Either<MatrixError, Factors> => {
  const left = Mat4.toMat3(projection)
  const [top, middle, bottom] = Mat3.toRows(left)
  const centre = Mat3.solve(left)(Vec3.negate(Mat4.translation(projection)))
  // K is triangular, so the last row lies along the camera's z, and the middle one in the plane of its y and z.
  const forward = Vec3.normalize(bottom)
  const right = crossDirection(middle, bottom)
  if (O.isNone(centre) || O.isNone(forward) || O.isNone(right)) return E.left(SINGULAR)
  // The matrix and its negative are one camera. With the wrong sign the first focal length would be negative.
  const sign = Vec3.dot(top, right.value) < 0 ? -1 : 1
  const [x, z] = [right.value, Vec3.scale(sign)(forward.value)]
  const y = Vec3.cross(z, x)
  const entry = (row: Vec3.Vec3, axis: Vec3.Vec3): number => (sign * Vec3.dot(row, axis)) / Vec3.length(bottom) + 0
  return E.fromOption(() => SINGULAR)(
    O.map((rotation: Quat.UnitQuat): Factors => ({
      focal: [entry(top, x), entry(middle, y)],
      principalPoint: [entry(top, z), entry(middle, z)],
      skew: entry(top, y),
      cameraToWorld: { rotation, translation: centre.value },
    }))(Quat.fromBasis(x, y, z)),
  )
}
