// The stages of a lens, on X and Y. Each is a code and then its numbers. The formulas are those of camera/lens.
import { DIVISION, FIELD_OF_VIEW, TERMS, TILT } from './layout'
import {
  add, all, choose, COLUMN, COLUMN_BYTES, div, fill, given, isPositive, isZero, less, mul, onlyIf, plus, radius,
  squares, WORK, X, Y,
} from './block'
import { distortByTerms, undistortByTerms } from './terms'
import { arcTangents, sinesAndCosines } from './trigonometry'

export const FIRST = WORK, SECOND = WORK + COLUMN, THIRD = WORK + 2 * COLUMN

@inline export function scaleBy(at: usize, factor: v128): void {
  v128.store(at, mul(v128.load(at, X), factor), X)
  v128.store(at, mul(v128.load(at, Y), factor), Y)
}

@inline function scaleIfPositive(at: usize, factor: v128): void { scaleBy(at, onlyIf(isPositive(factor), factor)) }
@inline export function squaredRadius(at: usize): v128 { return squares(v128.load(at, X), v128.load(at, Y)) }

/** `f(x) / x` for a function that starts as x does. */
@inline export function overArgument(value: v128, x: v128): v128 { return choose(isZero(x), all(1), div(value, x)) }

/** Puts each point's radius, times `factor`, in the first working column. */
@inline export function measureRadii(scratch: usize, factor: v128): void {
  for (let at = scratch; at < scratch + COLUMN_BYTES; at += 16)
    v128.store(at, mul(radius(v128.load(at, X), v128.load(at, Y)), factor), FIRST)
}

function tilt(numbers: usize, scratch: usize, isUndone: bool): void {
  const sinX = given(numbers, 0), cosX = given(numbers, 1), sinY = given(numbers, 2), cosY = given(numbers, 3)
  for (let at = scratch; at < scratch + COLUMN_BYTES; at += 16) {
    const a = v128.load(at, X), b = v128.load(at, Y)
    if (isUndone) {
      const u = div(a, cosX), v = div(plus(b, mul(u, sinX), sinY), cosY)
      v128.store(at, u, X)
      v128.store(at, v, Y)
      scaleIfPositive(at, div(mul(cosX, cosY), plus(less(all(1), u, sinY), mul(v, sinX), cosY)))
    } else {
      v128.store(at, mul(a, cosX), X)
      v128.store(at, less(mul(b, cosY), mul(a, sinX), sinY), Y)
      scaleIfPositive(at, div(all(1), plus(mul(a, sinY), less(cosX, b, sinX), cosY)))
    }
  }
}

function fieldOfView(numbers: usize, scratch: usize, isUndone: bool): void {
  const omega = given(numbers, 0), gain = given(numbers, 1), end = scratch + COLUMN_BYTES
  if (isUndone) {
    measureRadii(scratch, omega)
    sinesAndCosines(scratch + FIRST, scratch + SECOND, scratch + THIRD, Math.PI / 2)
    for (let at = scratch; at < end; at += 16) {
      const angle = v128.load(at, FIRST), tangent = div(v128.load(at, SECOND), v128.load(at, THIRD))
      scaleIfPositive(at, onlyIf(f64x2.lt(f64x2.abs(angle), all(Math.PI / 2)), div(overArgument(tangent, angle), gain)))
    }
  } else {
    measureRadii(scratch, mul(omega, gain))
    fill(scratch + SECOND, 1)
    arcTangents(scratch + FIRST, scratch + SECOND, scratch + SECOND, 1)
    for (let at = scratch; at < end; at += 16)
      scaleIfPositive(at, mul(gain, overArgument(v128.load(at, SECOND), v128.load(at, FIRST))))
  }
}

function division(numbers: usize, scratch: usize, isUndone: bool): void {
  const k = given(numbers, 0), one = all(1)
  for (let at = scratch; at < scratch + COLUMN_BYTES; at += 16) {
    const bend = mul(k, squaredRadius(at))
    if (isUndone) scaleBy(at, onlyIf(f64x2.lt(f64x2.abs(bend), one), div(one, add(one, bend))))
    else scaleBy(at, div(all(2), add(one, f64x2.sqrt(less(one, all(4), bend)))))
  }
}

/** Applies a stage or undoes it. Returns the address of the two columns that hold the result. */
export function runStage(stage: usize, scratch: usize, isUndone: bool): usize {
  const numbers = stage + 8
  switch (<i32>load<f64>(stage)) {
    case TERMS:
      if (!isUndone) return distortByTerms(numbers, scratch)
      undistortByTerms(numbers, scratch)
      break
    case TILT:
      tilt(numbers, scratch, isUndone)
      break
    case FIELD_OF_VIEW:
      fieldOfView(numbers, scratch, isUndone)
      break
    case DIVISION:
      division(numbers, scratch, isUndone)
  }
  return scratch
}
