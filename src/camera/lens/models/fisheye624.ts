import type { Vec2 } from '../../../algebra/Vec2.js'
import type { Vec4 } from '../../../algebra/Vec4.js'
import { angular } from '../formulas/projections.js'
import { terms } from '../formulas/terms.js'
import type { LensModel } from '../model.js'
import { areZero, type Radial } from '../terms.js'
import { polynomialModel } from './polynomial.js'

/**
 * COLMAP's `RAD_TAN_THIN_PRISM_FISHEYE`: an angular `Polynomial`, except that the tangential and prism terms are those
 * of the point after radial distortion.
 */
export interface Fisheye624 {
  readonly kind: 'fisheye624'
  readonly radial: Radial
  /** In OpenCV's order, which is the reverse of COLMAP's for this model. */
  readonly tangential: Vec2
  readonly prism: Vec4
}

const { radial, tangential, prism } = polynomialModel.parameters

export const fisheye624Model: LensModel<Fisheye624> = {
  kind: 'fisheye624',
  parameters: { radial, tangential, prism },
  steps: () => [angular, { ...terms, takes: ['radial'] }, { ...terms, takes: ['tangential', 'prism'] }],
  shape: () => 'fisheye',
  asPolynomial: (lens) =>
    areZero(lens.radial) || areZero([...lens.tangential, ...lens.prism]) ? { ...lens, start: 'angular' } : undefined,
}
