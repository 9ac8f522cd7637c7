/**
 * Poses as dual quaternions, which blend without shrinking what they move. For all else `Rigid` is simpler.
 * @example
 * const shift = DualQuat.fromRigid(Rigid.fromTranslation([2, 4, 6]))
 * assert.deepStrictEqual(DualQuat.toArray(shift), [0, 0, 0, 1, 1, 2, 3, 0])
 * assert.deepStrictEqual(DualQuat.transformPoint(shift)([1, 1, 1]), [3, 5, 7])
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import type { VectorIn } from '../algebra/names.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Vec4 from '../algebra/Vec4.js'
import * as Rigid from './Rigid.js'

/**
 * A dual quaternion of length 1, which takes coordinates in the frame `From` to coordinates in the frame `To`.
 * It and its negative are the same pose.
 */
export interface DualQuat<From extends string = string, To extends string = string> {
  /** The rotation. */
  readonly real: Quat.UnitQuat
  /** Half the translation times `real`, and so at right angles to it. */
  readonly dual: Quat.Quat
  /** Never present. It carries the names for the compiler. */
  __frames?(from: From, to: To): void
}

/** The pose that moves nothing. */
export const identity: DualQuat = { real: Quat.identity, dual: Quat.zero }

/** The dual quaternion that moves points as a pose does. */
export const fromRigid = <From extends string, To extends string>(pose: Rigid.Rigid<From, To>): DualQuat<From, To> => ({
  real: pose.rotation,
  dual: Quat.multiply(Vec4.fromVector(Vec3.scale(0.5)(pose.translation)), pose.rotation),
})

/** The rotation and the translation. */
export const toRigid = <From extends string, To extends string>({
  real,
  dual,
}: DualQuat<From, To>): Rigid.Rigid<From, To> => ({
  rotation: real,
  translation: Vec3.scale(2 / Quat.lengthSquared(real))(Quat.vectorPart(Quat.multiply(dual, Quat.conjugate(real)))),
})

/** The pose that a dual quaternion of any length stands for. None if `real` is zero, or a number is not finite. */
export const normalize = ({ real, dual }: { readonly real: Quat.Quat; readonly dual: Quat.Quat }): O.Option<DualQuat> =>
  O.flatMap(Quat.normalize(real), (unit) => {
    const length = Quat.length(real)
    const pose = toRigid({ real: unit, dual: Vec4.map((x) => x / length)(dual) })
    return pose.translation.every(Number.isFinite) ? O.some(fromRigid(pose)) : O.none
  })

/** Reads the eight numbers of `toArray` from `offset` on, and normalizes them. None if one is missing, or as there. */
export const fromArray = (array: ArrayLike<number>, offset = 0): O.Option<DualQuat> =>
  O.flatMap(Quat.fromArray(array, offset), (real) =>
    O.flatMap(Quat.fromArray(array, offset + 4), (dual) => normalize({ real, dual })),
  )

/** `real` and then `dual`, as gl-matrix's `quat2` and a shader's `mat2x4` have them. */
export const toArray = ({ real, dual }: DualQuat): [...Quat.Quat, ...Quat.Quat] => [...(real as Quat.Quat), ...dual]

/** Negates every component, which leaves the pose the same. */
export const negate = <From extends string, To extends string>(pose: DualQuat<From, To>): DualQuat<From, To> => ({
  real: Quat.negate(pose.real),
  dual: Quat.negate(pose.dual),
})

/** Takes a point from the pose's first frame to its second. */
export const transformPoint = <From extends string, To extends string>(
  pose: DualQuat<From, To>,
): ((point: Vec3.Point<From>) => Vec3.Point<To>) => Rigid.transformPoint(toRigid(pose))

/** Turns a vector, which the translation does not move. A direction stays a direction. */
export const transformVector = <From extends string, To extends string>(
  pose: DualQuat<From, To>,
): (<V extends Vec3.Point<From>>(v: V) => VectorIn<Vec3.Like<V>, To>) => Quat.rotate(pose.real) as never

/** The product `a · b`, in which `b` acts first. It stays of length 1 along any chain. */
export const multiply = <From extends string, Via extends string, To extends string>(
  a: DualQuat<Via, To>,
  b: DualQuat<From, NoInfer<Via>>,
): DualQuat<From, To> =>
  // Not the sum of two products, which leaves `dual` off square where the translations cancel.
  fromRigid(Rigid.multiply<From, Via, To>(toRigid(a), toRigid(b)))

/** Applies `first`, then `next`. */
export const andThen =
  <Via extends string, To extends string>(next: DualQuat<Via, To>) =>
  <From extends string>(first: DualQuat<From, Via>): DualQuat<From, To> =>
    multiply(next, first)

/** The pose that undoes this one: the conjugate of both parts. It is exact. */
export const invert = <From extends string, To extends string>(pose: DualQuat<From, To>): DualQuat<To, From> => ({
  real: Quat.conjugate(pose.real),
  dual: Quat.conjugate(pose.dual),
})

/** The pose a fraction `t` of the way from `a` to `b` under one steady twist, by the shorter turn: ScLERP. */
export const screw = <From extends string, To extends string>(
  a: DualQuat<From, To>,
  b: DualQuat<NoInfer<From>, NoInfer<To>>,
  t: number,
): DualQuat<From, To> => fromRigid(Rigid.screw<From, To>(toRigid(a), toRigid(b), t))

/**
 * The weighted sum, normalized, with each pose given the sign that is nearer to the heaviest (Kavan et al., "Skinning
 * with Dual Quaternions", 2007). None unless there is one weight for each, none negative and not all zero.
 */
export const blend = <From extends string, To extends string>(
  poses: readonly DualQuat<From, To>[],
  weights: readonly number[] = poses.map(() => 1),
): O.Option<DualQuat<From, To>> => {
  const most = weights.reduce((a, b) => Math.max(a, b), 0)
  const heaviest = poses[weights.indexOf(most)]
  if (!heaviest || weights.length !== poses.length || weights.some((weight) => weight < 0)) return O.none
  const shares = poses.map(({ real }, i) => (Quat.dot(real, heaviest.real) < 0 ? -weights[i]! : weights[i]!) / most)
  const sumOf = (part: 'real' | 'dual'): Quat.Quat =>
    poses.reduce((sum, pose, i) => Quat.add(sum, Quat.scale(shares[i]!)(pose[part])), Quat.zero)
  return normalize({ real: sumOf('real'), dual: sumOf('dual') })
}

/** Whether two poses are close in rotation and in translation, whatever their signs. A bare number serves for both. */
export const isClose =
  (tolerance: number | Rigid.PoseTolerance) =>
  <From extends string = string, To extends string = string>(
    a: DualQuat<From, To>,
    b: DualQuat<NoInfer<From>, NoInfer<To>>,
  ): boolean =>
    Rigid.isClose(tolerance)(toRigid(a), toRigid(b))

/** Equal components, so a pose does not equal its negative. To compare the motions use `isClose`. */
export const Eq: EqOf<DualQuat> = { equals: (a, b) => Quat.Eq.equals(a.real, b.real) && Quat.Eq.equals(a.dual, b.dual) }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<DualQuat> = {
  show: ({ real, dual }) => `{ real: ${Quat.Show.show(real)}, dual: ${Quat.Show.show(dual)} }`,
}

/** Poses under `multiply`. */
export const Group: GroupOf<DualQuat> = { concat: multiply, empty: identity, inverse: invert }
