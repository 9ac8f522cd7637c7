import fc from 'fast-check'
import { MonoidProduct } from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import {
  Arbitrary,
  closeness,
  eqLaws,
  groupActionLaws,
  groupLaws,
  homomorphismLaws,
  monoidLaws,
} from '../../laws/index.js'
import { invertByCofactors } from '../../src/algebra/inverse/cofactors.js'
import * as Mat3 from '../../src/algebra/Mat3.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import { EPSILON, expectNear, some, testLaws } from '../support.js'
import { exactly } from './exact.js'

const primes = [2, -3, 5, 7, 11, -13, 17, 19, -23, 29, 31, 37, 41, 43, -47, 53]

describe.each([
  {
    name: 'Mat3',
    M: Mat3,
    n: 3,
    any: Arbitrary.mat3,
    invertible: Arbitrary.invertibleMat3,
    vectors: Arbitrary.vec3,
    act: Mat3.transformVector,
  },
  {
    name: 'Mat4',
    M: Mat4,
    n: 4,
    any: Arbitrary.mat4,
    invertible: Arbitrary.invertibleMat4,
    vectors: Arbitrary.vec4,
    act: Mat4.transformHomogeneous,
  },
])('$name', ({ M, n, any, invertible, vectors, act }) => {
  const a = primes.slice(0, n * n)
  const b = a.toReversed()
  const lines = [...Array(n).keys()]
  const columns = lines.map((c) => a.slice(c * n, (c + 1) * n))
  const rows = lines.map((r) => columns.map((column) => column[r]))
  const diagonal = (...entries) => a.map((_, i) => (i % (n + 1) === 0 ? entries[i % n] : 0))

  // Sums of n² products of three numbers below 1.
  const small = closeness({ reach: n * n, epsilons: 4 })
  testLaws('monoid', monoidLaws(M.Monoid, any({ reach: 1 }), small.tuple))
  testLaws('action', groupActionLaws(M.Monoid, act, any({ reach: 1 }), vectors({ reach: 1 }), small.tuple))
  testLaws('Eq', eqLaws(M.Eq, any()))
  // A product of three, or an inverse, loses up to the square of the condition.
  const bounded = invertible({ condition: 10 })
  const conditioned = closeness({ epsilons: 4 * 10 ** 2 })
  testLaws('group', groupLaws(M.Group, bounded, conditioned.tuple))
  testLaws(
    'determinant',
    homomorphismLaws(M.Monoid, MonoidProduct, M.determinant, invertible({ condition: 3 }), conditioned.scalar),
  )

  test('storage is by columns', () => {
    expect([M.fromColumns(...columns), M.fromRows(...rows), M.transpose(rows.flat())]).toEqual([a, a, a])
    expect([M.toColumns(a), M.toRows(a)]).toEqual([columns, rows])
    expect(M.fromArray([0, ...a], 1)).toEqual(O.some(a))
    expect([M.fromArray(a), M.fromArray(a, 1)]).toEqual([O.some(a), O.none])
    expect([M.zero, M.identity]).toEqual([a.map(() => 0), diagonal(1, 1, 1, 1)])
  })

  test('arithmetic', () => {
    expect(M.add(a, b)).toEqual(a.map((x, i) => x + b[i]))
    expect(M.subtract(a, b)).toEqual(a.map((x, i) => x - b[i]))
    expect(M.scale(2)(a)).toEqual(a.map((x) => 2 * x))
    expect(M.lerp(a, b, 0.25)).toEqual(a.map((x, i) => 0.75 * x + 0.25 * b[i]))
    expect(M.trace(a)).toBe(lines.reduce((sum, i) => sum + rows[i][i], 0))
    expect(M.scaleColumns([2, 3, 4])(a)).toEqual(M.multiply(a, diagonal(2, 3, 4, 1)))
    const product = M.toColumns(b).flatMap((column) =>
      rows.map((row) => row.reduce((sum, x, k) => sum + x * column[k], 0)),
    )
    expect([M.multiply(a, b), M.andThen(a)(b), M.toColumns(b).flatMap(act(a))]).toEqual([product, product, product])
  })

  test('closeness and Show', () => {
    expect([2.01, 1.99].map((k) => M.isClose(k)(diagonal(2, 0, 0, 0), M.zero))).toEqual([true, false])
    expect(M.Eq.equals(a, b)).toBe(false)
    expect(M.Show.show(a)).toBe(`[${a.join(', ')}]`)
  })

  const power = fc.integer({ min: -240, max: 240 }).map((exponent) => 2 ** exponent)
  const powers = fc.oneof(fc.constant([1, 1, 1, 1]), fc.array(power, { minLength: 4, maxLength: 4 }))

  test('the inverse and the determinant lose only what the condition demands, in any units of rows and columns', () => {
    const condition = 1e4
    const isAccurate = (m, byRow, byColumn) => {
      const scaled = m.map((x, i) => x * byRow[i % n] * byColumn[Math.floor(i / n)])
      const inverse = some(M.invert(scaled)).map((x, i) => x * byColumn[i % n] * byRow[Math.floor(i / n)])
      const exact = exactly(m).inverse
      const actualCondition = Math.hypot(...m) * Math.hypot(...exact)
      return M.isClose({ relative: 4 * EPSILON * actualCondition })(inverse, exact)
    }
    fc.assert(fc.property(invertible({ condition }), fc.constant([1, 1, 1, 1]), powers, isAccurate))
    fc.assert(fc.property(invertible({ condition }), powers, fc.constant([1, 1, 1, 1]), isAccurate))
    fc.assert(
      fc.property(invertible({ condition: 3 }), powers, (m, units) => {
        const scaled = m.map((x, i) => x * units[Math.floor(i / n)])
        expectNear(M.determinant(scaled) / exactly(scaled).determinant, 1, 32 * EPSILON)
      }),
    )
  })

  test('several small singular values make neither the determinant inexact nor the matrix singular', () => {
    const m = a.map((x, i) => (1 + (i % n) / 3) * (1 + Math.floor(i / n) / 7) + x * 1e-9)
    const exact = exactly(m)
    const condition = Math.hypot(...m) * Math.hypot(...exact.inverse)
    expectNear(M.determinant(m) / exact.determinant, 1, EPSILON * condition)
    expect(M.isClose({ relative: EPSILON * condition })(some(M.invert(m)), exact.inverse)).toBe(true)
  })

  test('whole-number matrices that are singular have no inverse and a determinant of exactly 0', () => {
    const entries = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: -999, max: 999 })), {
      minLength: n * n,
      maxLength: n * n,
    })
    fc.assert(
      fc.property(entries, entries, fc.integer({ min: 1, max: n - 1 }), (left, right, rank) => {
        const m = M.multiply(left.fill(0, rank * n), right)
        return M.determinant(m) === 0 && O.isNone(M.invert(m))
      }),
    )
  })

  test('a determinant in range survives factors that are not', () => {
    expectNear(M.determinant(diagonal(1e-200, 1e-200, 1e300, 1)) / 1e-100, 1)
    expectNear(M.determinant(diagonal(1e-300, 1e200, 1e200, 1)) / 1e100, 1)
    expectNear(M.determinant(diagonal(1e250, 1.1e-160, 1.1e-160, 1)) / 1.21e-70, 1)
    expect(M.determinant(diagonal(2 ** -1070, 2 ** 1000, 2 ** 80, 1))).toBe(1024)
    expect([M.determinant(M.scale(1e200)(M.identity)), M.determinant(M.zero)]).toEqual([Infinity, 0])
  })

  test.each([1, 1e-200, 1e200])('singular is none at a scale of %d, and nearly singular is not', (k) => {
    const dependent = [...columns.slice(0, -1), columns[0].map((x, i) => 0.1 * x + 0.3 * columns[1][i])].flat()
    expect([M.invert(M.scale(k)(dependent)), M.toInvertible(M.scale(k)(dependent))]).toEqual([O.none, O.none])
    const nudged = M.scale(k)(dependent.with(-1, dependent.at(-1) + 1e-11))
    expect(M.toInvertible(nudged)).toEqual(O.some(nudged))
    expect(M.invert(diagonal(k, 0, k, k))).toBe(O.none)
  })

  test('an inverse that float64 cannot hold is none', () => {
    expect([M.invert(diagonal(1e-310, 1, 1, 1)), M.invert(diagonal(NaN, 1, 1, 1))]).toEqual([O.none, O.none])
  })

  test('a product that has become singular by rounding still has a finite inverse in the group', () => {
    expect(M.Group.inverse(a.map(() => 1)).every(Number.isFinite)).toBe(true)
  })
})

