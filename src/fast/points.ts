import type * as Mat4 from '../algebra/Mat4.js'
import { type Items, type Job, operand, run } from './frame/index.js'
import { kernelFor, precisionOf } from './precision.js'

const affineLoop = (m: Mat4.Mat4, count: number, points: Float64Array, out: Float64Array): void => {
  for (let i = 0; i < 3 * count; i += 3)
    for (let row = 0; row < 3; row++)
      out[i + row] = m[row]! * points[i]! + m[4 + row]! * points[i + 1]! + m[8 + row]! * points[i + 2]! + m[12 + row]!
}

export const transformPointsJob = (m: Mat4.Mat4, points: Items, out: Items): Job => {
  const type = precisionOf(points, out)
  return {
    name: 'transformPoints',
    inputs: [operand('points', points, 3, type)],
    outputs: [operand('out', out, 3, type)],
    kernel: kernelFor(type, ['affine32', 'affine64'], m),
    plain: (count, from, to) => {
      affineLoop(m, count, from, to)
    },
  }
}

/** `Mat4.transformPoint` of each point. */
export const transformPoints = (matrix: Mat4.Mat4, points: Items, out: Items): void => {
  run(transformPointsJob(matrix, points, out))
}
