// Which of the given positions moves each joint.
import * as E from 'fp-ts/lib/Either.js'
import { checkTimes } from '../../motion/timeline.js'
import { quote } from '../frame/errors.js'
import { refuseJoint, type Result } from './errors.js'
import { expectedFor, mimicOf } from './joints.js'
import { make } from './make.js'
import type { Joint, Mimic, Position, Robot, Sample, TimedPositions } from './types.js'

type Given = TimedPositions[string]

/** The joint at the head of a line of mimics, and the product of their multipliers. */
export interface Drive {
  readonly joint: string
  readonly multiplier: number
  /** The joint's own position or samples. Undefined if the head was given none. */
  readonly given: Given | undefined
}

export const isTimed = (given: Given): given is readonly Sample[] =>
  Array.isArray(given) && given.every((sample) => typeof sample === 'object' && sample !== null)

const checkGiven = (joint: Joint, given: Given): Result<void> => {
  const positions = isTimed(given) ? given.map(({ position }) => position) : [given]
  const expected = positions.map((position) => expectedFor(joint, position)).find(Boolean)
  if (expected) return refuseJoint('bad-position', joint.name, `is ${joint.kind}, so it takes ${expected}`)
  const times = isTimed(given) ? checkTimes(given) : E.right(undefined)
  return E.isLeft(times) ? refuseJoint('bad-position', joint.name, `has bad times: ${times.left.message}`) : times
}

const follow = ({ multiplier, offset }: Mimic, leader: Drive): Drive => {
  const own = (position: Position): number => multiplier * (position as number) + offset
  const { given } = leader
  return {
    joint: leader.joint,
    multiplier: multiplier * leader.multiplier,
    given:
      given !== undefined && isTimed(given)
        ? given.map(({ time, position }) => ({ time, position: own(position) }))
        : given === undefined
          ? undefined
          : own(given),
  }
}

/** By joint. A mimic that is given a position has that, as in ROS, and one that follows a fixed joint stays at its offset. */
export const drivesOf = (robot: Robot, positions: TimedPositions): Result<ReadonlyMap<string, Drive>> => {
  // A robot is plain data, so it may have been written by hand.
  const sound = make(robot)
  if (E.isLeft(sound)) return sound
  const { joints } = robot
  const byName = new Map(joints.map((joint) => [joint.name, joint]))
  const drives = new Map<string, Drive>()
  const lead = (joint: string, given: Given | undefined): Drive => ({ joint, multiplier: 1, given })
  for (const [name, given] of Object.entries(positions)) {
    const joint = byName.get(name)
    if (!joint) {
      const names = joints.flatMap(({ name, kind }) => (kind === 'fixed' ? [] : [quote(name)]))
      const known = `${names.slice(0, 10).join(', ') || 'none'}${names.length > 10 ? ` and ${names.length - 10} more` : ''}`
      return refuseJoint('unknown-joint', name, `is not one of the robot's; those that move are ${known}`)
    }
    const checked = checkGiven(joint, given)
    if (E.isLeft(checked)) return checked
    drives.set(name, lead(name, given))
  }
  for (const first of joints) {
    const line: Joint[] = []
    for (let joint: Joint | undefined = first; joint && !drives.has(joint.name);) {
      line.push(joint)
      const mimic = mimicOf(joint)
      joint = mimic && byName.get(mimic.joint)
    }
    for (const joint of line.reverse()) {
      const mimic = mimicOf(joint)
      const leader = mimic && drives.get(mimic.joint)
      drives.set(joint.name, leader ? follow(mimic, leader) : lead(joint.name, joint.kind === 'fixed' ? 0 : undefined))
    }
  }
  return E.right(drives)
}
