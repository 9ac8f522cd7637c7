import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Trajectory from '../../motion/Trajectory.js'
import { betweenPoints } from '../affine.js'
import { type Kind, reversed, type Reversible, type Stage } from '../kind.js'
import type { PoseStep } from './pose.js'

export interface AlongStep extends Reversible {
  readonly kind: 'along'
  readonly trajectory: Trajectory.Trajectory
}

const poseAt = ({ trajectory, isInverse }: AlongStep, time: number): Rigid.Rigid | undefined => {
  const pose = O.toUndefined(Trajectory.at(trajectory)(time))
  return pose && isInverse ? Rigid.invert(pose) : pose
}

export const along: Kind<AlongStep, AlongStep | PoseStep> = {
  fields: { trajectory: 'trajectory', isInverse: 'flag' },
  ports: betweenPoints,
  describe: ({ trajectory, isInverse }) => {
    const span = O.toUndefined(Trajectory.span(trajectory))
    const which = span ? `a trajectory from time ${span[0]} to ${span[1]}` : 'an empty trajectory'
    return `move ${isInverse ? 'back along' : 'along'} ${which}`
  },
  prepare: (step): Stage<Vec3, Vec3> => ({
    apply: (point, time) => {
      const pose = poseAt(step, time)
      return pose && Rigid.transformPoint(pose)(point)
    },
    jacobian: (_, __, time) => Mat3.toRows(Quat.toMat3(poseAt(step, time)!.rotation)),
  }),
  whyNone: () => 'the time is outside the trajectory, or in a gap of it',
  invert: reversed,
  isMoving: () => true,
  at: (step, time) => {
    const pose = poseAt(step, time)
    return pose && { kind: 'pose', pose }
  },
}
