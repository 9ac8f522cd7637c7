// The terms of a polynomial lens, on X and Y. The formulas are those of lens/terms.ts.
import { BRIDGE, EASY, FOLD, PRISM, RADIAL, RATIONAL, REACH, TANGENTIAL } from './layout'
import {
  add, all, choose, COLUMN, COLUMN_BYTES, div, fill, given, isPositive, less, mul, onlyIf, plus, squares, sub, WORK,
  X, Y,
} from './block'

const U = WORK, V = WORK + COLUMN
const U_BY_A = WORK + 2 * COLUMN, U_BY_B = WORK + 3 * COLUMN, V_BY_A = WORK + 4 * COLUMN, V_BY_B = WORK + 5 * COLUMN
const FACTOR = WORK + 6 * COLUMN, RATE = WORK + 7 * COLUMN

/** Four radial and two tangential terms, to the same bits as `evaluate`. Returns whether all points were that easy. */
function evaluateEasily(terms: usize, at: usize): bool {
  const k1 = given(terms, RADIAL), k2 = given(terms, RADIAL + 1), k3 = given(terms, RADIAL + 2)
  const k4 = given(terms, RADIAL + 3)
  const p1 = given(terms, TANGENTIAL), p2 = given(terms, TANGENTIAL + 1), one = all(1), end = at + COLUMN_BYTES
  let largest = all(0)
  do {
    const a = v128.load(at, X), b = v128.load(at, Y), s = squares(a, b), lean = plus(mul(p1, b), p2, a)
    const common = add(plus(one, s, plus(k1, s, plus(k2, s, plus(k3, s, k4)))), add(lean, lean))
    v128.store(at, plus(mul(a, common), s, p2), U)
    v128.store(at, plus(mul(b, common), s, p1), V)
    largest = f64x2.pmax(largest, s)
  } while ((at += 16) < end)
  return i64x2.all_true(f64x2.lt(largest, given(terms, EASY)))
}

/** The radial factor, which is NaN beyond the fold, and its derivative by the squared radius. */
function evaluateRadial(terms: usize, at: usize): void {
  const end = at + COLUMN_BYTES, one = all(1)
  do {
    const s = squares(v128.load(at, X), v128.load(at, Y))
    const n6 = given(terms, RADIAL + 5), n5 = plus(given(terms, RADIAL + 4), s, n6)
    const n4 = plus(given(terms, RADIAL + 3), s, n5)
    const n3 = plus(given(terms, RADIAL + 2), s, n4), n2 = plus(given(terms, RADIAL + 1), s, n3)
    const n1 = plus(given(terms, RADIAL), s, n2)
    const d3 = given(terms, RATIONAL + 2), d2 = plus(given(terms, RATIONAL + 1), s, d3)
    const d1 = plus(given(terms, RATIONAL), s, d2)
    const divisor = plus(one, s, d1), factor = div(plus(one, s, n1), divisor)
    const aboveSlope = plus(n1, s, plus(n2, s, plus(n3, s, plus(n4, s, plus(n5, s, n6)))))
    v128.store(at, onlyIf(f64x2.lt(s, given(terms, FOLD)), factor), FACTOR)
    v128.store(at, div(less(aboveSlope, factor, plus(d1, s, plus(d2, s, d3))), divisor), RATE)
  } while ((at += 16) < end)
}

/** Replaces the factor and its derivative along the bridge. */
function evaluateBridge(terms: usize, at: usize): void {
  const from = given(terms, BRIDGE), rate = given(terms, BRIDGE + 3), end = at + COLUMN_BYTES
  do {
    const s = squares(v128.load(at, X), v128.load(at, Y))
    const isOn = v128.and(f64x2.gt(s, from), f64x2.lt(s, given(terms, BRIDGE + 1)))
    v128.store(at, choose(isOn, plus(given(terms, BRIDGE + 2), rate, sub(s, from)), v128.load(at, FACTOR)), FACTOR)
    v128.store(at, choose(isOn, rate, v128.load(at, RATE)), RATE)
  } while ((at += 16) < end)
}

