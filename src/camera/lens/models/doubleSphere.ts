import { add, and, atMost, div, isPositive, mul, select, sqrt, square, squares, sub } from '../arithmetic.js'
import type { Projection } from '../formula.js'
import { ifLeadsBack, unifiedDepth, unifiedImage } from '../formulas/projections.js'
import type { LensModel } from '../model.js'

/** Kalibr's and Basalt's `ds`: a direction of length 1 is moved by ξ along the axis, and then seen by a unified lens. */
export interface DoubleSphere {
  readonly kind: 'doubleSphere'
  readonly xi: number
  readonly alpha: number
}

/** Usenko, Demmel and Cremers, "The Double Sphere Camera Model", 2018. */
const doubleSphere: Projection<{ xi: number; alpha: number }, { w2: number }> = {
  name: 'doubleSphere',
  parameters: { xi: 0, alpha: 0 },
  constants: ({ xi, alpha }) => {
    const w1 = select(atMost(alpha, 0.5), div(alpha, sub(1, alpha)), div(sub(1, alpha), alpha))
    return { w2: div(add(w1, xi), sqrt(add(mul(2, w1, xi), square(xi), 1))) }
  },
  forward: ([x, y, z], { xi, alpha, w2 }) => {
    const d1 = sqrt(squares(x, y, z))
    const { to, where } = unifiedImage([x, y, add(mul(xi, d1), z)], { alpha, beta: 1 })
    return { to, where: and(where, isPositive(add(z, mul(w2, d1))), isPositive(add(d1, mul(xi, z)))) }
  },
  inverse: (m, lens) => {
    const { xi, alpha } = lens
    const r2 = squares(...m)
    const z = unifiedDepth(r2, { alpha, beta: 1 })
    const reach = div(add(mul(z, xi), sqrt(add(square(z), mul(sub(1, square(xi)), r2)))), add(square(z), r2))
    return ifLeadsBack(doubleSphere, m, lens, [mul(reach, m[0]), mul(reach, m[1]), sub(mul(reach, z), xi)])
  },
}

export const doubleSphereModel: LensModel<DoubleSphere> = {
  kind: 'doubleSphere',
  parameters: {
    xi: { valid: { above: -1 }, ordinary: [-0.1, 0.2], special: [0] },
    alpha: { valid: { min: 0, max: 1 }, ordinary: [0.55, 0.15], special: [0.5] },
  },
  steps: () => [doubleSphere],
  shape: () => 'fisheye',
  asPolynomial: ({ xi, alpha }) => (xi === 0 && alpha === 0 ? {} : undefined),
  name: () => 'double sphere',
}
