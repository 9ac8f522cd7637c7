import { fromProfile, type Profile } from '../distortion.js'
import type { LensModel } from '../model.js'
import { distorted } from '../optics.js'
import { flat } from '../projections.js'

/** COLMAP's `EUCM`, the enhanced unified model: the flat point is divided by `α·√(β·r² + 1) + 1 − α`. */
export interface Unified {
  readonly kind: 'unified'
  readonly alpha: number
  readonly beta: number
}

/** Khomutenko, Garcia and Martinet, "An Enhanced Unified Camera Model", 2016. */
const profileOf = (alpha: number, beta: number): Profile => {
  const root = (r: number): number => Math.sqrt(beta * r * r + 1)
  const divisor = (r: number): number => alpha * root(r) + (1 - alpha)
  const stretch = (r: number): number => (alpha / root(r) + (1 - alpha)) / divisor(r) ** 2
  return {
    factor: (r) => (stretch(r) > 0 ? 1 / divisor(r) : NaN),
    inverseFactor: (r) =>
      (alpha * Math.sqrt(1 - (2 * alpha - 1) * beta * r * r) + (1 - alpha)) / (1 - alpha * alpha * beta * r * r),
    stretch,
  }
}

export const unifiedModel: LensModel<Unified> = {
  kind: 'unified',
  parameters: { alpha: { ordinary: 'fraction' }, beta: { ordinary: [1, 0.5] } },
  optics: ({ alpha, beta }) => distorted(flat, fromProfile(profileOf(alpha, beta))),
  shape: () => 'perspective',
  asPolynomial: ({ alpha, beta }) => (alpha === 0 || beta === 0 ? {} : undefined),
}
