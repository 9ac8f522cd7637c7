import * as O from 'fp-ts/lib/Option.js'
import * as Mat4 from '../../algebra/Mat4.js'
import { affineStage, betweenPoints } from '../affine.js'
import { inWords, type Kind } from '../kind.js'

export interface MatrixStep {
  readonly kind: 'matrix'
  readonly matrix: Mat4.Mat4
}

/** With a last row of exactly 0 0 0 1, which float32 may have rounded. */
const affineOf = (step: MatrixStep): Mat4.Mat4 => Mat4.fromMat3(Mat4.toMat3(step.matrix), Mat4.translation(step.matrix))

export const matrix: Kind<MatrixStep> = {
  fields: { matrix: 'matrix' },
  ports: betweenPoints,
  describe: (step) => `apply the matrix with the rows ${Mat4.toRows(step.matrix).slice(0, 3).map(inWords).join(', ')}`,
  prepare: (step) => affineStage(affineOf(step)),
  fault: (step) =>
    Mat4.isAffine(step.matrix) ? undefined : 'its last row is not 0 0 0 1, so it is transposed or a projection',
  matrix: affineOf,
  invert: (step) => {
    const inverse = O.toUndefined(Mat4.invert(affineOf(step)))
    return inverse && { kind: 'matrix', matrix: inverse }
  },
}
