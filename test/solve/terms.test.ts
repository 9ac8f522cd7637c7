import { describe, expect, test } from 'vitest'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import { kernels } from '../../src/fast/solve/index.js'
import * as Rigid from '../../src/motion/Rigid.js'
import { leastSquares } from '../../src/solve/leastSquares.js'
import { poses as rigids, vectors } from '../../src/solve/manifolds.js'
import { sparseLeastSquares } from '../../src/solve/terms/sparseLeastSquares.js'
import { term } from '../../src/solve/terms/term.js'
import { unknown } from '../../src/solve/terms/unknown.js'
import { noise } from '../numeric/matrices.js'
import { expectNear } from '../support.js'
import { gap, right } from './sparse/linear.js'

const scalar = (start = 0, options = {}) => unknown(vectors, [start], options)
const at = (x, value, options = {}) => term([x], ([a]) => a - value, options)
const rise = (from, to, by, options = {}) => term([from, to], ([a], [b]) => b - a - by, options)
const SOLVERS = ['dense-qr', 'schur', 'cholesky', 'conjugate-gradients'] as const

test('a loop of levels shares out its misclosure, and has the covariance of the textbook', () => {
  const [mark, hill, pond, apart] = [scalar(100, { hold: true }), scalar(), scalar(), scalar(7)]
  const found = right(sparseLeastSquares()([rise(mark, hill, 5.1), rise(hill, pond, -6.9), rise(pond, mark, 2.1)]))
  expectNear([mark, hill, pond, apart].map(found.value), [[100], [105], [98], [7]], 1e-8)
  expectNear([found.residuals, found.residual], [[0.1, 0.1, 0.1], 0.1], 1e-8)
  // One spare measurement shows a variance of 0.03, and the cofactors are 2/3 and 1/3.
  expect(gap(found.covariance(hill, mark, pond), [0.02, 0, 0.01, 0, 0, 0, 0.01, 0, 0.02])).toBeLessThan(1e-9)
  expect(found.covariance(apart, hill).map(([first]) => first)).toEqual([Infinity, 0])
})

test('deviations weigh the terms, number by number, and a given noise sets the covariance', () => {
  const p = unknown(vectors, [0, 0])
  const near = (value, deviation) => term([p], ([x, y]) => [x - value, y - value], { deviation })
  const found = right(sparseLeastSquares({ noise: 1 })([near(0, [1, 2]), near(5, 2)]))
  expectNear(found.value(p), [1, 2.5], 1e-7)
  expect(gap(found.covariance(p), [0.8, 0, 0, 2])).toBeLessThan(1e-9)
})

test('an exact fit has infinite variances, but none where a number is held', () => {
  const p = unknown(vectors, [1, 1], { hold: [1] })
  const found = right(sparseLeastSquares()([term([p], ([x, y]) => x * x - 4 * y)]))
  expectNear(found.value(p), [2, 1], 1e-12)
  expect(found.covariance(p).flat()).toEqual([Infinity, 0, 0, 0])
})

test.each(['huber', 'cauchy', 'tukey'] as const)('the loss %s gives what leastSquares does', (loss) => {
  const heights = [...noise(30, 1, 1).to1DArray(), 40, 55]
  const [x, options] = [scalar(), { loss, threshold: 2 }]
  const dense = right(leastSquares({ ...options, over: vectors, residuals: ([a]) => heights.map((h) => a - h) })([0]))
  const found = right(
    sparseLeastSquares({ ...options, linearSolver: 'cholesky', tolerance: 1e-15 })(heights.map((h) => at(x, h))),
  )
  expectNear([found.value(x), found.covariance(x)], [dense.value, dense.covariance], 1e-6)
  expect(found.inliers).toEqual(dense.inliers)
})

test('a term may have a loss of its own', () => {
  const x = scalar()
  const found = right(
    sparseLeastSquares({ threshold: 1 })([at(x, 0), at(x, 0, { threshold: 2 }), at(x, 20, { loss: 'squared' })]),
  )
  expectNear(found.value(x), [17], 1e-4)
  expect(found.inliers).toEqual([2])
})

