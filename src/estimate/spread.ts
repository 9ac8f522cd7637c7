// How points lie in space.
import type { PointsIn } from '../algebra/names.js'
import * as Vec3 from '../algebra/Vec3.js'
import { symmetricEigenpairs } from '../numeric/eigen.js'
import { median } from '../numeric/median.js'

/** Points as tuples, or as x, y and z in turn in one flat array. */
export type PointList<In extends string = string> = PointsIn<In> | ArrayLike<number>

const isFlat = (points: PointList): points is ArrayLike<number> => typeof points[0] === 'number'

/** Undefined if a flat array ends within a point. */
export const toFlat = (points: PointList): Float64Array | undefined => {
  if (isFlat(points)) return points.length % 3 === 0 ? Float64Array.from(points) : undefined
  const flat = new Float64Array(3 * points.length)
  for (let i = 0; i < flat.length; i++) flat[i] = points[Math.floor(i / 3)]![i % 3]!
  return flat
}

/** A place among the points, which a few that lie far off do not move. */
export const middleOf = (points: readonly Vec3.Vec3[]): Vec3.Vec3 => {
  const along = (axis: number): number => median(Float64Array.from(points, (point) => point[axis]!))
  return [along(0), along(1), along(2)]
}

/** How far from `middle` half of the points lie. */
export const radiusOf = (points: readonly Vec3.Vec3[], middle: Vec3.Vec3): number =>
  median(Float64Array.from(points, (point) => Vec3.distance(point, middle)))

/** The middle of the different points, and how far from it half of them lie. Rows with no fix all repeat one point. */
export const bulkOf = (points: readonly Vec3.Vec3[]): { readonly middle: Vec3.Vec3; readonly radius: number } => {
  const different = [...new Map(points.map((point) => [String(point), point])).values()]
  const middle = middleOf(different)
  return { middle, radius: radiusOf(different, middle) }
}

/** The centroid, and the standard deviation along each principal axis, longest first. The normal is the last axis. */
export const spreadOf = (
  points: readonly Vec3.Vec3[],
): { readonly centroid: Vec3.Vec3; readonly sizes: readonly number[]; readonly normal: Vec3.Vec3 } => {
  const centroid = Vec3.scale(1 / points.length)(points.reduce(Vec3.add))
  const offsets = points.map((point) => Vec3.subtract(point, centroid))
  const products = [0, 1, 2].map((i) =>
    [0, 1, 2].map((j) => offsets.reduce((sum, p) => sum + p[i]! * p[j]!, 0) / points.length),
  )
  const pairs = symmetricEigenpairs(products)
  return {
    centroid,
    sizes: pairs.map(({ value }) => Math.sqrt(Math.max(0, value))),
    normal: pairs[2]!.vector as Vec3.Vec3,
  }
}
