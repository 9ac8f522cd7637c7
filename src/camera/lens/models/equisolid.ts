import type { Vec2 } from '../../../algebra/Vec2.js'
import { add, div, isPositive, less, mul, select, sqrt, squares, sub } from '../arithmetic.js'
import type { Projection } from '../formula.js'
import { over } from '../formulas/projections.js'
import { terms } from '../formulas/terms.js'
import type { LensModel } from '../model.js'
import type { Radial } from '../terms.js'
import { polynomialModel } from './polynomial.js'

/** Metashape's equisolid fisheye: a `Polynomial` that starts from the radius `2·sin(θ/2)`, which keeps areas. */
export interface Equisolid {
  readonly kind: 'equisolid'
  readonly radial: Radial
  readonly tangential: Vec2
}

const equisolid: Projection = {
  name: 'equisolid',
  parameters: {},
  forward: (point) => {
    const [x, y, z] = point
    const d = sqrt(squares(x, y, z))
    // d·(1 + cos θ), in a form that does not cancel behind the camera.
    const sum = select(isPositive(z), add(d, z), div(squares(x, y), sub(d, z)))
    return over(point, sqrt(mul(0.5, d, sum)), 1)
  },
  inverse: ([a, b]) => {
    const r2 = squares(a, b)
    const cosine = sqrt(sub(1, mul(r2, 1 / 4)))
    return { to: [mul(a, cosine), mul(b, cosine), sub(1, mul(r2, 1 / 2))], where: less(r2, 4) }
  },
}

const { radial, tangential } = polynomialModel.parameters

export const equisolidModel: LensModel<Equisolid> = {
  kind: 'equisolid',
  parameters: { radial, tangential },
  steps: () => [equisolid, terms],
  shape: () => 'fisheye',
}
