// Poses are camera to world, in OpenGL's axes.
import * as E from 'fp-ts/lib/Either.js'
import * as Mat4 from '../../../algebra/Mat4.js'
import * as Rigid from '../../../motion/Rigid.js'
import { fromGlAxes, poseFromMatrix, toGlAxes } from '../../convert/poses.js'
import { arrayOf, convertWith, Finite, listOf } from '../../read/validate.js'

const Row = listOf(4, Finite)

/** A frame's `transform_matrix`. */
export const Pose = convertWith(
  listOf(4, Row),
  (rows) => E.map(fromGlAxes)(poseFromMatrix(Mat4.fromRows(...rows))),
  (pose) => Mat4.toRows(Rigid.toMat4(toGlAxes(pose))),
)

/** nerfstudio's `applied_transform`. */
export const Applied = convertWith(
  arrayOf(Row),
  ([x, y, z, w = [0, 0, 0, 1] as const, ...more]) =>
    x && y && z && more.length === 0 ? E.right(Mat4.fromRows(x, y, z, w)) : E.left('expected three or four rows'),
  Mat4.toRows,
)
