import { identity, type Mat4 } from '../matrix.js'
import { invertAffine } from './affine.js'
import { invertByCofactors } from './cofactors.js'
import { solveFor } from './elimination.js'

const quickInverseOf = (m: Mat4): Mat4 | undefined =>
  m[3] === 0 && m[7] === 0 && m[11] === 0 && m[15] === 1 ? invertAffine(m) : invertByCofactors(m)

/** Undefined for a matrix that is singular to within rounding. */
export const inverseOf = (m: Mat4): Mat4 | undefined => quickInverseOf(m) ?? solveFor(m, identity, true)

/** For a product of invertible matrices, which rounding may have made singular: then it is that of a matrix nearby. */
export const forcedInverseOf = (m: Mat4): Mat4 => quickInverseOf(m) ?? solveFor(m, identity, false)!
