/**
 * Poses: a rotation and then a translation, with optional frame names that the compiler checks.
 * @module
 */
import * as E from 'fp-ts/lib/Either.js'
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Group as GroupOf } from 'fp-ts/lib/Group.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { PointsIn, VectorIn } from '../algebra/names.js'
import * as Quat from '../algebra/Quat.js'
import type { Tolerance } from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Vec4 } from '../algebra/Vec4.js'
import { align, type Alignment } from './alignment.js'
import type { FrameCategory } from './category.js'
import { type MatrixError, matrixFromRows, poseFromMatrix } from './printed.js'
import { sweep, unsweep } from './spiral.js'

export type { MatrixError }

/**
 * Takes coordinates in the frame `From` to coordinates in the frame `To`: it rotates, then translates.
 * A pose without names chains with any other, and is given names by assigning it to a type that has them.
 */
export interface Rigid<From extends string = string, To extends string = string> {
  readonly rotation: Quat.UnitQuat
  readonly translation: Vec3.Vec3
  /** Never present. It keeps a `Similarity` from passing as a pose, which would drop its scale. */
  readonly scale?: undefined
  /** Never present. It carries the names for the compiler. */
  __frames?(from: From, to: To): void
}

/** A steady motion for one unit of time, in the axes of the moving frame. */
export interface Twist {
  /** The axis times the angle in radians. */
  readonly angular: Vec3.Vec3
  readonly linear: Vec3.Vec3
}

/**
 * A convention for the axes of a camera or a body: `'opencv'` is x right, y down, z forward, as alidade's cameras and
 * COLMAP's are; `'opengl'` is x right, y up, z backward; `'ros'` is x forward, y left, z up.
 */
export type Axes = 'opencv' | 'opengl' | 'ros'

/** How far apart two poses may be: by the angle between their rotations, and by the distance between their translations. */
export interface PoseTolerance {
  /** In radians. */
  readonly angle: number
  readonly distance: Tolerance
}

/** A `Rigid`, or a pose that is written out with a rotation such as `[0, 0, 0, 1]`. */
export interface PoseLike<From extends string = string, To extends string = string> extends Omit<
  Rigid<From, To>,
  'rotation'
> {
  readonly rotation: Quat.UnitQuat | Quat.Literal
}

/** The pose that moves nothing. */
export const identity: Rigid = { rotation: Quat.identity, translation: Vec3.zero }

/** A pose from named parts. An absent one changes nothing. */
export const make = <From extends string = string, To extends string = string>({
  rotation = Quat.identity,
  translation = Vec3.zero,
}: Partial<PoseLike<From, To>> = {}): Rigid<From, To> => ({
  rotation: rotation as Quat.UnitQuat,
  translation,
})

/** A turn about the origin. */
export const fromRotation = (rotation: Quat.UnitQuat | Quat.Literal): Rigid => ({
  rotation: rotation as Quat.UnitQuat,
  translation: Vec3.zero,
})

/** A shift with no turn. */
export const fromTranslation = (translation: Vec3.Vec3): Rigid => ({ rotation: Quat.identity, translation })

/** The matrix that moves points as the pose does. */
export const toMat4 = (pose: Rigid): Mat4.Invertible =>
  Mat4.fromMat3(Quat.toMat3(pose.rotation), pose.translation) as Mat4.Invertible

/** The pose of a matrix. None if it projects or mirrors, or if it scales or shears by more than 1e-5. */
export const fromMat4 = (m: Mat4.Mat4): O.Option<Rigid> =>
  O.flatMap(Mat4.decompose(m), ({ rotation, translation, scale }) =>
    scale.every((factor) => Math.abs(factor - 1) <= 1e-5) ? O.some({ rotation, translation }) : O.none,
  )

/**
 * The pose nearest to the rows of a 3×4 or 4×4 matrix that was printed with three decimals or more, or why there is
 * none: a wrong shape, a mirror, a scale or a shear of more than about 0.3%, or a last row other than 0 0 0 1.
 * @example
 * const pose = Rigid.fromRows([[0.866, -0.5, 0, 1], [0.5, 0.866, 0, 2], [0, 0, 1, 3]])
 * assert.ok(pose._tag === 'Right' && Quat.isClose(1e-4)(pose.right.rotation, Quat.fromAxisAngle([0, 0, 1], Math.PI / 6)))
 */
