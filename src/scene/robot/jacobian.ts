import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { quote } from '../frame/errors.js'
import type { Link } from '../frame/link.js'
import { routeOf } from '../frame/route.js'
import { type Drive, drivesOf } from './drives.js'
import { refuseJoint, refuseLink, type Result } from './errors.js'
import { twistsOf } from './joints.js'
import { framesOf } from './toHierarchy.js'
import type { Joint, Positions, Robot } from './types.js'

/** The pose from one link to another, and how it changes with the joints. */
export interface LinkJacobian<From extends string = string, To extends string = string> {
  readonly pose: Rigid.Rigid<From, To>
  /**
   * The joint of each column: those that were given a position, in the robot's order. A planar joint has three columns,
   * and a floating one the six of a step of `Estimate.poses`.
   */
  readonly joints: readonly string[]
  /** Six rows in the axes of the second link, as a step of `Estimate.poses`: the first link's turn, then the shift of its origin. */
  readonly rows: readonly (readonly number[])[]
}

/** A joint on the way, and where its child and its parent are. */
interface Placed {
  readonly joint: Joint
  readonly child: Rigid.Rigid
  readonly parent: Rigid.Rigid
  /** −1 where the way runs from the parent to the child. */
  readonly sign: number
}

/** Walks from the second link to the first, so that every pose leads to the second. */
const placeAll = (
  up: readonly Link[],
  down: readonly Link[],
  jointOf: (link: Link) => Joint,
): [Placed[], Rigid.Rigid] => {
  let here = Rigid.identity
  const placed: Placed[] = []
  for (const link of down) {
    const parent = Rigid.multiply(here, Rigid.invert(link.pose as Rigid.Rigid))
    placed.push({ joint: jointOf(link), child: here, parent, sign: -1 })
    here = parent
  }
  for (const link of up.toReversed()) {
    const child = Rigid.multiply(here, link.pose as Rigid.Rigid)
    placed.push({ joint: jointOf(link), child, parent: here, sign: 1 })
    here = child
  }
  return [placed, here]
}

const rowsOf = (
  placed: readonly Placed[],
  pose: Rigid.Rigid,
  joints: readonly string[],
  drives: ReadonlyMap<string, Drive>,
): number[][] => {
  const rows = Array.from({ length: 6 }, () => joints.map(() => 0))
  for (const { joint, child, parent, sign } of placed) {
    const { joint: leader, multiplier } = drives.get(joint.name)!
    const first = joints.indexOf(leader)
    if (first === -1) continue
    const turned = Quat.rotate(Quat.multiply(parent.rotation, joint.origin.rotation))
    const arm = Vec3.subtract(pose.translation, child.translation)
    twistsOf(joint).forEach(({ angular, linear }, i) => {
      const column = [...turned(angular), ...Vec3.add(turned(linear), Vec3.cross(turned(angular), arm))]
      column.forEach((x, row) => (rows[row]![first + i]! += sign * multiplier * x))
    })
  }
  return rows
}

/**
 * The pose from one link to another, with its derivatives by the joints. What a mimic adds is in the column of the joint
 * that it follows. Every joint between the two links needs a position.
 */
export const jacobian =
  (robot: Robot) =>
  <From extends string, To extends string>(
    from: From,
    to: To,
    positions: Positions,
  ): Result<LinkJacobian<From, To>> => {
    const unknown = [from, to].find((link) => !robot.links.includes(link))
    if (unknown !== undefined) return refuseLink('unknown-link', unknown, "is not one of the robot's")
    const drives = drivesOf(robot, positions)
    if (E.isLeft(drives)) return drives
    const frames = framesOf(robot, drives.right)
    if (E.isLeft(frames)) return frames
    // Only a robot of one link has no route, since it has no joints to make frames of.
    const { up = [], down = [] } = O.toUndefined(O.fromEither(routeOf(frames.right, from, to))) ?? {}
    const above = new Map(robot.joints.map((joint) => [joint.child, joint]))
    const jointOf = ({ name }: Link): Joint => above.get(name)!
    const open = [...up, ...down].find(({ pose }) => !('rotation' in pose))
    if (open) {
      const cause = `moves ${quote(from)} against ${quote(to)}, so it needs one position`
      return refuseJoint('missing-position', drives.right.get(jointOf(open).name)!.joint, cause)
    }
    const [placed, pose] = placeAll(up, down, jointOf)
    const joints = robot.joints.flatMap((joint) =>
      Object.hasOwn(positions, joint.name) ? twistsOf(joint).map(() => joint.name) : [],
    )
    return E.right({ pose, joints, rows: rowsOf(placed, pose, joints, drives.right) })
  }
