import * as E from 'fp-ts/lib/Either.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { quote } from '../frame/errors.js'
import { fromLinks } from '../frame/hierarchy.js'
import { refuseJoint, refuseLink, type Result } from './errors.js'
import { mimicOf } from './joints.js'
import type { Joint, Positions, Robot } from './types.js'

const firstRepeat = (names: readonly string[]): string | undefined => {
  const seen = new Set<string>()
  return names.find((name) => seen.size === seen.add(name).size)
}

/** The member of a loop, if following `next` from one of the names leads into one. */
const inLoop = (next: readonly (readonly [name: string, parent: string])[]): string | undefined => {
  const tree = fromLinks(next.map(([name, parent]) => ({ name, parent, pose: Rigid.identity })))
  return E.isLeft(tree) ? tree.left.frame : undefined
}

const checkNames = ({ links, joints }: Robot): Result<void> => {
  const [link, joint] = [firstRepeat(links), firstRepeat(joints.map(({ name }) => name))]
  if (link !== undefined) return refuseLink('repeated-name', link, 'is declared twice')
  return joint === undefined ? E.right(undefined) : refuseJoint('repeated-name', joint, 'is declared twice')
}

const checkTree = ({ links, joints }: Robot): Result<void> => {
  const [known, above] = [new Set(links), new Map<string, string>()]
  for (const { name, parent, child } of joints) {
    const [missing, rival] = [[parent, child].find((link) => !known.has(link)), above.get(child)]
    if (missing !== undefined)
      return refuseJoint('unknown-link', name, `names the link ${quote(missing)}, but the robot has no such link`)
    if (rival !== undefined)
      return refuseJoint(
        'two-parents',
        name,
        `has the child ${quote(child)}, as ${quote(rival)} has, but a link has one parent`,
      )
    above.set(child, name)
  }
  const looped = inLoop(joints.map(({ child, parent }) => [child, parent]))
  if (looped !== undefined)
    return refuseJoint(
      'loop',
      above.get(looped)!,
      `closes a loop, in which the link ${quote(looped)} hangs from itself`,
    )
  const [root, other] = links.filter((link) => !above.has(link))
  if (root === undefined) return E.left({ code: 'no-single-root', message: 'the robot has no links' })
  return other === undefined
    ? E.right(undefined)
    : refuseLink(
        'no-single-root',
        other,
        `has no parent, and nor has ${quote(root)}; a joint must tie one to the other's tree`,
      )
}

const checkMimics = ({ joints }: Robot): Result<void> => {
  const kinds = new Map(joints.map(({ name, kind }) => [name, kind]))
  const pairs = joints.flatMap((joint) => (mimicOf(joint) ? [[joint.name, mimicOf(joint)!.joint] as const] : []))
  for (const [name, leader] of pairs) {
    const kind = kinds.get(leader)
    if (!kind) return refuseJoint('unknown-joint', name, `mimics ${quote(leader)}, but the robot has no such joint`)
    if (kind === 'planar' || kind === 'floating')
      return refuseJoint(
        'bad-mimic',
        name,
        `mimics the ${kind} joint ${quote(leader)}, whose position is not one number`,
      )
  }
  const looped = inLoop(pairs)
  return looped === undefined
    ? E.right(undefined)
    : refuseJoint('loop', looped, 'is in a loop of joints that mimic each other')
}

/** The robot, if its names differ, its joints tie its links into one tree, and each mimic has a joint to follow. */
export const make = (robot: Robot): Result<Robot> =>
  E.as(
    E.traverseArray((check: (robot: Robot) => Result<void>) => check(robot))([checkNames, checkTree, checkMimics]),
    robot,
  )

/** The joints that need a position: those that move and mimic no other, in the robot's order. */
export const freeJoints = ({ joints }: Robot): readonly Joint[] =>
  joints.filter((joint) => joint.kind !== 'fixed' && !mimicOf(joint))

/** Every free joint at zero, even where that is outside its limits. Spread it under the positions that you know. */
export const zeroPositions = (robot: Robot): Positions =>
  Object.fromEntries(
    freeJoints(robot).map(({ name, kind }) => [
      name,
      kind === 'floating' ? Rigid.identity : kind === 'planar' ? Vec3.zero : 0,
    ]),
  )