export const fromRows = (rows: readonly ArrayLike<number>[]): E.Either<MatrixError, Rigid> =>
  E.flatMap(matrixFromRows(rows, [3, 4]), poseFromMatrix)

/** The three rows of the 3×4 matrix `[R | t]`, as it is written on paper. */
export const toRows = (pose: Rigid): readonly [Vec4, Vec4, Vec4] => {
  const [x, y, z] = Mat4.toRows(toMat4(pose))
  return [x, y, z]
}

const toOpenCv = (axes: Axes): Quat.UnitQuat =>
  ({ opencv: Quat.identity, opengl: [1, 0, 0, 0], ros: [0.5, -0.5, 0.5, 0.5] })[axes] as Quat.UnitQuat

/**
 * Takes coordinates in one convention of axes to another, exactly.
 * @example
 * // A pose of a camera in OpenGL's axes, as one in alidade's:
 * const glCameraToWorld = Rigid.identity
 * const cameraToWorld = pipe(Rigid.changeAxes('opencv', 'opengl'), Rigid.andThen(glCameraToWorld))
 * assert.ok(Vec3.Eq.equals(Rigid.transformVector(cameraToWorld)([0, 0, 1]), [0, 0, -1]))
 */
export const changeAxes = (from: Axes, to: Axes): Rigid =>
  fromRotation(Quat.multiply(Quat.invert(toOpenCv(to)), toOpenCv(from)))

/**
 * The pose, camera to world, of a camera with the given axes that is at `eye` and looks at `target`.
 * None if the two points are the same, or if `up` lies along the line between them.
 */
export const lookAt = <World extends string = string>(
  eye: Vec3.Point<World>,
  target: Vec3.Point<NoInfer<World>>,
  up: Vec3.Point<NoInfer<World>>,
  axes: Axes,
): O.Option<Rigid<string, World>> =>
  O.map((pose: Rigid) => multiply(pose, changeAxes(axes, 'opengl')))(O.flatMap(Mat4.lookAt(eye, target, up), fromMat4))

/** Takes a point from the pose's first frame to its second. */
export const transformPoint =
  <From extends string, To extends string>(pose: Rigid<From, To>) =>
  (point: Vec3.Point<From>): Vec3.Point<To> =>
    Vec3.add(Quat.rotate(pose.rotation)(point), pose.translation)

/** Turns a vector into the pose's second frame. The translation does not move it, and a direction stays a direction. */
export const transformVector = <From extends string, To extends string>(
  pose: Rigid<From, To>,
): (<V extends Vec3.Point<From>>(v: V) => VectorIn<Vec3.Like<V>, To>) => Quat.rotate(pose.rotation) as never

/** One Newton step toward length 1, taken only when it is needed, so that no chain of poses drifts. */
const withoutDrift = (q: Quat.UnitQuat): Quat.UnitQuat => {
  const drift = Quat.lengthSquared(q) - 1
  return Math.abs(drift) > 8 * Number.EPSILON ? (Quat.scale(1 - drift / 2)(q) as Quat.UnitQuat) : q
}

/** The product `a · b`, in which `b` acts first. */
export const multiply = <From extends string, Via extends string, To extends string>(
  a: Rigid<Via, To>,
  b: Rigid<From, NoInfer<Via>>,
): Rigid<From, To> => ({
  rotation: withoutDrift(Quat.multiply(a.rotation, b.rotation)),
  translation: transformPoint(a)(b.translation),
})

/** Applies `first`, then `next`. `pipe(lidarToBody, Rigid.andThen(bodyToWorld))` is a `Rigid<'lidar', 'world'>`. */
export const andThen =
  <Via extends string, To extends string>(next: Rigid<Via, To>) =>
  <From extends string>(first: Rigid<From, Via>): Rigid<From, To> =>
    multiply(next, first)

/** The pose that undoes this one, with its two names exchanged: `cameraToWorld` becomes `worldToCamera`. */
export const invert = <From extends string, To extends string>(pose: Rigid<From, To>): Rigid<To, From> => {
  const rotation = Quat.invert(pose.rotation)
  return { rotation, translation: Quat.rotate(rotation)(Vec3.subtract(Vec3.zero, pose.translation)) }
}

/** Where a twist leads from the identity. `log` undoes it for turns of less than π. */
export const exp = ({ angular, linear }: Twist): Rigid => ({
  rotation: Quat.fromRotationVector(angular),
  translation: sweep(angular, 0, linear),
})

