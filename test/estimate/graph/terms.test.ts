import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Arbitrary } from '../../../laws/index.js'
import { bestRotation } from '../../../src/algebra/quat/bestRotation.js'
import { nearbyRotation } from '../../../src/algebra/quat/nearbyRotation.js'
import { graphOf, poseAt, putPose } from '../../../src/estimate/graph/graph.js'
import { stepped } from '../../../src/estimate/graph/placing.js'
import { evaluate, ROW } from '../../../src/estimate/graph/terms.js'
import { Estimate, Mat3, Quat, Rigid, Uncertain } from '../../../src/index.js'
import { expectNear, right, some } from '../../support.js'

const pose = Arbitrary.rigid({ reach: 10 })
const small = fc.double({ min: -1.5, max: 1.5, noNaN: true })
const steps = fc.array(small, { minLength: 6, maxLength: 6 })

const columnOf = (...poses: Rigid.Rigid[]): Float64Array => {
  const column = new Float64Array(7 * poses.length)
  poses.forEach((each, i) => putPose(column, i, each))
  return column
}

test('the rows of a link are the derivatives of its error', () =>
  fc.assert(
    fc.property(pose, pose, steps, (to, measured, error) => {
      const { covariance } = Uncertain.invert(Uncertain.pose(to, { angle: [1, 2, 3], distance: [3, 1, 2] }))
      const graph = right(graphOf([{ from: 'b', to: 'a', pose: { value: measured, covariance } }], { a: to }))
      const poses = columnOf(to, Rigid.multiply(to, Estimate.poses.move(measured, error)))
      const rows = new Float64Array(6 * ROW)
      evaluate(graph, poses, true, 0, 1, rows, 0)
      const errorsAt = (k: number, by: number): Float64Array => {
        const errors = new Float64Array(6)
        evaluate(graph, stepped(poses, new Float64Array(12).with((k + 6) % 12, by)), false, 0, 1, errors, 0)
        return errors
      }
      const column = (k: number) => rows.filter((_, i) => i % ROW === k)
      expectNear(column(12), errorsAt(0, 0))
      for (let k = 0; k < 12; k++) {
        const [after, before] = [errorsAt(k, 1e-5), errorsAt(k, -1e-5)]
        // Central differences are good to the square of their step, times the size of the rows.
        expectNear(
          column(k),
          after.map((x, i) => (x - before[i]) / 2e-5),
          1e-7,
        )
      }
    }),
    { seed: 1, numRuns: 40 },
  ))

test('a step is that of Estimate.poses', () =>
  fc.assert(
    fc.property(pose, steps, (start, step) =>
      Rigid.isClose(1e-12)(
        poseAt(stepped(columnOf(start), Float64Array.from(step)), 0),
        Estimate.poses.move(start, step),
      ),
    ),
    { seed: 1 },
  ))

test.each([
  [1, 1, 1],
  [1, 1e-6, 1e-6],
  [3, 2, -1],
  [1e-30, 2e-30, 0],
] as const)('a matrix with the singular values %d, %d and %d has its nearest rotation', (...values) =>
  fc.assert(
    fc.property(Arbitrary.unitQuat(), Arbitrary.unitQuat(), (a, b) => {
      const matrix = Mat3.multiply(Mat3.scaleColumns(values)(Quat.toMat3(a)), Quat.toMat3(b))
      return Quat.isClose(1e-5)(nearbyRotation(matrix), some(bestRotation(matrix)))
    }),
    { seed: 1, numRuns: 20 },
  ),
)

test('a matrix of zeros has the identity', () => expect(nearbyRotation(Mat3.zero)).toEqual(Quat.identity))
