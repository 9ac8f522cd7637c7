import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat2 from '../../src/algebra/Mat2.js'
import * as Mat3 from '../../src/algebra/Mat3.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Spherical from '../../src/algebra/Spherical.js'
import * as Vec2 from '../../src/algebra/Vec2.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Vec4 from '../../src/algebra/Vec4.js'
import { decimal, mixture, somes } from './combinators.js'

/** How large coordinates may be. */
export interface Reach {
  /** The largest magnitude of a coordinate: 1000 unless given, and up to 1e30. */
  readonly reach?: number
}

/** How far scale factors may be from 1. */
export interface Zoom {
  /** Factors lie between this and its reciprocal: 1000 unless given. */
  readonly zoom?: number
}

/** How near to singular a matrix may be. */
export interface Condition {
  /** The largest ratio between two of its singular values: 100 unless given. */
  readonly condition?: number
}

/** Numbers within ±`reach`: small whole ones, ordinary ones, and ones of every magnitude down to 1e-30. */
export const scalar = ({ reach = 1e3 }: Reach = {}): fc.Arbitrary<number> => {
  const top = Math.floor(Math.log10(reach)) - 1
  const whole = Math.min(Math.floor(reach), 3)
  return mixture(
    [1, fc.integer({ min: 0 - whole, max: whole })],
    [3, decimal(top - 2, top)],
    [1, decimal(Math.min(-29, top), top)],
  )
}

/** Scale factors: positive, and spread evenly over their orders of magnitude. */
export const factor = ({ zoom = 1e3 }: Zoom = {}): fc.Arbitrary<number> => {
  const orders = Math.ceil(Math.log10(zoom))
  return mixture([1, fc.constantFrom(1, 2, 0.5)], [3, decimal(0 - orders, Math.max(orders - 1, 0))]).map((x) =>
    Math.min(Math.max(Math.abs(x) || 1, 1 / zoom), zoom),
  )
}

/** Numbers from 0 to 1, often the ends. */
export const fraction = (): fc.Arbitrary<number> =>
  mixture([1, fc.constantFrom(0.5, 0, 1)], [3, decimal(-1, -1).map(Math.abs)], [1, decimal(-16, -1).map(Math.abs)])

/** Radians: ordinary, tiny, and at or just beside a multiple of a quarter turn. */
export const angle = (): fc.Arbitrary<number> => {
  const quarterTurns = fc.integer({ min: -4, max: 4 }).map((count) => (count * Math.PI) / 2)
  const beside = fc.tuple(quarterTurns, decimal(-16, -3)).map(([exact, offset]) => exact + offset)
  return mixture([3, decimal(0, 0)], [1, quarterTurns], [2, beside], [1, decimal(-12, -2)], [1, decimal(-29, -2)])
}

/** Components of their own magnitudes, or all of one magnitude, which may be tiny. */
const components = <A extends readonly number[]>(length: A['length'], { reach = 1e3 }: Reach): fc.Arbitrary<A> => {
  const listOf = (item: fc.Arbitrary<number>): fc.Arbitrary<number[]> =>
    fc.array(item, { minLength: length, maxLength: length })
  const top = Math.floor(Math.log10(reach)) - 1
  const alike = fc
    .tuple(listOf(decimal(0, 0)), fc.integer({ min: Math.min(-29, top), max: top }))
    .map(([list, exponent]) => list.map((x) => Number(`${x}e${exponent}`)))
  return mixture([3, listOf(scalar({ reach }))], [1, alike]) as fc.Arbitrary<readonly number[]> as fc.Arbitrary<A>
}

/** Vectors of two, with components within ±`reach`. */
export const vec2 = (options: Reach = {}): fc.Arbitrary<Vec2.Vec2> => components<Vec2.Vec2>(2, options)

/** Vectors of three, with components within ±`reach`. */
export const vec3 = (options: Reach = {}): fc.Arbitrary<Vec3.Vec3> => components<Vec3.Vec3>(3, options)

/** Vectors of four, with components within ±`reach`. */
export const vec4 = (options: Reach = {}): fc.Arbitrary<Vec4.Vec4> => components<Vec4.Vec4>(4, options)

