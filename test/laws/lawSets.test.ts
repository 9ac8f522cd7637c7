import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import * as Laws from '../../laws/index.js'
import * as Mat3 from '../../src/algebra/Mat3.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Rigid from '../../src/motion/Rigid.js'

const { Arbitrary } = Laws
const { scalar, tuple, rotation, rigid } = Laws.closeness({ reach: 1e3 })
const numbers = fc.integer({ min: -9, max: 9 })
const rotations = Arbitrary.unitQuat()
const vectors = Arbitrary.vec3({ reach: 10 })
const broken = (laws) => Laws.checkLaws(laws, { endOnFailure: true }).map(({ law }) => law)

describe('every law of a set can fail', () => {
  const shifted = (a, b) => [2 * a[0] - b[0] + 1, a[1], b[2]]
  const wrongSpace = {
    zero: Vec3.zero,
    add: shifted,
    negate: (v) => v,
    scale: (k) => (v) => [k * v[0] + k * k, v[1], v[2]],
  }
  const wrongLie = {
    ...Quat.Group,
    exp: (v) => Quat.fromRotationVector([v[0] + 0.1, v[1], v[2]]),
    log: Quat.toRotationVector,
    scale: Vec3.scale,
  }
  test.each(
    Object.entries({
      monoid: Laws.monoidLaws({ concat: (a, b) => a - b, empty: 1 }, numbers, scalar),
      group: Laws.groupLaws({ concat: (a, b) => a - b, empty: 1, inverse: (a) => a }, numbers, scalar),
      'vector space': Laws.vectorSpaceLaws(wrongSpace, vectors, numbers, tuple),
      'inner product': Laws.innerProductLaws({ ...Vec3, dot: (a, b) => a[0] * b[1] - 1 }, vectors, numbers, scalar),
      metric: Laws.metricLaws((a, b) => a - b - 1, numbers, scalar),
      equality: Laws.eqLaws({ equals: (a, b) => a === b + 1 }, fc.integer({ min: 0, max: 2 })),
      action: Laws.groupActionLaws(Quat.Group, (q) => (v) => Vec3.negate(Quat.rotate(q)(v)), rotations, vectors, tuple),
      homomorphism: Laws.homomorphismLaws(
        Quat.Group,
        Mat3.Monoid,
        (q) => Mat3.scale(2)(Quat.toMat3(q)),
        rotations,
        tuple,
      ),
      'exp and log': Laws.expLogLaws(wrongLie, rotations, Arbitrary.rotationVector(), rotation, tuple),
      interpolation: Laws.interpolationLaws((a, b, t) => a + b * t * t + 1, fc.tuple(numbers, numbers), scalar),
      'round trip': Laws.roundTripLaws(Math.fround, Number, Arbitrary.scalar(), scalar),
    }),
  )('%s', (_, laws) => expect(broken(laws)).toEqual(Object.keys(laws)))
})

describe('the usual mistakes break only the laws that they should', () => {
  test('an inverse that forgets to rotate the translation', () => {
    const inverse = (a) => ({ rotation: Quat.invert(a.rotation), translation: Vec3.negate(a.translation) })
    expect(broken(Laws.groupLaws({ ...Rigid.Group, inverse }, Arbitrary.rigid(), rigid))).toEqual([
      'a value followed by its inverse is the identity',
      'a value preceded by its inverse is the identity',
    ])
  })

  test('a transposed rotation matrix', () => {
    const laws = Laws.homomorphismLaws(Quat.Group, Mat3.Monoid, (q) => Mat3.transpose(Quat.toMat3(q)), rotations, tuple)
    expect(broken(laws)).toEqual(['a product converts to the product of the conversions'])
  })

  test('nlerp for slerp', () => {
    expect(broken(Laws.interpolationLaws(Quat.nlerp, Arbitrary.unitQuatPair(), rotation))).toEqual([
      'the first half is covered at the same speed as the whole',
    ])
  })

  test('a squared distance', () => {
    expect(broken(Laws.metricLaws(Vec3.distanceSquared, vectors, scalar))).toEqual([
      'no detour is shorter than the direct way',
    ])
  })
})

