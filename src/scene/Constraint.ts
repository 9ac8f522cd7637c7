/**
 * Limits on how a frame moves. A constraint is a list of filters, which each translation and rotation passes in turn.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Monoid as MonoidOf } from 'fp-ts/lib/Monoid.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import { equalRecords } from '../algebra/record.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Rigid } from '../motion/Rigid.js'

/** Where a frame is when it is asked to move. */
export interface Placement {
  /** The frame to its parent. */
  readonly pose: Rigid
  readonly parentToWorld: Rigid
}

/** What motion is left. A `plane`'s direction is its normal; for a rotation, a plane is no limit. */
export type Freedom =
  { readonly kind: 'free' | 'forbidden' } | { readonly kind: 'axis' | 'plane'; readonly direction: Vec3.UnitVec3 }

/** Holds a frame to axes or planes. */
export interface AxisPlane {
  readonly kind: 'axisPlane'
  /** The axes of the directions: the frame's own, the world's, or those of a camera with this rotation in the world. */
  readonly axes: 'local' | 'world' | Quat.UnitQuat
  readonly translation: Freedom
  readonly rotation: Freedom
}

/** A user's own filter. A codec stores its name alone. */
export interface Custom {
  readonly kind: 'custom'
  readonly name: string
  /** Takes and returns a translation in the parent's axes. */
  readonly translation?: (wanted: Vec3.Vec3, frame: Placement) => Vec3.Vec3
  /** Takes and returns a rotation in the frame's own axes. */
  readonly rotation?: (wanted: Quat.UnitQuat, frame: Placement) => Quat.UnitQuat
}

/** One step of a constraint. */
export type Filter = AxisPlane | Custom

/** Filters in the order that they are applied. */
export interface Constraint {
  readonly filters: readonly Filter[]
}

/** What is left of each motion; `free` unless given. */
export type Freedoms = Partial<Pick<AxisPlane, 'translation' | 'rotation'>>

/** Any motion. */
export const free: Freedom = { kind: 'free' }

/** No motion. */
export const forbidden: Freedom = { kind: 'forbidden' }

const directed = (kind: 'axis' | 'plane', vector: Vec3.Vec3, minLength: number): Freedom => {
  const direction = Vec3.normalize(vector)
  return O.isSome(direction) && Vec3.length(vector) >= minLength ? { kind, direction: direction.value } : free
}

/** Motion along or about a direction. One shorter than `minLength` is no direction, and gives `free`. */
export const axis = (direction: Vec3.Vec3, minLength = 1e-8): Freedom => directed('axis', direction, minLength)

/** Translation at right angles to a normal. One shorter than `minLength` gives `free`. */
export const plane = (normal: Vec3.Vec3, minLength = 1e-8): Freedom => directed('plane', normal, minLength)

const axisPlane = (axes: AxisPlane['axes'], { translation = free, rotation = free }: Freedoms): Constraint => ({
  filters: [{ kind: 'axisPlane', axes, translation, rotation }],
})

/** No limits. */
export const empty: Constraint = { filters: [] }

/** Directions in the frame's own axes, which turn with it. For a `Manipulator` these are the camera's. */
export const local = (freedoms: Freedoms): Constraint => axisPlane('local', freedoms)

/** Directions in the world's axes. */
export const world = (freedoms: Freedoms): Constraint => axisPlane('world', freedoms)

/** Directions in the axes of a camera, such as a view's `pose.rotation`. Make it anew when the camera has turned. */
export const camera = (cameraToWorld: Quat.UnitQuat, freedoms: Freedoms): Constraint =>
  axisPlane(cameraToWorld, freedoms)

/**
 * A constraint from one's own functions.
 * @example
 * const shortSteps = Constraint.custom({ name: 'short steps', translation: Vec3.clamp([-1, -1, -1], [1, 1, 1]) })
 * assert.deepStrictEqual(Frame.translate([5, 0, 0])(Frame.make({ constraint: shortSteps })).pose.translation, [1, 0, 0])
 */
export const custom = (filter: Omit<Custom, 'kind'>): Constraint => ({ filters: [{ ...filter, kind: 'custom' }] })

/** Applies `first`, then `next`. */
export const andThen =
  (next: Constraint) =>
  (first: Constraint): Constraint => ({ filters: [...first.filters, ...next.filters] })

/** Equal filters in the same order. A user's functions must be the very same. */
export const Eq: EqOf<Constraint> = { equals: equalRecords }

/** Constraints under chaining. As with every product here, in `concat(a, b)` it is `b` that acts first. */
export const Monoid: MonoidOf<Constraint> = { concat: (a, b) => andThen(a)(b), empty }

const inParentAxes = ({ axes }: AxisPlane, frame: Placement, direction: Vec3.UnitVec3): Vec3.UnitVec3 => {
  if (axes === 'local') return Quat.rotate(frame.pose.rotation)(direction)
  const inWorld = axes === 'world' ? direction : Quat.rotate(axes)(direction)
  return Quat.rotate(Quat.invert(frame.parentToWorld.rotation))(inWorld)
}

const limitTranslation = (filter: AxisPlane, frame: Placement, wanted: Vec3.Vec3): Vec3.Vec3 => {
  const freedom = filter.translation
  if (!('direction' in freedom)) return freedom.kind === 'free' ? wanted : Vec3.zero
  const project = freedom.kind === 'axis' ? Vec3.projectOnAxis : Vec3.projectOnPlane
  return project(inParentAxes(filter, frame, freedom.direction))(wanted)
}

// Below this, the part of a rotation along an axis is taken for rounding, whose sign would decide the way it turns.
const leastAlongAxis = 1e-8

const limitRotation = (filter: AxisPlane, frame: Placement, wanted: Quat.UnitQuat): Quat.UnitQuat => {
  const freedom = filter.rotation
  if (freedom.kind !== 'axis') return freedom.kind === 'forbidden' ? Quat.identity : wanted
  const own = Quat.rotate(Quat.invert(frame.pose.rotation))(inParentAxes(filter, frame, freedom.direction))
  const vector = Quat.vectorPart(wanted)
  const along = Vec3.dot(vector, own)
  if (Math.abs(along) < leastAlongAxis) return Quat.identity
  return Quat.fromAxisAngle(own, Math.sign(along) * 2 * Math.atan2(Vec3.length(vector), wanted[3]))
}

/** What is left of a translation, which is in the axes of the frame's parent. */
export const constrainTranslation =
  (constraint: Constraint, frame: Placement) =>
  (translation: Vec3.Vec3): Vec3.Vec3 =>
    constraint.filters.reduce(
      (wanted, filter) =>
        filter.kind === 'custom'
          ? (filter.translation?.(wanted, frame) ?? wanted)
          : limitTranslation(filter, frame, wanted),
      translation,
    )

/**
 * What is left of a rotation, which is in the frame's own axes. An axis keeps the whole angle and replaces only the
 * axis, unlike `Quat.swingTwist`; a turn at right angles to it is dropped.
 */
export const constrainRotation =
  (constraint: Constraint, frame: Placement) =>
  (rotation: Quat.UnitQuat): Quat.UnitQuat =>
    constraint.filters.reduce(
      (wanted, filter) =>
        filter.kind === 'custom' ? (filter.rotation?.(wanted, frame) ?? wanted) : limitRotation(filter, frame, wanted),
      rotation,
    )
