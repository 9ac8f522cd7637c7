/**
 * Affine transforms of the plane, as a canvas, SVG and CSS have them, with optional frame names.
 * @example
 * const zoomThenPan = Affine2.compose({ scale: [2, 2], translation: [10, 20] })
 * assert.deepStrictEqual(Affine2.transformPoint(zoomThenPan)([1, 1]), [12, 22])
 * assert.deepStrictEqual(Affine2.toArray(zoomThenPan), [2, 0, 0, 2, 10, 20])
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import type { Monoid as MonoidOf } from 'fp-ts/lib/Monoid.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import type { IfNamed } from '../algebra/names.js'
import * as Mat2 from '../algebra/Mat2.js'
import { fromMat3 as widen, type Mat3, type Mat4 } from '../algebra/matrix.js'
import type { Tolerance } from '../algebra/Scalar.js'
import * as Vec2 from '../algebra/Vec2.js'
import type { Rigid2 } from './Rigid2.js'

/** Takes coordinates in the frame `From` to coordinates in the frame `To`: it applies `linear`, then translates. */
export interface Affine2<From extends string = string, To extends string = string> {
  readonly linear: Mat2.Mat2
  readonly translation: Vec2.Vec2
  /** Never present. It carries the names for the compiler. */
  __frames?(from: From, to: To): void
}

/** A transform that has an inverse. It comes from `identity`, `fromRigid`, `toInvertible` or `invert`. */
export interface Invertible<From extends string = string, To extends string = string> extends Affine2<From, To> {
  readonly linear: Mat2.Invertible
}

/** A transform that scales along the axes, then shears, then turns, then translates. */
export interface Parts {
  readonly translation: Vec2.Vec2
  /** In radians, from +x toward +y. */
  readonly angle: number
  /** What is added to x for each unit of y: the tangent of CSS's `skewX`. */
  readonly shear: number
  readonly scale: Vec2.Vec2
}

/** The transform that moves nothing. */
export const identity: Invertible = { linear: Mat2.identity, translation: Vec2.zero }

/** The transform that moves points as a pose does. */
export const fromRigid = <From extends string, To extends string>(pose: Rigid2<From, To>): Invertible<From, To> => ({
  linear: Mat2.fromRotation(pose.angle),
  translation: pose.translation,
})

/** The transform that scales, shears, turns and translates, in that order. An absent part changes nothing. */
export const compose = ({
  translation = Vec2.zero,
  angle = 0,
  shear = 0,
  scale = Vec2.one,
}: Partial<Parts>): Affine2 => ({
  linear: Mat2.multiply(Mat2.fromRotation(angle), [scale[0], 0, shear * scale[1], scale[1]]),
  translation,
})

/** The parts that `compose` takes. A mirror gets a negative y scale. None if the transform flattens the plane. */
export const decompose = ({ linear, translation }: Affine2): O.Option<Parts> => {
  const [x, y] = Mat2.toColumns(linear)
  return O.map((along: Vec2.UnitVec2): Parts => {
    const height = Vec2.cross(along, y)
    const angle = Math.atan2(along[1], along[0])
    return { translation, angle, shear: Vec2.dot(along, y) / height, scale: [Vec2.length(x), height] }
  })(O.flatMap(Mat2.invert(linear), () => Vec2.normalize(x)))
}

/** The same transform with `pivot` in place of the origin, as to zoom about a pointer. */
export const about =
  (pivot: Vec2.Vec2) =>
  ({ linear, translation }: Affine2): Affine2 => ({
    linear,
    translation: Vec2.add(translation, Vec2.subtract(pivot, Mat2.transformVector(linear)(pivot))),
  })

/** Reads the six numbers of `toArray` from `offset` on. None if one is missing or not finite. */
export const fromArray = (array: ArrayLike<number>, offset = 0): O.Option<Affine2> =>
  O.flatMap(Mat2.fromArray(array, offset), (linear) =>
    O.map((translation: Vec2.Vec2) => ({ linear, translation }))(Vec2.fromArray(array, offset + 4)),
  )

/** The six numbers of a canvas's `setTransform`, of `matrix()` in SVG and CSS, and of gl-matrix's `mat2d`. */
export const toArray = (m: Affine2): [a: number, b: number, c: number, d: number, e: number, f: number] => [
  ...m.linear,
  ...m.translation,
]

