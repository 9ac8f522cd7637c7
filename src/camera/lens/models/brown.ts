import type { Vec2 } from '../../../algebra/Vec2.js'
import { angular, flat } from '../formulas/projections.js'
import { terms } from '../formulas/terms.js'
import type { LensModel } from '../model.js'
import { areZero, type Radial } from '../terms.js'
import { polynomialModel } from './polynomial.js'

/** Brown's whole model, as in Metashape with p3 and p4: a `Polynomial` whose tangential terms change with the radius. */
export interface Brown {
  readonly kind: 'brown'
  readonly start: 'flat' | 'angular'
  readonly radial: Radial
  /** In OpenCV's order. */
  readonly tangential: Vec2
  /** p3 and p4: the tangential terms are multiplied by `1 + p3·r² + p4·r⁴`. */
  readonly profile: Vec2
}

const { start, radial, tangential } = polynomialModel.parameters

export const brownModel: LensModel<Brown> = {
  kind: 'brown',
  parameters: { start, radial, tangential, profile: { spreads: [0.3, 0.1] } },
  steps: ({ start }) => [{ flat, angular }[start], terms],
  shape: ({ start }) => (start === 'flat' ? 'perspective' : 'fisheye'),
  asPolynomial: ({ start, radial, tangential, profile }) =>
    areZero(profile) || areZero(tangential) ? { start, radial, tangential } : undefined,
  name: () => 'Brown',
}
