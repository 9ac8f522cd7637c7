import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import type * as Mat3 from '../src/algebra/Mat3.js'
import * as Mat4 from '../src/algebra/Mat4.js'
import * as Quat from '../src/algebra/Quat.js'
import * as Vec3 from '../src/algebra/Vec3.js'
import * as Euler from '../src/motion/Euler.js'
import * as Arbitrary from './arbitrary/algebra.js'
import { somes } from './arbitrary/combinators.js'
import { euler } from './arbitrary/motion.js'
import { type Allowance, closeness } from './closeness.js'
import { compare } from './compare.js'
import { law, type LawsByOperation } from './law.js'
import { holds, type Verdict } from './verdict.js'

/** A result as another library returns it: an array, a typed array, or an object that iterates over its components. */
export type Components = Iterable<number>

/** The operations on vectors, rotations and matrices. */
export interface Algebra {
  readonly length?: (v: Vec3.Vec3) => number
  readonly normalize?: (v: Vec3.Vec3) => Components
  readonly angleBetweenVectors?: (a: Vec3.Vec3, b: Vec3.Vec3) => number
  readonly fromAxisAngle?: (axis: Vec3.Vec3, angle: number) => Components
  /** Is given two directions. */
  readonly fromTwoVectors?: (from: Vec3.Vec3, to: Vec3.Vec3) => Components
  readonly multiplyQuats?: (a: Quat.Quat, b: Quat.Quat) => Components
  readonly rotate?: (q: Quat.Quat, v: Vec3.Vec3) => Components
  readonly angleBetweenQuats?: (a: Quat.Quat, b: Quat.Quat) => number
  readonly slerp?: (a: Quat.Quat, b: Quat.Quat, t: number) => Components
  readonly quatToMat3?: (q: Quat.Quat) => Components
  readonly quatFromMat3?: (m: Mat3.Mat3) => Components
  /** Is given angles as the order names them, and the orders of `eulerOrders`. */
  readonly eulerToQuat?: (angles: Vec3.Vec3, order: Euler.Order) => Components
  readonly eulerFromQuat?: (q: Quat.Quat, order: Euler.Order) => Components
  readonly multiplyMatrices?: (a: Mat4.Mat4, b: Mat4.Mat4) => Components
  readonly determinant?: (m: Mat4.Mat4) => number
  readonly invert?: (m: Mat4.Mat4) => Components | null | undefined
  readonly compose?: (translation: Vec3.Vec3, rotation: Quat.Quat, scale: Vec3.Vec3) => Components
  readonly decompose?: (m: Mat4.Mat4) => Readonly<Record<keyof Mat4.Parts, Components>>
}

type AlgebraLaws<Name extends keyof Algebra> = LawsByOperation<Pick<Algebra, Name>>

const vec3Of = (components: Components): Vec3.Vec3 => [...components] as readonly number[] as Vec3.Vec3
const quatOf = (components: Components): Quat.UnitQuat => [...components] as readonly number[] as Quat.UnitQuat

/** Cases that alidade has no answer for are not held against the other library. */
const whereAnswered = <A>(ours: O.Option<A>, judge: (ours: A) => Verdict): Verdict =>
  O.isSome(ours) ? judge(ours.value) : holds

const vectorLaws = (allowance: Allowance): AlgebraLaws<'length' | 'normalize' | 'angleBetweenVectors'> => {
  const { scalar, tuple } = closeness(allowance)
  const vectors = Arbitrary.vec3({ reach: 1e30 })
  return {
    length: (length) =>
      law('the length of a vector is right', [vectors], (v) => compare(scalar, length(v), Vec3.length(v))),
    normalize: (normalize) =>
      law('the direction of a vector is right', [vectors], (v) =>
        whereAnswered(Vec3.normalize(v), (ours) => compare(tuple, [...normalize(v)], ours)),
      ),
    angleBetweenVectors: (angleBetween) =>
      law('the angle between two vectors is right', [Arbitrary.vec3Pair()], ([a, b]) =>
        whereAnswered(Vec3.angleBetween(a, b), (ours) =>
          compare(closeness({ ...allowance, reach: 1 }).scalar, angleBetween(a, b), ours),
        ),
      ),
  }
}

/** Often the same or opposite, exactly or nearly. */
const directionPair = (): fc.Arbitrary<readonly [Vec3.Vec3, Vec3.Vec3]> =>
  somes(
    fc
      .tuple(
        Arbitrary.unitVec3(),
        fc.constantFrom(1, -1),
        Arbitrary.unitVec3(),
        fc.noBias(fc.constantFrom(0, 0, 1e-9, 1e-6, 1e-4, 0.01, 1, 100)),
      )
      .map(([from, sign, aside, by]) =>
        O.map((to: Vec3.Vec3) => [from, to] as const)(
          Vec3.normalize(Vec3.add(Vec3.scale(sign)(from), Vec3.scale(by)(aside))),
        ),
      ),
  )

type RotationOperation = 'fromAxisAngle' | 'fromTwoVectors' | 'multiplyQuats' | 'rotate' | 'angleBetweenQuats' | 'slerp'