/** The transform of a matrix that acts on `[x, y, 1]`. None unless its last row is 0, 0, 1. */
export const fromMat3 = (m: Mat3): O.Option<Affine2> =>
  m[2] === 0 && m[5] === 0 && m[8] === 1 ? fromArray([m[0], m[1], m[3], m[4], m[6], m[7]]) : O.none

/** The matrix that acts on `[x, y, 1]`, for a shader. */
export const toMat3 = ({ linear: m, translation: t }: Affine2): Mat3 => [m[0], m[1], 0, m[2], m[3], 0, t[0], t[1], 1]

/** The same transform in space, where it leaves z as it is. */
export const toMat4 = ({ linear, translation }: Affine2): Mat4 =>
  widen(toMat3({ linear, translation: Vec2.zero }), [...translation, 0])

/** Takes a point from the transform's first frame to its second. */
export const transformPoint =
  <From extends string, To extends string>(m: Affine2<From, To>) =>
  (point: Vec2.Point<From>): Vec2.Point<To> =>
    Vec2.add(Mat2.transformVector(m.linear)(point), m.translation)

/** Applies the transform to a vector, which the translation does not move. */
export const transformVector = <From extends string, To extends string>(
  m: Affine2<From, To>,
): ((v: Vec2.Point<From>) => IfNamed<To, Vec2.Point<To>, Vec2.Vec2>) => Mat2.transformVector(m.linear)

/** The product `a · b`, in which `b` acts first. */
export const multiply = <From extends string, Via extends string, To extends string>(
  a: Affine2<Via, To>,
  b: Affine2<From, NoInfer<Via>>,
): Affine2<From, To> => ({ linear: Mat2.multiply(a.linear, b.linear), translation: transformPoint(a)(b.translation) })

/** Applies `first`, then `next`. */
export const andThen =
  <Via extends string, To extends string>(next: Affine2<Via, To>) =>
  <From extends string>(first: Affine2<From, Via>): Affine2<From, To> =>
    multiply(next, first)

const undoing = (translation: Vec2.Vec2, inverse: Mat2.Invertible): Invertible => ({
  linear: inverse,
  translation: Vec2.subtract(Vec2.zero, Mat2.transformVector(inverse)(translation)),
})

/** The transform that undoes this one. None if it flattens the plane, to within rounding. */
export const invert = <From extends string, To extends string>(m: Affine2<From, To>): O.Option<Invertible<To, From>> =>
  O.map((inverse: Mat2.Invertible) => undoing(m.translation, inverse))(Mat2.invert(m.linear))

/** The same transform as a member of `Group`. None if it flattens the plane. */
export const toInvertible = <From extends string, To extends string>(
  m: Affine2<From, To>,
): O.Option<Invertible<From, To>> => O.map(() => m as Invertible<From, To>)(Mat2.invert(m.linear))

/** Whether the linear parts are within a tolerance, and the translations too. */
export const isClose =
  (tolerance: Tolerance) =>
  <From extends string = string, To extends string = string>(
    a: Affine2<From, To>,
    b: Affine2<NoInfer<From>, NoInfer<To>>,
  ): boolean =>
    Mat2.isClose(tolerance)(a.linear, b.linear) && Vec2.isClose(tolerance)(a.translation, b.translation)

/** Equal components. */
export const Eq: EqOf<Affine2> = {
  equals: (a, b) => Mat2.Eq.equals(a.linear, b.linear) && Vec2.Eq.equals(a.translation, b.translation),
}

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Affine2> = {
  show: (m) => `{ linear: ${Mat2.Show.show(m.linear)}, translation: ${Vec2.Show.show(m.translation)} }`,
}

/** All transforms under `multiply`. */
export const Monoid: MonoidOf<Affine2> = { concat: multiply, empty: identity }

/** Invertible transforms under `multiply`. */
export const Group: GroupOf<Invertible> = {
  concat: multiply as (a: Affine2, b: Affine2) => Invertible,
  empty: identity,
  inverse: (m) => undoing(m.translation, Mat2.Group.inverse(m.linear)),
}
