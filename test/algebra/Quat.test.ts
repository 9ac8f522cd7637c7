import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import {
  Arbitrary,
  closeness,
  eqLaws,
  expLogLaws,
  groupActionLaws,
  groupLaws,
  homomorphismLaws,
  interpolationLaws,
  metricLaws,
  monoidLaws,
  roundTripLaws,
  vectorSpaceLaws,
} from '../../laws/index.js'
import * as Mat3 from '../../src/algebra/Mat3.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import { EPSILON, expectNear, some, testLaws } from '../support.js'

const rotations = Arbitrary.unitQuat()
const { rotation, tuple } = closeness({ epsilons: 16 })
const aboutX = (angle) => Quat.fromAxisAngle(Vec3.unitX, angle)
const aboutY = (angle) => Quat.fromAxisAngle(Vec3.unitY, angle)
const aboutZ = (angle) => Quat.fromAxisAngle(Vec3.unitZ, angle)
const axis = [2 / 7, 3 / 7, 6 / 7]
const about = (angle) => Quat.fromAxisAngle(axis, angle)

testLaws('group', groupLaws(Quat.Group, rotations, rotation))
testLaws('monoid', monoidLaws(Quat.Monoid, Arbitrary.quat(), tuple))
testLaws(
  'vector space',
  vectorSpaceLaws(Quat, Arbitrary.quat({ reach: 1 }), Arbitrary.fraction(), closeness({ reach: 1 }).tuple),
)
testLaws('Eq', eqLaws(Quat.Eq, Arbitrary.quat()))
testLaws('rotate', groupActionLaws(Quat.Group, Quat.rotate, rotations, Arbitrary.vec3({ reach: 1e30 }), tuple))
testLaws('toMat3', homomorphismLaws(Quat.Group, Mat3.Group, Quat.toMat3, rotations, tuple))
testLaws('angleBetween', metricLaws(Quat.angleBetween, rotations, closeness({ epsilons: 8, reach: 1 }).scalar))
testLaws('slerp', interpolationLaws(Quat.slerp, Arbitrary.unitQuatPair(), rotation))
testLaws(
  'rotation vectors',
  expLogLaws(
    { ...Quat.Group, exp: Quat.fromRotationVector, log: Quat.toRotationVector, scale: Vec3.scale },
    rotations,
    Arbitrary.rotationVector(),
    rotation,
    tuple,
  ),
)
testLaws('exp and log keep the sign', roundTripLaws(Quat.log, Quat.exp, rotations, tuple))
for (const name of ['HeadingPitchRoll', 'YawPitchRoll', 'AlphaBetaGamma'])
  testLaws(name, roundTripLaws(Quat[`to${name}`], Quat[`from${name}`], rotations, rotation))
testLaws(
  'Mat3',
  roundTripLaws(Quat.toMat3, (m) => some(Quat.fromMat3(m)), rotations, rotation),
)
testLaws(
  'basis',
  roundTripLaws(Quat.toBasis, (axes) => some(Quat.fromBasis(...axes)), rotations, rotation),
)
testLaws(
  'axis and angle',
  roundTripLaws(Quat.toAxisAngle, (turn) => Quat.fromAxisAngle(turn.axis, turn.angle), rotations, rotation),
)

