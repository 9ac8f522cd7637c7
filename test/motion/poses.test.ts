import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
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
  roundTripLaws,
} from '../../laws/index.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Rigid from '../../src/motion/Rigid.js'
import * as Similarity from '../../src/motion/Similarity.js'
import { EPSILON, expectNear, some, testLaws } from '../support.js'

const reach = 1e3
const zoom = 3
const aboutZ = (angle) => Quat.fromAxisAngle(Vec3.unitZ, angle)
const flatten = ({ angular, linear, growth = 0 }) => [...angular, ...Vec3.scale(1 / reach)(linear), growth]
const scaleTwist =
  (k) =>
  ({ angular, linear, growth = 0 }) => ({
    angular: Vec3.scale(k)(angular),
    linear: Vec3.scale(k)(linear),
    growth: k * growth,
  })
const cloud = [
  [0, 0, 0],
  [4, 0, 1],
  [0, 3, 0],
  [1, 1, 5],
  [-2, 1, 2],
]

// Rounding grows with the inputs: translations of `reach`, which two similarities enlarge by up to zoom².
describe.each([
  {
    name: 'Rigid',
    M: Rigid,
    values: Arbitrary.rigid({ reach }),
    twists: Arbitrary.rigidTwist({ reach }),
    kind: 'rigid',
    size: reach,
  },
  {
    name: 'Similarity',
    M: Similarity,
    values: Arbitrary.similarity({ reach, zoom }),
    twists: Arbitrary.similarityTwist({ reach, zoom }),
    kind: 'similarity',
    size: reach * zoom ** 2,
  },
])('$name', ({ M, values, twists, kind, size }) => {
  const { tuple, [kind]: isClose } = closeness({ reach: size, epsilons: 32 })
  const isCloseTwist = (a, b) => closeness({ reach: 1, epsilons: 32 }).tuple(flatten(a), flatten(b))
  const pairs = fc.tuple(values, values)

  testLaws('group', groupLaws(M.Group, values, isClose))
  testLaws('Eq', eqLaws(M.Eq, values))
  testLaws('points', groupActionLaws(M.Group, M.transformPoint, values, Arbitrary.vec3({ reach }), tuple))
  testLaws('vectors', groupActionLaws(M.Group, M.transformVector, values, Arbitrary.vec3({ reach }), tuple))
  testLaws('toMat4', homomorphismLaws(M.Group, Mat4.Group, M.toMat4, values, tuple))
  testLaws(
    'fromMat4',
    roundTripLaws(M.toMat4, (m) => some(M.fromMat4(m)), values, isClose),
  )
  testLaws(
    'exp and log',
    expLogLaws({ ...M.Group, exp: M.exp, log: M.log, scale: scaleTwist }, values, twists, isClose, isCloseTwist),
  )
  testLaws('interpolate', interpolationLaws(M.interpolate, pairs, isClose))
  testLaws('screw', interpolationLaws(M.screw, pairs, isClose))

  test('adjoint carries a twist through the pose', () => {
    fc.assert(
      fc.property(values, twists, (a, twist) =>
        isClose(M.multiply(a, M.exp(twist)), pipe(a, M.andThen(M.exp(M.adjoint(a)(twist))))),
      ),
    )
  })

  test('fit recovers the motion of exact points', () => {
    const points = cloud.map(Vec3.scale(reach / 5))
    fc.assert(fc.property(values, (a) => isClose(some(M.fit(points, points.map(M.transformPoint(a)))), a)))
  })

  test('fit weighs a point as that many copies, and ignores one of weight 0', () => {
    const noisy = cloud.map(([x, y, z], i) => [y + i / 7, -x, z - i * i * 0.1])
    const weighted = M.fit([[1e300, 0, 0], ...cloud], [[0, 1e300, 0], ...noisy], [0, 3, 1, 1, 1, 1])
    const repeated = M.fit([cloud[0], cloud[0], ...cloud], [noisy[0], noisy[0], ...noisy])
    expectNear(some(weighted), some(repeated), 16 * EPSILON)
  })

  test('no nearby motion fits noisy points better', () => {
    const mirrored = cloud.map(([x, y, z]) => [x + 1, 2 * y, -z])
    const misfit = (a) =>
      cloud.reduce((sum, p, i) => sum + Vec3.distanceSquared(M.transformPoint(a)(p), mirrored[i]), 0)
    const best = some(M.fit(cloud, mirrored))
    fc.assert(
      fc.property(
        twists,
        (twist) => misfit(M.multiply(best, M.exp(scaleTwist(1e-4)(twist)))) >= misfit(best) * (1 - 16 * EPSILON),
      ),
    )
  })

  test('fit is none for points that settle nothing', () => {
    const line = [0, 0.1, 0.7].map((t) => Vec3.scale(t)([1, 2, 3]))
    const same = cloud.map(() => cloud[1])
    const fits = [
      M.fit([], []),
      M.fit(line, line),
      M.fit(same, cloud),
      M.fit(cloud, cloud.slice(1)),
      M.fit(cloud.slice(1), cloud),
    ]
    const weighted = [
      [1, 1, 1, 1],
      [1, 1, 1, 1, 1, 1],
      [1, 1, 1, 1, -1],
      [0, 0, 0, 0, 0],
      [1, 1, 1, 1, Infinity],
    ].map((weights) => M.fit(cloud, cloud, weights))
    for (const fit of [...fits, ...weighted]) expect(fit).toBe(O.none)
  })

  test('isClose and Eq see each part', () => {
    const tolerance = { angle: 0.2, distance: 2, scale: 0 }
    const moved = (angle, distance) => ({ ...M.identity, rotation: aboutZ(angle), translation: [distance, 0, 0] })
    expect([moved(0.1, 1), moved(0.3, 1), moved(0.1, 3)].map((a) => M.isClose(tolerance)(a, M.identity))).toEqual([
      true,
      false,
      false,
    ])
    expect([1.1, 0.9].map((both) => M.isClose(both)(moved(0.1, 1), M.identity))).toEqual([true, false])
    expect([moved(1, 0), moved(0, 1)].map((a) => M.Eq.equals(a, M.identity))).toEqual([false, false])
  })

  test('fromMat4 refuses uneven scales and mirrors', () => {
    for (const scale of [
      [1, 1.0001, 1],
      [1, 1, 0.9999],
      [-1, 1, 1],
      [-1, -1, -1],
      [0, 0, 0],
    ])
      expect(M.fromMat4(Mat4.fromScale(scale))).toBe(O.none)
    expect(O.isSome(M.fromMat4(Mat4.fromScale([1, 1.000001, 1])))).toBe(true)
  })
})

