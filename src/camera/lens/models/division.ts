import { fromProfile, type Profile } from '../distortion.js'
import type { LensModel } from '../model.js'
import { distorted } from '../optics.js'
import { flat } from '../projections.js'

/** COLMAP's `DIVISION`: the image point `d` shows the flat point `d / (1 + k·|d|²)`. */
export interface Division {
  readonly kind: 'division'
  readonly k: number
}

const profileOf = (k: number): Profile => {
  const root = (r: number): number => Math.sqrt(1 - 4 * k * r * r)
  return {
    factor: (r) => 2 / (1 + root(r)),
    inverseFactor: (r) => (Math.abs(k * r * r) < 1 ? 1 / (1 + k * r * r) : NaN),
    stretch: (r) => 2 / (root(r) * (1 + root(r))),
  }
}

export const divisionModel: LensModel<Division> = {
  kind: 'division',
  parameters: { k: { ordinary: [0, 0.25] } },
  optics: ({ k }) => distorted(flat, fromProfile(profileOf(k))),
  shape: () => 'perspective',
  asPolynomial: ({ k }) => (k === 0 ? {} : undefined),
}
