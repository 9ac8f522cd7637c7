import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { mat2d, quat2 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import * as Laws from '../../laws/index.js'
import { Affine2, DualQuat, Mat4, Quat, Rigid, Rigid2, Similarity, Trajectory, Vec2, Vec3 } from '../../src/index.js'
import { EPSILON, expectNear, right, some, testLaws } from '../support.js'

const { Arbitrary } = Laws
const reach = 10
const tolerance = { angle: 32 * EPSILON, distance: 32 * EPSILON * reach }
const { tuple } = Laws.closeness({ reach, epsilons: 32 })

describe('Rigid2', () => {
  const [poses, isClose] = [Arbitrary.rigid2({ reach }), Rigid2.isClose(tolerance)]
  const twists = poses
    .filter(({ angle }) => Math.abs(angle) < 3.14)
    .map(({ angle, translation }) => ({ angular: angle, linear: translation }))
  const scale =
    (k) =>
    ({ angular, linear }) => ({ angular: k * angular, linear: Vec2.scale(k)(linear) })
  const flat = ({ angular, linear }) => [angular, ...linear]
  testLaws('a group', Laws.groupLaws(Rigid2.Group, poses, isClose))
  testLaws(
    'an action',
    Laws.groupActionLaws(Rigid2.Group, Rigid2.transformPoint, poses, Arbitrary.vec2({ reach }), tuple),
  )
  testLaws(
    'in space',
    Laws.homomorphismLaws(Rigid2.Group, Rigid.Group, Rigid2.toRigid, poses, Rigid.isClose(tolerance)),
  )
  testLaws(
    'as a matrix',
    Laws.homomorphismLaws(Rigid2.Group, Affine2.Monoid, Affine2.fromRigid, poses, Affine2.isClose(tolerance.distance)),
  )
  testLaws(
    'arcs',
    Laws.expLogLaws({ ...Rigid2.Group, exp: Rigid2.exp, log: Rigid2.log, scale }, poses, twists, isClose, (a, b) =>
      tuple(flat(a), flat(b)),
    ),
  )
  testLaws(
    'between two',
    Laws.interpolationLaws(
      Rigid2.interpolate,
      fc.tuple(poses, poses).filter(([a, b]) => Math.cos(a.angle - b.angle) > -0.999),
      isClose,
    ),
  )
  testLaws('equality', Laws.eqLaws(Rigid2.Eq, poses))
  test('turns about a pivot', () =>
    expectNear(Rigid2.transformPoint(Rigid2.fromRotation(Math.PI / 2, [1, 1]))([2, 1]), [1, 2]))
})

describe('Affine2', () => {
  const transforms = fc.record({
    linear: Arbitrary.invertibleMat2({ condition: 4, zoom: 1 }),
    translation: Arbitrary.vec2({ reach }),
  })
  const isClose = Affine2.isClose(tolerance.distance)
  testLaws('a group', Laws.groupLaws(Affine2.Group, transforms, isClose))
  testLaws(
    'an action',
    Laws.groupActionLaws(Affine2.Monoid, Affine2.transformPoint, transforms, Arbitrary.vec2({ reach }), tuple),
  )
  testLaws(
    'its parts',
    Laws.roundTripLaws((m) => some(Affine2.decompose(m)), Affine2.compose, transforms, isClose),
  )
  testLaws(
    'as a matrix',
    Laws.roundTripLaws(Affine2.toMat3, (m) => some(Affine2.fromMat3(m)), Arbitrary.affine2(), Affine2.Eq.equals),
  )
  testLaws('in space', Laws.homomorphismLaws(Affine2.Monoid, Mat4.Monoid, Affine2.toMat4, transforms, tuple))

  test('is laid out as a canvas and gl-matrix have it', () => {
    const m = Affine2.compose({ translation: [5, 6], angle: 1, scale: [2, 3] })
    const theirs = mat2d.scale([], mat2d.rotate([], mat2d.fromTranslation([], [5, 6]), 1), [2, 3])
    expectNear(Affine2.toArray(m), theirs)
    expectNear(Affine2.toArray(some(Affine2.invert(m))), mat2d.invert([], theirs), 8 * EPSILON)
    expect(Affine2.transformPoint(Affine2.about([1, 1])(Affine2.compose({ scale: [3, 3] })))([2, 1])).toEqual([4, 1])
    expect([
      Affine2.toInvertible(Affine2.compose({ scale: [0, 1] })),
      Affine2.fromMat3([1, 0, 1, 0, 1, 0, 0, 0, 1]),
    ]).toEqual([O.none, O.none])
  })
})

describe('DualQuat', () => {
  const [poses, isClose] = [Arbitrary.dualQuat({ reach }), DualQuat.isClose(tolerance)]
  testLaws('a group', Laws.groupLaws(DualQuat.Group, poses, isClose))
  testLaws(
    'as a pose',
    Laws.homomorphismLaws(DualQuat.Group, Rigid.Group, DualQuat.toRigid, poses, Rigid.isClose(tolerance)),
  )
  testLaws(
    'as numbers',
    Laws.roundTripLaws(
      DualQuat.toArray,
      (numbers) => some(DualQuat.fromArray(numbers.map((x) => -3 * x))),
      poses,
      isClose,
    ),
  )
  testLaws('equality', Laws.eqLaws(DualQuat.Eq, poses))

  test("multiplies as gl-matrix's quat2", () =>
    fc.assert(
      fc.property(poses, poses, (a, b) =>
        tuple(DualQuat.toArray(DualQuat.andThen(a)(b)), quat2.multiply([], DualQuat.toArray(a), DualQuat.toArray(b))),
      ),
    ))

  test('an even blend is halfway along the screw, whatever the signs', () => {
    const end = DualQuat.fromRigid({ rotation: Quat.fromAxisAngle([0, 0, 1], 3), translation: [2, 0, 1] })
    expect(
      isClose(
        some(DualQuat.blend([DualQuat.identity, DualQuat.negate(end)])),
        DualQuat.screw(DualQuat.identity, end, 0.5),
      ),
    ).toBe(true)
    expect([DualQuat.blend([]), DualQuat.blend([end], [0]), DualQuat.blend([end, end], [1, -1])]).toEqual([
      O.none,
      O.none,
      O.none,
    ])
  })
})

describe('a printed matrix', () => {
  test('gives its pose at four decimals, with or without the last row', () =>
    fc.assert(
      fc.property(Arbitrary.rigid(), fc.constantFrom(3, 4), (pose, count) => {
        const rows = Mat4.toRows(Rigid.toMat4(pose)).map((row) => row.map((x) => Number(x.toFixed(4))))
        return Rigid.isClose(2e-4)(some(O.fromEither(Rigid.fromRows(rows.slice(0, count)))), pose)
      }),
    ))

  const [x, y, z] = Rigid.toRows(Rigid.identity)
  test.each([
    [[x, y], 'wrong-shape', '2 rows'],
    [[x, y, [0, 0, 1]], 'wrong-shape', 'row 3'],
    [[x, y, [0, 0, NaN, 0]], 'not-finite', 'row 3'],
    [[y, x, z], 'mirror', '-1'],
    [[x, y, [0, 0, 1.1, 0]], 'not-rotation', '1.1'],
    [[x, y, z, [5, 6, 7, 1]], 'not-affine', '5 6 7 1'],
  ])('%j is refused: %s', (rows, code, words) =>
    expect(Rigid.fromRows(rows)).toEqual(E.left({ code, message: expect.stringContaining(words) })),
  )
})

test('a similarity takes a pose on either side, and each has a category', () => {
  const [shift, double] = [Rigid.make({ translation: [1, 0, 0] }), some(Similarity.fromScale(2))]
  expect([Similarity.andThen(double)(shift).translation, Similarity.andThen(shift)(double).translation]).toEqual([
    [2, 0, 0],
    [1, 0, 0],
  ])
  expect(Rigid.Category.compose(shift, Rigid.Category.id())).toEqual(shift)
  expect(Similarity.Category.compose(Similarity.Category.id(), double)).toEqual(double)
})

test('a trajectory follows a mount and a change of world', () => {
  const turn = Rigid.fromRotation(Quat.fromAxisAngle([0, 0, 1], Math.PI / 2))
  const drive = right(
    Trajectory.fromSamples(
      [
        { time: 0, pose: Rigid.identity },
        { time: 2, pose: turn },
      ],
      { interpolation: 'screw' },
    ),
  )
  const sensor = Trajectory.transform(some(Similarity.fromScale(2)))(
    Trajectory.attach(Rigid.fromTranslation([1, 0, 0]))(drive),
  )
  expectNear(some(Trajectory.at(sensor)(1)).translation, Vec3.scale(Math.SQRT2)([1, 1, 0]))
  expect([0, 1, 2].map((time) => Trajectory.OrdByTime.compare({ time }, { time: 1 }))).toEqual([-1, 0, 1])
})
