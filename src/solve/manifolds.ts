import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Rigid from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'

/** A kind of value that is searched by small steps, each a list of numbers. Jacobians and covariances are by those. */
export interface Manifold<A> {
  /** How many numbers a step from the value has. */
  readonly dimension: (value: A) => number
  /** The value after a step. One of zeros changes nothing. */
  readonly move: (value: A, step: readonly number[]) => A
  /** Whether a step starts with a rotation vector. A value whose turn is uncertain by more than 5° is then refused. */
  readonly turns?: boolean
}

const threeAt = (step: readonly number[], at: number): Vec3.Vec3 => [
  step[at] ?? 0,
  step[at + 1] ?? 0,
  step[at + 2] ?? 0,
]

/** Lists of numbers, to which a step is added. */
export const vectors: Manifold<readonly number[]> = {
  dimension: (value) => value.length,
  move: (value, step) => value.map((x, i) => x + (step[i] ?? 0)),
}

/** Rotations. A step is a rotation vector in radians, which turns after the rotation does. */
export const rotations: Manifold<Quat.UnitQuat> = {
  dimension: () => 3,
  turns: true,
  move: (value, step) =>
    Rigid.multiply(Rigid.fromRotation(Quat.fromRotationVector(threeAt(step, 0))), Rigid.fromRotation(value)).rotation,
}

/**
 * Poses. A step has six numbers, in the axes of the frame that the pose leads to: a step of `rotations`, and then what is
 * added to the translation. So the last three rows and columns of a camera's covariance are those of its position.
 * @example
 * assert.deepStrictEqual(Estimate.poses.move(Rigid.identity, [0, 0, 0, 1, 2, 3]).translation, [1, 2, 3])
 */
export const poses: Manifold<Rigid.Rigid> = {
  dimension: () => 6,
  turns: true,
  move: ({ rotation, translation }, step) => ({
    rotation: rotations.move(rotation, step),
    translation: Vec3.add(translation, threeAt(step, 3)),
  }),
}

/** Similarities. A step has the six numbers of `poses`, and then what is added to the logarithm of the scale. */
export const similarities: Manifold<Similarity> = {
  dimension: () => 7,
  turns: true,
  move: ({ rotation, translation, scale }, step) => ({
    ...poses.move({ rotation, translation }, step),
    scale: scale * Math.exp(step[6] ?? 0),
  }),
}
