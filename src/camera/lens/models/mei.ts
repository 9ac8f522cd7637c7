import type { Vec2 } from '../../../algebra/Vec2.js'
import type { LensModel } from '../model.js'
import { distorted } from '../optics.js'
import { fromSweep, type Sweep } from '../sweep.js'
import { fromTerms, type Radial, termsIfAny } from '../terms.js'
import { polynomialModel } from './polynomial.js'

/** Kalibr's `omni` and OpenCV's `omnidir`: `(X, Y) / (Z + ξ·distance)`, and then the terms of a `Polynomial`. */
export interface Mei {
  readonly kind: 'mei'
  readonly xi: number
  readonly radial: Radial
  readonly tangential: Vec2
}

/** Mei and Rives, "Single View Point Omnidirectional Camera Calibration from Planar Grids", 2007. */
const sweepOf = (xi: number): Sweep => ({
  factor: (_, cos) => 1 / (cos + xi),
  stretch: (_, cos) => (1 + xi * cos) / (cos + xi) ** 2,
  inverse: (r) => {
    const reach = (xi + Math.sqrt(1 + (1 - xi * xi) * r * r)) / (1 + r * r)
    return [reach, reach - xi]
  },
  rim: -1,
})

const { radial, tangential } = polynomialModel.parameters

export const meiModel: LensModel<Mei> = {
  kind: 'mei',
  parameters: { xi: { valid: { min: 0 }, ordinary: [0.7, 0.6], special: [0, 1] }, radial, tangential },
  optics: (lens) =>
    termsIfAny(lens)
      .map(fromTerms)
      .reduce(distorted, fromSweep(sweepOf(lens.xi))),
  shape: () => 'fisheye',
  asPolynomial: ({ xi, radial, tangential }) => (xi === 0 ? { radial, tangential } : undefined),
  name: () => 'Mei',
}
