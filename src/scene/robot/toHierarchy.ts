import * as E from 'fp-ts/lib/Either.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { fromList } from '../../motion/history.js'
import * as Trajectory from '../../motion/Trajectory.js'
import * as Constraint from '../Constraint.js'
import type { Hierarchy, Link } from '../frame/link.js'
import type { LinkPose } from '../frame/linkNames.js'
import { type Drive, drivesOf, isTimed } from './drives.js'
import { refuseJoint, type Result } from './errors.js'
import { angleOf, poseOf } from './joints.js'
import type { Joint, Position, Robot, Sample, TimedPositions } from './types.js'

/** In radians. A blend of two poses is the joint's own motion if it has turned by less than half a turn between them. */
const LONGEST_TURN = 3

/** How many poses may be added between a joint's samples. */
const MOST_ADDED = 1_000_000

const blend = (a: Position, b: Position, share: number): Position =>
  typeof a === 'number' ? a + share * ((b as number) - a) : Vec3.lerp(a as Vec3.Vec3, b as Vec3.Vec3, share)

const trajectoryOf = (joint: Joint, samples: readonly Sample[], maxGap: number): Result<Trajectory.Trajectory> => {
  const all: Sample[] = []
  for (const [i, next] of samples.entries()) {
    const last = samples[i - 1] ?? next
    const duration = next.time - last.time
    const turn = Math.abs(angleOf(joint, next.position) - angleOf(joint, last.position))
    const steps = duration > maxGap ? 1 : Math.ceil(turn / LONGEST_TURN)
    if (!(all.length - i + steps <= MOST_ADDED))
      return refuseJoint(
        'bad-position',
        joint.name,
        `turns by more than ${LONGEST_TURN * MOST_ADDED} radians between its samples`,
      )
    for (let step = 1; step < steps; step++) {
      // The time is rounded, so the share is taken from it again.
      const time = last.time + (duration * step) / steps
      if (time > all.at(-1)!.time && time < next.time)
        all.push({ time, position: blend(last.position, next.position, (time - last.time) / duration) })
    }
    all.push(next)
  }
  const poses = all.map(({ time, position }) => ({ time, pose: poseOf(joint, position) }))
  return E.right({ ...Trajectory.empty({ maxGap }), history: fromList(poses) })
}

const linkPoseOf = (joint: Joint, { given = [] }: Drive, maxGap: number): Result<LinkPose> => {
  if (joint.kind === 'fixed') return E.right(joint.origin)
  return isTimed(given) ? trajectoryOf(joint, given, maxGap) : E.right(poseOf(joint, given))
}

/** The frames of a robot whose joints are driven so. */
export const framesOf = (
  { joints }: Robot,
  drives: ReadonlyMap<string, Drive>,
  maxGap = Infinity,
): Result<Hierarchy> => {
  const entryOf = (joint: Joint): Result<readonly [string, Link]> =>
    E.map(
      (pose: LinkPose) =>
        [joint.child, { name: joint.child, parent: joint.parent, pose, constraint: Constraint.empty }] as const,
    )(linkPoseOf(joint, drives.get(joint.name)!, maxGap))
  return E.map((entries: readonly (readonly [string, Link])[]) => ({ links: Object.fromEntries(entries) }))(
    E.traverseArray(entryOf)(joints),
  )
}

/**
 * A frame for each link, with the joints at these positions, which may lie outside the limits. Between two samples a
 * joint's position changes evenly, however far it turns, unless they are more than `maxGap` apart. A joint with no
 * position is not taken to be at zero: a look-up across it has no pose.
 */
export const toHierarchy =
  (robot: Robot) =>
  (positions: TimedPositions, { maxGap }: Pick<Trajectory.Options, 'maxGap'> = {}): Result<Hierarchy> =>
    E.flatMap(drivesOf(robot, positions), (drives) => framesOf(robot, drives, maxGap))
