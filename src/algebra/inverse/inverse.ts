import { invertAffine } from './affine.js'
import { solveFor } from './elimination.js'
import { IDENTITY, type Sixteen } from './types.js'

/** Undefined for a matrix that is singular to within rounding. */
export const inverseOf = (m: Sixteen): Sixteen | undefined => invertAffine(m) ?? solveFor(m, IDENTITY, true)

/** For a product of invertible matrices, which rounding may have made singular: then it is that of a matrix nearby. */
export const forcedInverseOf = (m: Sixteen): Sixteen => invertAffine(m) ?? solveFor(m, IDENTITY, false)!
