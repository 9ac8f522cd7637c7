// Hard cases for each operation, and the error of any library on them.
import type { Mat3, Mat4, Quat, Vec3 } from 'alidade'
import type * as Laws from 'alidade/laws'
import type { Decimal } from 'decimal.js'
import fc from 'fast-check'
import * as X from './exact.js'

type Library = Laws.Implementation

export interface Operation {
  readonly name: string
  readonly measure: string
  /** What alidade promises, in epsilons. */
  readonly bound: number
  /** In epsilons, one for each case. Undefined if the library lacks the operation. */
  readonly errorsOf: (library: Library) => readonly number[] | undefined
}

const relative = (actual: Iterable<number>, expected: X.Numbers): number => {
  const found = X.lift(actual)
  return found.length === expected.length ? Number(X.distance(found, expected).div(X.length(expected))) : Infinity
}

/** The angle between two rotations, to first order, or how far the result's length is from 1 if that is more. */
const rotationError = (actual: Iterable<number>, expected: X.Numbers): number => {
  const found = X.lift(actual)
  const angle = X.distance(X.unit(expected), X.unit(X.onSideOf(expected, found))).mul(2)
  return Math.max(Number(angle), Math.abs(Number(X.length(found).sub(1))))
}

const gap = (actual: number, expected: Decimal): number => Math.abs(Number(X.exact(actual).sub(expected)))

const fromXyz = (angles: Iterable<number>): X.Numbers =>
  X.lift(angles)
    .map((angle, i) => X.fromAxisAngle(X.axes[i]!, angle))
    .reduce(X.multiplyQuats)

const columnsOf = (rotation: Iterable<number>, scale: Iterable<number>): readonly X.Numbers[] =>
  X.lift(scale).map((factor, i) => X.scale(X.rotate(X.lift(rotation), X.axes[i]!), factor))