/** The twist that leads to a pose, with a turn of 0 to π. */
export const log = (pose: Rigid): Twist => {
  const angular = Quat.toRotationVector(pose.rotation)
  return { angular, linear: unsweep(angular, 0, pose.translation) }
}

/** Takes a twist from the pose's first frame to its second: `pose · exp(twist) = exp(adjoint(pose)(twist)) · pose`. */
export const adjoint =
  (pose: Rigid) =>
  (twist: Twist): Twist => {
    const turn = Quat.rotate(pose.rotation)
    const angular = turn(twist.angular)
    return { angular, linear: Vec3.add(turn(twist.linear), Vec3.cross(pose.translation, angular)) }
  }

/** The pose a fraction `t` of the way from `a` to `b`, with the origin on a straight line and the rotation by slerp. */
export const interpolate = <From extends string, To extends string>(
  a: Rigid<From, To>,
  b: Rigid<NoInfer<From>, NoInfer<To>>,
  t: number,
): Rigid<From, To> => ({
  rotation: Quat.slerp(a.rotation, b.rotation, t),
  translation: Vec3.lerp(a.translation, b.translation, t),
})

/**
 * The pose a fraction `t` of the way from `a` to `b` under one steady twist: a helix, or the arc that a turning vehicle
 * drives. Unlike `interpolate`, it does not depend on where the moving frame has its origin.
 */
export const screw = <From extends string, To extends string>(
  a: Rigid<From, To>,
  b: Rigid<NoInfer<From>, NoInfer<To>>,
  t: number,
): Rigid<From, To> => {
  const back = Quat.invert(a.rotation)
  // Subtracting before turning keeps a small step accurate far from the origin.
  const translation = Quat.rotate(back)(Vec3.subtract(b.translation, a.translation))
  const { angular, linear } = log({ rotation: Quat.multiply(back, b.rotation), translation })
  return multiply<From, From, To>(a, exp({ angular: Vec3.scale(t)(angular), linear: Vec3.scale(t)(linear) }))
}

/**
 * The pose that takes each point of `from` nearest to its partner in `to`, by weighted least squares; never a mirror.
 * None if the lists differ in length, a weight is negative, or the points settle no one rotation, as on a line.
 */
export const fit = <From extends string, To extends string>(
  from: PointsIn<From>,
  to: PointsIn<To>,
  weights?: readonly number[],
): O.Option<Rigid<From, To>> =>
  O.map(({ rotation, fromCentroid, toCentroid }: Alignment) => ({
    rotation,
    translation: Vec3.subtract(toCentroid, Quat.rotate(rotation)(fromCentroid)),
  }))(align(from, to, weights))

/** Whether two poses are close in rotation and in translation. A bare number serves for both. */
export const isClose =
  (tolerance: number | PoseTolerance) =>
  <From extends string = string, To extends string = string>(
    a: Rigid<From, To>,
    b: Rigid<NoInfer<From>, NoInfer<To>>,
  ): boolean => {
    const { angle, distance } = typeof tolerance === 'number' ? { angle: tolerance, distance: tolerance } : tolerance
    return Quat.isClose(angle)(a.rotation, b.rotation) && Vec3.isClose(distance)(a.translation, b.translation)
  }

/** Equal components. To compare the motions use `isClose`. */
export const Eq: EqOf<Rigid> = {
  equals: (a, b) => Quat.Eq.equals(a.rotation, b.rotation) && Vec3.Eq.equals(a.translation, b.translation),
}

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Rigid> = {
  show: (pose) => `{ rotation: ${Quat.Show.show(pose.rotation)}, translation: ${Vec3.Show.show(pose.translation)} }`,
}

/** Poses under `multiply`. */
export const Group: GroupOf<Rigid> = { concat: multiply, empty: identity, inverse: invert }

/** The name under which fp-ts knows the type. */
export const URI = 'alidade/Rigid'

/** The type of `URI`. */
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind2<E, A> {
    readonly 'alidade/Rigid': Rigid<E & string, A & string>
  }
}

/** Frames as objects and poses as arrows. `compose` is `multiply`, and unlike `Group` it keeps and checks the names. */
export const Category: FrameCategory<URI> = { URI, id: () => identity, compose: multiply }
