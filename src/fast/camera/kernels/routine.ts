// What the routines that are printed from the formulas of the lenses share with the code that calls them.
import { add, COLUMN, flaw, WORK } from './block'

// A formula that is undone by Newton's method leaves its point as it is. These take its image, and the slopes there.
export const U = WORK, V = U + COLUMN
export const U_BY_A = U + 2 * COLUMN, U_BY_B = U + 3 * COLUMN, V_BY_A = U + 4 * COLUMN, V_BY_B = U + 5 * COLUMN
/** Seven columns that last through a search. */
export const SEARCH = U + 6 * COLUMN
/** From here on a routine keeps values between its passes. */
export const SPARE = SEARCH + 7 * COLUMN

/** The cube root of a positive number, to within 4%. A third of its bits has a third of its exponent, less the bias. */
@inline export function roughCbrt(x: v128): v128 {
  let third = i64x2.add(i64x2.shr_u(x, 2), i64x2.shr_u(x, 4))
  third = i64x2.add(third, i64x2.shr_u(third, 4))
  third = i64x2.add(third, i64x2.shr_u(third, 8))
  third = i64x2.add(third, i64x2.shr_u(third, 16))
  return add(i64x2.add(third, i64x2.splat(0x2a9f789300000000)), flaw(x))
}
