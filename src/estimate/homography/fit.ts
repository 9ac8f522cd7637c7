// The homography whose predictions lie nearest to their partners.
import * as Mat3 from '../../algebra/Mat3.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Matrix, Vector } from '../../numeric/dense.js'
import { levenbergMarquardt } from '../../solve/levenbergMarquardt.js'
import { vectors } from '../../solve/manifolds.js'
import { type Conditioned, conditioned, lifted } from './linear.js'

/** Where a point goes. NaN beyond the horizon, where nothing of a plane is seen. */
export const transfer = (m: Vector, [x, y]: Vec2): Vec2 => {
  const depth = m[2]! * x + m[5]! * y + (m[8] ?? 1)
  const nearness = depth > 0 ? 1 / depth : NaN
  return [(m[0]! * x + m[3]! * y + m[6]!) * nearness, (m[1]! * x + m[4]! * y + m[7]!) * nearness]
}

/** The derivatives of `transfer` by the first eight entries, when the last is 1. */
export const transferRows = (m: Vector, point: Vec2): Matrix => {
  const [u, v] = transfer(m, point)
  const [x, y, one] = Vec3.scale(1 / (m[2]! * point[0] + m[5]! * point[1] + 1))(lifted(point))
  return [
    [x, 0, -u * x, y, 0, -u * y, one, 0],
    [0, x, -v * x, 0, y, -v * y, 0, one],
  ]
}

/** A homography between conditioned points. Its last entry, the depth of their centroid, is 1 and is left out. */
export interface Fitted {
  readonly from: Conditioned
  readonly to: Conditioned
  readonly entries: Vector
}

/** The matrix between the points as they were given, for these nine entries. */
export const restored = ({ from, to }: Fitted, entries: Vector): Mat3.Mat3 =>
  Mat3.multiply(to.back, Mat3.multiply(entries as Mat3.Mat3, from.forth))

export const matrixOf = (fitted: Fitted): Mat3.Mat3 => restored(fitted, [...fitted.entries, 1])

/** The least squares fit near `start`, to within a `tolerance` in shares of the partners' radius. */
export const refine = (
  start: Mat3.Mat3,
  points: readonly Vec2[],
  partners: readonly Vec2[],
  tolerance: number,
): Fitted | undefined => {
  const [from, to] = [conditioned(points), conditioned(partners)]
  const first = Mat3.multiply(to.forth, Mat3.multiply(start, from.back))
  const found = levenbergMarquardt<Vector>(
    {
      move: vectors.move,
      tolerance,
      residuals: (entries) =>
        from.points.flatMap((point, i) => {
          const [x, y] = transfer(entries, point)
          return [to.points[i]![0] - x, to.points[i]![1] - y]
        }),
      jacobian: (entries) => from.points.flatMap((point) => transferRows(entries, point)),
    },
    first.slice(0, 8).map((entry) => entry / first[8]),
  )
  return found && { from, to, entries: found.value }
}
