import { identity, type Mat4 } from '../matrix.js'
import { invertAffine } from './affine.js'
import { solveFor } from './elimination.js'

/** Undefined for a matrix that is singular to within rounding. */
export const inverseOf = (m: Mat4): Mat4 | undefined => invertAffine(m) ?? solveFor(m, identity, true)

/** For a product of invertible matrices, which rounding may have made singular: then it is that of a matrix nearby. */
export const forcedInverseOf = (m: Mat4): Mat4 => invertAffine(m) ?? solveFor(m, identity, false)!
