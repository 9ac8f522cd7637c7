// Functions that start as their argument does, over that argument. At 0 they are 0/0, and near it their derivatives cancel.
import {
  abs,
  add,
  atan2,
  div,
  less,
  mul,
  select,
  series,
  square,
  sub,
  tan,
  type Value,
  withSlope,
} from '../arithmetic.js'

/** Below this, each ratio rounds to 1. */
export const TINY = 1e-9

/** Below this, three terms of a derivative's series are exact to rounding. Above, the closed form is good to 1e-13. */
const SMALL = 0.005

export const overArgument = (value: Value, x: Value): Value => select(less(abs(x), TINY), 1, div(value, x))

const withSeries = (value: Value, x: Value, slope: Value, oddTerms: readonly number[]): Value => {
  const ratio = overArgument(value, x)
  const near = mul(x, series(square(x), oddTerms))
  return withSlope(ratio, x, select(less(abs(x), SMALL), near, div(sub(slope, ratio), x)))
}

/** `atan(x) / x` */
export const atanRatio = (x: Value): Value =>
  withSeries(atan2(x, 1), x, div(1, add(1, square(x))), [-2 / 3, 4 / 5, -6 / 7])

/** `tan(x) / x` */
export const tanRatio = (x: Value): Value => withSeries(tan(x), x, add(1, square(tan(x))), [2 / 3, 8 / 15, 34 / 105])