const rotationLaws = (allowance: Allowance): AlgebraLaws<RotationOperation> => {
  const { rotation, tuple } = closeness(allowance)
  const pairs = Arbitrary.unitQuatPair()
  // At a half turn both ways round are equally short.
  const settledPairs = pairs.filter(([a, b]) => Math.abs(Quat.dot(a, b)) > 1e-5)
  return {
    fromAxisAngle: (fromAxisAngle) =>
      law('the rotation of an axis and an angle is right', [Arbitrary.unitVec3(), Arbitrary.angle()], (axis, angle) =>
        compare(rotation, quatOf(fromAxisAngle(axis, angle)), Quat.fromAxisAngle(axis, angle)),
      ),
    fromTwoVectors: (fromTwoVectors) =>
      law('the turn between two directions takes one to the other', [directionPair()], ([from, to]) =>
        compare(tuple, Quat.rotate(quatOf(fromTwoVectors(from, to)))(from), to),
      ),
    multiplyQuats: (multiply) =>
      law('the product of two rotations is right', [pairs], ([a, b]) =>
        compare(rotation, quatOf(multiply(a, b)), Quat.multiply(a, b)),
      ),
    rotate: (rotate) =>
      law('a rotated vector is right', [Arbitrary.unitQuat(), Arbitrary.vec3()], (q, v) =>
        compare(tuple, [...rotate(q, v)], Quat.rotate(q)(v)),
      ),
    angleBetweenQuats: (angleBetween) =>
      law('the angle between two rotations is right', [pairs], ([a, b]) =>
        compare(closeness({ ...allowance, reach: 1 }).scalar, angleBetween(a, b), Quat.angleBetween(a, b)),
      ),
    slerp: (slerp) =>
      law('slerp is right', [settledPairs, Arbitrary.fraction()], ([a, b], t) =>
        compare(rotation, quatOf(slerp(a, b, t)), Quat.slerp(a, b, t)),
      ),
  }
}

const conversionLaws = (
  allowance: Allowance,
  orders: readonly Euler.Order[],
): AlgebraLaws<'quatToMat3' | 'quatFromMat3' | 'eulerToQuat' | 'eulerFromQuat'> => {
  const { rotation, tuple } = closeness(allowance)
  const eulers = fc.tuple(euler(), fc.constantFrom(...orders)).map(([{ angles }, order]) => ({ angles, order }))
  return {
    quatToMat3: (toMat3) =>
      law('the matrix of a rotation is right', [Arbitrary.unitQuat()], (q) =>
        compare(tuple, [...toMat3(q)], Quat.toMat3(q)),
      ),
    quatFromMat3: (fromMat3) =>
      law('the rotation of a matrix is right', [Arbitrary.unitQuat()], (q) =>
        compare(rotation, quatOf(fromMat3(Quat.toMat3(q))), q),
      ),
    eulerToQuat: (toQuat) =>
      law('the rotation of Euler angles is right', [eulers], ({ angles, order }) =>
        compare(rotation, quatOf(toQuat(angles, order)), Euler.toQuat({ angles, order })),
      ),
    eulerFromQuat: (fromQuat) =>
      law('the Euler angles of a rotation make that rotation', [eulers], (given) => {
        const q = Euler.toQuat(given)
        return compare(rotation, Euler.toQuat({ angles: vec3Of(fromQuat(q, given.order)), order: given.order }), q)
      }),
  }
}

const matrixLaws = (
  allowance: Allowance,
): AlgebraLaws<'multiplyMatrices' | 'determinant' | 'invert' | 'compose' | 'decompose'> => {
  const { scalar, tuple } = closeness(allowance)
  // Well conditioned, so that a disagreement is the method's and not the problem's.
  const matrices = Arbitrary.invertibleMat4({ condition: 4, zoom: 1e6 })
  const sameTransform = (theirs: Mat4.Mat4, ours: Mat4.Mat4): Verdict =>
    Mat4.toColumns(ours).every((column, i) => tuple(Mat4.toColumns(theirs)[i]!, column))
      ? holds
      : (compare(tuple, Mat4.toMat3(theirs), Mat4.toMat3(ours)) ?? compare(() => false, theirs, ours))
  return {
    multiplyMatrices: (multiply) =>
      law('the product of two matrices is right', [matrices, matrices], (a, b) =>
        compare(tuple, [...multiply(a, b)], Mat4.multiply(a, b)),
      ),
    determinant: (determinant) =>
      law('the determinant is right', [matrices], (m) => compare(scalar, determinant(m), Mat4.determinant(m))),
    invert: (invert) =>
      law('the inverse of a matrix is right', [matrices], (m) =>
        compare(tuple, [...(invert(m) ?? [])], Mat4.Group.inverse(m)),
      ),
    compose: (compose) =>
      law('the matrix of a translation, rotation and scale is right', [Arbitrary.mat4Parts()], (parts) => {
        const theirs = [...compose(parts.translation, parts.rotation, parts.scale)] as readonly number[] as Mat4.Mat4
        return sameTransform(theirs, Mat4.compose(parts))
      }),
    decompose: (decompose) =>
      law('the parts of a matrix compose to that matrix', [Arbitrary.mat4Parts()], (parts) => {
        const m = Mat4.compose(parts)
        const { translation, rotation, scale } = decompose(m)
        return sameTransform(
          Mat4.compose({ translation: vec3Of(translation), rotation: quatOf(rotation), scale: vec3Of(scale) }),
          m,
        )
      }),
  }
}

/** The laws of `agreementLaws` for them. */
export const algebraLaws = (
  allowance: Allowance,
  orders: readonly Euler.Order[] = Euler.orders,
): AlgebraLaws<keyof Algebra> => ({
  ...vectorLaws(allowance),
  ...rotationLaws(allowance),
  ...conversionLaws(allowance, orders),
  ...matrixLaws(allowance),
})
