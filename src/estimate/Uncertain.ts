/**
 * Poses, points and pixels with a covariance. It is carried to first order, which suits turns that are uncertain by a few
 * degrees at most. The inputs of one call are taken to be independent. What `Estimate` finds can be given as it is.
 * @example
 * // A heading that is 0.01 radians off puts a point at 100 m about 1 m aside.
 * const robot = Uncertain.pose(Rigid.identity, { angle: [0, 0, 0.01], distance: 0 })
 * const { covariance } = Uncertain.transformPoint(robot)(Uncertain.point([100, 0, 0], 0))
 * assert.deepStrictEqual(covariance, [[0, 0, 0], [0, 1, 0], [0, 0, 0]])
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Monoid as MonoidOf } from 'fp-ts/lib/Monoid.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import type { PointIn } from '../algebra/names.js'
import * as Quat from '../algebra/Quat.js'
import { equalTuples, showTuple } from '../algebra/tuple.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Camera from '../camera/projection.js'
import type { Camera as AnyCamera, Posed } from '../camera/types.js'
import { apply, jacobian } from '../chain/run.js'
import type { Chain, End, Input, Output } from '../chain/types.js'
import * as Jacobian from '../motion/Jacobian.js'
import * as Rigid from '../motion/Rigid.js'
import { add, diagonal, type Matrix, propagate } from '../numeric/dense.js'
import { symmetricEigenpairs } from '../numeric/eigen.js'
import { radiusHolding } from '../numeric/statistics.js'

/** A symmetric matrix of finite numbers, as a list of rows, with no negative variance in any direction. */
export type Covariance = readonly (readonly number[])[]

/** A pose with a 6×6 covariance: of a turn in radians and then a shift, both in the axes of the frame `To`. */
export interface Pose<From extends string = string, To extends string = string> {
  readonly value: Rigid.Rigid<From, To>
  readonly covariance: Covariance
}

/** A point with a 3×3 covariance. */
export interface Point<In extends string = string> {
  readonly value: Vec3.Point<In>
  readonly covariance: Covariance
}

/** A pixel with a 2×2 covariance. */
export interface Pixel {
  readonly value: Vec2
  readonly covariance: Covariance
}

/** The region in which a pixel probably lies. */
export interface Ellipse {
  readonly centre: Vec2
  /** The longer first. */
  readonly radii: Vec2
  /** Of the longer axis, from +x toward +y: −π/2 to π/2. */
  readonly angle: number
}

/** The region in which a point probably lies. */
export interface Ellipsoid<In extends string = string> {
  readonly centre: PointIn<In>
  /** The longest first. */
  readonly radii: Vec3.Vec3
  /** Takes x, y and z to the axes of those radii. */
  readonly rotation: Quat.UnitQuat
}

const variancesOf = (deviation: number | Vec3.Vec3): Vec3.Vec3 =>
  Vec3.map((x) => x * x)(typeof deviation === 'number' ? Vec3.fromScalar(deviation) : deviation)

/** A pose whose errors are independent, by their standard deviations: one for all axes, or one for each. */
export const pose = <From extends string, To extends string>(
  value: Rigid.Rigid<From, To>,
  deviations: { readonly angle: number | Vec3.Vec3; readonly distance: number | Vec3.Vec3 },
): Pose<From, To> => ({
  value,
  covariance: diagonal([...variancesOf(deviations.angle), ...variancesOf(deviations.distance)]),
})

/** A point whose errors are independent, by their standard deviation: one for all axes, or one for each. */
export const point = <In extends string = string>(value: Vec3.Point<In>, deviation: number | Vec3.Vec3): Point<In> => ({
  value,
  covariance: diagonal(variancesOf(deviation)),
})

/** A pixel whose errors are independent, by their standard deviation: one for both axes, or one for each. */
export const pixel = (value: Vec2, deviation: number | Vec2): Pixel => ({
  value,
  covariance: diagonal((typeof deviation === 'number' ? [deviation, deviation] : deviation).map((x) => x * x)),
})

/** The pose that moves nothing, for certain. */
export const identity: Pose = /* @__PURE__ */ pose(Rigid.identity, { angle: 0, distance: 0 })

/** ROS has the same six numbers, with the position first. */
const acrossRos = (index: number): number => (index + 3) % 6

/** A pose with the 36 numbers of ROS's `PoseWithCovariance`. None unless there are so many, all finite. */
export const fromRos = <From extends string, To extends string>(
  value: Rigid.Rigid<From, To>,
  numbers: ArrayLike<number>,
): O.Option<Pose<From, To>> => {
  const entry = (i: number, j: number): number => numbers[6 * acrossRos(i) + acrossRos(j)]!
  const covariance = identity.covariance.map((row, i) => row.map((_, j) => (entry(i, j) + entry(j, i)) / 2))
  return numbers.length === 36 && covariance.flat().every(Number.isFinite) ? O.some({ value, covariance }) : O.none
}

/** The 36 numbers that `fromRos` reads. */
export const toRos = ({ covariance }: Pose): number[] =>
  covariance.flatMap((row, i) => row.map((_, j) => covariance[acrossRos(i)]![acrossRos(j)]!))

/** The product `a · b`, in which `b` acts first. */
export const multiply = <From extends string, Via extends string, To extends string>(
  a: Pose<Via, To>,
  b: Pose<From, NoInfer<Via>>,
): Pose<From, To> => {
  const { byA, byB } = Jacobian.ofMultiply(a.value, b.value)
  return {
    value: Rigid.multiply<From, Via, To>(a.value, b.value),
    covariance: add(propagate(byA, a.covariance), propagate(byB, b.covariance)),
  }
}