describe('arithmetic', () => {
  test('is Hamilton’s, with the scalar last', () => {
    expect(Quat.multiply([2, 3, 4, 1], [6, 7, 8, 5])).toEqual([12, 30, 24, -60])
    expect(Quat.andThen([2, 3, 4, 1])([6, 7, 8, 5])).toEqual([12, 30, 24, -60])
    expect([Quat.fromScalarFirst([1, 2, 3, 4]), Quat.toScalarFirst([2, 3, 4, 1])]).toEqual([
      [2, 3, 4, 1],
      [1, 2, 3, 4],
    ])
    expect([Quat.conjugate([1, 2, 3, 4]), Quat.negate([1, 2, 3, 4])]).toEqual([
      [-1, -2, -3, 4],
      [-1, -2, -3, -4],
    ])
    expect([Quat.fromArray([9, 1, 2, 3, 4], 1), Quat.fromArray([1, 2, 3])]).toEqual([O.some([1, 2, 3, 4]), O.none])
    expect(Quat.Show.show(Quat.identity)).toBe('[0, 0, 0, 1]')
  })

  test('reciprocal divides by the squared length without forming it', () => {
    expect(Quat.reciprocal([2 ** 600, 2 ** 600, 2 ** 600, 2 ** 600])).toEqual(
      O.some([-1, -1, -1, 1].map((x) => x * 2 ** -602)),
    )
    expect(Quat.reciprocal(Quat.zero)).toBe(O.none)
  })

  test('a quarter turn about z takes x to y, even when the quaternion has drifted', () => {
    const drifted = Quat.scale(1 + 1e-7)(aboutZ(Math.PI / 2))
    expectNear(
      [Quat.rotate(drifted)([1, 0, 5]), Quat.toMat3(drifted)],
      [
        [0, 1, 5],
        [0, 1, 0, -1, 0, 0, 0, 0, 1],
      ],
    )
  })
})

describe('axis and angle', () => {
  test.each([1e-200, 1e-9, 1, Math.PI - 1e-9])('a turn of %d keeps its relative accuracy, in either sign', (angle) => {
    for (const q of [about(angle), Quat.negate(about(angle))]) {
      expectNear([Quat.angle(q) / angle, Quat.angleBetween(Quat.identity, q) / angle, some(Quat.axis(q))], [1, 1, axis])
      expectNear(Vec3.scale(1 / angle)(Quat.toRotationVector(q)), axis)
    }
    expectNear(Vec3.scale(2 / angle)(Quat.log(about(angle))), axis)
  })

  test('the identity has no axis', () => {
    expect([Quat.axis(Quat.identity), Quat.toAxisAngle(Quat.identity)]).toEqual([O.none, { axis: [1, 0, 0], angle: 0 }])
    expect([Quat.toRotationVector(Quat.identity), Quat.log([0, 0, 0, -1])]).toEqual([
      [0, 0, 0],
      [Math.PI, 0, 0],
    ])
  })

  test('angleBetween resolves a last-digit difference', () => {
    for (const sign of [1, -1])
      expectNear(Quat.angleBetween([0.6, 0, 0.8, 0], [sign * 0.6, sign * 1e-20, sign * 0.8, 0]) / 2e-20, 1)
    expect([0.11, 0.09].map((angle) => Quat.isClose(angle)(about(1), Quat.negate(about(1.1))))).toEqual([true, false])
    expect(Quat.isClose(0)(about(1), about(1))).toBe(true)
  })

  test('close rotations and directions in general position keep their relative accuracy', () => {
    const [q, v] = [
      [0.1, 0.7, 0.5, 0.5],
      [0.6, 0.48, 0.64],
    ]
    const step = 2 ** -50
    for (const sign of [1, -1]) {
      const nudged = Quat.scale(sign)(q.with(3, 0.5 + step))
      expectNear(Quat.angleBetween(q, nudged) / step, Math.sqrt(3), 16 * EPSILON)
    }
    expectNear(some(Quat.axis(some(Quat.fromTwoVectors(v, v.with(0, 0.6 + 2 ** -30))))), [0, 0.8, -0.6], 1e-6)
  })

  test('power scales the shorter turn', () => expectNear(Quat.power(2.5)(Quat.negate(about(0.4))), about(1)))

  test('fromTwoVectors lands on the target with no twist, at every angle', () => {
    const lands = ([from, to]) => {
      fc.pre(Vec3.length(from) > 0 && Vec3.length(to) > 0)
      const [start, end] = [from, to].map((v) => some(Vec3.normalize(v)))
      const q = some(Quat.fromTwoVectors(from, to))
      expectNear([Quat.rotate(q)(start), Vec3.dot(Quat.vectorPart(q), start)], [end, 0], 6 * EPSILON)
    }
    const opposite = [1e-9, 1e-13, 1e-15, 0].map((gap) => [
      [
        [1, 2, 3],
        [-1, -2, gap - 3],
      ],
    ])
    fc.assert(fc.property(Arbitrary.vec3Pair(), lands), { examples: opposite })
    expect([Quat.fromTwoVectors(Vec3.zero, axis), Quat.fromTwoVectors(axis, Vec3.zero)]).toEqual([O.none, O.none])
  })

  test('swing and twist', () => {
    expectNear(Quat.swingTwist(Vec3.unitZ)(Quat.multiply(aboutX(0.3), aboutZ(2))), {
      swing: aboutX(0.3),
      twist: aboutZ(2),
    })
    expectNear(Quat.swingTwist(Vec3.unitZ)([1, 0, 0, 0]), { swing: [1, 0, 0, 0], twist: Quat.identity })
  })
})

