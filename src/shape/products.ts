// Products that keep their digits when nearly equal terms cancel.
import * as O from 'fp-ts/lib/Option.js'
import { productError, sumError } from '../algebra/rounding.js'
import * as Vec3 from '../algebra/Vec3.js'

/** Below this sine, the angle between two directions may be nothing but their rounding. */
export const PARALLEL_SINE = 8.881784197001252e-16 // 4 epsilons

const CYCLES = [
  [0, 1, 2],
  [1, 2, 0],
  [2, 0, 1],
] as const

/** `a·b − c·d` to a few roundings of the result, and so with the exact sign. */
export const differenceOfProducts = (a: number, b: number, c: number, d: number): number => {
  const plain = a * b - c * d
  return 2 * Math.abs(plain) > Math.abs(a * b) ? plain : plain + (productError(a, b) - productError(c, d))
}

/** The cross product, accurate in every component even for nearly parallel vectors. */
export const accurateCross = (a: Vec3.Vec3, b: Vec3.Vec3): Vec3.Vec3 => [
  differenceOfProducts(a[1], b[2], a[2], b[1]),
  differenceOfProducts(a[2], b[0], a[0], b[2]),
  differenceOfProducts(a[0], b[1], a[1], b[0]),
]

/** `a · (b × c)` as if computed with twice the digits (Ogita, Rump and Oishi, "Accurate Sum and Dot Product", 2005). */
export const accurateDeterminant = (a: Vec3.Vec3, b: Vec3.Vec3, c: Vec3.Vec3): number => {
  let sum = 0
  let lost = 0
  const addProduct = (x: number, y: number, z: number): void => {
    const term = x * (y * z)
    lost += sumError(sum, term) + productError(x, y * z) + x * productError(y, z)
    sum += term
  }
  for (const [i, j, k] of CYCLES) {
    addProduct(a[i], b[j], c[k])
    addProduct(-a[i], b[k], c[j])
  }
  return sum + lost
}

/** Scales by a power of two, which is exact, so that a product of two components stays in range. */
const intoRange = (v: Vec3.Vec3, length: number): Vec3.Vec3 =>
  length > 1e-100 && length < 1e100 ? v : Vec3.scale(2 ** -Math.max(Math.round(Math.log2(length)), -1000))(v)

/** The direction of `a × b`, at any magnitude. None if they are parallel to within rounding. */
export const crossDirection = (a: Vec3.Vec3, b: Vec3.Vec3): O.Option<Vec3.UnitVec3> => {
  const u = intoRange(a, Vec3.length(a))
  const v = intoRange(b, Vec3.length(b))
  const cross = accurateCross(u, v)
  return Vec3.length(cross) > PARALLEL_SINE * Vec3.length(u) * Vec3.length(v) ? Vec3.normalize(cross) : O.none
}

/**
 * The corner opposite a triangle's longest edge, and the two edges that leave it, in the order of the winding.
 * Any other two edges of a needle are nearly parallel, and their rounding would turn its normal.
 */
export const widestCorner = (
  a: Vec3.Vec3,
  b: Vec3.Vec3,
  c: Vec3.Vec3,
): readonly [corner: Vec3.Vec3, first: Vec3.Vec3, second: Vec3.Vec3] => {
  const ab = Vec3.distance(a, b)
  const bc = Vec3.distance(b, c)
  const ca = Vec3.distance(c, a)
  if (bc >= Math.max(ab, ca)) return [a, Vec3.subtract(b, a), Vec3.subtract(c, a)]
  return ca >= ab ? [b, Vec3.subtract(c, b), Vec3.subtract(a, b)] : [c, Vec3.subtract(a, c), Vec3.subtract(b, c)]
}
