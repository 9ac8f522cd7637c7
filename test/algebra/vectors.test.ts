import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import {
  Arbitrary,
  closeness,
  eqLaws,
  groupLaws,
  innerProductLaws,
  interpolationLaws,
  metricLaws,
  vectorSpaceLaws,
} from '../../laws/index.js'
import * as Vec2 from '../../src/algebra/Vec2.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Vec4 from '../../src/algebra/Vec4.js'
import { EPSILON, expectNear, some, testLaws } from '../support.js'

// Each size has a vector of whole length, and one at right angles to it of the same length.
describe.each([
  { name: 'Vec2', V: Vec2, any: Arbitrary.vec2, whole: [3, 4], across: [-4, 3], size: 5 },
  { name: 'Vec3', V: Vec3, any: Arbitrary.vec3, whole: [2, 3, 6], across: [3, -6, 2], size: 7 },
  { name: 'Vec4', V: Vec4, any: Arbitrary.vec4, whole: [2, 4, 5, 6], across: [-4, 2, -6, 5], size: 9 },
])('$name', ({ V, any, whole, across, size }) => {
  const cut = (...list) => list.slice(0, whole.length)
  const a = cut(1, -2, 3, -4)
  const b = cut(5, -7, -11, 13)
  const each = (f) => a.map((x, i) => f(x, b[i]))
  const times = (k, v = whole) => v.map((x) => x * k)
  const direction = some(V.normalize(whole))

  const vectors = any({ reach: 10 })
  const scalars = Arbitrary.scalar({ reach: 10 })
  // Products of up to three numbers below 10.
  const { tuple, scalar } = closeness({ reach: 1e3, epsilons: 8 })
  testLaws('group', groupLaws(V.Group, vectors, tuple))
  testLaws('vector space', vectorSpaceLaws(V, vectors, scalars, tuple))
  testLaws('inner product', innerProductLaws(V, vectors, scalars, scalar))
  testLaws('metric', metricLaws(V.distance, vectors, scalar))
  testLaws('lerp', interpolationLaws(V.lerp, fc.tuple(vectors, vectors), tuple))
  testLaws('Eq', eqLaws(V.Eq, vectors))

  test('constants', () => {
    expect([V.zero, V.one, V.fromScalar(7)]).toEqual([cut(0, 0, 0, 0), cut(1, 1, 1, 1), cut(7, 7, 7, 7)])
    expect(cut(V.unitX, V.unitY, V.unitZ, V.unitW)).toEqual(a.map((_, i) => a.map((_, j) => Number(i === j))))
  })

  test('fromArray copies, and refuses what is missing or not finite', () => {
    expect(V.fromArray(Float32Array.of(9, ...a, 9), 1)).toEqual(O.some(a))
    expect(V.fromArray(a)).toEqual(O.some(a))
    for (const bad of [a.slice(1), cut(1, NaN, 1, 1), cut(Infinity, 1, 1, 1), cut('1', 1, 1, 1)])
      expect(V.fromArray(bad)).toBe(O.none)
  })

  test('operations go component by component', () => {
    expect(V.add(a, b)).toEqual(each((x, y) => x + y))
    expect(V.translate(b)(a)).toEqual(each((x, y) => x + y))
    expect(V.subtract(a, b)).toEqual(each((x, y) => x - y))
    expect(V.multiply(a, b)).toEqual(each((x, y) => x * y))
    expect(V.min(a, b)).toEqual(each(Math.min))
    expect(V.max(a, b)).toEqual(each(Math.max))
    expect(V.negate(a)).toEqual(times(-1, a))
    expect(V.scale(3)(a)).toEqual(times(3, a))
    expect(V.divideBy(4)(a)).toEqual(O.some(times(0.25, a)))
    expect(V.divideBy(0)(a)).toBe(O.none)
    expect(V.withComponent(1, 9)(a)).toEqual(cut(1, 9, 3, -4))
    expect(V.clamp(V.fromScalar(-1), V.fromScalar(0.5))(a)).toEqual(cut(0.5, -1, 0.5, -1))
    expect(V.dot(a, b)).toBe(each((x, y) => x * y).reduce((x, y) => x + y))
    expect(V.hermite(a, whole, b, across, 0.5)).toEqual(a.map((x, i) => (x + b[i]) / 2 + (whole[i] - across[i]) / 8))
  })

  test('rounding', () => {
    const v = cut(1.5, -2.7, 3.2, -4.5)
    expect([V.abs, V.floor, V.ceil, V.round, V.truncate].map((f) => f(v))).toEqual([
      cut(1.5, 2.7, 3.2, 4.5),
      cut(1, -3, 3, -5),
      cut(2, -2, 4, -4),
      cut(2, -3, 3, -4),
      cut(1, -2, 3, -4),
    ])
  })

  test.each([1, 2 ** 540, 2 ** -540, 2 ** 1020, 2 ** -1074])('length and direction at a scale of %d', (k) => {
    expect(V.length(times(k))).toBe(size * k)
    expect(V.distance(times(k / 2), times(-k / 2))).toBe(k === 2 ** -1074 ? 0 : size * k)
    expect(V.normalize(times(k))).toEqual(O.some(whole.map((x) => x / size)))
  })

  test('squares that underflow only in part do not cost digits', () => {
    expectNear(V.length(times(1.1e-160)) / 1.1e-160, size, 2 * size * EPSILON)
    expectNear(some(V.normalize(times(1.1e-160))), direction)
  })

  test('squared lengths', () => {
    expect(V.lengthSquared(whole)).toBe(size * size)
    expect(V.distanceSquared(V.add(a, whole), a)).toBe(size * size)
  })

  test('what has no direction gives none', () => {
    for (const v of [V.zero, cut(NaN, 1, 1, 1), cut(Infinity, 1, 1, 1)]) expect(V.normalize(v)).toBe(O.none)
    for (const f of [V.angleBetween, V.cosineBetween]) expect([f(V.zero, a), f(a, V.zero)]).toEqual([O.none, O.none])
    expect([V.withLength(2)(V.zero), V.clampLength(1, 2)(V.zero), V.ratio(a, V.zero)]).toEqual([O.none, O.none, O.none])
  })

  test('lengths are set and clamped', () => {
    expectNear(some(V.withLength(2 * size)(whole)), times(2), 1e-14)
    expectNear(some(V.clampLength(0, size / 2)(whole)), times(0.5), 1e-14)
    expectNear(some(V.clampLength(2 * size, 99)(whole)), times(2), 1e-14)
    expect(some(V.clampLength(0, 99)(whole))).toBe(whole)
    expect(V.clampLength(0, 1)(V.zero)).toEqual(O.some(V.zero))
  })

  test.each([1e-12, 0.5, Math.PI / 2, 3, Math.PI - 1e-12])('an angle of %d', (angle) => {
    const turned = V.add(times(Math.cos(angle)), times(Math.sin(angle), across))
    expectNear(some(V.angleBetween(times(1e200), turned)), angle)
    expectNear(some(V.angleBetween(turned, times(1e-200))), angle)
    expectNear(some(V.cosineBetween(whole, turned)), Math.cos(angle))
  })

  test('parallel and orthogonal, to within an angle', () => {
    const leaning = V.add(whole, times(Math.tan(0.01), across))
    expect([0.0101, 0.0099].map((angle) => V.isParallel(angle)(times(-3), leaning))).toEqual([true, false])
    expect([0.0101, 0.0099].map((angle) => V.isOrthogonal(angle)(times(-3, across), leaning))).toEqual([true, false])
    expect([V.isParallel(0)(times(0.1), times(0.7)), V.isOrthogonal(0)(times(0.1), times(0.7, across))]).toEqual([
      true,
      true,
    ])
    expect([V.isParallel(0)(V.zero, a), V.isOrthogonal(0)(a, V.zero)]).toEqual([true, true])
    expect(V.isParallel(0)(whole, V.add(whole, times(1e-14, across)))).toBe(false)
  })

  test('ratio, projections and reflection', () => {
    const v = V.add(times(2), times(3, across))
    expectNear(some(V.ratio(v, whole)), 2)
    expectNear(V.projectOnAxis(direction)(v), times(2), 1e-14)
    expectNear(V.projectOnPlane(direction)(v), times(3, across), 1e-14)
    expectNear(V.reflect(direction)(v), V.add(times(-2), times(3, across)), 2e-14)
  })

  test('isClose is by distance, absolute or relative to the longer vector', () => {
    expect([1.01, 0.99].map((k) => V.isClose(k * size)(whole, V.zero))).toEqual([true, false])
    expect([0.51, 0.49].map((relative) => V.isClose({ relative })(whole, times(2)))).toEqual([true, false])
    expect(V.isClose({ absolute: size / 2, relative: 0.26 })(times(2), whole)).toBe(true)
    expect(V.isClose(1)(V.unitX, V.zero)).toBe(true)
    const far = V.withComponent(0, Infinity)(a)
    expect([V.isClose(0)(far, far), V.isClose({ relative: 1 })(far, a), V.isClose(9)(times(NaN), a)]).toEqual([
      true,
      false,
      false,
    ])
  })

  test('Eq and Show', () => {
    a.forEach((_, i) => expect(V.Eq.equals(a, V.withComponent(i, 9)(a))).toBe(false))
    expect(V.Eq.equals(V.zero, V.negate(V.zero))).toBe(true)
    expect(V.Show.show(cut(-0, 0.1, 0, 1e21))).toBe(`[${cut('-0', '0.1', '0', '1e+21').join(', ')}]`)
  })
})

