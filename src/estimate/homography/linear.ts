// Homographies in closed form, which start a search. The sign of each is such that it takes a point along its partner.
import * as Mat3 from '../../algebra/Mat3.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { symmetricEigenpairs } from '../../numeric/eigen.js'
import { indicesTo } from '../../numeric/spacing.js'

export const lifted = ([x, y]: Vec2.Vec2): Vec3.Vec3 => [x, y, 1]

/** Points about their centroid, with a root mean square radius of 1, so that sums of products lose no digits (Hartley, 1997). */
export interface Conditioned {
  readonly points: readonly Vec2.Vec2[]
  readonly radius: number
  /** From the given points to these. */
  readonly forth: Mat3.Mat3
  readonly back: Mat3.Mat3
}

export const conditioned = (given: readonly Vec2.Vec2[]): Conditioned => {
  const centroid = Vec2.scale(1 / given.length)(given.reduce(Vec2.add, Vec2.zero))
  const radius = Math.sqrt(given.reduce((sum, point) => sum + Vec2.distanceSquared(point, centroid), 0) / given.length)
  const [x, y] = centroid
  return {
    points: given.map((point) => Vec2.scale(1 / radius)(Vec2.subtract(point, centroid))),
    radius,
    forth: [1 / radius, 0, 0, 0, 1 / radius, 0, -x / radius, -y / radius, 1],
    back: [radius, 0, 0, 0, radius, 0, x, y, 1],
  }
}

/** A second solution that misses by less than this share of the worst is as good as the first, but for rounding. */
const OPEN = 1e-13

/**
 * The matrix that takes each `[x, y, 1]` most nearly along its ray, which may point anywhere, also behind the camera.
 * The rays should be about as long as each other. Undefined if they leave it open, as points on a line do.
 */
export const homographyToRays = (from: readonly Vec2.Vec2[], rays: readonly Vec3.Vec3[]): Mat3.Mat3 | undefined => {
  const { points, forth } = conditioned(from)
  // The sum of |ray × H·point|², as a quadratic form in the entries of H.
  const form = indicesTo(9).map(() => new Array<number>(9).fill(0))
  points.map(lifted).forEach((point, k) => {
    const ray = rays[k]!
    const across = Mat3.subtract(Mat3.scale(Vec3.lengthSquared(ray))(Mat3.identity), Mat3.fromOuter(ray, ray))
    for (let i = 0; i < 9; i++)
      for (let j = 0; j < 9; j++)
        form[i]![j]! += point[Math.floor(i / 3)]! * point[Math.floor(j / 3)]! * across[3 * (i % 3) + (j % 3)]!
  })
  if (!form.flat().every(Number.isFinite)) return undefined
  const pairs = symmetricEigenpairs(form)
  if (!(pairs[7]!.value > OPEN * pairs[0]!.value)) return undefined
  const matrix = pairs[8]!.vector as Mat3.Mat3
  const move = Mat3.transformVector(matrix)
  const along = points.reduce((sum, point, k) => sum + Vec3.dot(move(lifted(point)), rays[k]!), 0)
  return Mat3.multiply(Mat3.scale(along < 0 ? -1 : 1)(matrix), forth)
}

/** The first three points as columns, and the multiple of each in the fourth, up to a common factor. */
const basisOf = (
  points: readonly Vec2.Vec2[],
): readonly [columns: Mat3.Mat3, inverse: Mat3.Mat3, shares: Vec3.Vec3] => {
  const [a, b, c, d] = points.map(lifted) as [Vec3.Vec3, Vec3.Vec3, Vec3.Vec3, Vec3.Vec3]
  const inverse = Mat3.fromRows(Vec3.cross(b, c), Vec3.cross(c, a), Vec3.cross(a, b))
  return [Mat3.fromColumns(a, b, c), inverse, Mat3.transformVector(inverse)(d)]
}

/**
 * The homography of exactly four conditioned points, many times faster than `homographyToRays`. Undefined if three lie
 * on a line, or if the horizon would pass between them, as it does in no view of a plane.
 */
export const homographyOfFour = (from: readonly Vec2.Vec2[], to: readonly Vec2.Vec2[]): Mat3.Mat3 | undefined => {
  const [[, inverse, before], [columns, , after]] = [basisOf(from), basisOf(to)]
  const factors: Vec3.Vec3 = [after[0] / before[0], after[1] / before[1], after[2] / before[2]]
  const matrix = Mat3.multiply(Mat3.scaleColumns(factors)(columns), inverse)
  const depths = from.map(([x, y]) => matrix[2] * x + matrix[5] * y + matrix[8])
  return depths.every((depth) => depth / depths[0]! > 1e-9) ? Mat3.scale(1 / depths[0]!)(matrix) : undefined
}
