/**
 * Poses with a uniform scale, such as the one between a reconstruction and the world.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { PointIn, PointsIn } from '../algebra/names.js'
import * as Quat from '../algebra/Quat.js'
import * as Scalar from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import { align, moveOf } from './alignment.js'
import type { FrameCategory } from './category.js'
import * as Rigid from './Rigid.js'
import { sweep, unsweep } from './spiral.js'

/** Takes coordinates in the frame `From` to the frame `To`: it scales, then rotates, then translates. */
export interface Similarity<From extends string = string, To extends string = string> {
  readonly rotation: Quat.UnitQuat
  readonly translation: Vec3.Vec3
  /** Positive. */
  readonly scale: number
  /** Never present. It carries the names for the compiler. */
  __frames?(from: From, to: To): void
}

/** A steady motion and growth for one unit of time, in the axes of the moving frame. */
export interface Twist extends Rigid.Twist {
  /** The natural logarithm of the scale. */
  readonly growth: number
}

/** How far apart two similarities may be. */
export interface SimilarityTolerance extends Rigid.PoseTolerance {
  /** Relative to the larger scale. */
  readonly scale: number
}

/** The similarity that moves nothing. */
export const identity: Similarity = { rotation: Quat.identity, translation: Vec3.zero, scale: 1 }

/** The same motion, with a scale of 1. */
export const fromRigid = <From extends string, To extends string>(
  pose: Rigid.Rigid<From, To>,
): Similarity<From, To> => ({
  rotation: pose.rotation,
  translation: pose.translation,
  scale: 1,
})

/** The rotation and translation alone. Unless the scale was 1, it moves points to other places than the similarity does. */
export const toRigid = <From extends string, To extends string>({
  rotation,
  translation,
}: Similarity<From, To> | Rigid.Rigid<From, To>): Rigid.Rigid<From, To> => ({ rotation, translation })

/** A resizing about the origin. None unless the factor is positive and finite. */
export const fromScale = (scale: number): O.Option<Similarity> =>
  scale > 0 && scale < Infinity ? O.some({ ...identity, scale }) : O.none

/** The matrix that moves points as the similarity does. */
export const toMat4 = ({ rotation, translation, scale }: Similarity): Mat4.Invertible =>
  Mat4.compose({ rotation, translation, scale: Vec3.fromScalar(scale) }) as Mat4.Invertible

/** The similarity of a matrix. None if it projects or mirrors, or if it shears or scales unevenly by more than 1e-5. */
export const fromMat4 = (m: Mat4.Mat4): O.Option<Similarity> =>
  O.flatMap(Mat4.decompose(m), ({ rotation, translation, scale: [x, y, z] }) => {
    const scale = x + (y - x + (z - x)) / 3
    const isEven = [x, y, z].every((factor) => Math.abs(factor - scale) <= 1e-5 * scale)
    return isEven ? O.some({ rotation, translation, scale }) : O.none
  })

/** Scales and turns a vector, which the translation does not move. */
export const transformVector =
  <From extends string, To extends string>(similarity: Similarity<From, To>) =>
  (v: Vec3.Point<From>): PointIn<To> =>
    Quat.rotate(similarity.rotation)(Vec3.scale(similarity.scale)(v))

/** Takes a point from the similarity's first frame to its second. */
export const transformPoint =
  <From extends string, To extends string>(similarity: Similarity<From, To>) =>
  (point: Vec3.Point<From>): Vec3.Point<To> =>
    Vec3.add(transformVector(similarity)(point), similarity.translation)

/** Carries a pose into the similarity's second frame: its origin moves as a point, and its axes turn but keep their length. */
export const transformPose =
  <Via extends string, To extends string>(similarity: Similarity<Via, To> | Rigid.Rigid<Via, To>) =>
  <From extends string>(pose: Rigid.Rigid<From, Via>): Rigid.Rigid<From, To> =>
    Rigid.multiply(toRigid(similarity), {
      rotation: pose.rotation,
      translation: Vec3.scale(similarity.scale ?? 1)(pose.translation),
    })

/** The product `a · b`, in which `b` acts first. Either may be a pose. */
export const multiply = <From extends string, Via extends string, To extends string>(
  a: Similarity<Via, To> | Rigid.Rigid<Via, To>,
  b: Similarity<From, NoInfer<Via>> | Rigid.Rigid<From, NoInfer<Via>>,
): Similarity<From, To> => {
  const { rotation, translation } = transformPose(a)(toRigid(b))
  return { rotation, translation, scale: (a.scale ?? 1) * (b.scale ?? 1) }
}

/** Applies `first`, then `next`. Either may be a pose. */
export const andThen =
  <Via extends string, To extends string>(next: Similarity<Via, To> | Rigid.Rigid<Via, To>) =>
  <From extends string>(first: Similarity<From, Via> | Rigid.Rigid<From, Via>): Similarity<From, To> =>
    multiply(next, first)

