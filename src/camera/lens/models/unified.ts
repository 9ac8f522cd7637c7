import { squares } from '../arithmetic.js'
import type { Projection } from '../formula.js'
import { ifLeadsBack, unifiedDepth, unifiedImage } from '../formulas/projections.js'
import type { LensModel } from '../model.js'

/**
 * The enhanced unified model, which is Kalibr's and Basalt's `eucm` and COLMAP's `EUCM`:
 * `(X, Y) / (α·√(β·(X² + Y²) + Z²) + (1 − α)·Z)`. It sees past 90° if α is between 0 and 1 and β is positive.
 */
export interface Unified {
  readonly kind: 'unified'
  readonly alpha: number
  readonly beta: number
}

/** Khomutenko, Garcia and Martinet, "An Enhanced Unified Camera Model", 2016. */
const unified: Projection<{ alpha: number; beta: number }> = {
  name: 'unified',
  parameters: { alpha: 0, beta: 0 },
  forward: unifiedImage,
  inverse: (m, lens) => ifLeadsBack(unified, m, lens, [...m, unifiedDepth(squares(...m), lens)]),
}

export const unifiedModel: LensModel<Unified> = {
  kind: 'unified',
  parameters: { alpha: { ordinary: 'fraction' }, beta: { ordinary: [1, 0.5] } },
  steps: () => [unified],
  shape: () => 'fisheye',
  asPolynomial: ({ alpha, beta }) => (alpha === 0 || beta === 0 ? {} : undefined),
}
