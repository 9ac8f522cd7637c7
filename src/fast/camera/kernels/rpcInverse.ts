// Localizing through an RPC, by the very Newton steps that the pure function takes. A pixel's height does not change
// from step to step, so each cubic is first reduced to one in L and P alone, with six coefficients for each pixel.
import { GROUND_OFFSET, GROUND_SCALE, IS_GEODETIC, PER_GROUND_SCALE, PIXEL_OFFSET, PIXEL_SCALE } from './layout'
import { add, all, COLUMN, COLUMN_BYTES, div, given, less, mul, onlyIf, plus, sub, WORK, X, Y, Z } from './block'
import { cubicOf, wrapped } from './rpc'

const MOST_STEPS = 32
const LAST_STEP: f64 = 1e-7

const L = WORK, P = WORK + COLUMN, H = WORK + COLUMN * 2, IS_SETTLED = WORK + COLUMN * 3, REDUCED = WORK + COLUMN * 4

// The columns of one cubic: its reduced coefficients, and then its value and slopes at the present L and P.
// At L = P = 0 those are simply the first three coefficients.
const OF_ONE: usize = 0, OF_L = COLUMN, OF_P = COLUMN * 2, OF_LL = COLUMN * 3, OF_LP = COLUMN * 4, OF_PP = COLUMN * 5
const LINEARIZED = COLUMN * 6, CUBIC = COLUMN * 9

function start(rpc: usize, at: usize): void {
  const x = given(rpc, PIXEL_OFFSET), y = given(rpc, PIXEL_OFFSET + 1), z = given(rpc, GROUND_OFFSET + 2)
  const perX = div(all(1), given(rpc, PIXEL_SCALE)), perY = div(all(1), given(rpc, PIXEL_SCALE + 1))
  const perZ = given(rpc, PER_GROUND_SCALE + 2), end = at + COLUMN_BYTES
  do {
    v128.store(at, mul(sub(v128.load(at, X), x), perX), X)
    v128.store(at, mul(sub(v128.load(at, Y), y), perY), Y)
    v128.store(at, mul(sub(v128.load(at, Z), z), perZ), H)
    v128.store(at, all(0), L)
    v128.store(at, all(0), P)
    v128.store(at, all(0), IS_SETTLED)
  } while ((at += 16) < end)
}

function reduceFirstThree(c: usize, at: usize, to: usize): void {
  const one = given(c, 0), h = given(c, 3), hh = given(c, 9), hhh = given(c, 19)
  const l = given(c, 1), lh = given(c, 5), lhh = given(c, 13), p = given(c, 2), ph = given(c, 6), phh = given(c, 16)
  const end = at + COLUMN_BYTES
  do {
    const height = v128.load(at, H)
    v128.store(to, plus(one, height, plus(h, height, plus(hh, height, hhh))), OF_ONE)
    v128.store(to, plus(l, height, plus(lh, height, lhh)), OF_L)
    v128.store(to, plus(p, height, plus(ph, height, phh)), OF_P)
    to += 16
  } while ((at += 16) < end)
}

function reduceLastThree(c: usize, at: usize, to: usize): void {
  const ll = given(c, 7), llh = given(c, 17), lp = given(c, 4), lph = given(c, 10), pp = given(c, 8), pph = given(c, 18)
  const end = at + COLUMN_BYTES
  do {
    const height = v128.load(at, H)
    v128.store(to, plus(ll, height, llh), OF_LL)
    v128.store(to, plus(lp, height, lph), OF_LP)
    v128.store(to, plus(pp, height, pph), OF_PP)
    to += 16
  } while ((at += 16) < end)
}

/** The partial sums of Horner's rule give the slopes too. */
function linearize(c: usize, at: usize, own: usize): void {
  const lll = given(c, 11), lpp = given(c, 12), llp = given(c, 14), ppp = given(c, 15), end = at + COLUMN_BYTES
  do {
    const l = v128.load(at, L), p = v128.load(at, P)
    const p3 = mul(p, ppp), p2 = add(v128.load(own, OF_PP), p3), p1 = plus(v128.load(own, OF_P), p, p2)
    const mixed2 = mul(p, lpp), mixed1 = add(v128.load(own, OF_LP), mixed2)
    const l3 = mul(l, lll), l2 = add(plus(v128.load(own, OF_LL), p, llp), l3)
    const l1 = plus(plus(v128.load(own, OF_L), p, mixed1), l, l2)
    v128.store(own, plus(plus(v128.load(own, OF_ONE), p, p1), l, l1), LINEARIZED + OF_ONE)
    v128.store(own, plus(l1, l, add(l2, l3)), LINEARIZED + OF_L)
    v128.store(own, plus(plus(p1, p, add(p2, p3)), l, plus(add(mixed1, mixed2), l, llp)), LINEARIZED + OF_P)
    own += 16
  } while ((at += 16) < end)
}

