import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { mat2, mat3, mat4 } from 'gl-matrix'
import { Spherical as ThreeSpherical, Vector3 } from 'three'
import { describe, expect, test } from 'vitest'
import {
  Arbitrary,
  closeness,
  eqLaws,
  groupActionLaws,
  groupLaws,
  homomorphismLaws,
  roundTripLaws,
} from '../../laws/index.js'
import { Mat2, Mat3, Mat4, Point, Quat, Spherical, Vec2, Vec3, Vec4 } from '../../src/index.js'
import { EPSILON, expectNear, some, testLaws } from '../support.js'

const { tuple } = closeness({ epsilons: 4 })
const matrices = Arbitrary.invertibleMat2({ condition: 4, zoom: 2 })

describe('Mat2', () => {
  testLaws('a group', groupLaws(Mat2.Group, matrices, closeness({ epsilons: 32 }).tuple))
  testLaws(
    'an action',
    groupActionLaws(Mat2.Monoid, Mat2.transformVector, matrices, Arbitrary.vec2(), closeness({ epsilons: 32 }).tuple),
  )
  testLaws(
    'areas',
    homomorphismLaws(
      Mat2.Monoid,
      { concat: (a, b) => a * b, empty: 1 },
      Mat2.determinant,
      matrices,
      closeness({ epsilons: 32 }).scalar,
    ),
  )
  testLaws('equality', eqLaws(Mat2.Eq, Arbitrary.mat2()))

  test('is laid out as gl-matrix has it', () => {
    const [a, b] = [Mat2.fromRows([1, 2], [3, 4]), Mat2.fromRotation(1)]
    expect([a, Mat2.toRows(a), Mat2.trace(a), Mat2.adjugate(a)]).toEqual([
      [1, 3, 2, 4],
      [
        [1, 2],
        [3, 4],
      ],
      5,
      mat2.adjoint([], a),
    ])
    expectNear(Mat2.andThen(a)(b), mat2.rotate([], a, 1))
    expectNear(some(Mat2.solve(a)([5, 11])), [1, 2], 8 * EPSILON)
    expect([Mat2.invert([1, 2, 2, 4]), Mat2.solve(Mat2.zero)([1, 1])]).toEqual([O.none, O.none])
    expect(Mat2.lerp(Mat2.subtract(a, a), Mat2.add(a, Mat2.fromScale([1, 2])), 0.5)).toEqual([1, 1.5, 1, 3])
  })
})

test('a signed angle undoes a turn, however small', () =>
  fc.assert(
    fc.property(
      Arbitrary.unitVec2(),
      Arbitrary.angle().filter((angle) => Math.abs(angle) < 3.14),
      (v, angle) => {
        expectNear(some(Vec2.signedAngle(v, Vec2.rotate(angle)(v))), angle)
        expectNear(some(Vec2.angle(Vec2.fromAngle(angle))), angle, 2 * EPSILON * Math.abs(angle))
      },
    ),
  ))

test('an adjugate is that of gl-matrix, for a singular matrix too', () => {
  const m = [1, 2, 3, 4, 5, 6, 7, 8, 2, 6, 4, 8, 6, 8, 10, 12]
  expectNear(Mat4.adjugate(m), mat4.adjoint([], m), 1e-12)
  expectNear(Mat3.adjugate(Mat4.toMat3(m)), mat3.adjoint([], Mat4.toMat3(m)), 1e-12)
})

test('a quotient has no answer if any divisor is 0', () =>
  expect([
    Vec2.divide([1, 6], [2, 3]),
    Vec3.divide([1, 1, 1], [1, -0, 1]),
    Vec4.divide([2, 4, 6, 8], [2, 2, 2, 2]),
  ]).toEqual([O.some([0.5, 2]), O.none, O.some([1, 2, 3, 4])]))

describe('Spherical', () => {
  for (const up of ['y', 'z'])
    testLaws(
      `about ${up}`,
      roundTripLaws(Spherical.fromVec3(up), Spherical.toVec3, Arbitrary.vec3({ reach: 1e30 }), tuple),
    )
  testLaws('equality', eqLaws(Spherical.Eq, Arbitrary.spherical()))

  test('has the angles of three.js about y, and of physics about z', () => {
    const { radius, phi, theta } = new ThreeSpherical().setFromVector3(new Vector3(1, 2, -3))
    const { up: _, ...ours } = Spherical.fromVec3('y')([1, 2, -3])
    expectNear(ours, { radius, polar: phi, azimuth: theta })
    expect(Spherical.fromVec3('z')([0, 2, 0])).toEqual({ radius: 2, polar: Math.PI / 2, azimuth: Math.PI / 2, up: 'z' })
    expect(_).toBe('y')
  })

  test('orbits the short way, across the half turn and between axes', () => {
    const at = (azimuth) => ({ radius: 1, polar: 1, azimuth, up: 'z' })
    const other = Spherical.fromVec3('y')(Spherical.toVec3(at(-3)))
    expect(
      [at(-3), other].map((end) => Spherical.isClose(1e-14)(Spherical.interpolate(at(3), end, 0.5), at(Math.PI))),
    ).toEqual([true, true])
    expect(Spherical.clampPolar(0.1, 0.5)(at(0)).polar).toBe(0.5)
  })
})

test('points keep their digits far from the origin', () => {
  const far = [0.1, 0.2, 0.6].map((x) => [6.4e6 + x, 0, 0])
  expectNear(some(Point.centroid(far)), [6.4e6 + 0.3, 0, 0], 1e-9)
  expect([Point.centroid([]), Point.direction(far[0], far[1]), Point.midpoint([0, 0, 0], [2, 4, 6])]).toEqual([
    O.none,
    O.some([1, 0, 0]),
    [1, 2, 3],
  ])
})

test('literals and absent parts', () => {
  expect([Quat.fromLiteral([0, 0, 0, 2]), Quat.fromLiteral([0, 0, 0, 0]), Vec3.fromLiteral([0, 0, 0])]).toEqual([
    Quat.identity,
    Quat.identity,
    Vec3.unitX,
  ])
  expect([Mat4.compose({}), Mat4.compose({ translation: [1, 2, 3] })]).toEqual([
    Mat4.identity,
    Mat4.fromTranslation([1, 2, 3]),
  ])
})