describe('matrices', () => {
  test('a rotation times a symmetric stretch gives that rotation, at any scale, with w not negative', () => {
    const stretches = [1e-12, 1e-3, 0.5].map((k) => [1 + k, k / 2, 0, k / 2, 1, k / 4, 0, k / 4, 1 - k])
    fc.assert(
      fc.property(rotations, fc.constantFrom(...stretches), fc.constantFrom(1, 1e-200, 1e200), (q, stretch, size) => {
        const found = some(Quat.fromMat3(Mat3.scale(size)(Mat3.multiply(Quat.toMat3(q), stretch))))
        return rotation(found, q) && found[3] >= 0 && some(Quat.fromMat3(Quat.toMat3(q)))[3] >= 0
      }),
    )
  })

  test('exact turns come back exactly', () => {
    for (const q of [Quat.identity, [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0.5, 0.5, 0.5, 0.5]])
      expectNear(some(Quat.fromMat3(Quat.toMat3(q))), q, 0)
  })

  test('mirrors and flat matrices are none', () => {
    const flat = [1, 2, 3, 4, 5, 6, 0.5, 0.7, 0.9]
    for (const m of [
      Mat3.fromScale([1, 1, -1]),
      Mat3.fromScale([3, 2, -1]),
      Mat3.fromScale([1, 1, 0]),
      flat,
      flat.toReversed(),
      Mat3.zero,
    ])
      expect(Quat.fromMat3(m)).toBe(O.none)
    expect([
      Quat.fromBasis(Vec3.unitY, Vec3.unitX, Vec3.unitZ),
      Quat.fromBasis(Vec3.zero, Vec3.unitY, Vec3.unitZ),
    ]).toEqual([O.none, O.none])
  })

  test('a basis may have any lengths', () =>
    expectNear(some(Quat.fromBasis([0, 9, 0], [-1e-9, 0, 0], [0, 0, 2])), aboutZ(Math.PI / 2)))
})

test('named angles are the turns that their libraries document', () => {
  const product = (...turns) => turns.reduce(Quat.multiply)
  const cases = [
    ['HeadingPitchRoll', { heading: 0.1, pitch: 0.2, roll: 0.3 }, product(aboutZ(-0.1), aboutY(-0.2), aboutX(0.3))],
    ['YawPitchRoll', { yaw: 0.1, pitch: 0.2, roll: 0.3 }, product(aboutY(0.1), aboutX(0.2), aboutZ(0.3))],
    ['AlphaBetaGamma', { alpha: 0.1, beta: 0.2, gamma: 0.3 }, product(aboutZ(0.3), aboutX(0.2), aboutZ(0.1))],
    ['AlphaBetaGamma', { alpha: 0.5, beta: 0, gamma: 0 }, aboutZ(0.5)],
  ]
  for (const [name, angles, q] of cases) expectNear([Quat[`from${name}`](angles), Quat[`to${name}`](q)], [q, angles])
})

