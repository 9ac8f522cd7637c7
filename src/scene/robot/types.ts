import type { UnitVec3, Vec3 } from '../../algebra/Vec3.js'
import type { Rigid } from '../../motion/Rigid.js'

/** What a joint can do, in radians or metres, seconds, and newton-metres or newtons. A bound that it lacks is infinite. */
export interface Limits {
  readonly lower: number
  readonly upper: number
  readonly velocity: number
  readonly effort: number
}

/** Makes a joint's position that of another, times `multiplier`, plus `offset`. */
export interface Mimic {
  readonly joint: string
  readonly multiplier: number
  readonly offset: number
}

/** What every joint has. */
export interface JointBase {
  readonly name: string
  readonly parent: string
  readonly child: string
  /** The child link to the parent link, when the joint is at zero. */
  readonly origin: Rigid
}

/** A joint whose position is one number: a turn about its axis in radians, or if prismatic a slide along it in metres. */
export interface AxisJoint extends JointBase {
  readonly kind: 'revolute' | 'continuous' | 'prismatic'
  /** In the child's frame. */
  readonly axis: UnitVec3
  readonly limits: Limits
  readonly mimic?: Mimic
}

/** A joint that slides in a plane and turns about its normal. */
export interface PlanarJoint extends JointBase {
  readonly kind: 'planar'
  /** The normal. The two slides are along x and y if it is z, along y and z if it is x, and along z and x if it is y. */
  readonly axis: UnitVec3
}

/** A joint that cannot move, or one that moves every way. */
export interface AxislessJoint extends JointBase {
  readonly kind: 'fixed' | 'floating'
}

/** Ties a child link to its parent. */
export type Joint = AxisJoint | PlanarJoint | AxislessJoint

/** Named links, which the joints tie into one tree. */
export interface Robot {
  readonly name: string
  readonly links: readonly string[]
  readonly joints: readonly Joint[]
}

/** A number for most joints, two slides and an angle for a planar one, and a pose after its origin for a floating one. */
export type Position = number | Vec3 | Rigid

/** A joint's position at a time. */
export interface Sample {
  readonly time: number
  readonly position: Position
}

/** By the name of each joint. */
export type Positions = Readonly<Record<string, Position>>

/** As `Positions`, but any joint may have a list of samples, in order of time. */
export type TimedPositions = Readonly<Record<string, Position | readonly Sample[]>>
