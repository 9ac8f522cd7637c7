import type { LensModel } from '../model.js'
import { fromSweep, rimOfUnified, unifiedSweep, type Sweep } from '../sweep.js'

/** Kalibr's and Basalt's `ds`: a direction of length 1 is moved by ξ along the axis, and then seen by a unified lens. */
export interface DoubleSphere {
  readonly kind: 'doubleSphere'
  readonly xi: number
  readonly alpha: number
}

/** Usenko, Demmel and Cremers, "The Double Sphere Camera Model", 2018. */
const sweepOf = (xi: number, alpha: number): Sweep => {
  const second = unifiedSweep(alpha, 1)
  const g = -rimOfUnified(alpha)
  return {
    factor: (sin, cos) => second.factor(sin, cos + xi),
    stretch: (sin, cos) => (second.stretch(sin, cos + xi) * (1 + xi * cos)) / (sin * sin + (cos + xi) ** 2),
    inverse: (r) => {
      const [, z] = second.inverse(r)
      const reach = (z * xi + Math.sqrt(z * z + (1 - xi * xi) * r * r)) / (z * z + r * r)
      return [reach, reach * z - xi]
    },
    rim: -(g + xi) / Math.sqrt(2 * g * xi + xi * xi + 1),
  }
}

export const doubleSphereModel: LensModel<DoubleSphere> = {
  kind: 'doubleSphere',
  parameters: {
    xi: { valid: { above: -1 }, ordinary: [-0.1, 0.2], special: [0] },
    alpha: { valid: { min: 0, max: 1 }, ordinary: [0.55, 0.15], special: [0.5] },
  },
  optics: ({ xi, alpha }) => fromSweep(sweepOf(xi, alpha)),
  shape: () => 'fisheye',
  asPolynomial: ({ xi, alpha }) => (xi === 0 && alpha === 0 ? {} : undefined),
  name: () => 'double sphere',
}
