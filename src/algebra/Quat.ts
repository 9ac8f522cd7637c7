/**
 * Quaternions, and the rotations that those of length 1 stand for.
 * Sums, lengths and straight-line blends are those of `Vec4`.
 * @module
 */
export type { Like, Literal, Quat, UnitQuat } from './quat/arithmetic.js'
export {
  andThen,
  conjugate,
  Eq,
  fromArray,
  fromLiteral,
  fromScalarFirst,
  Group,
  identity,
  invert,
  Monoid,
  multiply,
  negate,
  normalize,
  reciprocal,
  rotate,
  Show,
  toScalarFirst,
  vectorPart,
  zero,
} from './quat/arithmetic.js'
export * from './quat/axisAngle.js'
export * from './quat/interpolation.js'
export * from './quat/matrix.js'
export * from './quat/namedAngles.js'
export { add, divideBy, dot, hermite, length, lengthSquared, lerp, scale, subtract } from './Vec4.js'
