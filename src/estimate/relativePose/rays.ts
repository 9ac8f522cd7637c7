// Matches made ready for many trials of a motion. Near a ray every lens is linear, so a distance in pixels needs only the
// ray and how it changes with its pixel (Terekhov and Larsson, "Tangent Sampson Error", 2023).
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import { tripleAt } from '../../algebra/triples.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { pinholeModel } from '../../camera/posed.js'
import type { Pinhole } from '../../camera/types.js'
import * as Rigid from '../../motion/Rigid.js'
import type { Vector } from '../../numeric/dense.js'
import { integerAt } from '../../random/draws.js'
import { spreadOf } from '../spread.js'

/** For each pixel: its unit ray, and the derivatives of that by x and by y. NaN with no ray. */
const BY_X = 3
const BY_Y = 6
const WIDTH = 9

export interface Rays {
  readonly count: number
  readonly first: Float64Array
  readonly second: Float64Array
}

/** The rays of pixels, in the camera's own axes. */
export const raysOf = (camera: Pinhole, pixels: readonly Vec2[]): Float64Array => {
  const model = pinholeModel({ ...camera, cameraToWorld: Rigid.identity })
  const numbers = new Float64Array(WIDTH * pixels.length).fill(NaN)
  pixels.forEach((pixel, i) => {
    const direction = model.sight(pixel)?.direction
    const ray = direction && Vec3.scale(1 / Vec3.length(direction))(direction)
    if (!ray || !model.project(ray)) return
    const [ofX, ofY] = model.jacobian(ray)
    const dual = Vec3.scale(1 / Vec3.dot(ray, Vec3.cross(ofX, ofY)))
    numbers.set([...ray, ...dual(Vec3.cross(ofY, ray)), ...dual(Vec3.cross(ray, ofX))], WIDTH * i)
  })
  return numbers
}

/** So many wrong matches, each of a pixel with the partner of another. */
export const crossed = ({ count, first, second }: Rays, wanted: number): Rays => {
  const wrong = { count: wanted, first: new Float64Array(WIDTH * wanted), second: new Float64Array(WIDTH * wanted) }
  for (let k = 0; k < wanted; k++) {
    const i = integerAt(1, 2 * k, 0, count - 1)
    const j = (i + integerAt(1, 2 * k + 1, 1, count - 1)) % count
    wrong.first.set(first.subarray(WIDTH * i, WIDTH * (i + 1)), WIDTH * k)
    wrong.second.set(second.subarray(WIDTH * j, WIDTH * (j + 1)), WIDTH * k)
  }
  return wrong
}

export const rayAt = (numbers: Float64Array, index: number): Vec3.Vec3 => tripleAt(numbers, 3 * index)

/** The variance of the dot product of a vector with the ray at `at`, if that of its pixel is 1. */
const varianceAt = (n: Float64Array, at: number, x: number, y: number, z: number): number =>
  (n[at + BY_X]! * x + n[at + BY_X + 1]! * y + n[at + BY_X + 2]! * z) ** 2 +
  (n[at + BY_Y]! * x + n[at + BY_Y + 1]! * y + n[at + BY_Y + 2]! * z) ** 2

/** The root mean square distance, in pixels, of the chosen rays from the plane that they lie nearest to. */
export const widthOf = (numbers: Float64Array, chosen: readonly number[]): number => {
  const { normal } = spreadOf(chosen.map((i) => rayAt(numbers, i)).flatMap((ray) => [ray, Vec3.negate(ray)]))
  const squareOf = (i: number): number =>
    Vec3.dot(rayAt(numbers, i), normal) ** 2 / varianceAt(numbers, WIDTH * i, ...normal)
  return Math.sqrt(chosen.reduce((sum, i) => sum + squareOf(i), 0) / chosen.length)
}

/**
 * How far the pixels of each chosen match must move, together, for their rays to meet ahead of both cameras. With no
 * translation, or where the rays part, that is how far they are from being parallel.
 */
