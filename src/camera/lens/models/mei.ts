import type { Vec2 } from '../../../algebra/Vec2.js'
import { add, div, mul, sqrt, square, squares, sub } from '../arithmetic.js'
import type { Projection } from '../formula.js'
import { ifLeadsBack, over } from '../formulas/projections.js'
import { terms } from '../formulas/terms.js'
import type { LensModel } from '../model.js'
import type { Radial } from '../terms.js'
import { polynomialModel } from './polynomial.js'

/** Kalibr's `omni` and OpenCV's `omnidir`: `(X, Y) / (Z + ξ·distance)`, and then the terms of a `Polynomial`. */
export interface Mei {
  readonly kind: 'mei'
  readonly xi: number
  readonly radial: Radial
  readonly tangential: Vec2
}

/** Mei and Rives, "Single View Point Omnidirectional Camera Calibration from Planar Grids", 2007. */
const mei: Projection<{ xi: number }> = {
  name: 'mei',
  parameters: { xi: 0 },
  forward: (point, { xi }) => {
    const [z, d] = [point[2], sqrt(squares(...point))]
    return over(point, add(z, mul(xi, d)), add(d, mul(xi, z)))
  },
  inverse: (m, { xi }) => {
    const r2 = squares(...m)
    const reach = div(add(xi, sqrt(add(1, mul(sub(1, square(xi)), r2)))), add(1, r2))
    return ifLeadsBack(mei, m, { xi }, [mul(reach, m[0]), mul(reach, m[1]), sub(reach, xi)])
  },
}

const { radial, tangential } = polynomialModel.parameters

export const meiModel: LensModel<Mei> = {
  kind: 'mei',
  parameters: { xi: { valid: { min: 0 }, ordinary: [0.7, 0.6], special: [0, 1] }, radial, tangential },
  steps: () => [mei, terms],
  shape: () => 'fisheye',
  asPolynomial: ({ xi, radial, tangential }) => (xi === 0 ? { radial, tangential } : undefined),
  name: () => 'Mei',
}
