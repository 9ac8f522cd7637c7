import { mapTuple } from '../../../algebra/tuple.js'
import type { Vec2 } from '../../../algebra/Vec2.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import type { Vec4 } from '../../../algebra/Vec4.js'
import { angular, flat } from '../formulas/projections.js'
import { terms } from '../formulas/terms.js'
import { tilt } from '../formulas/tilt.js'
import type { LensModel } from '../model.js'
import { areZero, type Radial } from '../terms.js'

/**
 * The lenses of OpenCV, NeRF, Metashape, Bundler and most of COLMAP's. From a start point `m = (a, b)`, with
 * `r² = a² + b²`, it gives `m · (1 + radial) / (1 + rational) + tangential + prism`, and then tilts that.
 */
export interface Polynomial {
  readonly kind: 'polynomial'
  /** `'flat'` is `(X/Z, Y/Z)`. `'angular'`, a fisheye, has the same direction and the angle off the axis for length. */
  readonly start: 'flat' | 'angular'
  /** OpenCV's k1, k2 and k3 are the first three; its fisheye's k4, and that of NeRF and Metashape, is the fourth. */
  readonly radial: Radial
  /** The factors of r², r⁴ and r⁶ in the divisor: OpenCV's k4, k5 and k6. */
  readonly rational: Vec3
  /** OpenCV's p1 and p2, which add `(2·p1·a·b + p2·(r² + 2a²), p1·(r² + 2b²) + 2·p2·a·b)`. Metashape swaps them. */
  readonly tangential: Vec2
  /** OpenCV's s1 to s4, which add `(s1·r² + s2·r⁴, s3·r² + s4·r⁴)`. */
  readonly prism: Vec4
  /** OpenCV's τx and τy: the tilt of the sensor in radians. */
  readonly tilt: Vec2
}

/** The parts of a polynomial lens. Each list may stop early. */
export type PolynomialParts = { readonly start?: Polynomial['start'] } & {
  readonly [Terms in 'radial' | 'rational' | 'tangential' | 'prism' | 'tilt']?: Partial<Polynomial[Terms]>
}

/** The flat lens with no distortion: `(X/Z, Y/Z)`. */
export const identity: Polynomial = {
  kind: 'polynomial',
  start: 'flat',
  radial: [0, 0, 0, 0, 0, 0],
  rational: [0, 0, 0],
  tangential: [0, 0],
  prism: [0, 0, 0, 0],
  tilt: [0, 0],
}

/** Lenses share the lists of the terms that they lack, since a model may have 100,000 of them. */
const padded = <A extends readonly number[]>(zeros: A, given?: Partial<A>): A =>
  given?.some((x) => !Object.is(x ?? 0, 0)) ? mapTuple(zeros, (zero, i) => given[i] ?? zero) : zeros

/**
 * A polynomial lens. It is flat unless said, and absent coefficients are 0.
 * @example
 * const openCvFisheye = Lens.polynomial({ start: 'angular', radial: [0.02, -0.01, 0.003, -0.0004] })
 * assert.deepStrictEqual(openCvFisheye.radial, [0.02, -0.01, 0.003, -0.0004, 0, 0])
 */
export const polynomial = (parts: PolynomialParts): Polynomial => ({
  kind: 'polynomial',
  start: parts.start ?? 'flat',
  radial: padded(identity.radial, parts.radial),
  rational: padded(identity.rational, parts.rational),
  tangential: padded(identity.tangential, parts.tangential),
  prism: padded(identity.prism, parts.prism),
  tilt: padded(identity.tilt, parts.tilt),
})

export const polynomialModel: LensModel<Polynomial> = {
  kind: 'polynomial',
  parameters: {
    start: { choices: ['flat', 'angular'] },
    radial: { spreads: [0.2, 0.05, 0.01, 0.002, 4e-4, 1e-4], usualCount: 4 },
    rational: { spreads: [0.1, 0.02, 0.005] },
    tangential: { spreads: [0.005, 0.005] },
    prism: { spreads: [0.003, 0.001, 0.003, 0.001] },
    tilt: { spreads: [0.05, 0.05] },
  },
  steps: ({ start }) => [{ flat, angular }[start], terms, tilt],
  shape: ({ start }) => (start === 'flat' ? 'perspective' : 'fisheye'),
  name: (lens) => {
    if (lens.start === 'angular') return 'fisheye'
    return [lens.radial, lens.rational, lens.tangential, lens.prism, lens.tilt].every(areZero)
      ? 'no distortion'
      : 'polynomial'
  },
}