describe('codecLaws', () => {
  const json = { encode: JSON.stringify, decode: (text) => E.right(JSON.parse(text)) }

  test('holds a codec to the bit unless told otherwise', () => {
    const values = fc.constantFrom([1, 0], [1, -0])
    expect(broken(Laws.codecLaws(json, values))).toHaveLength(1)
    expect(broken(Laws.codecLaws(json, values, tuple))).toHaveLength(0)
  })

  test('reports a refusal', () => {
    const [failure] = Laws.checkLaws(Laws.codecLaws({ ...json, decode: () => E.left('too long') }, fc.constant(1)))
    expect(failure.message).toContain('refused  "1"\nbecause  "too long"')
  })

  test('isIdentical sees kinds, members and entries', () => {
    const same = [
      [{ a: undefined }, {}],
      [NaN, NaN],
      [new Map([[1, [2]]]), new Map([[1, [2]]])],
    ]
    const different = [
      [[1], Float64Array.of(1)],
      [[1], [1, 2]],
      [{ a: 1 }, null],
      [new Set([1]), new Set([2])],
    ]
    expect([...same, ...different].map(([a, b]) => Laws.isIdentical(a, b))).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
      false,
    ])
  })
})

describe('a failure', () => {
  const halving = (isClose) =>
    Laws.roundTripLaws(
      (x) => Math.floor(x / 2),
      (x) => 2 * x,
      fc.nat(),
      isClose,
    )

  test('names the law, the smallest counterexample and the size of its error', () => {
    const odd = Laws.roundTripLaws(
      (x) => x,
      (x) => Math.min(x, 4),
      fc.nat(),
      Laws.within(0.5, (a, b) => Math.abs(a - b)),
    )
    const message =
      'Broken law: a value comes back from its conversion\ninputs   5\ngot      4\nexpected 5\nerror    1.00, where 0.500 is allowed\nseed     7'
    expect(Laws.checkLaws(odd, { seed: 7 })).toEqual([
      { law: 'a value comes back from its conversion', counterexample: [5], message },
    ])
    expect(() => Laws.assertLaws(odd, { seed: 7 })).toThrow(message)
    expect(() => Laws.assertLaws(halving(() => true))).not.toThrow()
  })

  test('has a size under a plain predicate too', () => {
    expect(Laws.checkLaws(halving((a, b) => a === b))[0].message).toContain('error    1.00 in one component (absolute)')
    expect(Laws.compare(() => false, { a: [1, 5], b: 'x' }, { a: [2, 2], b: 'x' })).toContain('error    3.00')
    expect(Laws.compare(() => false, { a: 1 }, { b: 1 })).toContain('error    Infinity')
  })

  test('includes a law that no case reaches', () => {
    const [failure] = Laws.checkLaws(
      Laws.law('unreachable', [fc.nat()], () => fc.pre(false)),
      { numRuns: 1 },
    )
    expect(failure.message).toContain('too few cases')
  })
})

test('float32 code passes at its own precision and fails at that of float64', () => {
  const single = { ...Quat.Group, concat: (a, b) => Quat.multiply(a, b).map(Math.fround) }
  expect(broken(Laws.groupLaws(single, rotations, Laws.closeness({ precision: 'float32' }).rotation))).toEqual([])
  expect(broken(Laws.monoidLaws(single, rotations, rotation))).toHaveLength(3)
})

test('closeness refuses a wrong length, a wrong scale and NaN', () => {
  const { similarity } = Laws.closeness()
  const pose = { ...Rigid.identity, scale: 1 }
  expect([
    tuple([1], [1, 0]),
    tuple([NaN], [NaN]),
    rotation([0, 0, 0, 2], Quat.identity),
    similarity(pose, { ...pose, scale: 1.001 }),
  ]).toEqual([false, false, false, false])
})
