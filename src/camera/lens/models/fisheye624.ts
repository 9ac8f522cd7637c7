import type { Vec2 } from '../../../algebra/Vec2.js'
import type { Vec4 } from '../../../algebra/Vec4.js'
import type { LensModel } from '../model.js'
import { distorted } from '../optics.js'
import { angular } from '../projections.js'
import { fromTerms, type Radial, type Terms, termsIfAny } from '../terms.js'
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

/** In the order in which they act. */
export const stagesOf = ({ radial, tangential, prism }: Fisheye624): readonly Terms[] => [
  ...termsIfAny({ radial }),
  ...termsIfAny({ tangential, prism }),
]

const { radial, tangential, prism } = polynomialModel.parameters

export const fisheye624Model: LensModel<Fisheye624> = {
  kind: 'fisheye624',
  parameters: { radial, tangential, prism },
  optics: (lens) => stagesOf(lens).map(fromTerms).reduce(distorted, angular),
  shape: () => 'fisheye',
  asPolynomial: (lens) => (stagesOf(lens).length < 2 ? { ...lens, start: 'angular' } : undefined),
}
