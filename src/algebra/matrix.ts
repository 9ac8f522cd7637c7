// What Mat3, Mat4 and their inverses all stand on. A 3×3 matrix is inverted as the upper left of a 4×4 one.
import { type Vec3, zero } from './Vec3.js'

/** Nine numbers, column by column. A matrix acts on column vectors. */
export type Mat3 = readonly [number, number, number, number, number, number, number, number, number]

/** Sixteen numbers, column by column, with the translation at 12, 13 and 14. A matrix acts on column vectors. */
// prettier-ignore
export type Mat4 = readonly [
  number, number, number, number,
  number, number, number, number,
  number, number, number, number,
  number, number, number, number,
]

/** A matrix that has an inverse. It comes from `identity`, `toInvertible` or `invert`. */
export type Invertible = Mat4 & { readonly __brand: 'Invertible' }

/** The matrix that changes nothing. */
export const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] as Mat4 as Invertible

/** The transform that applies a linear map and then a translation, which is zero unless given. */
// prettier-ignore
export const fromMat3 = (m: Mat3, offset: Vec3 = zero): Mat4 => [
  m[0], m[1], m[2], 0,
  m[3], m[4], m[5], 0,
  m[6], m[7], m[8], 0,
  offset[0], offset[1], offset[2], 1,
]

/** The upper left 3×3: what the transform does to vectors. */
export const toMat3 = (m: Mat4): Mat3 => [m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]]