/** Applies `first`, then `next`. */
export const andThen =
  <Via extends string, To extends string>(next: Pose<Via, To>) =>
  <From extends string>(first: Pose<From, Via>): Pose<From, To> =>
    multiply(next, first)

/** The same knowledge, of the pose the other way. A product with it is not certain, so these are no group. */
export const invert = <From extends string, To extends string>({
  value,
  covariance,
}: Pose<From, To>): Pose<To, From> => ({
  value: Rigid.invert(value),
  covariance: propagate(Jacobian.ofInvert(value), covariance),
})

/** Takes a point from the pose's first frame to its second, with the errors of both. */
export const transformPoint =
  <From extends string, To extends string>(by: Pose<From, To>) =>
  ({ value, covariance }: Point<From>): Point<To> => {
    const { byPose, byPoint } = Jacobian.ofTransformPoint(by.value)(value)
    return {
      value: Rigid.transformPoint(by.value)(value),
      covariance: add(propagate(byPose, by.covariance), propagate(byPoint, covariance)),
    }
  }

/** The pixel of a point in a camera that is certain. None where `Camera.jacobian` is. */
export const project = <World extends string = string>(
  camera: AnyCamera<string, World>,
): ((seen: Point<World>) => O.Option<Pixel>) => {
  const [pixelOf, slopesAt] = [Camera.project(camera), Camera.jacobian(camera)]
  return ({ value, covariance }) =>
    O.flatMap(pixelOf(value), (found) =>
      O.map((slopes: Matrix) => ({ value: found, covariance: propagate(slopes, covariance) }))(slopesAt(value)),
    )
}

/** The same for a camera at an uncertain pose, which takes the place of its own. */
export const projectFrom = <Own extends string = string, World extends string = string>(
  camera: Posed<Own>,
  cameraToWorld: Pose<NoInfer<Own>, World>,
): ((seen: Point<World>) => O.Option<Pixel>) => {
  const inImage = project<World>({ ...camera, cameraToWorld: cameraToWorld.value })
  // To move the camera is to move the point the other way, about the camera's centre.
  return ({ value, covariance }) => {
    const { byPose } = Jacobian.ofTransformPoint(Rigid.identity)(Vec3.subtract(value, cameraToWorld.value.translation))
    return inImage({ value, covariance: add(covariance, propagate(byPose, cameraToWorld.covariance)) })
  }
}

/**
 * A point, a place or a pixel through a chain that is certain. The covariance of a place is in degrees and metres. None
 * where `Chain.jacobian` is, or if the covariance is not of the value's size.
 * @example
 * const doubled = Uncertain.through(Chain.move(Mat4.fromScale([2, 2, 2])))(Uncertain.point([1, 0, 0], 1))
 * assert.deepStrictEqual(doubled, O.some(Uncertain.point([2, 0, 0], 2)))
 */
export const through = <From extends End, To extends End>(
  chain: Chain<From, To>,
): ((
  given: { readonly value: Input<From>; readonly covariance: Covariance },
  time?: number,
) => O.Option<{ readonly value: Output<To>; readonly covariance: Covariance }>) => {
  const [answerAt, slopesAt] = [apply(chain), jacobian(chain)]
  return ({ value, covariance }, time) =>
    [covariance, ...covariance].every(({ length }) => length === value.length)
      ? O.flatMap(answerAt(value, time), (answer) =>
          O.map((slopes: Matrix) => ({ value: answer, covariance: propagate(slopes, covariance) }))(
            slopesAt(value, time),
          ),
        )
      : O.none
}

const axesOf = (covariance: Covariance, dimensions: 2 | 3, probability: number) => {
  const radius = radiusHolding(dimensions, probability)
  const pairs = symmetricEigenpairs(covariance)
  return {
    radii: pairs.map(({ value }) => radius * Math.sqrt(Math.max(value, 0))),
    axes: pairs.map(({ vector }) => vector),
  }
}

/** The smallest region that holds the pixel with a probability, such as 0.95, if its errors are normal. */
export const ellipse =
  (probability: number) =>
  ({ value, covariance }: Pixel): Ellipse => {
    const { radii, axes } = axesOf(covariance, 2, probability)
    return { centre: value, radii: radii as readonly number[] as Vec2, angle: Math.atan(axes[0]![1]! / axes[0]![0]!) }
  }

/** The smallest region that holds the point with a probability, such as 0.95, if its errors are normal. */
export const ellipsoid =
  (probability: number) =>
  <In extends string = string>({ value, covariance }: Point<In>): Ellipsoid<In> => {
    const { radii, axes } = axesOf(covariance, 3, probability)
    const [x, y] = axes as [Vec3.Vec3, Vec3.Vec3, Vec3.Vec3]
    const rotation = O.toUndefined(Quat.fromBasis(x, y, Vec3.cross(x, y))) ?? Quat.identity
    return { centre: value, radii: radii as readonly number[] as Vec3.Vec3, rotation }
  }

/** Equal poses and covariances. */
export const Eq: EqOf<Pose> = {
  equals: (a, b) => Rigid.Eq.equals(a.value, b.value) && equalTuples(a.covariance.flat(), b.covariance.flat()),
}

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Pose> = {
  show: ({ value, covariance }) =>
    `{ value: ${Rigid.Show.show(value)}, covariance: [${covariance.map(showTuple).join(', ')}] }`,
}

/** Independent poses under `multiply`. */
export const Monoid: MonoidOf<Pose> = { concat: multiply, empty: identity }