/** Fills U, which is NaN outside the field, V and their slopes. */
function evaluate(terms: usize, at: usize): void {
  evaluateRadial(terms, at)
  if (load<f64>(terms, 8 * BRIDGE) > 0) evaluateBridge(terms, at)
  const p1 = given(terms, TANGENTIAL), p2 = given(terms, TANGENTIAL + 1), end = at + COLUMN_BYTES
  do {
    const a = v128.load(at, X), b = v128.load(at, Y), s = squares(a, b), lean = plus(mul(p1, b), p2, a)
    const common = add(v128.load(at, FACTOR), add(lean, lean)), rate = v128.load(at, RATE)
    const uFourth = mul(given(terms, PRISM + 1), s), uSecond = add(add(p2, given(terms, PRISM)), uFourth)
    const vFourth = mul(given(terms, PRISM + 3), s), vSecond = add(add(p1, given(terms, PRISM + 2)), vFourth)
    const uRate = plus(add(uSecond, uFourth), a, rate), vRate = plus(add(vSecond, vFourth), b, rate)
    const twiceA = add(a, a), twiceB = add(b, b)
    const uByA = plus(common, twiceA, add(uRate, p2)), uByB = plus(mul(twiceB, uRate), twiceA, p1)
    const vByB = plus(common, twiceB, add(vRate, p1)), vByA = plus(mul(twiceA, vRate), twiceB, p2)
    const shear = add(uByB, vByA)
    const isUnfolded = v128.and(isPositive(uByA), f64x2.gt(mul(add(uByA, uByA), add(vByB, vByB)), mul(shear, shear)))
    v128.store(at, onlyIf(isUnfolded, plus(mul(a, common), s, uSecond)), U)
    v128.store(at, plus(mul(b, common), s, vSecond), V)
    v128.store(at, uByA, U_BY_A)
    v128.store(at, uByB, U_BY_B)
    v128.store(at, vByA, V_BY_A)
    v128.store(at, vByB, V_BY_B)
  } while ((at += 16) < end)
}

/** Returns the address of the two columns that hold the result. */
export function distortByTerms(terms: usize, scratch: usize): usize {
  if (!(load<f64>(terms, 8 * EASY) > 0 && evaluateEasily(terms, scratch))) evaluate(terms, scratch)
  return scratch + U
}

const MOST_TRIALS = 256, EXACT: f64 = 1e-15, FOUND: f64 = 1e-12

// The search for each point: its target, the best point so far, that point's squared miss, and the step to try next.
const TARGET_U = WORK + 8 * COLUMN, TARGET_V = WORK + 9 * COLUMN, BEST_A = WORK + 10 * COLUMN
const BEST_B = WORK + 11 * COLUMN
const MISS = WORK + 12 * COLUMN, STEP_A = WORK + 13 * COLUMN, STEP_B = WORK + 14 * COLUMN

/** Judges the trials in X and Y, and replaces them by the next. Returns whether any search goes on. */
function advance(at: usize): bool {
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
    const determinant = less(mul(uByA, vByB), uByB, vByA)
    const newtonA = div(less(mul(vByB, gapU), uByB, gapV), determinant)
    const newtonB = div(less(mul(uByA, gapV), vByA, gapU), determinant)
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

/** Newton's method from the centre, with each step halved until it stays in the field and comes nearer. */
export function undistortByTerms(terms: usize, scratch: usize): void {
  const end = scratch + COLUMN_BYTES
  memory.copy(scratch + TARGET_U, scratch, 2 * COLUMN)
  memory.copy(scratch + STEP_A, scratch, 2 * COLUMN)
  fill(scratch + BEST_A, 0)
  fill(scratch + BEST_B, 0)
  for (let at = scratch; at < end; at += 16) {
    const size = squares(v128.load(at, X), v128.load(at, Y))
    v128.store(at, v128.or(size, f64x2.gt(size, given(terms, REACH))), MISS)
  }
  let trials = 0
  do evaluate(terms, scratch)
  while (advance(scratch) && ++trials < MOST_TRIALS)
  for (let at = scratch; at < end; at += 16) {
    const size = squares(v128.load(at, TARGET_U), v128.load(at, TARGET_V))
    const excess = less(v128.load(at, MISS), all(FOUND * FOUND), size)
    v128.store(at, onlyIf(f64x2.le(excess, all(0)), v128.load(at, BEST_A)), X)
    v128.store(at, v128.load(at, BEST_B), Y)
  }
}
