import { describe, expect, test } from 'vitest'
import { Estimate, Quat, Rigid, Similarity, Vec3 } from '../../src/index.js'
import { drawsOf, expectCovariance, expectPose, listOf, codeOf } from '../estimate/support.js'
import { right } from '../formats/support.js'
import { expectNear } from '../support.js'

const over = Estimate.vectors
const xs = listOf(40, (i) => i / 10)
const lineThrough =
  (ys: readonly number[]) =>
  ([a, b]) =>
    xs.map((x, i) => a + b * x - ys[i])

describe('leastSquares', () => {
  test("follows Rosenbrock's valley, with derivatives or without", () => {
    const residuals = ([x, y]) => [10 * (y - x * x), 1 - x]
    const jacobian = ([x]) => [
      [-20 * x, 10],
      [-1, 0],
    ]
    for (const more of [{}, { jacobian }])
      expectNear(right(Estimate.leastSquares({ over, residuals, ...more })([-1.2, 1])).value, [1, 1], 1e-12)
  })

  test.each([
    ['rotations', Quat.identity, Quat.rotate, (pose) => pose.rotation],
    ['poses', Rigid.identity, Rigid.transformPoint, (pose) => pose],
    ['similarities', Similarity.identity, Similarity.transformPoint, (pose) => ({ ...pose, scale: 3 })],
  ])('searches %s', (name, start, apply, from) => {
    const draws = drawsOf(1)
    const [truth, points] = [from(draws.pose()), listOf(6, () => draws.vector())]
    const residuals = (value) => points.map((point) => Vec3.subtract(apply(value)(point), apply(truth)(point)))
    const { value, residual } = right(Estimate.leastSquares({ over: Estimate[name], residuals })(start))
    expectPose(
      { ...Rigid.identity, rotation: value, ...value },
      { ...Rigid.identity, rotation: truth, ...truth },
      1e-12,
    )
    expect(residual).toBeLessThan(1e-12)
  })

  test.each([
    ['huber', 0.02],
    ['cauchy', 1e-3],
    ['tukey', 1e-9],
  ])('with the loss %s is not drawn by blunders', (loss, tolerance) => {
    const residuals = lineThrough(xs.map((x, i) => 1 + 2 * x + (i % 10 === 5 ? 30 : 0)))
    const found = right(Estimate.leastSquares({ over, residuals, loss, threshold: 0.1 })([1.02, 2.01]))
    expectNear(found.value, [1, 2], tolerance)
    expect(found.inliers).toHaveLength(36)
  })

  test.each([{}, { noise: 0.1 }, { threshold: 0.15 }, { loss: 'cauchy', threshold: 0.3 }])(
    'has errors that fit its covariance: %o',
    (options) => {
      const draws = drawsOf(2)
      const trial = () =>
        right(
          Estimate.leastSquares({ over, residuals: lineThrough(xs.map(() => 0.1 * draws.normal())), ...options })([
            0, 0,
          ]),
        )
      expectCovariance(listOf(300, trial).map(({ value, covariance }) => ({ error: value, covariance })))
    },
  )

  test('knows nothing of the noise when no residual is left over', () =>
    expect(right(Estimate.leastSquares({ over, residuals: ([a, b]) => [a - 1, a + b] })([0, 0])).covariance).toEqual([
      [Infinity, 0],
      [0, Infinity],
    ]))

  test('judges the predictions that it is told of', () => {
    const draws = drawsOf(4)
    const residuals = lineThrough(xs.map(() => 0.1 * draws.normal()))
    const at = (x: number, more = {}) =>
      Estimate.leastSquares({ over, residuals, noise: 0.1, predictions: ([a, b]) => [a + b * x], ...more })([0, 0])
    // The textbook's error of a line at x, for 40 values whose squares about their mean of 1.95 sum to 53.3.
    const deviation = (x: number) => 0.1 * Math.sqrt(1 / 40 + (x - 1.95) ** 2 / 53.3)
    expectNear(right(at(10)).uncertainty, deviation(10), 1e-9)
    expectNear(right(at(0, { predictions: undefined })).uncertainty, deviation(0), 1e-9)
    expectNear(right(at(100, { maxUncertainty: 2 })).uncertainty, deviation(100), 1e-7)
    expect([at(100), at(10, { maxUncertainty: 0.1 }), at(NaN)].map(codeOf)).toEqual([
      'uncertain',
      'uncertain',
      'invalid',
    ])
  })

  test('refuses a turn that points near a line leave open', () => {
    const draws = drawsOf(5)
    const points = xs.map((x) => Vec3.add([x, 0, 0], draws.vector(0.01)))
    const targets = points.map((point) => Vec3.add(point, draws.vector(0.02)))
    const residuals = (pose) => points.map((point, i) => Vec3.subtract(Rigid.transformPoint(pose)(point), targets[i]))
    expect(Estimate.leastSquares({ over: Estimate.poses, residuals })(Rigid.identity).left.message).toContain(
      'the turn is uncertain',
    )
  })

  test.each([
    ['too-few', { residuals: ([a]) => [a] }],
    ['degenerate', { residuals: ([a, b]) => xs.map((x) => a + b - x) }],
    ['no-consensus', { loss: 'tukey', threshold: 1e-3 }],
    ['no-convergence', { maxIterations: 1 }],
    ['invalid', { residuals: () => [NaN, 0] }],
    ['invalid', { loss: 'cauchy' }],
    ['invalid', { loss: 'constructor' }],
    ['invalid', { threshold: NaN }],
    ['invalid', { jacobian: () => [[1, 0]] }],
    ['invalid', { over: { ...over, dimension: () => 0 } }],
  ])('gives the code %s %#', (code, change) =>
    expect(
      codeOf(Estimate.leastSquares({ over, residuals: lineThrough(xs.map((x) => 5 + x)), ...change })([0, 0])),
    ).toBe(code),
  )
})