/** The similarity that undoes this one. */
export const invert = <From extends string, To extends string>(
  similarity: Similarity<From, To>,
): Similarity<To, From> => {
  const { rotation, translation } = Rigid.invert(toRigid(similarity))
  return { rotation, translation: Vec3.map((x) => x / similarity.scale)(translation), scale: 1 / similarity.scale }
}

/** Keeps the scale within about 1e±150, so that the translation it multiplies stays finite. */
const limitGrowth = (growth: number): number => Scalar.clamp(-345, 345)(growth)

/** Where a twist leads from the identity. `log` undoes it for turns of less than π. A growth past ±345 counts as that. */
export const exp = ({ angular, linear, growth }: Twist): Similarity => ({
  rotation: Quat.fromRotationVector(angular),
  translation: sweep(angular, limitGrowth(growth), linear),
  scale: Math.exp(limitGrowth(growth)),
})

/** The twist that leads to a similarity, with a turn of 0 to π. */
export const log = ({ rotation, translation, scale }: Similarity): Twist => {
  const angular = Quat.toRotationVector(rotation)
  const growth = Math.log(scale)
  return { angular, linear: unsweep(angular, growth, translation), growth }
}

/** Takes a twist from the first frame to the second: `s · exp(twist) = exp(adjoint(s)(twist)) · s`. */
export const adjoint =
  (similarity: Similarity) =>
  ({ angular, linear, growth }: Twist): Twist => {
    const moved = Rigid.adjoint(toRigid(similarity))({ angular, linear: Vec3.scale(similarity.scale)(linear) })
    return { ...moved, linear: Vec3.subtract(moved.linear, Vec3.scale(growth)(similarity.translation)), growth }
  }

/** `Rigid.interpolate`, with a scale that changes by the same factor in equal steps of `t`. */
export const interpolate = <From extends string, To extends string>(
  a: Similarity<From, To>,
  b: Similarity<NoInfer<From>, NoInfer<To>>,
  t: number,
): Similarity<From, To> => {
  const { rotation, translation } = Rigid.interpolate(toRigid(a), toRigid(b), t)
  return { rotation, translation, scale: a.scale * Math.exp(limitGrowth(t * Math.log(b.scale / a.scale))) }
}

/** The similarity a fraction `t` of the way from `a` to `b` under one steady twist: a spiral. */
export const screw = <From extends string, To extends string>(
  a: Similarity<From, To>,
  b: Similarity<NoInfer<From>, NoInfer<To>>,
  t: number,
): Similarity<From, To> => {
  // Subtracting before turning keeps a small step accurate far from the origin.
  const start: Similarity = { ...a, translation: Vec3.zero }
  const end: Similarity = { ...b, translation: Vec3.subtract(b.translation, a.translation) }
  const { angular, linear, growth } = log(multiply(invert(start), end))
  const step = exp({ angular: Vec3.scale(t)(angular), linear: Vec3.scale(t)(linear), growth: t * growth })
  return multiply<From, From, To>(a, step)
}

/**
 * The similarity that takes each point of `from` nearest to its partner in `to`, by weighted least squares; never a
 * mirror. None if the lists differ in length, a weight is negative, or the points settle no one rotation, as on a line.
 */
export const fit = <From extends string, To extends string>(
  from: PointsIn<From>,
  to: PointsIn<To>,
  weights?: readonly number[],
): O.Option<Similarity<From, To>> => O.map(moveOf)(align(from, to, weights))

/** Whether two similarities are close in rotation, translation and scale. A bare number serves for all three. */
export const isClose =
  (tolerance: number | SimilarityTolerance) =>
  <From extends string = string, To extends string = string>(
    a: Similarity<From, To>,
    b: Similarity<NoInfer<From>, NoInfer<To>>,
  ): boolean =>
    Rigid.isClose(tolerance)(toRigid(a), toRigid(b)) &&
    Scalar.isClose({ relative: typeof tolerance === 'number' ? tolerance : tolerance.scale })(a.scale, b.scale)

/** Equal components. To compare the motions use `isClose`. */
export const Eq: EqOf<Similarity> = { equals: (a, b) => a.scale === b.scale && Rigid.Eq.equals(toRigid(a), toRigid(b)) }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Similarity> = {
  show: ({ rotation, translation, scale }) =>
    `{ rotation: ${Quat.Show.show(rotation)}, translation: ${Vec3.Show.show(translation)}, scale: ${scale} }`,
}

/** Similarities under `multiply`. */
export const Group: GroupOf<Similarity> = { concat: multiply, empty: identity, inverse: invert }

/** The name under which fp-ts knows the type. */
export const URI = 'alidade/Similarity'

/** The type of `URI`. */
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind2<E, A> {
    readonly 'alidade/Similarity': Similarity<E & string, A & string>
  }
}

/** Frames as objects and similarities as arrows. `compose` is `multiply`, and unlike `Group` it keeps and checks the names. */
export const Category: FrameCategory<URI> = { URI, id: () => identity, compose: multiply }
