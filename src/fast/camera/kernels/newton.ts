// Newton's method from the centre, with each step halved until it stays in the field and comes nearer.
// It is that of lens/newton.ts, for a whole block at once.
import { REACH } from './layout'
import { add, all, choose, COLUMN, COLUMN_BYTES, div, given, less, mul, onlyIf, squares, sub, X, Y } from './block'
import { SEARCH, U, U_BY_A, U_BY_B, V, V_BY_A, V_BY_B } from './routine'

export const MOST_TRIALS = 256
const EXACT: f64 = 1e-15, FOUND: f64 = 1e-12

// The search for each point: its target, the best point so far, that point's squared miss, and the step to try next.
const TARGET_U = SEARCH, TARGET_V = SEARCH + COLUMN, BEST_A = SEARCH + 2 * COLUMN, BEST_B = SEARCH + 3 * COLUMN
const MISS = SEARCH + 4 * COLUMN, STEP_A = SEARCH + 5 * COLUMN, STEP_B = SEARCH + 6 * COLUMN

/** The targets are in X and Y, and are also the first trials. */
export function startSearch(stage: usize, at: usize): void {
  const reach = given(stage, REACH), end = at + COLUMN_BYTES
  do {
    const u = v128.load(at, X), v = v128.load(at, Y), size = squares(u, v)
    v128.store(at, u, TARGET_U)
    v128.store(at, v, TARGET_V)
    v128.store(at, all(0), BEST_A)
    v128.store(at, all(0), BEST_B)
    v128.store(at, v128.or(size, f64x2.gt(size, reach)), MISS)
    v128.store(at, u, STEP_A)
    v128.store(at, v, STEP_B)
  } while ((at += 16) < end)
}

/** Judges the trials in X and Y, and replaces them by the next. Returns whether any search goes on. */
export function advance(at: usize): bool {
  const end = at + COLUMN_BYTES
  let anySearching = all(0)
  do {
    const targetU = v128.load(at, TARGET_U), targetV = v128.load(at, TARGET_V)
    const gapU = sub(targetU, v128.load(at, U)), gapV = sub(targetV, v128.load(at, V))
    const tried = squares(gapU, gapV), isBetter = f64x2.lt(tried, v128.load(at, MISS))
    const miss = f64x2.pmin(v128.load(at, MISS), tried)
    const isOff = f64x2.gt(miss, mul(all(EXACT * EXACT), squares(targetU, targetV)))
    const a = choose(isBetter, v128.load(at, X), v128.load(at, BEST_A))
    const b = choose(isBetter, v128.load(at, Y), v128.load(at, BEST_B))
    const uByA = v128.load(at, U_BY_A), uByB = v128.load(at, U_BY_B), vByA = v128.load(at, V_BY_A)
    const vByB = v128.load(at, V_BY_B)
    const shrink = div(all(1), less(mul(uByA, vByB), uByB, vByA))
    const newtonA = mul(less(mul(vByB, gapU), uByB, gapV), shrink)
    const newtonB = mul(less(mul(uByA, gapV), vByA, gapU), shrink)
    const stepA = v128.and(isOff, choose(isBetter, newtonA, mul(v128.load(at, STEP_A), all(0.5))))
    const stepB = v128.and(isOff, choose(isBetter, newtonB, mul(v128.load(at, STEP_B), all(0.5))))
    const nextA = add(a, stepA), nextB = add(b, stepB)
    v128.store(at, a, BEST_A)
    v128.store(at, b, BEST_B)
    v128.store(at, miss, MISS)
    v128.store(at, stepA, STEP_A)
    v128.store(at, stepB, STEP_B)
    v128.store(at, nextA, X)
    v128.store(at, nextB, Y)
    anySearching = v128.or(anySearching, v128.or(f64x2.ne(nextA, a), f64x2.ne(nextB, b)))
  } while ((at += 16) < end)
  return v128.any_true(anySearching)
}

/** Puts the points that were found in X and Y. */
export function endSearch(at: usize): void {
  const end = at + COLUMN_BYTES
  do {
    const size = squares(v128.load(at, TARGET_U), v128.load(at, TARGET_V))
    const excess = less(v128.load(at, MISS), all(FOUND * FOUND), size)
    v128.store(at, onlyIf(f64x2.le(excess, all(0)), v128.load(at, BEST_A)), X)
    v128.store(at, v128.load(at, BEST_B), Y)
  } while ((at += 16) < end)
}
