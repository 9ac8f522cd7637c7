// A cloud as a surface: the point nearest to any other, and the plane there. A plane is found when it is first needed.
import { type Finder, NO_POINT, type Searcher } from '../../search/kdTree/finder.js'
import type { PointIndex } from '../../search/kdTree/tree.js'

const NEIGHBOURS = 12

/** For each point: its normal, the variance of that, and the variance of its neighbours about the plane. */
export const [WOBBLE, ROUGHNESS, PLANE] = [3, 4, 5]

export interface Surface {
  readonly points: Float64Array
  readonly planes: Float64Array
  readonly index: PointIndex
  readonly nearest: Finder
  readonly around: Finder
}

export const surfaceOf = (searcher: Searcher, points: Float64Array, maxDistance: number): Surface => {
  const index = searcher.index(points)
  return {
    points,
    planes: new Float64Array((PLANE * points.length) / 3).fill(-1),
    index,
    nearest: searcher.finder(index, 1, maxDistance * maxDistance),
    around: searcher.finder(index, NEIGHBOURS, Infinity),
  }
}

/** Jacobi's rotations would take ten times as long, so the least eigenvalue comes from the cubic, by Newton's steps from 0. */
const fitPlane = ({ points, planes, index: tree }: Surface, index: number, near: Float64Array, from: number): void => {
  const size = Math.min(NEIGHBOURS, tree.size)
  let [x, y, z, xx, xy, xz, yy, yz, zz] = [0, 0, 0, 0, 0, 0, 0, 0, 0]
  for (let k = 0; k < size; k++) {
    const at = 3 * near[from + k]!
    const a = points[at]! - points[3 * index]!
    const b = points[at + 1]! - points[3 * index + 1]!
    const c = points[at + 2]! - points[3 * index + 2]!
    x += a
    y += b
    z += c
    xx += a * a
    xy += a * b
    xz += a * c
    yy += b * b
    yz += b * c
    zz += c * c
  }
  xx -= (x * x) / size
  xy -= (x * y) / size
  xz -= (x * z) / size
  yy -= (y * y) / size
  yz -= (y * z) / size
  zz -= (z * z) / size
  const trace = xx + yy + zz
  const pairs = xx * yy + xx * zz + yy * zz - xy * xy - xz * xz - yz * yz
  const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz)
  let least = 0
  for (let step = 0; step < 5; step++)
    least += (determinant - least * (pairs - least * (trace - least))) / (pairs - least * (2 * trace - 3 * least))
  xx -= least
  yy -= least
  zz -= least
  // Each row of the adjugate lies along the normal, and the one with the largest diagonal entry is the surest.
  const [first, second, third] = [yy * zz - yz * yz, xx * zz - xz * xz, xx * yy - xy * xy]
  const [ab, ac, bc] = [xz * yz - xy * zz, xy * yz - xz * yy, xy * xz - xx * yz]
  const [a, b, c] =
    first >= second && first >= third ? [first, ab, ac] : second >= third ? [ab, second, bc] : [ac, bc, third]
  const length = Math.sqrt(a * a + b * b + c * c)
  const at = PLANE * index
  const isPlane = length > 1e-9 * trace * trace
  planes[at] = isPlane ? a / length : NaN
  planes[at + 1] = b / length
  planes[at + 2] = c / length
  planes[at + ROUGHNESS] = Math.max(0, least) / (size - 3)
  planes[at + WOBBLE] = isPlane ? (planes[at + ROUGHNESS]! * (xx + yy + zz)) / (first + second + third) : 0
}

/** So many planes are found at once. */
const BATCH = 16_384

const fitPlanes = (surface: Surface, chosen: readonly number[]): void => {
  const most = Math.min(BATCH, chosen.length)
  const [centres, near] = [new Float64Array(3 * most), new Float64Array(NEIGHBOURS * most)]
  for (let start = 0; start < chosen.length; start += BATCH) {
    const count = Math.min(BATCH, chosen.length - start)
    for (let k = 0; k < count; k++)
      for (let axis = 0; axis < 3; axis++) centres[3 * k + axis] = surface.points[3 * chosen[start + k]! + axis]!
    surface.around(count, centres, near)
    for (let k = 0; k < count; k++) fitPlane(surface, chosen[start + k]!, near, NEIGHBOURS * k)
  }
}

/** The index of the point nearest to each query, with its plane ready. −1 if none is in reach, or it has no plane. */
export const partnersOf = (surface: Surface, queries: Float64Array): Int32Array => {
  const { planes } = surface
  const found = new Float64Array(queries.length / 3)
  surface.nearest(found.length, queries, found)
  const lacking: number[] = []
  for (let k = 0; k < found.length; k++) {
    if (found[k] === NO_POINT || planes[PLANE * found[k]! + WOBBLE] !== -1) continue
    planes[PLANE * found[k]! + WOBBLE] = 0
    lacking.push(found[k]! | 0)
  }
  fitPlanes(surface, lacking)
  const partners = new Int32Array(found.length)
  for (let k = 0; k < found.length; k++)
    partners[k] = found[k] === NO_POINT || Number.isNaN(planes[PLANE * found[k]!]) ? -1 : found[k]!
  return partners
}