/** Quaternions of any length, zero included. */
export const quat = (options: Reach = {}): fc.Arbitrary<Quat.Quat> => vec4(options)

/** Directions in the plane, often along or just beside an axis. */
export const unitVec2 = (): fc.Arbitrary<Vec2.UnitVec2> =>
  mixture([1, fc.constantFrom(Vec2.unitX, Vec2.unitY)], [7, somes(vec2({ reach: 10 }).map(Vec2.normalize))])

/** Directions in space, often along or just beside an axis. */
export const unitVec3 = (): fc.Arbitrary<Vec3.UnitVec3> =>
  mixture([1, fc.constantFrom(Vec3.unitX, Vec3.unitY, Vec3.unitZ)], [7, somes(vec3({ reach: 10 }).map(Vec3.normalize))])

/** Directions in four dimensions, often along or just beside an axis. */
export const unitVec4 = (): fc.Arbitrary<Vec4.UnitVec4> =>
  mixture([1, fc.constantFrom(Vec4.unitX, Vec4.unitW)], [7, somes(vec4({ reach: 10 }).map(Vec4.normalize))])

/** Two vectors, often parallel or opposite, exactly or nearly. */
export const vec3Pair = (options: Reach = {}): fc.Arbitrary<readonly [Vec3.Vec3, Vec3.Vec3]> =>
  mixture<readonly [Vec3.Vec3, Vec3.Vec3]>(
    [1, fc.tuple(vec3(options), vec3(options))],
    [
      1,
      fc
        .tuple(vec3(options), unitQuat(), fc.constantFrom(0.5, -0.5))
        .map(([v, q, k]) => [v, Quat.rotate(q)(Vec3.scale(k)(v))]),
    ],
  )

/** The spherical coordinates of vectors within ±`reach`, about either axis, often at or beside a pole. */
export const spherical = (options: Reach = {}): fc.Arbitrary<Spherical.Spherical> =>
  fc.tuple(fc.constantFrom('y', 'z'), vec3(options)).map(([up, v]) => Spherical.fromVec3(up)(v))

/** Rotations of either sign: ordinary ones, tiny ones, and those at or beside half turns and gimbal lock. */
export const unitQuat = (): fc.Arbitrary<Quat.UnitQuat> => {
  const turn = (axes: fc.Arbitrary<Vec3.UnitVec3>): fc.Arbitrary<Quat.UnitQuat> =>
    fc.tuple(axes, angle()).map(([axis, by]) => Quat.fromAxisAngle(axis, by))
  const axisTurn = turn(fc.constantFrom(Vec3.unitX, Vec3.unitY, Vec3.unitZ))
  const threeTurns = fc.tuple(axisTurn, axisTurn, axisTurn).map((turns) => turns.reduce(Quat.multiply))
  const unit = fc.constantFrom(0, 1, -1)
  const exact = fc.tuple(unit, unit, unit, unit).map((q) => O.getOrElse(() => Quat.identity)(Quat.normalize(q)))
  const dense = fc.tuple(decimal(0, 0), decimal(0, 0), decimal(0, 0), decimal(0, 0)).map(Quat.normalize)
  return mixture([1, exact], [4, turn(unitVec3())], [2, somes(threeTurns.map(Quat.normalize))], [3, somes(dense)])
}

/** Two rotations, often the same, a tiny turn apart or a half turn apart. */
export const unitQuatPair = (): fc.Arbitrary<readonly [Quat.UnitQuat, Quat.UnitQuat]> =>
  fc.tuple(unitQuat(), unitQuat()).map(([start, turn]) => [start, Quat.multiply(start, turn)])

/** Singular values from 1/`condition` to 1, the first of either sign. */
const stretches = (condition: number): fc.Arbitrary<Vec4.Vec4> => {
  const stretch = factor({ zoom: condition }).map((x) => Math.min(x, 1 / x))
  return fc.tuple(fc.constantFrom(1, -1), stretch, stretch, stretch)
}

const stretchedMat3 = (condition: number, zoom: number): fc.Arbitrary<Mat3.Mat3> =>
  fc.tuple(unitQuat(), stretches(condition), unitQuat(), factor({ zoom })).map(([after, [x, y, z], before, size]) => {
    const stretched = Mat3.scaleColumns([size * x, size * y, size * z])(Quat.toMat3(after))
    return Mat3.multiply(stretched, Quat.toMat3(before))
  })