describe('interpolation', () => {
  test('slerp is steady, takes the shorter turn and extrapolates', () => {
    for (const t of [-1, 0.25, 3]) expectNear(Quat.slerp(about(0.5), Quat.negate(about(1.5)), t), about(0.5 + t))
    expectNear(Quat.angle(Quat.slerp(Quat.identity, about(1e-200), 0.25)) / 2.5e-201, 1)
  })

  test('nlerp meets slerp in the middle and lags before it', () => {
    expectNear(Quat.nlerp(Quat.identity, Quat.negate(about(2)), 0.5), about(1))
    expectNear(Quat.angle(Quat.nlerp(Quat.identity, [1, 0, 0, 0], 0.25)), 2 * Math.atan(1 / 3))
  })

  test.each([
    [Math.PI, 2e-5],
    [Math.PI / 2, 2e-8],
  ])('up to %d apart, fastSlerp is within %d', (widest, bound) => {
    let worst = 0
    for (let i = 0; i <= 40; i++)
      for (let t = 0; t <= 1; t += 1 / 64) {
        const end = about((widest * i) / 40)
        worst = Math.max(
          worst,
          Quat.angleBetween(Quat.fastSlerp(Quat.identity, end, t), Quat.slerp(Quat.identity, end, t)),
        )
      }
    expect(worst).toBeLessThan(bound)
    expect(worst).toBeGreaterThan(bound / 10)
  })

  test('fastSlerp is slerp outside its range', () => {
    for (const t of [-0.5, 1.5])
      expect(Quat.fastSlerp(aboutX(1), aboutY(2), t)).toEqual(Quat.slerp(aboutX(1), aboutY(2), t))
  })

  const through = (squad, keys) => (time) => {
    const i = Math.floor(time)
    const control = (k) => Quat.squadControl(keys[k - 1] ?? keys[k], keys[k], keys[k + 1] ?? keys[k])
    return squad(keys[i], keys[i + 1], control(i), control(i + 1), time - i)
  }

  test('squad passes through its keys with no kink, whatever their signs', () => {
    const keys = [aboutX(0.2), Quat.negate(aboutY(0.9)), aboutZ(1.1), about(2)]
    const curve = through(Quat.squad, keys)
    const step = (from, to) =>
      Vec3.scale(1e6)(Quat.toRotationVector(Quat.multiply(Quat.invert(curve(from)), curve(to))))
    for (const time of [1, 2]) {
      expect(rotation(curve(time), keys[time])).toBe(true)
      expectNear(step(time - 1e-6, time), step(time, time + 1e-6), 2e-5)
    }
  })

  test('squad does not jump on a sharp bend', () => {
    const keys = [aboutZ(2.6), aboutX(0.3), aboutZ(2.6), aboutY(0.2)]
    const curve = through(Quat.squad, keys)
    for (let time = 1; time < 2; time += 0.01)
      expect(Quat.angleBetween(curve(time), curve(time + 0.01))).toBeLessThan(0.06)
  })

  test('fastSquad is within 5e-5 of squad', () => {
    fc.assert(
      fc.property(fc.array(rotations, { minLength: 4, maxLength: 4 }), Arbitrary.fraction(), (keys, t) =>
        Quat.isClose(5e-5)(through(Quat.fastSquad, keys)(1 + t), through(Quat.squad, keys)(1 + t)),
      ),
    )
  })

  test('the mean ignores signs and follows the weights', () => {
    expectNear(some(Quat.mean([about(0.5), Quat.negate(about(1.5))])), about(1))
    expectNear(some(Quat.mean([Quat.identity, about(Math.PI / 2), aboutX(1)], [1, 3, 0])), about(Math.atan(3)))
  })

  test('a mean that is not settled is none', () => {
    const two = [Quat.identity, about(1)]
    for (const mean of [
      Quat.mean([]),
      Quat.mean([Quat.identity, about(Math.PI)]),
      Quat.mean(two, [1]),
      Quat.mean(two, [2, -1]),
      Quat.mean(two, [0, 0]),
      Quat.mean(two, [1, Infinity]),
    ])
      expect(mean).toBe(O.none)
  })
})
