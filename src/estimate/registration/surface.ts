// A cloud as a surface: the point nearest to any other, and the plane there. A plane is found when it is first needed.
import { buildTree } from '../../search/kdTree/tree.js'
import { createWalk, search, type Walk } from '../../search/kdTree/walk.js'

const NEIGHBOURS = 12

/** For each point: its normal, the variance of that, and the variance of its neighbours about the plane. */
export const [WOBBLE, ROUGHNESS, PLANE] = [3, 4, 5]

export interface Surface {
  readonly points: Float64Array
  readonly planes: Float64Array
  readonly nearest: Walk
  readonly around: Walk
}

export const surfaceOf = (points: Float64Array, maxDistance: number): Surface => {
  const count = points.length / 3
  const index = buildTree({ array: points, offset: 0, stride: 3, count }, ArrayBuffer)
  return {
    points,
    planes: new Float64Array(PLANE * count).fill(-1),
    nearest: createWalk(index, 1, maxDistance * maxDistance),
    around: createWalk(index, NEIGHBOURS, Infinity),
  }
}

/** Jacobi's rotations would take ten times as long, so the least eigenvalue comes from the cubic, by Newton's steps from 0. */
const fitPlane = ({ points, planes, around }: Surface, index: number): void => {
  search(around, points, 3 * index)
  const { slots, size } = around.found
  let [x, y, z, xx, xy, xz, yy, yz, zz] = [0, 0, 0, 0, 0, 0, 0, 0, 0]
  for (let k = 0; k < size; k++) {
    const at = 3 * slots[2 * k + 3]!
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

/** The index of the point nearest to the query, with its plane ready. −1 if none is in reach, or it has no plane. */
export const nearestTo = (surface: Surface, query: Float64Array): number => {
  const { nearest, planes } = surface
  search(nearest, query, 0)
  if (nearest.found.size === 0) return -1
  const index = nearest.found.slots[3]!
  if (planes[PLANE * index + WOBBLE] === -1) fitPlane(surface, index)
  return Number.isNaN(planes[PLANE * index]) ? -1 : index
}
