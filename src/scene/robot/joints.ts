// How each kind of joint moves its child.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import type { Joint, Mimic, Position } from './types.js'

export const mimicOf = (joint: Joint): Mimic | undefined => ('mimic' in joint ? joint.mimic : undefined)

const AXES = [Vec3.unitX, Vec3.unitY, Vec3.unitZ] as const

/** The directions of a planar joint's two slides. With the normal they are right-handed. */
const slidesOf = (normal: Vec3.UnitVec3): readonly [Vec3.Vec3, Vec3.Vec3] => {
  const sizes = normal.map(Math.abs)
  const next = AXES[(sizes.indexOf(Math.max(...sizes)) + 1) % 3]!
  const first = O.getOrElse(() => next)(Vec3.normalize(Vec3.projectOnPlane(normal)(next)))
  return [first, Vec3.cross(normal, first)]
}

const areFinite = (numbers: unknown, length: number): boolean =>
  Array.isArray(numbers) && numbers.length === length && numbers.every(Number.isFinite)

/** What the joint takes as a position, in words, unless this is such a one. */
export const expectedFor = ({ kind }: Joint, position: unknown): string | undefined => {
  if (kind === 'fixed') return 'no position'
  if (kind === 'planar') return areFinite(position, 3) ? undefined : 'three finite numbers: two slides and an angle'
  if (kind !== 'floating') return Number.isFinite(position) ? undefined : 'one finite number'
  const { rotation, translation } = (position ?? {}) as Partial<Rigid.Rigid>
  return areFinite(rotation, 4) && areFinite(translation, 3) ? undefined : 'a pose'
}

const motionOf = (joint: Joint, position: Position): Rigid.Rigid => {
  if (!('axis' in joint)) return position as Rigid.Rigid
  if (joint.kind === 'prismatic') return Rigid.fromTranslation(Vec3.scale(position as number)(joint.axis))
  const rotation = Quat.fromAxisAngle(joint.axis, angleOf(joint, position))
  if (joint.kind !== 'planar') return Rigid.fromRotation(rotation)
  const [[x, y], [first, second]] = [position as Vec3.Vec3, slidesOf(joint.axis)]
  return { rotation, translation: Vec3.add(Vec3.scale(x)(first), Vec3.scale(y)(second)) }
}

/** The child to the parent, for a position that suits the joint. */
export const poseOf = (joint: Joint, position: Position): Rigid.Rigid =>
  Rigid.multiply(joint.origin, motionOf(joint, position))

/** How far a position has turned the joint about its axis. */
export const angleOf = ({ kind }: Joint, position: Position): number =>
  kind === 'planar'
    ? (position as Vec3.Vec3)[2]
    : kind === 'revolute' || kind === 'continuous'
      ? (position as number)
      : 0

/** For each number of a step of the position, how the child turns about its own origin and slides, in the axes of `origin`. */
export const twistsOf = (joint: Joint): readonly Rigid.Twist[] => {
  const turn = (angular: Vec3.Vec3): Rigid.Twist => ({ angular, linear: Vec3.zero })
  const slide = (linear: Vec3.Vec3): Rigid.Twist => ({ angular: Vec3.zero, linear })
  if (!('axis' in joint)) return joint.kind === 'fixed' ? [] : [...AXES.map(turn), ...AXES.map(slide)]
  if (joint.kind === 'planar') return [...slidesOf(joint.axis).map(slide), turn(joint.axis)]
  return [(joint.kind === 'prismatic' ? slide : turn)(joint.axis)]
}
