import {
  add,
  div,
  less,
  mul,
  neg,
  roughCbrt,
  sqrt,
  square,
  squares,
  sub,
  withSlope,
  type Value,
} from '../arithmetic.js'
import { type Distortion, scaled } from '../formula.js'
import { flat } from '../formulas/projections.js'
import type { LensModel } from '../model.js'

/** VisualSFM's lens, whose term undistorts: the image point `d` shows the flat point `d · (1 + k·|d|²)`. */
export interface InverseRadial {
  readonly kind: 'inverseRadial'
  readonly k: number
}

/**
 * The root of `t·f³ + f = 1` that is 1 at t = 0. It is `3 / (4c² − 1)`, where `4c³ − 3c = √(1 + 27t/4)`. That cubic has
 * a simple root even at the fold, which three of Halley's steps find to rounding for either sign of t.
 */
const rootFor = (t: Value): Value => {
  const w = sqrt(add(1, mul(27 / 4, t)))
  const improved = (c: Value): Value => {
    const [miss, slope] = [sub(mul(c, sub(mul(4, square(c)), 3)), w), sub(mul(12, square(c)), 3)]
    return sub(c, div(mul(miss, slope), sub(square(slope), mul(12, c, miss))))
  }
  const c = improved(improved(improved(roughCbrt(mul(add(w, 3), 1 / 4)))))
  const f = div(3, sub(mul(4, square(c)), 1))
  return withSlope(f, t, neg(div(mul(square(f), f), add(1, mul(3, t, square(f))))))
}

const inverseRadial: Distortion<{ k: number }> = {
  name: 'inverseRadial',
  parameters: { k: 0 },
  forward: (m, { k }) => scaled(m, rootFor(mul(k, squares(...m)))),
  inverse: (d, { k }) => {
    const bend = mul(k, squares(...d))
    return { ...scaled(d, add(1, bend)), where: less(-1 / 3, bend) }
  },
}

export const inverseRadialModel: LensModel<InverseRadial> = {
  kind: 'inverseRadial',
  parameters: { k: { ordinary: [0, 0.15], special: [0, 1e-12] } },
  steps: () => [flat, inverseRadial],
  shape: () => 'perspective',
  asPolynomial: ({ k }) => (k === 0 ? {} : undefined),
  name: () => 'inverse radial',
}
