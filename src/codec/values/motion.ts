import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../algebra/Quat.js'
import type { Affine2 } from '../../motion/Affine2.js'
import type * as DualQuat from '../../motion/DualQuat.js'
import * as Euler from '../../motion/Euler.js'
import { toList } from '../../motion/history.js'
import type * as Rigid from '../../motion/Rigid.js'
import { ROUNDING } from '../../motion/printed.js'
import type { Rigid2 } from '../../motion/Rigid2.js'
import type * as Similarity from '../../motion/Similarity.js'
import type { Spline } from '../../motion/Spline.js'
import * as Trajectory from '../../motion/Trajectory.js'
import { convert, refine } from '../description/adapters.js'
import type { Description, TypeOf } from '../description/description.js'
import { named, namedStruct } from '../description/names.js'
import { defaulted, struct, union } from '../description/records.js'
import { literal, number, positive } from '../description/scalars.js'
import { mat2, quat, unitQuat, vec2, vec3 } from './algebra.js'
import { inTimeOrder, nonNegativeLimit } from './invariants.js'

/** Angles in radians, and one of the 24 orders. */
export const euler: Description<Euler.Euler> = /* @__PURE__ */ namedStruct('Euler', {
  angles: vec3,
  order: /* @__PURE__ */ literal(...Euler.orders),
})

/** A pose. The names of its frames are not stored; a decoded pose can be given any. */
export const rigid: Description<Rigid.Rigid> = /* @__PURE__ */ namedStruct('Rigid', {
  rotation: unitQuat,
  translation: vec3,
})

/** A pose with a positive scale. */
export const similarity: Description<Similarity.Similarity> = /* @__PURE__ */ namedStruct('Similarity', {
  rotation: unitQuat,
  translation: vec3,
  scale: positive,
})

/** A pose in the plane. */
export const rigid2: Description<Rigid2> = /* @__PURE__ */ namedStruct('Rigid2', { angle: number, translation: vec2 })

/** An affine transform of the plane. */
export const affine2: Description<Affine2> = /* @__PURE__ */ namedStruct('Affine2', { linear: mat2, translation: vec2 })

/** A rotation, and a dual part at right angles to it. */
export const dualQuat: Description<DualQuat.DualQuat> = /* @__PURE__ */ named(
  'DualQuat',
  /* @__PURE__ */ refine(
    ({ real, dual }: DualQuat.DualQuat) =>
      Math.abs(Quat.dot(real, dual)) <= ROUNDING * Math.max(Quat.length(dual), 0.1),
    'the dual part is not at right angles to the real one',
  )(/* @__PURE__ */ struct({ real: unitQuat, dual: quat })),
)

/** What `Rigid.log` gives. */
export const rigidTwist: Description<Rigid.Twist> = /* @__PURE__ */ namedStruct('RigidTwist', {
  angular: vec3,
  linear: vec3,
})

/** What `Similarity.log` gives. */
export const similarityTwist: Description<Similarity.Twist> = /* @__PURE__ */ namedStruct('SimilarityTwist', {
  angular: vec3,
  linear: vec3,
  growth: number,
})

/** At least one sample, each later than the one before. */
export const spline: Description<Spline> = /* @__PURE__ */ namedStruct('Spline', {
  samples: /* @__PURE__ */ refine(
    (samples: readonly unknown[]) => samples.length > 0,
    'expected at least one sample',
  )(inTimeOrder(struct({ time: number, rotation: unitQuat }))),
})

const log = /* @__PURE__ */ struct({
  interpolation: /* @__PURE__ */ literal('linear', 'screw'),
  maxGap: /* @__PURE__ */ defaulted(nonNegativeLimit, Infinity),
  samples: /* @__PURE__ */ inTimeOrder(struct({ time: number, pose: rigid })),
})

const attached = /* @__PURE__ */ struct({ interpolation: /* @__PURE__ */ literal('attached'), mount: rigid, body: log })

const fromLog = ({ samples, ...options }: TypeOf<typeof log>) => Trajectory.fromSamples(samples, options)

/**
 * Stored as its options and one list of samples, each later than the one before. One that `Trajectory.attach` made is
 * stored as `{ interpolation: 'attached', mount, body }`.
 */
export const trajectory: Description<Trajectory.Trajectory> = /* @__PURE__ */ named(
  'Trajectory',
  /* @__PURE__ */ convert<TypeOf<typeof log | typeof attached>, Trajectory.Trajectory>(
    (stored) =>
      'body' in stored
        ? E.map((body: Trajectory.Trajectory) => Trajectory.attach(stored.mount)(body))(fromLog(stored.body))
        : fromLog(stored),
    ({ interpolation, maxGap, history, mount }) => {
      const body = { interpolation, maxGap, samples: toList(history) }
      return mount ? { interpolation: 'attached', mount, body } : body
    },
  )(/* @__PURE__ */ union('interpolation', [log, attached])),
)
