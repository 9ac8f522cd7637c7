// A robot on the page: the frames of its links, and a line along each joint.
import * as E from 'fp-ts/lib/Either.js'
import * as Rigid from '../motion/Rigid.js'
import * as Frame from '../scene/Frame.js'
import * as Robot from '../scene/Robot.js'
import { fromRoot } from '../scene/robot/fromRoot.js'
import type { PlacedSensor } from './sensors.js'
import { type Sketch, traced } from './sketch.js'

/** A robot, and where its links are against its root. */
export interface PosedRobot extends Robot.Robot {
  /** Parents come before their children. */
  readonly frames: readonly PlacedSensor[]
}

/** The robot with its joints at these positions, and the others at zero. */
export const posed = (robot: Robot.Robot, positions: Robot.Positions = {}): PosedRobot => {
  const hierarchy = Robot.toHierarchy(robot)({ ...Robot.zeroPositions(robot), ...positions })
  const links = E.isRight(hierarchy) ? Frame.toLinks(hierarchy.right) : []
  const poses = new Map(links.map(({ name, pose }) => [name, pose as Rigid.Rigid]))
  const placed = new Map<string, Rigid.Rigid>()
  for (const { link, joint } of fromRoot(robot))
    placed.set(link, joint ? Rigid.multiply(placed.get(joint.parent)!, poses.get(link)!) : Rigid.identity)
  return { ...robot, frames: Array.from(placed, ([name, pose]) => ({ name, pose })) }
}

export const bonesOf = ({ joints, frames }: PosedRobot): Sketch => {
  const places = new Map(frames.map(({ name, pose }) => [name, pose.translation]))
  return traced(
    { opacity: 0.7, width: 2 },
    joints.map(({ parent, child }) => [places.get(parent)!, places.get(child)!]),
  )
}

/** The ends of a joint's slider: its limits, or where those give no range, half a turn or a metre each way. */
export const rangeOf = ({ kind, limits: { lower, upper } }: Robot.AxisJoint): readonly [number, number] => {
  const reach = kind === 'prismatic' ? 1 : Math.PI
  // It starts at zero, as the robot is drawn, even where that is outside the limits.
  return lower < upper && upper - lower < 1000 * reach ? [Math.min(lower, 0), Math.max(upper, 0)] : [-reach, reach]
}