/** Multiplying quaternions by a unit one is a rotation of four dimensions. */
const turnOfFour = ([x, y, z, w]: Quat.UnitQuat): Mat4.Mat4 => [w, z, -y, -x, -z, w, x, -y, y, -x, w, -z, x, y, z, w]

const stretchedMat4 = (condition: number, zoom: number): fc.Arbitrary<Mat4.Mat4> =>
  fc
    .tuple(unitQuat(), stretches(condition), unitQuat(), factor({ zoom }))
    .map(([after, [x, y, z, w], before, size]) => {
      const diagonal = Mat4.scale(size)([x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, w])
      return Mat4.multiply(turnOfFour(after), Mat4.multiply(diagonal, turnOfFour(before)))
    })

const stretchedMat2 = (condition: number, zoom: number): fc.Arbitrary<Mat2.Mat2> =>
  fc
    .tuple(angle(), stretches(condition), angle(), factor({ zoom }))
    .map(([after, [x, y], before, size]) =>
      Mat2.multiply(Mat2.scaleColumns([size * x, size * y])(Mat2.fromRotation(after)), Mat2.fromRotation(before)),
    )

/** Matrices with entries within ±`reach`: sparse, dense, singular and nearly singular. */
export const mat2 = ({ reach = 1e3 }: Reach = {}): fc.Arbitrary<Mat2.Mat2> =>
  mixture([2, components<Mat2.Mat2>(4, { reach })], [1, stretchedMat2(1e16, 1).map(Mat2.scale(reach / 2))])

/** Matrices of bounded condition, mirrors too. Their largest singular value is within `zoom` of 1. */
export const invertibleMat2 = ({ condition = 100, zoom = 1e3 }: Condition & Zoom = {}): fc.Arbitrary<Mat2.Invertible> =>
  somes(stretchedMat2(condition, zoom).map(Mat2.toInvertible))

/** Matrices with entries within ±`reach`: sparse, dense, singular and nearly singular. */
export const mat3 = ({ reach = 1e3 }: Reach = {}): fc.Arbitrary<Mat3.Mat3> =>
  mixture([2, components<Mat3.Mat3>(9, { reach })], [1, stretchedMat3(1e16, 1).map(Mat3.scale(reach / 2))])

/** Matrices with entries within ±`reach`: sparse, dense, affine, singular and nearly singular. */
export const mat4 = ({ reach = 1e3 }: Reach = {}): fc.Arbitrary<Mat4.Mat4> =>
  mixture(
    [1, fc.tuple(mat3({ reach }), vec3({ reach })).map(([linear, offset]) => Mat4.fromMat3(linear, offset))],
    [1, components<Mat4.Mat4>(16, { reach })],
    [1, stretchedMat4(1e16, 1).map(Mat4.scale(reach / 2))],
  )

/** Matrices of bounded condition, mirrors too. Their largest singular value is within `zoom` of 1. */
export const invertibleMat3 = ({ condition = 100, zoom = 1e3 }: Condition & Zoom = {}): fc.Arbitrary<Mat3.Invertible> =>
  somes(stretchedMat3(condition, zoom).map(Mat3.toInvertible))

/** Matrices of bounded condition, mirrors too. Their largest singular value is within `zoom` of 1. */
export const invertibleMat4 = ({ condition = 100, zoom = 1e3 }: Condition & Zoom = {}): fc.Arbitrary<Mat4.Invertible> =>
  somes(stretchedMat4(condition, zoom).map(Mat4.toInvertible))

/** A translation, a rotation and three scale factors that differ and may mirror, for `Mat4.compose`. */
export const mat4Parts = (options: Reach & Zoom = {}): fc.Arbitrary<Mat4.Parts> => {
  const signed = fc.tuple(factor(options), fc.constantFrom(1, 1, 1, -1)).map(([size, sign]) => sign * size)
  return fc
    .tuple(vec3(options), unitQuat(), fc.tuple(signed, signed, signed))
    .map(([translation, rotation, scale]) => ({ translation, rotation, scale }))
}