describe('ransac', () => {
  const line = {
    over,
    sampleSize: 2,
    solve: ([[x0, y0], [x1, y1]]) => (x0 === x1 ? [] : [[y0 - (x0 * (y1 - y0)) / (x1 - x0), (y1 - y0) / (x1 - x0)]]),
    residual: ([a, b], [x, y]) => (x > 50 ? NaN : a + b * x - y),
    threshold: 0.05,
  }
  const draws = drawsOf(3)
  const points = xs.map((x, i) => [x, 1 + 2 * x + (i % 3 ? 8 + 7 * draws.even() : 0.01 * draws.normal())])

  test('finds a line that a third agree with, whatever the seed, and the same again for one seed', () => {
    for (const seed of [1, 2, 3]) {
      const found = right(Estimate.ransac({ ...line, seed })([...points, [99, 0]]))
      expect(found.inliers).toEqual(listOf(14, (i) => 3 * i))
      expectNear(found.value, [1, 2], 0.02)
      expect(found.residuals.at(-1)).toBe(Infinity)
      expect(right(Estimate.ransac({ ...line, seed })([...points, [99, 0]]))).toEqual(found)
    }
  })

  test.each([
    ['too-few', {}, [[0, 0]]],
    ['degenerate', {}, listOf(9, (i) => [1, i])],
    ['no-consensus', {}, xs.map((x) => [x, 9 * draws.even()])],
    ['no-consensus', { chance: 0.5 }, points],
    ['uncertain', { predictions: ([a, b]) => [a + 100 * b] }, points],
    ['invalid', { sampleSize: 1.5 }, points],
    ['invalid', { seed: NaN }, points],
  ])('gives the code %s %#', (code, change, measurements) =>
    expect(codeOf(Estimate.ransac({ ...line, ...change })(measurements))).toBe(code),
  )
})