export const operationsOf = (Arbitrary: typeof Laws.Arbitrary, count: number): readonly Operation[] => {
  const operation = <Key extends keyof Library, Case>(
    [name, key, measure, bound]: readonly [string, Key, string, number],
    cases: fc.Arbitrary<Case>,
    errorOf: (theirs: NonNullable<Library[Key]>, given: Case) => number,
  ): Operation => ({
    name,
    measure,
    bound,
    errorsOf: (library) => {
      const theirs = library[key]
      if (!theirs) return undefined
      const errors = fc
        .sample(cases, { numRuns: count, seed: 1, unbiased: true })
        .map((given) => errorOf(theirs, given))
      return errors.map((error) => (Number.isNaN(error) ? Infinity : error / Number.EPSILON))
    },
  })

  const isNotZero = (v: Vec3.Vec3): boolean => v.some((x) => x !== 0)
  const vectors = fc
    .tuple(Arbitrary.vec3().filter(isNotZero), fc.constantFrom(1, 1, 1, 1e-160, 1e160))
    .map(([[x, y, z], k]): Vec3.Vec3 => [x * k, y * k, z * k])
  const vectorPairs = Arbitrary.vec3Pair().filter((pair) => pair.every(isNotZero))
  const rotations = Arbitrary.unitQuat()
  const rotationPairs = Arbitrary.unitQuatPair()
  // At a half turn both ways round are equally short.
  const arcs = rotationPairs.filter(([a, b]) => Math.abs(Number(X.dot(X.lift(a), X.lift(b)))) > 1e-14)
  const matrices = Arbitrary.invertibleMat4({ condition: 1e6, zoom: 1e30 })
  const conditionOf = (m: X.Numbers, inverse: X.Numbers): number => Number(X.length(m).mul(X.length(inverse)))

  return [
    operation(['Vec3.length', 'length', 'relative', 2], vectors, (length, v) =>
      relative([length(v)], [X.length(X.lift(v))]),
    ),
    operation(['Vec3.normalize', 'normalize', 'distance', 2], vectors, (normalize, v) =>
      relative(normalize(v), X.unit(X.lift(v))),
    ),
    operation(['Vec3.angleBetween', 'angleBetweenVectors', 'radians', 4], vectorPairs, (angleBetween, [a, b]) =>
      gap(angleBetween(a, b), X.angleBetween(X.lift(a), X.lift(b))),
    ),
    operation(
      ['Quat.fromAxisAngle', 'fromAxisAngle', 'radians', 4],
      fc.tuple(Arbitrary.unitVec3(), Arbitrary.angle()),
      (turn, [axis, angle]) => rotationError(turn(axis, angle), X.fromAxisAngle(X.lift(axis), X.exact(angle))),
    ),
    operation(['Quat.fromTwoVectors', 'fromTwoVectors', 'miss of the target', 6], vectorPairs, (turn, pair) => {
      const [from, to] = pair.map((v) => X.round<Vec3.Vec3>(X.unit(X.lift(v)))) as [Vec3.Vec3, Vec3.Vec3]
      return Number(X.distance(X.rotate(X.lift(turn(from, to)), X.lift(from)), X.lift(to)))
    }),
    operation(['Quat.multiply', 'multiplyQuats', 'radians', 4], rotationPairs, (multiply, [a, b]) =>
      rotationError(multiply(a, b), X.multiplyQuats(X.lift(a), X.lift(b))),
    ),
    operation(['Quat.rotate', 'rotate', 'relative', 6], fc.tuple(rotations, vectors), (rotate, [q, v]) =>
      relative(rotate(q, v), X.rotate(X.lift(q), X.lift(v))),
    ),
    operation(['Quat.angleBetween', 'angleBetweenQuats', 'radians', 4], rotationPairs, (angleBetween, [a, b]) =>
      gap(angleBetween(a, b), X.angleBetween(X.lift(a), X.onSideOf(X.lift(a), X.lift(b))).mul(2)),
    ),
    operation(['Quat.slerp', 'slerp', 'radians', 6], fc.tuple(arcs, Arbitrary.fraction()), (slerp, [[a, b], t]) =>
      rotationError(slerp(a, b, t), X.slerp(X.lift(a), X.lift(b), X.exact(t))),
    ),
    operation(['Quat.toMat3', 'quatToMat3', 'relative', 4], rotations, (toMat3, q) =>
      relative(toMat3(q), columnsOf(q, [1, 1, 1]).flat()),
    ),
    operation(['Quat.fromMat3', 'quatFromMat3', 'radians', 4], rotations, (fromMat3, q) =>
      rotationError(fromMat3(X.round<Mat3.Mat3>(columnsOf(q, [1, 1, 1]).flat())), X.lift(q)),
    ),
    operation(['Euler.toQuat', 'eulerToQuat', 'radians', 6], Arbitrary.euler(), (toQuat, { angles }) =>
      rotationError(toQuat(angles, 'XYZ'), fromXyz(angles)),
    ),
    operation(
      ['Euler.fromQuat', 'eulerFromQuat', 'radians, of the rotation', 8],
      Arbitrary.euler(),
      (fromQuat, { angles }) => {
        const q = X.round<Quat.Quat>(fromXyz(angles))
        return rotationError(q, fromXyz(fromQuat(q, 'XYZ')))
      },
    ),
    operation(['Mat4.invert', 'invert', 'relative, over the condition', 2], matrices, (invert, m) => {
      const expected = X.invert(X.lift(m))
      return relative(invert(m) ?? [], expected) / conditionOf(X.lift(m), expected)
    }),
    operation(['Mat4.determinant', 'determinant', 'relative, over the condition', 2], matrices, (determinant, m) => {
      const expected = X.determinant(X.columnsOf(X.lift(m)))
      return relative([determinant(m)], [expected]) / conditionOf(X.lift(m), X.invert(X.lift(m)))
    }),
    operation(
      ['Mat4.decompose', 'decompose', 'worst column, relative', 6],
      Arbitrary.mat4Parts({ zoom: 1e6 }),
      (decompose, parts) => {
        const columns = columnsOf(parts.rotation, parts.scale).map((column) => X.round<Vec3.Vec3>(column))
        const { rotation, scale } = decompose([
          ...columns.flatMap((column) => [...column, 0]),
          ...parts.translation,
          1,
        ] as unknown as Mat4.Mat4)
        return Math.max(...columnsOf(rotation, scale).map((column, i) => relative(columns[i]!, column)))
      },
    ),
  ]
}