describe('cameras and points', () => {
  const truth = noise(40, 3, 2)
    .to2DArray()
    .map(([x, y, z]) => [x, y, 6 + z] as Vec3.Vec3)
  const places = [0, 1, 2, 3].map((i) => ({
    rotation: Quat.fromRotationVector([0, -0.1 * i, 0.2 * i]),
    translation: [i, i % 2, 0] as Vec3.Vec3,
  }))
  const project = (pose, point) => {
    const [x, y, z] = Rigid.transformPoint(Rigid.invert(pose))(point)
    return z > 0 ? [x / z, y / z] : [NaN, NaN]
  }
  const bundle = (holds, seenBy: (point: number) => number = () => 4) => {
    const poses = places.map((pose, i) =>
      unknown(rigids, i ? rigids.move(pose, [0.02, -0.03, 0.01, 0, 0.1, -0.1]) : pose, {
        name: `camera ${i}`,
        hold: holds[i],
      }),
    )
    const points = truth.map((point, i) => unknown(vectors, Vec3.add(point, [0.2, -0.1, 0.3]), { name: `point ${i}` }))
    const terms = points.flatMap((point, j) =>
      poses.slice(0, seenBy(j)).map((pose, i) => {
        const pixel = project(places[i], truth[j])
        return term([pose, point], (a, b) => project(a, b).map((x, k) => x - pixel[k]))
      }),
    )
    return { poses, points, terms }
  }

  test.each(['auto', 'cholesky', 'conjugate-gradients'] as const)('are found by %s', (linearSolver) => {
    const [{ poses, points, terms }, costs] = [bundle([true, [3]]), [] as number[]]
    const found = right(
      sparseLeastSquares({ linearSolver, kernels, onProgress: ({ iteration, cost }) => (costs[iteration] = cost) })(
        terms,
      ),
    )
    expect(gap(points.map(found.value), truth)).toBeLessThan(1e-9)
    expectNear(poses.map(found.value), places, 1e-9)
    expect(found.linearSolver).toBe(linearSolver === 'auto' ? 'schur' : linearSolver)
    expect(costs).toEqual(costs.toSorted((a, b) => b - a))
    expect(costs).toHaveLength(found.iterations + 1)
    expect(found.iterations).toBeLessThan(30)
  })

  test.each(['schur', 'cholesky'] as const)(
    'are refused by %s with no scale, or with a point seen once',
    (linearSolver) => {
      expect(sparseLeastSquares({ linearSolver })(bundle([true]).terms).left.code).toBe('degenerate')
      const { terms } = bundle([true, [3]], (point) => (point === 17 ? 1 : 4))
      expect(sparseLeastSquares({ linearSolver })(terms).left.message).toContain('do not settle point 17,')
    },
  )
})

test.each(SOLVERS)('%s names an unknown that nothing settles, unless that is accepted', (linearSolver) => {
  const [a, b, c, idle] = [scalar(), scalar(0, { name: 'the pair' }), scalar(0, { name: 'the pair' }), scalar()]
  const terms = [at(a, 1), rise(b, c, 2), rise(b, c, 4)]
  expect(sparseLeastSquares({ linearSolver })(terms).left.message).toContain('do not settle the pair')
  expect(sparseLeastSquares({ linearSolver })([at(a, 1), term([a, idle], ([x]) => x)]).left.message).toContain(
    'settle unknown 1 of term 1',
  )
  const found = right(sparseLeastSquares({ linearSolver, underdetermined: 'accept' })(terms))
  expectNear([a, b, c].map(found.value), [[1], [-1.5], [1.5]], 1e-6)
  expect(found.covariance(b)).toEqual([[Infinity]])
})

test('differences are right in map coordinates, where many derivatives are nearly 0', () => {
  const solved = (isExact: boolean) => {
    const stations = Array.from({ length: 36 }, (_, i) =>
      unknown(vectors, [5e5 + (i % 6) * 100 + Math.sin(i), 4e6 + Math.floor(i / 6) * 100 + Math.cos(i)], {
        hold: i === 0 || (i === 5 && [1]),
      }),
    )
    const length = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1])
    const jacobian = (p, q) => [[p[0] - q[0], p[1] - q[1], q[0] - p[0], q[1] - p[1]].map((x) => x / length(p, q))]
    const tapes = stations.flatMap((from, i) =>
      [1, 6, 7]
        .filter((k) => i + k < 36 && (k === 6 || i % 6 < 5))
        .map((k) => {
          const metres = (k === 7 ? 141.42 : 100) + 0.01 * Math.sin(i * k)
          return term([from, stations[i + k]], (p, q) => length(p, q) - metres, {
            deviation: 0.01,
            jacobian: isExact ? jacobian : undefined,
          })
        }),
    )
    const found = right(sparseLeastSquares({ noise: 1 })(tapes))
    return [found.value(stations[35]), ...found.covariance(stations[35]).map((row) => row.map((x) => 1e4 * x))]
  }
  expect(gap(solved(false), solved(true))).toBeLessThan(1e-5)
})

