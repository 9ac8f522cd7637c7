import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Constraint from '../Constraint.js'

/** One frame at one moment: its pose under its parent, where that parent is, and how it may move. */
export interface Frame<Own extends string = string, World extends string = string> extends Constraint.Placement {
  readonly pose: Rigid.Rigid<Own>
  readonly parentToWorld: Rigid.Rigid<string, World>
  readonly constraint: Constraint.Constraint
}

/** The parts of a pose to be reached; one that is absent stays as it is. */
export type Goal<Own extends string = string, To extends string = string> = Partial<Omit<Rigid.Rigid<Own, To>, 'scale'>>

/** A frame from named parts. Unless given, it lies on its parent, which is the world, and moves freely. */
export const make = <Own extends string = string, Parent extends string = string, World extends string = Parent>({
  pose = Rigid.identity,
  parentToWorld = Rigid.identity,
  constraint = Constraint.empty,
}: {
  readonly pose?: Rigid.Rigid<Own, Parent>
  readonly parentToWorld?: Rigid.Rigid<NoInfer<Parent>, World>
  readonly constraint?: Constraint.Constraint
} = {}): Frame<Own, World> => ({ pose, parentToWorld, constraint })

/** The frame to the world: its position and orientation there. */
export const toWorld = <Own extends string = string, World extends string = string>(
  frame: Frame<Own, World> | Constraint.Placement,
): Rigid.Rigid<Own, World> => Rigid.multiply(frame.parentToWorld, frame.pose)

/** Sets the pose under the parent, whatever the constraint. */
export const withPose =
  <Of extends string = string>(pose: Rigid.Rigid<Of>) =>
  <Own extends Of = Of, World extends string = string>(frame: Frame<Own, World>): Frame<Own, World> => ({
    ...frame,
    pose,
  })

/** Sets the pose in the world, whatever the constraint. */
export const withWorldPose =
  <Of extends string = string, In extends string = string>(pose: Rigid.Rigid<Of, In>) =>
  <Own extends Of = Of, World extends In = In>(frame: Frame<Own, World>): Frame<Own, World> =>
    withPose(Rigid.multiply(Rigid.invert(frame.parentToWorld), pose))(frame)

/** Replaces the constraint. The frame does not move. */
export const withConstraint =
  (constraint: Constraint.Constraint) =>
  <Own extends string = string, World extends string = string>(frame: Frame<Own, World>): Frame<Own, World> => ({
    ...frame,
    constraint,
  })

/** The frame with the inverse pose, under the same parent. */
export const invert = (frame: Frame): Frame => withPose(Rigid.invert(frame.pose))(frame)

const shifted = (frame: Frame, offset: Vec3.Vec3): Vec3.Vec3 =>
  Vec3.add(frame.pose.translation, Constraint.constrainTranslation(frame.constraint, frame)(offset))

const turned = (frame: Frame, turn: Quat.UnitQuat): Quat.UnitQuat => {
  const allowed = Constraint.constrainRotation(frame.constraint, frame)(turn)
  if (allowed === Quat.identity) return frame.pose.rotation
  return O.getOrElse(() => frame.pose.rotation)(Quat.normalize(Quat.multiply(frame.pose.rotation, allowed)))
}

/** Moves by what the constraint leaves of an offset in the **parent's** axes. */
export const translate =
  (offset: Vec3.Vec3) =>
  <Own extends string = string, World extends string = string>(frame: Frame<Own, World>): Frame<Own, World> =>
    withPose({ rotation: frame.pose.rotation, translation: shifted(frame, offset) })(frame)

/** Turns on the spot by what the constraint leaves of a rotation in the frame's **own** axes. */
export const rotate =
  (rotation: Quat.UnitQuat) =>
  <Own extends string = string, World extends string = string>(frame: Frame<Own, World>): Frame<Own, World> =>
    withPose({ rotation: turned(frame, rotation), translation: frame.pose.translation })(frame)

/**
 * Turns about a point of the world by a rotation in the frame's own axes. The rotation is filtered and made first, so
 * the filter of the translation sees the turned frame.
 */
export const rotateAround =
  <In extends string = string>(point: Vec3.Point<In>, rotation: Quat.UnitQuat) =>
  <Own extends string = string, World extends In = In>(frame: Frame<Own, World>): Frame<Own, World> => {
    const next = rotate(rotation)(frame)
    const arm = Vec3.subtract(frame.pose.translation, Rigid.transformPoint(Rigid.invert(frame.parentToWorld))(point))
    const swung = Quat.rotate(Quat.multiply(next.pose.rotation, Quat.invert(frame.pose.rotation)))(arm)
    return translate(Vec3.subtract(swung, arm))(next)
  }

/** Goes as far toward a pose under the parent as the constraint allows. Both filters see the frame as it was. */
export const moveTo =
  <Of extends string = string>({ rotation, translation }: Goal<Of>) =>
  <Own extends Of = Of, World extends string = string>(frame: Frame<Own, World>): Frame<Own, World> => {
    const { pose } = frame
    return withPose({
      rotation: rotation ? turned(frame, Quat.multiply(Quat.invert(pose.rotation), rotation)) : pose.rotation,
      translation: translation ? shifted(frame, Vec3.subtract(translation, pose.translation)) : pose.translation,
    })(frame)
  }

/** `moveTo` for a position and an orientation in the world. */
export const moveToInWorld =
  <Of extends string = string, In extends string = string>({ rotation, translation }: Goal<Of, In>) =>
  <Own extends Of = Of, World extends In = In>(frame: Frame<Own, World>): Frame<Own, World> => {
    const worldToParent = Rigid.invert(frame.parentToWorld)
    return moveTo({
      rotation: rotation && Quat.multiply(worldToParent.rotation, rotation),
      translation: translation && Rigid.transformPoint(worldToParent)(translation),
    })(frame)
  }