test('the cross product follows the right hand', () => {
  expect(Vec3.cross([1, 2, 3], [5, 7, 11])).toEqual([1, 4, -3])
  expect(Vec2.cross([2, 3], [5, 11])).toBe(7)
  expect(Vec2.orthogonal([1, 2])).toEqual([-2, 1])
})

test('an orthogonal basis is orthonormal and right-handed for every axis', () => {
  const isBasis = (axis, angle) => {
    const [u, v] = Vec3.orthogonalBasis(axis)
    expectNear([Vec3.length(u), Vec3.length(v), Vec3.dot(u, v), Vec3.cross(u, v)], [1, 1, 0, axis])
    expect(Vec3.orthogonal(axis)).toEqual(u)
    const turned = Vec3.orthogonalAt(angle)(axis)
    expectNear(
      [u, v, axis].map((w) => Vec3.dot(turned, w)),
      [Math.cos(angle), Math.sin(angle), 0],
    )
  }
  fc.assert(fc.property(Arbitrary.unitVec3(), Arbitrary.angle(), isBasis), { examples: [[[0, 0, -1], 1]] })
})

test('homogeneous coordinates', () => {
  expect([Vec4.fromPoint([1, 2, 3]), Vec4.fromVector([1, 2, 3])]).toEqual([
    [1, 2, 3, 1],
    [1, 2, 3, 0],
  ])
  expect(Vec4.toPoint([2, 4, 6, -2])).toEqual(O.some([-1, -2, -3]))
  for (const far of [
    [1, 2, 3, 0],
    [1e300, 0, 0, 1e-300],
    [0, 1e300, 0, 1e-300],
    [0, 0, 1e300, 1e-300],
  ])
    expect(Vec4.toPoint(far)).toBe(O.none)
})
