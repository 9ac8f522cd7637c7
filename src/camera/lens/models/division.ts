import { abs, add, div, less, mul, sqrt, squares, sub } from '../arithmetic.js'
import { type Distortion, scaled } from '../formula.js'
import { flat } from '../formulas/projections.js'
import type { LensModel } from '../model.js'

/** COLMAP's `DIVISION`: the image point `d` shows the flat point `d / (1 + k·|d|²)`. */
export interface Division {
  readonly kind: 'division'
  readonly k: number
}

/** Fitzgibbon, "Simultaneous Linear Estimation of Multiple View Geometry and Lens Distortion", 2001. */
const division: Distortion<{ k: number }> = {
  name: 'division',
  parameters: { k: 0 },
  forward: (m, { k }) => scaled(m, div(2, add(1, sqrt(sub(1, mul(4, k, squares(...m))))))),
  inverse: (d, { k }) => {
    const bend = mul(k, squares(...d))
    return { ...scaled(d, div(1, add(1, bend))), where: less(abs(bend), 1) }
  },
}

export const divisionModel: LensModel<Division> = {
  kind: 'division',
  parameters: { k: { ordinary: [0, 0.25] } },
  steps: () => [flat, division],
  shape: () => 'perspective',
  asPolynomial: ({ k }) => (k === 0 ? {} : undefined),
}
