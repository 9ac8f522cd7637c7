/**
 * Poses in the plane: a turn and then a translation, with optional frame names that the compiler checks.
 * @example
 * const robotToMap: Rigid2.Rigid2<'robot', 'map'> = { angle: Math.PI / 2, translation: [10, 0] }
 * assert.ok(Vec2.isClose(1e-15)(Rigid2.transformPoint(robotToMap)([1, 0]), [10, 1]))
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import type { IfNamed } from '../algebra/names.js'
import * as Quat from '../algebra/Quat.js'
import { lerpAngle, wrapAngle } from '../algebra/Scalar.js'
import { showNumber } from '../algebra/tuple.js'
import * as Vec2 from '../algebra/Vec2.js'
import type { PoseTolerance, Rigid } from './Rigid.js'

/** Takes coordinates in the frame `From` to coordinates in the frame `To`: it turns, then translates. */
export interface Rigid2<From extends string = string, To extends string = string> {
  /** In radians, from +x toward +y. It may be any number; that of a product is from −π to π. */
  readonly angle: number
  readonly translation: Vec2.Vec2
  /** Never present. It keeps an `Affine2`'s parts from passing as a pose, which would drop their scale. */
  readonly scale?: undefined
  /** Never present. It carries the names for the compiler. */
  __frames?(from: From, to: To): void
}

/** A steady motion for one unit of time, in the axes of the moving frame. */
export interface Twist {
  /** In radians. */
  readonly angular: number
  readonly linear: Vec2.Vec2
}

/** The pose that moves nothing. */
export const identity: Rigid2 = { angle: 0, translation: Vec2.zero }

/** A turn about `pivot`, which is the origin unless given. */
export const fromRotation = (angle: number, pivot: Vec2.Vec2 = Vec2.zero): Rigid2 => ({
  angle,
  translation: Vec2.subtract(pivot, Vec2.rotate(angle)(pivot)),
})

/** A shift with no turn. */
export const fromTranslation = (translation: Vec2.Vec2): Rigid2 => ({ angle: 0, translation })

/** The same motion in space, where it turns about +z and leaves z as it is. */
export const toRigid = <From extends string, To extends string>(pose: Rigid2<From, To>): Rigid<From, To> => ({
  rotation: Quat.fromRotationVector([0, 0, pose.angle]),
  translation: [...pose.translation, 0],
})

/** Takes a point from the pose's first frame to its second. */
export const transformPoint = <From extends string, To extends string>(
  pose: Rigid2<From, To>,
): ((point: Vec2.Point<From>) => Vec2.Point<To>) => {
  const turn = Vec2.rotate(pose.angle)
  return (point) => Vec2.add(turn(point), pose.translation)
}

/** Turns a vector, which the translation does not move. A direction stays a direction. */
export const transformVector = <From extends string, To extends string>(
  pose: Rigid2<From, To>,
): (<V extends Vec2.Point<From>>(v: V) => IfNamed<To, Vec2.Like<V> & Vec2.Point<To>, Vec2.Like<V>>) =>
  Vec2.rotate(pose.angle) as never

/** The product `a · b`, in which `b` acts first. */
export const multiply = <From extends string, Via extends string, To extends string>(
  a: Rigid2<Via, To>,
  b: Rigid2<From, NoInfer<Via>>,
): Rigid2<From, To> => ({
  // Each is wrapped first, or a small turn would be lost in the sum with many whole ones.
  angle: wrapAngle(wrapAngle(a.angle) + wrapAngle(b.angle)),
  translation: transformPoint(a)(b.translation),
})

/** Applies `first`, then `next`. */
export const andThen =
  <Via extends string, To extends string>(next: Rigid2<Via, To>) =>
  <From extends string>(first: Rigid2<From, Via>): Rigid2<From, To> =>
    multiply(next, first)

/** The pose that undoes this one. */
export const invert = <From extends string, To extends string>(pose: Rigid2<From, To>): Rigid2<To, From> => ({
  angle: 0 - pose.angle,
  translation: Vec2.subtract(Vec2.zero, Vec2.rotate(-pose.angle)(pose.translation)),
})

/** The chord of an arc that turns by `angle`, over the arc's length. */
const chordRatio = (angle: number): number => Math.sin(angle / 2) / (angle / 2) || 1

/** Where a twist leads from the identity: along an arc of a circle. `log` undoes it for turns of less than π. */
export const exp = ({ angular, linear }: Twist): Rigid2 => ({
  angle: wrapAngle(angular),
  translation: Vec2.rotate(angular / 2)(Vec2.scale(chordRatio(angular))(linear)),
})

/** The twist that leads to a pose, with a turn of −π to π. */
export const log = (pose: Rigid2): Twist => {
  const angular = wrapAngle(pose.angle)
  return { angular, linear: Vec2.rotate(-angular / 2)(Vec2.scale(1 / chordRatio(angular))(pose.translation)) }
}

/** The pose a fraction `t` of the way from `a` to `b`, with the origin on a straight line, by the shorter turn. */
export const interpolate = <From extends string, To extends string>(
  a: Rigid2<From, To>,
  b: Rigid2<NoInfer<From>, NoInfer<To>>,
  t: number,
): Rigid2<From, To> => ({
  angle: lerpAngle(a.angle, b.angle, t),
  translation: Vec2.lerp(a.translation, b.translation, t),
})

/** Whether two poses are close in angle, whole turns apart, and in translation. A bare number serves for both. */
export const isClose =
  (tolerance: number | PoseTolerance) =>
  <From extends string = string, To extends string = string>(
    a: Rigid2<From, To>,
    b: Rigid2<NoInfer<From>, NoInfer<To>>,
  ): boolean => {
    const { angle, distance } = typeof tolerance === 'number' ? { angle: tolerance, distance: tolerance } : tolerance
    const turn = wrapAngle(wrapAngle(a.angle) - wrapAngle(b.angle))
    return Math.abs(turn) <= angle && Vec2.isClose(distance)(a.translation, b.translation)
  }

/** Equal components. To compare the motions use `isClose`. */
export const Eq: EqOf<Rigid2> = {
  equals: (a, b) => a.angle === b.angle && Vec2.Eq.equals(a.translation, b.translation),
}

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Rigid2> = {
  show: (pose) => `{ angle: ${showNumber(pose.angle)}, translation: ${Vec2.Show.show(pose.translation)} }`,
}

/** Poses under `multiply`. */
export const Group: GroupOf<Rigid2> = { concat: multiply, empty: identity, inverse: invert }