describe('Rigid', () => {
  test('andThen carries the first shift through the second turn', () => {
    const pose = pipe(Rigid.fromTranslation([1, 0, 0]), Rigid.andThen(Rigid.fromRotation(aboutZ(Math.PI / 2))))
    expectNear(pose, { rotation: aboutZ(Math.PI / 2), translation: [0, 1, 0] })
  })

  test('no chain drifts, not even one of squares', () => {
    let pose = Rigid.fromRotation(Quat.fromRotationVector([0.1, 0.2, 0.3]))
    for (let i = 0; i < 200; i++) pose = Rigid.multiply(pose, pose)
    expectNear(Quat.length(pose.rotation), 1, 8 * EPSILON)
    expectNear(Rigid.multiply(Rigid.fromRotation([0, 0, 0, 1 + 1e-10]), Rigid.identity).rotation, Quat.identity)
    expect(Rigid.multiply(Rigid.fromRotation([0, 0, 0, 1 + EPSILON]), Rigid.identity).rotation[3]).toBe(1 + EPSILON)
  })

  test('a steady turn drives a circle, where interpolate cuts the corner', () => {
    const end = Rigid.exp({ angular: [0, 0, Math.PI / 2], linear: [Math.PI / 2, 0, 3] })
    expectNear(end.translation, [1, 1, 3])
    expectNear(Rigid.screw(Rigid.identity, end, 1 / 3).translation, [0.5, 1 - Math.sqrt(3) / 2, 1])
    expectNear(Rigid.interpolate(Rigid.identity, end, 0.5), {
      rotation: aboutZ(Math.PI / 4),
      translation: [0.5, 0.5, 1.5],
    })
    expectNear(Rigid.exp({ angular: [0, 0, 1e-12], linear: [2e12, 0, 0] }).translation[1], 1)
  })

  test('changes of axes are exact', () => {
    const forwardRightUp = {
      opencv: [
        [0, 0, 1],
        [1, 0, 0],
        [0, -1, 0],
      ],
      opengl: [
        [0, 0, -1],
        [1, 0, 0],
        [0, 1, 0],
      ],
      ros: [
        [1, 0, 0],
        [0, -1, 0],
        [0, 0, 1],
      ],
    }
    for (const [from, axes] of Object.entries(forwardRightUp)) {
      for (const [to, expected] of Object.entries(forwardRightUp))
        expectNear(axes.map(Rigid.transformPoint(Rigid.changeAxes(from, to))), expected, 0)
      const pose = some(Rigid.lookAt([1, 2, 3], [1, 7, 3], [0, 1, 1], from))
      expectNear(axes.map(Rigid.transformPoint(pose)), [
        [1, 3, 3],
        [2, 2, 3],
        [1, 2, 4],
      ])
    }
    expect(Rigid.lookAt([1, 2, 3], [1, 2, 3], [0, 0, 1], 'ros')).toBe(O.none)
  })

  test('a small cloud far from the origin is fitted to what its coordinates hold', () => {
    const far = cloud.map(Vec3.translate([4e6, 3e6, 4e6]))
    const turned = cloud.map(([x, y, z]) => [-y, x, z])
    expectNear(some(Rigid.fit(far, turned)).rotation, aboutZ(Math.PI / 2))
    expect(Rigid.fromMat4(Mat4.fromScale([2, 2, 2]))).toBe(O.none)
  })

  test('Show', () => expect(Rigid.Show.show(Rigid.identity)).toBe('{ rotation: [0, 0, 0, 1], translation: [0, 0, 0] }'))
})

