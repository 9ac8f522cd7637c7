import { add, hypot, mul, sub } from '../arithmetic.js'
import { type Distortion, scaled } from '../formula.js'
import { angular, flat } from '../formulas/projections.js'
import { atanRatio } from '../formulas/ratios.js'
import { terms } from '../formulas/terms.js'
import type { LensModel } from '../model.js'
import type { Radial } from '../terms.js'
import { polynomialModel } from './polynomial.js'

/** OpenSfM's `dual`: a `Polynomial` that starts from a mix of the flat point and the angular one. */
export interface Dual {
  readonly kind: 'dual'
  /** The share of the flat point, from 0 to 1. */
  readonly transition: number
  readonly radial: Radial
}

const dual: Distortion<{ transition: number }> = {
  name: 'dual',
  parameters: { transition: 0 },
  forward: (m, { transition }) => scaled(m, add(transition, mul(sub(1, transition), atanRatio(hypot(...m))))),
}

export const dualModel: LensModel<Dual> = {
  kind: 'dual',
  parameters: {
    transition: { valid: { min: 0, max: 1 }, ordinary: 'fraction' },
    radial: polynomialModel.parameters.radial,
  },
  // With no share of the flat point, it sees past 90°.
  steps: ({ transition }, isFree) => (transition === 0 && !isFree ? [angular, terms] : [flat, dual, terms]),
  shape: () => 'perspective',
  asPolynomial: ({ transition, radial }) =>
    transition === 0 ? { start: 'angular', radial } : transition === 1 ? { radial } : undefined,
}
