import type { Vec2 } from '../../../algebra/Vec2.js'
import type { LensModel } from '../model.js'
import { distorted } from '../optics.js'
import { fromSweep } from '../sweep.js'
import { fromTerms, type Radial, termsIfAny } from '../terms.js'
import { polynomialModel } from './polynomial.js'

/** Metashape's equisolid fisheye: a `Polynomial` that starts from the radius `2·sin(θ/2)`, which keeps areas. */
export interface Equisolid {
  readonly kind: 'equisolid'
  readonly radial: Radial
  readonly tangential: Vec2
}

const start = /* @__PURE__ */ fromSweep({
  factor: (_, cos) => Math.sqrt(2 / (1 + cos)),
  stretch: (_, cos) => Math.sqrt((1 + cos) / 2),
  inverse: (r) => [Math.sqrt(1 - (r * r) / 4), 1 - (r * r) / 2],
  rim: -1,
})

const { radial, tangential } = polynomialModel.parameters

export const equisolidModel: LensModel<Equisolid> = {
  kind: 'equisolid',
  parameters: { radial, tangential },
  optics: (lens) => termsIfAny(lens).map(fromTerms).reduce(distorted, start),
  shape: () => 'fisheye',
}