export const distancesOf = ({ first, second }: Rays, motion: Rigid.Rigid, chosen: readonly number[]): number[] => {
  const [m0, m1, m2, m3, m4, m5, m6, m7, m8] = Quat.toMat3(motion.rotation)
  const [tx, ty, tz] = motion.translation
  const distances: number[] = []
  for (let k = 0; k < chosen.length; k++) {
    const at = WIDTH * chosen[k]!
    const ax = first[at]!
    const ay = first[at + 1]!
    const az = first[at + 2]!
    const bx = m0 * second[at]! + m3 * second[at + 1]! + m6 * second[at + 2]!
    const by = m1 * second[at]! + m4 * second[at + 1]! + m7 * second[at + 2]!
    const bz = m2 * second[at]! + m5 * second[at + 1]! + m8 * second[at + 2]!
    const cosine = ax * bx + ay * by + az * bz
    const alongA = ax * tx + ay * ty + az * tz
    const alongB = bx * tx + by * ty + bz * tz
    const meet = alongA > cosine * alongB && cosine * alongA > alongB
    // The derivatives of the miss by the first ray and by the second.
    const ux = meet ? ty * bz - tz * by : ax - bx
    const uy = meet ? tz * bx - tx * bz : ay - by
    const uz = meet ? tx * by - ty * bx : az - bz
    const vx = meet ? ay * tz - az * ty : ux
    const vy = meet ? az * tx - ax * tz : uy
    const vz = meet ? ax * ty - ay * tx : uz
    const miss = meet ? Math.abs(ax * ux + ay * uy + az * uz) : ux * ux + uy * uy + uz * uz
    const variance =
      varianceAt(first, at, ux, uy, uz) +
      varianceAt(second, at, m0 * vx + m1 * vy + m2 * vz, m3 * vx + m4 * vy + m5 * vz, m6 * vx + m7 * vy + m8 * vz)
    distances.push(miss === 0 ? 0 : variance > 0 && variance < Infinity ? miss / Math.sqrt(variance) : Infinity)
  }
  return distances
}

/** The way in which a ray's pixel changes its dot product with `vector` fastest, as a change of the ray. */
const steepest = (numbers: Float64Array, index: number, vector: Vec3.Vec3): Vec3.Vec3 => {
  const [byX, byY] = [tripleAt(numbers, 3 * index + 1), tripleAt(numbers, 3 * index + 2)]
  return Vec3.add(Vec3.scale(Vec3.dot(byX, vector))(byX), Vec3.scale(Vec3.dot(byY, vector))(byY))
}

/** The signed distance of a match from its epipolar plane, and its derivatives by a step of `motions`. */
export interface Miss {
  readonly distance: number
  readonly row: Vector
}

export const missOf = ({ first, second }: Rays, { rotation, translation }: Rigid.Rigid): ((index: number) => Miss) => {
  const turn = Quat.toMat3(rotation)
  const [forth, back] = [Mat3.transformVector(turn), Mat3.transformVector(Mat3.transpose(turn))]
  const [across, up] = tangentsOf(translation)
  return (index) => {
    const [a, b] = [rayAt(first, index), forth(rayAt(second, index))]
    const [byA, byB] = [Vec3.cross(translation, b), Vec3.cross(a, translation)]
    const [wayA, wayB] = [steepest(first, index, byA), forth(steepest(second, index, back(byB)))]
    // At both epipoles, a match says nothing.
    const weight = 1 / (Math.sqrt(Vec3.dot(wayA, byA) + Vec3.dot(wayB, byB)) || Infinity)
    const distance = weight * Vec3.dot(a, byA)
    // The derivatives at the rays that do meet take in the change of the weight too.
    const toPlane = Vec3.scale(-distance * weight)
    const [nearA, nearB] = [Vec3.add(a, toPlane(wayA)), Vec3.add(b, toPlane(wayB))]
    const [x, y, z] = Vec3.cross(nearB, Vec3.cross(nearA, translation))
    const byShift = Vec3.scale(weight)(Vec3.cross(nearB, nearA))
    return { distance, row: [weight * x, weight * y, weight * z, Vec3.dot(byShift, across), Vec3.dot(byShift, up)] }
  }
}

/** The two directions in which a step moves a unit translation. */
export const tangentsOf = (translation: Vec3.Vec3): readonly [Vec3.Vec3, Vec3.Vec3] =>
  Vec3.orthogonalBasis(translation as Vec3.UnitVec3)
