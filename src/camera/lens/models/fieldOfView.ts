import { fromProfile, type Profile } from '../distortion.js'
import type { LensModel } from '../model.js'
import { distorted } from '../optics.js'
import { flat } from '../projections.js'

/** COLMAP's `FOV`: a flat radius r becomes `atan(2r·tan(ω/2)) / ω`. */
export interface FieldOfView {
  readonly kind: 'fieldOfView'
  /** In radians, below π. 0 is no distortion. */
  readonly omega: number
}

/** `f(x) / x` for a function that starts as x does. */
const overArgument = (f: (x: number) => number, x: number): number => (x === 0 ? 1 : f(x) / x)

/** How much the lens magnifies at its centre. */
export const gainOf = (omega: number): number => overArgument(Math.tan, omega / 2)

const profileOf = (omega: number): Profile => {
  const gain = gainOf(omega)
  return {
    factor: (r) => gain * overArgument(Math.atan, r * omega * gain),
    inverseFactor: (r) => (Math.abs(r * omega) < Math.PI / 2 ? overArgument(Math.tan, r * omega) / gain : NaN),
    stretch: (r) => gain / (1 + (r * omega * gain) ** 2),
  }
}

export const fieldOfViewModel: LensModel<FieldOfView> = {
  kind: 'fieldOfView',
  parameters: { omega: { ordinary: [0.8, 0.5], special: [0, 1e-9] } },
  optics: ({ omega }) => distorted(flat, fromProfile(profileOf(omega))),
  shape: () => 'perspective',
  asPolynomial: ({ omega }) => (omega === 0 ? {} : undefined),
}
