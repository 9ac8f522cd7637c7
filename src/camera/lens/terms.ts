// The coefficients that several lenses share.
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Vec4 } from '../../algebra/Vec4.js'

/** The factors of r², r⁴, … r¹². */
export type Radial = readonly [k1: number, k2: number, k3: number, k4: number, k5: number, k6: number]

/** `Polynomial` says what each one does. */
export interface Terms {
  readonly radial: Radial
  readonly rational: Vec3
  readonly tangential: Vec2
  readonly prism: Vec4
}

export const areZero = (coefficients: readonly number[]): boolean => coefficients.every((c) => c === 0)