test('Mat3 constructors', () => {
  expect(Mat3.fromScale([2, 3, 4])).toEqual([2, 0, 0, 0, 3, 0, 0, 0, 4])
  expect(Mat3.transformVector(Mat3.fromCross([1, 2, 3]))([5, 7, 11])).toEqual([1, 4, -3])
  expect(Mat3.fromOuter([1, 2, 3], [1, 10, 100])).toEqual([1, 2, 3, 10, 20, 30, 100, 200, 300])
})

test('Mat3.solve pivots past a tiny first entry', () => {
  const m = Mat3.fromRows([1e-20, 1, 2], [1, 1, 0], [0, 4, 1])
  expectNear(some(Mat3.solve(m)([8, 3, 11])), [1, 2, 3], 8 * EPSILON)
  expect(Mat3.solve(Mat3.zero)([1, 2, 3])).toBe(O.none)
})

test('a view and projection takes the quick inverse, which is as accurate in any units', () => {
  const lens = some(Mat4.perspective({ fieldOfView: 1, aspect: 1.5, near: 0.1, far: 100 }))
  const units = fc.array(fc.constantFrom(1, 1, 1, 1 / 8, 4), { minLength: 4, maxLength: 4 })
  let quick = 0
  fc.assert(
    fc.property(Arbitrary.unitQuat(), fc.integer({ min: -999, max: 999 }), units, (rotation, depth, byRow) => {
      const m = Mat4.multiply(lens, Mat4.compose({ rotation, translation: [1, -2, depth], scale: [1, 1, 1] }))
      const scaled = m.map((x, i) => x * byRow[i % 4])
      const [inverse, exact] = [some(Mat4.invert(scaled)).map((x, i) => x * byRow[i >> 2]), exactly(m).inverse]
      quick += Number(invertByCofactors(scaled) !== undefined)
      return Mat4.isClose({ relative: EPSILON * Math.hypot(...m) * Math.hypot(...exact) })(inverse, exact)
    }),
  )
  expect(quick).toBeGreaterThan(50)
})
