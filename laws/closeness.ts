import * as Quat from '../src/algebra/Quat.js'
import * as Scalar from '../src/algebra/Scalar.js'
import * as Vec3 from '../src/algebra/Vec3.js'
import type { Rigid } from '../src/motion/Rigid.js'
import type { Similarity } from '../src/motion/Similarity.js'
import { type IsClose, within } from './law.js'

/** How much rounding the code under test is allowed. */
export interface Allowance {
  /** What the code computes or stores in: `'float64'` unless given. */
  readonly precision?: 'float32' | 'float64'
  /** The error allowed, in epsilons of that type: 64 unless given. */
  readonly epsilons?: number
  /**
   * The size of the numbers that went in. Rounding grows with those and not with the result: a pose times its inverse
   * leaves a few epsilons of its translation, not of zero. Unless it is given, errors are relative to the result.
   */
  readonly reach?: number
}

/** A test of closeness for each kind of value. */
export interface Closeness {
  readonly scalar: IsClose<number>
  /** Vectors, and matrices as flat lists. */
  readonly tuple: IsClose<ArrayLike<number>>
  /** By the angle between them, and by how far either length is from 1. */
  readonly rotation: IsClose<Quat.Quat>
  readonly rigid: IsClose<Rigid>
  readonly similarity: IsClose<Similarity>
}

const rotationError = (a: Quat.Quat, b: Quat.Quat): number =>
  Math.max(
    Quat.angleBetween(a as Quat.UnitQuat, b as Quat.UnitQuat),
    Math.abs(Quat.length(a) - 1),
    Math.abs(Quat.length(b) - 1),
  )

/** The error allowed, as a share of the numbers' size. */
export const toleranceOf = ({ precision = 'float64', epsilons = 64 }: Allowance): number =>
  epsilons * Scalar[precision].epsilon

/** Tolerances that follow from a floating-point type, each of which reports the size of an error. */
export const closeness = (allowance: Allowance = {}): Closeness => {
  const { precision = 'float64', reach = 0 } = allowance
  const { smallest } = Scalar[precision]
  const relative = (gap: number, a: number, b: number): number => gap / Math.max(reach, a, b, smallest)
  const scalarError = (a: number, b: number): number => relative(Math.abs(a - b), Math.abs(a), Math.abs(b))
  const tupleError = (a: ArrayLike<number>, b: ArrayLike<number>): number => {
    if (a.length !== b.length) return Infinity
    const gap = Math.hypot(...Array.from(a, (x, i) => x - b[i]!))
    return relative(gap, Math.hypot(...Array.from(a)), Math.hypot(...Array.from(b)))
  }
  const poseError = (a: Omit<Rigid, 'scale'>, b: Omit<Rigid, 'scale'>): number =>
    Math.max(
      rotationError(a.rotation, b.rotation),
      relative(Vec3.distance(a.translation, b.translation), Vec3.length(a.translation), Vec3.length(b.translation)),
    )
  const tolerance = toleranceOf(allowance)
  return {
    scalar: within(tolerance, scalarError),
    tuple: within(tolerance, tupleError),
    rotation: within(tolerance, rotationError),
    rigid: within<Rigid>(tolerance, poseError),
    similarity: within<Similarity>(tolerance, (a, b) => Math.max(poseError(a, b), Math.abs(a.scale / b.scale - 1))),
  }
}
