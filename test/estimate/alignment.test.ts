import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { kernels } from '../../src/fast/index.js'
import { Estimate, Quat, Rigid, Similarity, Vec3 } from '../../src/index.js'
import { right } from '../formats/support.js'
import { expectNear } from '../support.js'
import { drawsOf, expectCovariance, expectPose, listOf, codeOf, rmsOf, stepBetween } from './support.js'

const seeds = fc.integer({ min: 0, max: 1e6 })

describe.each([
  ['rigid', Estimate.rigid, 1],
  ['similarity', Estimate.similarity, 2.5],
])('%s', (_, estimate, scale) => {
  const pairsOf = (seed: number, total = 30) => {
    const draws = drawsOf(seed)
    const truth = { ...draws.pose(), scale }
    const from = listOf(total, () => Vec3.add(draws.vector(), [3, 0, 1]))
    const noisy = (noise: number) =>
      from.map(Similarity.transformPoint(truth)).map((point) => point.map((x) => x + noise * draws.normal()))
    return { draws, truth, from, noisy }
  }

  test('gives back the truth among wrong pairs, from tuples and flat arrays alike', () =>
    fc.assert(
      fc.property(seeds, (seed) => {
        const { draws, truth, from, noisy } = pairsOf(seed)
        const to = noisy(0).map((point, i) => (i % 2 ? Vec3.add(point, Vec3.add(draws.vector(), [2, 0, 0])) : point))
        const found = right(estimate({ threshold: 0.01 })(from, to))
        expectPose(found.value, truth, 1e-12)
        expectNear(found.value.scale ?? 1, scale, 1e-12)
        expect(found.inliers).toEqual(listOf(15, (i) => 2 * i))
        expect(right(estimate({ threshold: 0.01 })(Float64Array.from(from.flat()), to.flat()))).toEqual(found)
      }),
      { numRuns: 25 },
    ))

  test('follows a change of frame and unit', () => {
    const { draws, from, noisy } = pairsOf(1)
    const [to, change] = [noisy(0.01), { ...draws.pose(1e3), scale: 1000 }]
    const [before, after] = [
      right(estimate()(from, to)),
      right(estimate()(...[from, to].map((points) => points.map(Similarity.transformPoint(change))))),
    ]
    const expected = Similarity.multiply(
      change,
      Similarity.multiply({ scale: 1, ...before.value }, Similarity.invert(change)),
    )
    expectPose(after.value, expected, 1e-10)
    expectNear(after.residual, 1000 * before.residual, 1e-9)
  })

  test('has errors that fit its covariance', () => {
    const { truth, from, noisy } = pairsOf(2, 12)
    const trials = listOf(400, () => right(estimate()(from, noisy(0.01))))
    expectCovariance(trials.map(({ value, covariance }) => ({ error: stepBetween(value, truth), covariance })))
  })

  test('refuses a flight line, whose roll its GPS leaves open, but not two lines', () => {
    const draws = drawsOf(4)
    const flight = (apart: number) => listOf(30, (i) => [10 * i, apart * (i % 2) + 1.5 * draws.normal(), 0])
    const fit = (from, options = {}) =>
      estimate({ threshold: 10, ...options })(
        from,
        from.map((point) => point.map((x) => x + draws.normal())),
      )
    expect(codeOf(fit(flight(0)))).toBe('uncertain')
    expect(right(fit(flight(0), { maxUncertainty: Infinity })).uncertainty).toBeGreaterThan(10)
    expect(right(fit(flight(40))).uncertainty).toBeLessThan(2)
  })

  test('takes a small orbit that is known about as well as its GPS, but not one that is lost in it', () => {
    const fit = (radius: number) => {
      const orbit = listOf(8, (i) => [radius * Math.cos(i), radius * Math.sin(i), 0])
      return estimate({ noise: 1 })(orbit, orbit)
    }
    expect(right(fit(20)).uncertainty).toBeGreaterThan(20 / 30)
    expect(codeOf(fit(8))).toBe('uncertain')
  })

  test('states the error as far out as it is used, and refuses a bunch of points for a wide model', () => {
    const { truth, from, noisy } = pairsOf(5, 20)
    const far = [[3, 0, 21]]
    const ratios = listOf(200, () => {
      const { value, uncertainty } = right(estimate({ usedAt: far, maxUncertainty: 1 })(from, noisy(0.01)))
      const [ours, theirs] = [{ scale: 1, ...value }, truth].map((move) => Similarity.transformPoint(move)(far[0]))
      return Vec3.distance(ours, theirs) / uncertainty
    })
    // It counts the turn about every axis, and only two of the three move any one point.
    expectNear(rmsOf(ratios), 0.8, 0.15)
    expect(codeOf(estimate({ usedAt: [[3, 0, 201]] })(from, noisy(0.01)))).toBe('uncertain')
  })

  test('leaves out one wrong pair of five, however generous the threshold', () => {
    const { from, noisy } = pairsOf(6, 5)
    const to = noisy(1e-4).map((point, i) => (i === 2 ? Vec3.add(point, [3, 0, 0]) : point))
    expect(right(estimate({ threshold: 0.2 })(from, to)).inliers).toEqual([0, 1, 3, 4])
  })

  test('refuses shuffled places along a ring, where many meet by luck, and finds a tenth that are right', () => {
    const draws = drawsOf(7)
    const ring = () => listOf(1500, () => 4 * draws.even()).map((angle) => [Math.cos(angle), Math.sin(angle), 0])
    const [from, to] = [ring(), ring()]
    expect(codeOf(estimate({ threshold: 0.05, maxIterations: 2000 })(from, to))).toBe('no-consensus')
    const mixed = to.map((point, i) => (i % 10 ? point : from[i]))
    expectPose(right(estimate({ threshold: 0.02 })(from, mixed)).value, Rigid.identity, 2e-3)
  })

  test('gives the code where nothing is settled', () => {
    const { draws, from, noisy } = pairsOf(3)
    const line = listOf(30, (i) => [i, 2 * i, 0])
    const blurred = () => line.map((point) => Vec3.add(point, draws.vector(1e-3)))
    const results = [
      estimate()(from.slice(0, 2), from.slice(0, 2)),
      estimate()(line, line),
      estimate()(blurred(), blurred()),
      estimate({ threshold: 0.05, maxIterations: 200 })(from, noisy(0).reverse()),
      estimate()(from, from.slice(1)),
      estimate()([1, 2], [1, 2]),
      estimate({ noise: -1 })(from, from),
    ]
    expect(results.map(codeOf)).toEqual([
      'too-few',
      'degenerate',
      'degenerate',
      'no-consensus',
      'invalid',
      'invalid',
      'invalid',
    ])
  })
})