describe('Similarity', () => {
  const similarity = { rotation: aboutZ(Math.PI / 2), translation: [1, 2, 3], scale: 4 }
  testLaws(
    'fromRigid',
    homomorphismLaws(Rigid.Group, Similarity.Group, Similarity.fromRigid, Arbitrary.rigid(), closeness().similarity),
  )

  test('scales, then rotates, then translates', () => {
    expectNear(Similarity.transformPoint(similarity)([1, 0, 0]), [1, 6, 3], 8 * EPSILON)
    expectNear(
      Similarity.transformPose(similarity)(Rigid.fromTranslation([1, 0, 0])),
      { rotation: similarity.rotation, translation: [1, 6, 3] },
      8 * EPSILON,
    )
  })

  test('scales are positive and change by equal factors', () => {
    expect([0, -1, Infinity, NaN].map(Similarity.fromScale)).toEqual([O.none, O.none, O.none, O.none])
    expectNear(Similarity.interpolate(some(Similarity.fromScale(2)), some(Similarity.fromScale(8)), 0.5).scale, 4)
    expectNear(Similarity.exp({ angular: Vec3.zero, linear: [1, 0, 0], growth: 1 }), {
      rotation: Quat.identity,
      translation: [Math.E - 1, 0, 0],
      scale: Math.E,
    })
    for (const sign of [1, -1])
      expect(Similarity.exp({ angular: [1, 0, 0], linear: [1, 0, 0], growth: sign * 1e30 }).scale).toBe(
        Math.exp(sign * 345),
      )
  })

  test('fromMat4 takes the mean of nearly equal scales', () => {
    expectNear(some(Similarity.fromMat4(Mat4.fromScale([1000, 1000.003, 1000.006]))).scale, 1000.003, 1e-12)
  })

  test('the scale counts in isClose, Eq and Show', () => {
    const larger = { ...similarity, scale: 5 }
    expect(
      [0.21, 0.19].map((scale) => Similarity.isClose({ angle: 0, distance: 0, scale })(similarity, larger)),
    ).toEqual([true, false])
    expect([0.21, 0.19].map((all) => Similarity.isClose(all)(similarity, larger))).toEqual([true, false])
    expect(Similarity.Eq.equals(similarity, larger)).toBe(false)
    expect(Similarity.Show.show(Similarity.identity)).toBe(
      '{ rotation: [0, 0, 0, 1], translation: [0, 0, 0], scale: 1 }',
    )
  })
})