test('a term may have the same unknown twice', () => {
  const x = scalar(1)
  const found = right(sparseLeastSquares({ noise: 1 })([term([x, x], ([a], [b]) => a * b - 9)]))
  expectNear([found.value(x), found.covariance(x)], [[3], [[1 / 36]]], 1e-9)
})

test('a long chain is settled, and its variance grows with its length', () => {
  const chain = Array.from({ length: 2001 }, (_, i) => scalar(0, { hold: i === 0 }))
  const found = right(
    sparseLeastSquares({ noise: 1 })(
      chain.slice(1).map((to, i) => rise(chain[i], to, 1, { jacobian: () => [[-1, 1]] })),
    ),
  )
  expectNear([found.value(chain[2000]), found.covariance(chain[2000])], [[2000], [[2000]]], 1e-6)
  expect(found.linearSolver).toBe('cholesky')
})

test.each(SOLVERS)('%s goes on while only the damping keeps its steps short', (linearSolver) => {
  const [a, b] = [scalar(), scalar()]
  const found = right(
    sparseLeastSquares({ linearSolver, tolerance: 1e-4 })([rise(a, b, 0), at(a, 1, { deviation: 1e5 })]),
  )
  expectNear(found.value(b), [1], 1e-6)
})

test.each(SOLVERS)(
  "%s follows Rosenbrock's valley, and steps back from where a residual is not finite",
  (linearSolver) => {
    const [x, y, z] = [scalar(-1.2), scalar(1), scalar(100)]
    const terms = [
      term([x, y], ([a], [b]) => 10 * (a * a - b)),
      at(x, 1),
      term([z], ([c]) => (c > 0 ? Math.log(c) : [])),
    ]
    expectNear([x, y, z].map(right(sparseLeastSquares({ linearSolver })(terms)).value), [[1], [1], [1]], 1e-9)
  },
)

const x = scalar(0, { name: 'x' })

test.each([
  ['too-few', 'no terms', [], {}],
  ['too-large', 'limit is 10000000', new Array(1e7 + 1), {}],
  ['invalid', 'noise must', [at(x, 1)], { noise: 0 }],
  ['invalid', 'tolerance must', [at(x, 1)], { tolerance: -1 }],
  ['invalid', 'linearSolver must', [at(x, 1)], { linearSolver: 'qr' }],
  ['invalid', 'term 0: the loss tukey needs a threshold', [at(x, 1)], { loss: 'tukey' }],
  ['invalid', 'term 1: it has no unknown', [at(x, 1), term([], () => 1)], {}],
  ['invalid', 'term 0: one of its unknowns is missing', [rise(x, undefined, 1)], {}],
  ['invalid', 'term 0: its residual has no number', [term([x], () => [])], {}],
  ['invalid', 'term 1: its residual is not finite', [at(x, 1), at(x, NaN)], {}],
  ['invalid', 'its deviation one of 2', [at(x, 1, { deviation: [1, 1] })], {}],
  ['invalid', 'its deviation must', [at(x, 1, { deviation: 0 })], {}],
  ['invalid', 'a residual of x is not finite', [at(x, 1e300, { deviation: 1e-300 })], {}],
  ['invalid', 'term 0: its Jacobian must be a list of rows, 1 by 1', [at(x, 1, { jacobian: () => [[1, 2]] })], {}],
  ['invalid', 'a derivative by x is not finite', [at(x, 1, { jacobian: () => [[NaN]] })], {}],
  ['invalid', 'a derivative by x is not', [at(x, 1, { jacobian: () => [[Infinity]] })], { linearSolver: 'schur' }],
  ['invalid', 'a step of unknown 0 of term 0 must', [at(unknown(vectors, []), 1)], {}],
  ['invalid', 'hold must list whole numbers from 0 to 0', [at(scalar(0, { hold: [1] }), 1)], {}],
  ['invalid', 'by x is not finite at the value', [at(x, 1, { jacobian: (a) => [[a[0] === 0 ? 1 : NaN]] })], {}],
  ['invalid', 'the sum of the residuals is not', [at(x, 1e154), at(x, 1e154)], {}],
  ['no-consensus', 'no residual', [at(x, -9), at(x, 9)], { threshold: 1 }],
  ['no-convergence', 'after 2 steps', [term([x], ([a]) => Math.exp(a) - 99)], { maxIterations: 2 }],
])('%s: %s', (code, words, terms, options) => {
  expect(sparseLeastSquares(options as never)(terms).left).toEqual({ code, message: expect.stringContaining(words) })
})
