import type { Vec2 } from '../../../algebra/Vec2.js'
import { derivative, valueAt } from '../../../numeric/roots.js'
import { fieldOf } from '../field.js'
import type { LensModel } from '../model.js'
import { fromLinearize, isUnfolded, type Linearize } from '../newton.js'
import { distorted } from '../optics.js'
import { angular, flat } from '../projections.js'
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

const linearizeOf = ({ radial, tangential: [p1, p2], profile: [p3, p4] }: Brown): Linearize => {
  const above = [1, ...radial]
  const aboveSlope = derivative(above)
  const { fold } = fieldOf(radial, [])
  return (a, b) => {
    const s = a * a + b * b
    const [factor, rate] = [valueAt(above, s), valueAt(aboveSlope, s)]
    const [gain, gainRate] = [1 + s * (p3 + s * p4), p3 + 2 * s * p4]
    const [asideU, asideV] = [2 * p1 * a * b + p2 * (s + 2 * a * a), p1 * (s + 2 * b * b) + 2 * p2 * a * b]
    const [uRate, vRate] = [2 * (a * rate + asideU * gainRate), 2 * (b * rate + asideV * gainRate)]
    const shear = 2 * gain * (p1 * a + p2 * b)
    const uByA = factor + a * uRate + gain * (2 * p1 * b + 6 * p2 * a)
    const vByB = factor + b * vRate + gain * (6 * p1 * b + 2 * p2 * a)
    const slope = [uByA, b * uRate + shear, a * vRate + shear, vByB] as const
    return s < fold && isUnfolded(...slope)
      ? [...slope, a * factor + gain * asideU, b * factor + gain * asideV]
      : undefined
  }
}

const { start, radial, tangential } = polynomialModel.parameters

export const brownModel: LensModel<Brown> = {
  kind: 'brown',
  parameters: { start, radial, tangential, profile: { spreads: [0.3, 0.1] } },
  optics: (lens) => distorted({ flat, angular }[lens.start], fromLinearize(linearizeOf(lens), Infinity)),
  shape: ({ start }) => (start === 'flat' ? 'perspective' : 'fisheye'),
  asPolynomial: ({ start, radial, tangential, profile }) =>
    areZero(profile) || areZero(tangential) ? { start, radial, tangential } : undefined,
  name: () => 'Brown',
}