/** Takes one step, and returns whether any pixel needs another. A settled one stays, whatever its neighbours do. */
function step(at: usize, linearized: usize): bool {
  const end = at + COLUMN_BYTES, last = all(LAST_STEP)
  let anyMoving = all(0)
  do {
    // Each equation is multiplied through by its denominator.
    const xAbove = v128.load(linearized, OF_ONE), xBelow = v128.load(linearized, CUBIC), xRatio = div(xAbove, xBelow)
    const xByL = less(v128.load(linearized, OF_L), xRatio, v128.load(linearized, CUBIC + OF_L))
    const xByP = less(v128.load(linearized, OF_P), xRatio, v128.load(linearized, CUBIC + OF_P))
    const xExcess = less(xAbove, v128.load(at, X), xBelow)
    const yAbove = v128.load(linearized, CUBIC * 2), yBelow = v128.load(linearized, CUBIC * 3)
    const yRatio = div(yAbove, yBelow)
    const yByL = less(v128.load(linearized, CUBIC * 2 + OF_L), yRatio, v128.load(linearized, CUBIC * 3 + OF_L))
    const yByP = less(v128.load(linearized, CUBIC * 2 + OF_P), yRatio, v128.load(linearized, CUBIC * 3 + OF_P))
    const yExcess = less(yAbove, v128.load(at, Y), yBelow)
    const determinant = less(mul(xByL, yByP), xByP, yByL), wasSettled = v128.load(at, IS_SETTLED)
    const backL = v128.andnot(div(less(mul(yByP, xExcess), xByP, yExcess), determinant), wasSettled)
    const backP = v128.andnot(div(less(mul(xByL, yExcess), yByL, xExcess), determinant), wasSettled)
    const length = add(f64x2.abs(backL), f64x2.abs(backP))
    v128.store(at, sub(v128.load(at, L), backL), L)
    v128.store(at, sub(v128.load(at, P), backP), P)
    v128.store(at, f64x2.le(length, last), IS_SETTLED)
    anyMoving = v128.or(anyMoving, f64x2.gt(length, last))
    linearized += 16
  } while ((at += 16) < end)
  return v128.any_true(anyMoving)
}

function finish(rpc: usize, at: usize): void {
  const x = given(rpc, GROUND_OFFSET), y = given(rpc, GROUND_OFFSET + 1)
  const xScale = given(rpc, GROUND_SCALE), yScale = given(rpc, GROUND_SCALE + 1), isGeodetic = given(rpc, IS_GEODETIC)
  const turn = mul(all(360), isGeodetic), halfTurn = div(all(180), isGeodetic), pole = div(all(90), isGeodetic)
  const end = at + COLUMN_BYTES
  do {
    const east = mul(v128.load(at, L), xScale), north = plus(y, v128.load(at, P), yScale)
    const isOnEarth = v128.and(f64x2.le(f64x2.abs(east), halfTurn), f64x2.le(f64x2.abs(north), pole))
    v128.store(at, onlyIf(v128.and(isOnEarth, v128.load(at, IS_SETTLED)), wrapped(add(x, east), turn)), X)
    v128.store(at, north, Y)
  } while ((at += 16) < end)
}

/** Takes the pixels in X and Y, at the heights in Z, to their points. */
export function localizeBlock(rpc: usize, scratch: usize): void {
  start(rpc, scratch)
  const reduced = scratch + REDUCED
  for (let i: usize = 0; i < 4; i++) {
    reduceFirstThree(cubicOf(rpc, i), scratch, reduced + i * CUBIC)
    reduceLastThree(cubicOf(rpc, i), scratch, reduced + i * CUBIC)
  }
  for (let steps = 1, isMoving = step(scratch, reduced); isMoving && steps < MOST_STEPS; steps++) {
    for (let i: usize = 0; i < 4; i++) linearize(cubicOf(rpc, i), scratch, reduced + i * CUBIC)
    isMoving = step(scratch, reduced + LINEARIZED)
  }
  finish(rpc, scratch)
}
