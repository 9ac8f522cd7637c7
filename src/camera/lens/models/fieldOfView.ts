import { abs, and, div, hypot, less, mul } from '../arithmetic.js'
import { type Distortion, scaled } from '../formula.js'
import { flat } from '../formulas/projections.js'
import { atanRatio, tanRatio } from '../formulas/ratios.js'
import type { LensModel } from '../model.js'

/** COLMAP's `FOV`: a flat radius r becomes `atan(2r·tan(ω/2)) / ω`. */
export interface FieldOfView {
  readonly kind: 'fieldOfView'
  /** In radians, below π. 0 is no distortion. */
  readonly omega: number
}

/** Devernay and Faugeras, "Straight Lines Have to Be Straight", 2001. The gain is how much it magnifies at its centre. */
const fieldOfView: Distortion<{ omega: number }, { gain: number }> = {
  name: 'fieldOfView',
  parameters: { omega: 0 },
  constants: ({ omega }) => ({ gain: tanRatio(div(omega, 2)) }),
  forward: (m, { omega, gain }) => scaled(m, mul(gain, atanRatio(mul(omega, gain, hypot(...m))))),
  inverse: (d, { omega, gain }) => {
    const angle = mul(omega, hypot(...d))
    const { to, where } = scaled(d, mul(div(1, gain), tanRatio(angle)))
    return { to, where: and(where, less(abs(angle), Math.PI / 2)) }
  },
}

export const fieldOfViewModel: LensModel<FieldOfView> = {
  kind: 'fieldOfView',
  parameters: { omega: { ordinary: [0.8, 0.5], special: [0, 1e-9] } },
  steps: () => [flat, fieldOfView],
  shape: () => 'perspective',
  asPolynomial: ({ omega }) => (omega === 0 ? {} : undefined),
}
