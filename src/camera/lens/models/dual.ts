import type { LensModel } from '../model.js'
import { distorted } from '../optics.js'
import { angular } from '../projections.js'
import { fromSweep, type Sweep } from '../sweep.js'
import { fromTerms, type Radial, termsIfAny } from '../terms.js'
import { polynomialModel } from './polynomial.js'

/** OpenSfM's `dual`: a `Polynomial` that starts from a mix of the flat point and the angular one. */
export interface Dual {
  readonly kind: 'dual'
  /** The share of the flat point, from 0 to 1. */
  readonly transition: number
  readonly radial: Radial
}

const sweepOf = (share: number): Sweep => ({
  factor: (sin, cos) => share / cos + (1 - share) * (sin === 0 ? 1 : Math.atan2(sin, cos) / sin),
  stretch: (_, cos) => share / (cos * cos) + 1 - share,
  inverse: (r) => {
    // The radius is concave in the tangent and no more than it, so Newton's steps from there only rise to the answer.
    let tan = r
    for (let step = Infinity, trial = 0; step > 1e-16 * tan && trial < 200; trial++)
      tan += step = (r - share * tan - (1 - share) * Math.atan(tan)) / (share + (1 - share) / (1 + tan * tan))
    return [r === 0 ? 1 : tan / r, 1]
  },
  rim: 0,
})

export const dualModel: LensModel<Dual> = {
  kind: 'dual',
  parameters: {
    transition: { valid: { min: 0, max: 1 }, ordinary: 'fraction' },
    radial: polynomialModel.parameters.radial,
  },
  optics: (lens) =>
    termsIfAny(lens)
      .map(fromTerms)
      .reduce(distorted, lens.transition === 0 ? angular : fromSweep(sweepOf(lens.transition))),
  shape: () => 'perspective',
  asPolynomial: ({ transition, radial }) =>
    transition === 0 ? { start: 'angular', radial } : transition === 1 ? { radial } : undefined,
}
