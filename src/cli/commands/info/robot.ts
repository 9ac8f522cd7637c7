import { json } from '../../../codec/media/json.js'
import { robot as description } from '../../../codec/values/scene/robot.js'
import * as Robot from '../../../scene/Robot.js'
import { fromRoot } from '../../../scene/robot/fromRoot.js'
import { printable } from '../../../text/wording.js'
import { print, printJson, type Streams } from '../../output/terminal.js'
import { aligned, showNumber } from '../../output/wording.js'

/** Deeper links are indented no further. */
const DEEPEST = 40

const rangeOf = ({ kind, limits: { lower, upper } }: Robot.AxisJoint): string =>
  lower === -Infinity && upper === Infinity
    ? ''
    : `${showNumber(lower)} to ${showNumber(upper)} ${kind === 'prismatic' ? 'm' : 'rad'}`

const ruleOf = ({ joint, multiplier, offset }: Robot.Mimic): string =>
  `${multiplier === 1 ? '' : `${multiplier} x `}${printable(joint)}${offset === 0 ? '' : ` ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}`}`

const cellsOf = (joint: Robot.Joint): string[] => [
  printable(joint.name),
  joint.kind,
  'axis' in joint ? joint.axis.map(showNumber).join(' ') : '',
  ...('limits' in joint ? [rangeOf(joint), joint.mimic ? ruleOf(joint.mimic) : ''] : []),
]

/** Prints a robot's links as a tree, each with the joint that it hangs from. */
export const describeRobot = (streams: Streams, path: string, robot: Robot.Robot, asJson = false): Promise<void> => {
  if (asJson) return printJson(streams, { format: 'urdf', robot: json(description).encode(robot) })
  const hasMimics = robot.joints.some((joint) => 'mimic' in joint)
  return print(streams, [
    ...aligned([
      ['File', path],
      ['Format', "urdf: a robot's links and joints"],
      ['Robot', printable(robot.name)],
      ['Links', String(robot.links.length)],
      ['Joints', `${robot.joints.length}, with ${Robot.freeJoints(robot).length} free to move`],
    ]),
    '',
    ...aligned([
      ['Frame', 'Joint', 'Type', 'Axis', 'Limits', hasMimics ? 'Mimics' : ''],
      ...fromRoot(robot).map(({ link, joint, depth }) => [
        ' '.repeat(Math.min(depth, DEEPEST)) + printable(link),
        ...(joint ? cellsOf(joint) : ['']),
      ]),
    ]),
  ])
}
