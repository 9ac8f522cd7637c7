import { fromProfile, type Profile } from '../distortion.js'
import type { LensModel } from '../model.js'
import { distorted } from '../optics.js'
import { flat } from '../projections.js'

/** VisualSFM's lens, whose term undistorts: the image point `d` shows the flat point `d · (1 + k·|d|²)`. */
export interface InverseRadial {
  readonly kind: 'inverseRadial'
  readonly k: number
}

const profileOf = (k: number): Profile => {
  // The root of the cubic that is nearest to 0, in the form that does not cancel for a small k.
  const factor = (r: number): number => {
    const x = 1.5 * Math.sqrt(3 * Math.abs(k)) * r
    if (x === 0) return 1
    return (3 * (k > 0 ? Math.sinh(Math.asinh(x) / 3) : x < 1 ? Math.sin(Math.asin(x) / 3) : NaN)) / x
  }
  return {
    factor,
    inverseFactor: (r) => (1 + 3 * k * r * r > 0 ? 1 + k * r * r : NaN),
    stretch: (r) => 1 / (1 + 3 * k * (r * factor(r)) ** 2),
  }
}

export const inverseRadialModel: LensModel<InverseRadial> = {
  kind: 'inverseRadial',
  parameters: { k: { ordinary: [0, 0.15], special: [0, 1e-12] } },
  optics: ({ k }) => distorted(flat, fromProfile(profileOf(k))),
  shape: () => 'perspective',
  asPolynomial: ({ k }) => (k === 0 ? {} : undefined),
  name: () => 'inverse radial',
}