describe('registration', () => {
  const hills = (x: number, y: number) => 0.2 * Math.sin(4 * x) * Math.cos(3 * y) + 0.1 * Math.sin(7 * y + x)
  const scan = (seed: number, total: number, middle = 0, ground = hills) => {
    const draws = drawsOf(seed)
    return listOf(total, () => [middle + draws.even(), draws.even()]).map(([x, y]) => [
      x,
      y,
      ground(x, y) + 1e-3 * draws.normal(),
    ])
  }
  const truth = { rotation: Quat.fromRotationVector([0.03, -0.02, 0.05]), translation: [0.04, -0.03, 0.02] }
  const away = (points) => points.map(Rigid.transformPoint(Rigid.invert(truth)))
  const target = scan(1, 8000)

  test('lays a scan on another that it half overlaps, past stray and lost points', () => {
    const strays = listOf(500, (i) => drawsOf(i).vector())
    const from = [[NaN, 0, 0], ...away([...scan(2, 8000, 0.8), ...strays])]
    const found = right(Estimate.registration()(from, Float64Array.from(target.flat())))
    expectPose(found.value, truth, 5e-4)
    expect(found.residual).toBeLessThan(3e-3)
    expect([found.residuals[0], found.inliers.includes(0)]).toEqual([Infinity, false])
  })

  test('finds the same with kernels', () => {
    const from = away([...scan(2, 4000, 0.8), [NaN, 0, 0]])
    expect(right(Estimate.registration({ kernels })(from, target)).residuals.map((x) => x.toFixed(9))).toEqual(
      right(Estimate.registration()(from, target)).residuals.map((x) => x.toFixed(9)),
    )
  })

  test('is off by about its uncertainty', () => {
    const ratios = listOf(12, (seed) => {
      const { value, uncertainty } = right(Estimate.registration()(scan(20 + seed, 1500), scan(40 + seed, 1500)))
      // The edge of the cloud is twice its median radius of 0.8 away.
      return Math.hypot(Vec3.length(value.translation), 1.6 * Quat.angle(value.rotation)) / uncertainty
    })
    expectNear(rmsOf(ratios), 1, 0.4)
  })

  test('follows a change of frame and unit', () => {
    const [from, change] = [away(scan(3, 2000)), { ...drawsOf(4).pose(6e6), scale: 100 }]
    const { value } = right(
      Estimate.registration()(...[from, target].map((points) => points.map(Similarity.transformPoint(change)))),
    )
    const back = Similarity.multiply(
      Similarity.invert(change),
      Similarity.multiply(Similarity.fromRigid(value), change),
    )
    expectPose(back, right(Estimate.registration()(from, target)).value, 1e-5)
  })

  test('gives the code where nothing is settled', () => {
    const from = away(scan(5, 1000))
    const results = [
      Estimate.registration()(
        scan(6, 2000, 0, () => 0),
        scan(7, 2000, 0, () => 0),
      ),
      Estimate.registration()(
        listOf(20, () => [1, 1, 1]),
        target,
      ),
      Estimate.registration({ initial: Rigid.fromTranslation([0, 0, 9]) })(from, target),
      Estimate.registration({ maxIterations: 1 })(from, target),
      Estimate.registration()(from.slice(0, 5), target),
      Estimate.registration()([1, 2], target),
      Estimate.registration({ maxDistance: 0 })(from, target),
      Estimate.registration({ maxUncertainty: 1e-5 })(from, target),
    ]
    expect(results.map(codeOf)).toEqual([
      'degenerate',
      'degenerate',
      'no-consensus',
      'no-convergence',
      'too-few',
      'invalid',
      'invalid',
      'uncertain',
    ])
  })
})
