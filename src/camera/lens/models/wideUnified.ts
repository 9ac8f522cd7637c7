import type { LensModel } from '../model.js'
import { fromSweep, unifiedSweep } from '../sweep.js'

/** Kalibr's and Basalt's `eucm`: the `Unified` lens, with a field that goes on past 90°. */
export interface WideUnified {
  readonly kind: 'wideUnified'
  readonly alpha: number
  readonly beta: number
}

export const wideUnifiedModel: LensModel<WideUnified> = {
  kind: 'wideUnified',
  parameters: {
    alpha: { valid: { min: 0, max: 1 }, ordinary: 'fraction' },
    beta: { valid: { above: 0 }, ordinary: [1, 0.5] },
  },
  optics: ({ alpha, beta }) => fromSweep(unifiedSweep(alpha, beta)),
  shape: () => 'fisheye',
  asPolynomial: ({ alpha }) => (alpha === 0 ? {} : undefined),
}
