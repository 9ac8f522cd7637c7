// One joint of a URDF. The defaults are urdfdom's, and as there the first of two like elements counts.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { toRotation } from '../../codec/values/invariants.js'
import type { Element } from '../../codec/Xml.js'
import * as Euler from '../../motion/Euler.js'
import type { Rigid } from '../../motion/Rigid.js'
import type { Joint, Limits, Mimic } from '../../scene/Robot.js'
import { listed, quote } from '../../text/wording.js'
import { childOf } from '../syntax/xml.js'
import { boundOf, nameOf, numbersOf, type Read, refuseAt } from './attributes.js'

const KINDS = ['fixed', 'revolute', 'continuous', 'prismatic', 'planar', 'floating'] as const

const originOf = (origin: Element | undefined): Read<Rigid> => {
  const hasQuat = origin?.attributes.quat_xyzw !== undefined
  if (hasQuat && 'rpy' in origin.attributes) return refuseAt(origin, '<origin> has both rpy and quat_xyzw; keep one')
  const rotation = hasQuat
    ? E.flatMap(numbersOf(origin, 'quat_xyzw', [0, 0, 0, 1]), (quat) =>
        E.orElseW((cause: string) => refuseAt(origin, cause))(toRotation(quat)),
      )
    : E.map((angles: Vec3.Vec3) => Euler.toQuat({ angles, order: 'xyz' }))(numbersOf(origin, 'rpy', [0, 0, 0]))
  return pipe(E.Do, E.apS('rotation', rotation), E.apS('translation', numbersOf(origin, 'xyz', [0, 0, 0])))
}

const axisOf = (axis: Element | undefined): Read<Vec3.UnitVec3> =>
  E.flatMap(numbersOf(axis, 'xyz', [1, 0, 0]), (direction) => {
    const unit = Vec3.normalize(direction)
    return unit._tag === 'Some'
      ? E.right(unit.value)
      : refuseAt(axis!, 'the axis is zero, but a joint that moves needs a direction')
  })

/** A continuous joint has no ends, whatever it states. An end that `<limit>` leaves out is 0. */
const limitsOf = (limit: Element | undefined, hasEnds: boolean): Read<Limits> => {
  const ends = hasEnds ? limit : undefined
  return pipe(
    E.Do,
    E.apS('lower', boundOf(ends, 'lower', ends ? 0 : -Infinity)),
    E.apS('upper', boundOf(ends, 'upper', ends ? 0 : Infinity)),
    E.apS('velocity', boundOf(limit, 'velocity', Infinity)),
    E.apS('effort', boundOf(limit, 'effort', Infinity)),
  )
}

const mimicOf = (mimic: Element): Read<Mimic> =>
  pipe(
    E.Do,
    E.apS('joint', nameOf(mimic, 'joint')),
    E.apS('multiplier', numbersOf(mimic, 'multiplier', [1])),
    E.apS('offset', numbersOf(mimic, 'offset', [0])),
    E.map(({ joint, multiplier: [multiplier], offset: [offset] }) => ({ joint, multiplier, offset })),
  )

const linkOf = (joint: Element, role: 'parent' | 'child'): Read<string> => {
  const end = childOf(joint, role)
  return end ? nameOf(end, 'link') : refuseAt(joint, `the joint has no <${role} link="…"/>`)
}

const kindOf = (joint: Element): Read<Joint['kind']> =>
  E.flatMap(nameOf(joint, 'type'), (type) => {
    const kind = KINDS.find((known) => known === type)
    return kind
      ? E.right(kind)
      : refuseAt(joint, `the joint's type is ${quote(type)}, but must be ${listed(KINDS, { last: 'or' })}`)
  })

export const jointOf = (joint: Element): Read<Joint> =>
  pipe(
    E.Do,
    E.apS('name', nameOf(joint, 'name')),
    E.apS('kind', kindOf(joint)),
    E.apS('parent', linkOf(joint, 'parent')),
    E.apS('child', linkOf(joint, 'child')),
    E.apS('origin', originOf(childOf(joint, 'origin'))),
    E.flatMap(({ kind, ...base }): Read<Joint> => {
      if (kind === 'fixed' || kind === 'floating') return E.right({ kind, ...base })
      const [axis, mimic] = [axisOf(childOf(joint, 'axis')), childOf(joint, 'mimic')]
      if (kind === 'planar') return pipe(E.right({ kind, ...base }), E.apS('axis', axis))
      const own = pipe(
        E.right({ kind, ...base }),
        E.apS('axis', axis),
        E.apS('limits', limitsOf(childOf(joint, 'limit'), kind !== 'continuous')),
      )
      return mimic ? pipe(own, E.apS('mimic', mimicOf(mimic))) : own
    }),
    E.flatMap((read): Read<Joint> => {
      const mimic = childOf(joint, 'mimic')
      return mimic && (read.kind === 'planar' || read.kind === 'floating')
        ? refuseAt(mimic, `a ${read.kind} joint cannot mimic another, since its position is not one number`)
        : E.right(read)
    }),
  )
