// Poses are camera to world, in OpenGL's axes.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import * as Mat4 from '../../../algebra/Mat4.js'
import { checkLastRow } from '../../../motion/printed.js'
import * as Rigid from '../../../motion/Rigid.js'
import { invalid } from '../../io/input/faults.js'
import { fromGlAxes, scaledRotationFromMatrix, toGlAxes } from '../../shared/poses.js'
import { arrayOf, convertWith, Finite, FiniteOrLost, listOf } from '../../syntax/validate.js'

const matrixOf = (number: t.Type<number>) =>
  convertWith(
    arrayOf(listOf(4, number)),
    ([x, y, z, w = [0, 0, 0, 1] as const, ...more]) =>
      x && y && z && more.length === 0 ? E.right(Mat4.fromRows(x, y, z, w)) : invalid('expected three or four rows'),
    Mat4.toRows,
  )

/** A frame's `transform_matrix`. Scripts that scale a scene often scale all of it, which instant-ngp takes out again. */
export const Pose = convertWith(
  matrixOf(FiniteOrLost),
  (m) => {
    const affine = checkLastRow(m.with(15, 1) as readonly number[] as Mat4.Mat4)
    if (E.isLeft(affine)) return affine
    const found = scaledRotationFromMatrix(Mat4.toMat3(m))
    if (E.isLeft(found)) return found
    const { rotation, scale } = found.right
    return E.right({ pose: fromGlAxes({ rotation, translation: Mat4.translation(m) }), scale })
  },
  ({ pose }) => Rigid.toMat4(toGlAxes(pose)),
)

/** nerfstudio's `applied_transform`. */
export const Applied = matrixOf(Finite)
