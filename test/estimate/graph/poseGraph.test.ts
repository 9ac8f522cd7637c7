import { inverse, Matrix } from 'ml-matrix'
import { describe, expect, test, vi } from 'vitest'
import { kernels } from '../../../src/fast/solve/index.js'
import { Estimate, Quat, Rigid, Uncertain, Vec3 } from '../../../src/index.js'
import { expectNear, right } from '../../support.js'
import { DEVIATIONS, gap, helix, measure, normals, pairs } from './graphs.js'

const truth = helix(60, 12)
const ends = [...pairs(60, 1), ...pairs(60, 12)]
const links = measure(truth, ends)
const solved = (options: Estimate.PoseGraphOptions = {}, given = links) => right(Estimate.poseGraph(options)(given))
const step = (from: string, to: string, x: number, distance = 0.1): Estimate.PoseLink => ({
  from,
  to,
  pose: Uncertain.pose(Rigid.fromTranslation([x, 0, 0]), { angle: 0.01, distance }),
})
const far: Rigid.Rigid = { rotation: Quat.fromRotationVector([2, -1, 2]), translation: [5e5, 4e6, 100] }

/** The sum of squares, straight from the definition of an uncertain pose. */
const errorOf = (given: readonly Estimate.PoseLink[], poses): number =>
  given.reduce((sum, { from, to, pose: { value, covariance } }) => {
    const { rotation, translation } = Rigid.multiply(Rigid.invert(poses[to]), poses[from])
    const turn = Quat.toRotationVector(Quat.multiply(rotation, Quat.invert(value.rotation)))
    const error = Matrix.columnVector([...turn, ...Vec3.subtract(translation, value.translation)])
    return sum + error.dot(inverse(new Matrix(covariance)).mmul(error))
  }, 0)

describe('the poses', () => {
  test('are the true ones if the links are exact', () => {
    const { value, inliers } = solved({}, measure(truth, ends, 0))
    truth.forEach((pose, i) => expect(Rigid.isClose(1e-9)(value[i], pose)).toBe(true))
    expect(inliers).toEqual([...ends.keys()])
  })

  test('weigh two measurements by their variances', () => {
    const { value, residuals, residual, noiseFactor } = solved({}, [step('b', 'a', 1, 0.1), step('a', 'b', -1.5, 0.2)])
    expectNear(value, { a: Rigid.identity, b: Rigid.fromTranslation([1.1, 0, 0]) }, 1e-9)
    expectNear([...residuals, residual, noiseFactor], [1, 2, Math.sqrt(5 / 2), Math.sqrt(5 / 6)], 1e-9)
  })

  test('are the least squares for full covariances, as a dense search finds it', () => {
    const normal = normals(3)
    const skewed = measure(helix(4, 5), [...pairs(4, 1), ...pairs(4, 2)], 10).map((link) => {
      const root = new Matrix(Array.from({ length: 6 }, () => [...normal(0.1), ...normal(0.1), ...normal(0.1)]))
      return { ...link, pose: { ...link.pose, covariance: root.mmul(root.transpose()).to2DArray() } }
    })
    const { value, residuals } = solved({}, skewed)
    const least = errorOf(skewed, value)
    expectNear(Math.hypot(...residuals) ** 2, least, 1e-9)
    // The search stops within 1e-5 of the least, and a step of 0.002 adds more than that.
    for (const name of ['1', '2', '3'])
      for (const move of Matrix.eye(6)
        .to2DArray()
        .flatMap((row) => [0.002, -0.002].map((by) => row.map((x) => by * x))))
        expect(errorOf(skewed, { ...value, [name]: Estimate.poses.move(value[name], move) })).toBeGreaterThan(least)
  })

  test('are found where odometry alone would end up facing any way', () => {
    const [path, deviations] = [helix(200, 20), { angle: 0.25, distance: 0.1 }]
    const rough = measure(path, [...pairs(200, 1), ...pairs(200, 20)], 1, 5, deviations)
    const found = solved({}, rough)
    expectNear(found.residual, solved({ initial: { ...path } }, rough).residual, 1e-3)
    expectNear(found.noiseFactor, 1, 0.1)
  })

  test('do not depend on the order of the links, or on the kernels', () => {
    expect(
      gap(solved().value, solved({ held: { 0: Rigid.identity }, kernels }, links.toReversed()).value),
    ).toBeLessThan(1e-6)
  })

  test('of a tree are its products, and show no noise', () => {
    const { value, noiseFactor } = solved({}, links.slice(0, 2))
    expect(Rigid.isClose(1e-12)(value[2], Rigid.multiply(links[0].pose.value, links[1].pose.value))).toBe(true)
    expect(noiseFactor).toBeUndefined()
  })

  test('may have any names', () => {
    const { value } = solved({}, [
      step('__proto__', 'constructor', 1),
      step('7', '__proto__', 1),
      step('', 7 as never, 1),
    ])
    expectNear(new Map(Object.entries(value)).get('__proto__'), Rigid.fromTranslation([1, 0, 0]), 1e-12)
    expectNear(value[''].translation, [3, 0, 0], 1e-12)
  })

  test('bear links whose variances are far apart', () => {
    const chain = [step('b', 'a', 1, 1e3), step('c', 'b', 1, 1e-3), step('d', 'c', 1, 1e-3), step('d', 'b', 2, 1)]
    expectNear(solved({}, chain).value.d.translation, [3, 0, 0], 1e-6)
  })

  test('are found where a part is held too weakly to give its covariances', () => {
    const loose = [step('b', 'a', 1, 1e4), step('c', 'b', 1, 1e-3), step('c', 'b', 1.006, 1e-3)]
    expectNear(solved({}, loose).residuals, [0, 3, 3], 1e-3)
    const message = expect.stringMatching(/do not settle the pose of "[bc]"/)
    expect(Estimate.poseGraph({ covariancesOf: ['c'] })(loose)).toMatchObject({ left: { code: 'degenerate', message } })
  })

  test('are reported on as the search goes', () => {
    const onProgress = vi.fn()
    const { residuals } = solved({ onProgress })
    expectNear(onProgress.mock.lastCall![0].cost, Math.hypot(...residuals) ** 2, 1e-6)
  })
})

describe('the world', () => {
  const moved = (poses) =>
    Object.fromEntries(Object.keys(poses).map((name) => [name, Rigid.multiply(far, poses[name])]))

  test('is that of a held pose, however far away', () => {
    const expected = moved(solved().value)
    const { value } = solved({ held: { 30: expected[30] } })
    expectNear(value[30], expected[30])
    expect(gap(value, expected)).toBeLessThan(1e-3)
  })

  test('is that of a guess, which cannot lead the search astray', () => {
    const expected = moved(solved().value)
    const useless = Object.fromEntries(truth.map((_, i) => [i, far]))
    for (const initial of [expected, useless, { 9: expected[9] }])
      expect(gap(solved({ initial }).value, expected)).toBeLessThan(1e-3)
  })

  test('may have several held poses, and a part for each', () => {
    const held = { a: Rigid.identity, c: Rigid.fromTranslation([2.2, 0, 0]), x: Rigid.fromTranslation([0, 9, 0]) }
    const { value, residuals } = solved({ held }, [
      step('b', 'a', 1),
      step('c', 'b', 1),
      step('c', 'a', 2),
      step('y', 'x', 1),
    ])
    expectNear(
      [value.b.translation, value.y.translation, residuals],
      [
        [1.1, 0, 0],
        [1, 9, 0],
        [1, 1, 2, 0],
      ],
      1e-9,
    )
  })

  test('may be all that there is', () => {
    expectNear(solved({ held: { a: Rigid.identity, b: Rigid.identity } }, [step('b', 'a', 0.3)]).residuals, [3], 1e-12)
  })

  test('is found from positions alone, though the graph must be turned over', () => {
    const placed = moved(truth)
    const fixes = [0, 7, 29, 40, 59].map((i) => ({
      from: `${i}`,
      to: 'map',
      pose: Uncertain.pose(Rigid.fromTranslation(placed[i].translation), { angle: 1e3, distance: 0.05 }),
    }))
    const { value, inliers } = solved({ held: { map: Rigid.identity } }, [...links, ...fixes])
    expect(gap(placed, value)).toBeLessThan(0.3)
    expect(inliers).toHaveLength(links.length + 5)
  })
})

test('the covariances along a chain are those of the products of its links', () => {
  const chain = measure(truth, pairs(4, 1))
  const { covariances } = solved({ covariancesOf: ['0', '3'] }, chain)
  const product = chain.map(({ pose }) => pose).reduce(Uncertain.multiply)
  expectNear(covariances, { 0: Uncertain.identity.covariance, 3: product.covariance }, 1e-12)
})

describe('a refusal names its cause', () => {
  const { covariance } = Uncertain.pose(Rigid.identity, DEVIATIONS)
  const withCovariance = (rows) => [links[0], { ...links[1], pose: { ...links[1].pose, covariance: rows } }]
  const withEntries = (...entries: [number, number, number][]) =>
    withCovariance(entries.reduce((rows, [i, j, x]) => rows.with(i, rows[i].with(j, x)), covariance))
  const lost = Rigid.fromTranslation([0, NaN, 0])

  test.each<[RegExp, string, Estimate.PoseGraphOptions, readonly Estimate.PoseLink[]]>([
    [/at least 1 link/, 'too-few', {}, []],
    [/at most 2000000 links/, 'too-large', {}, Array(2_000_001)],
    [/not connected: no links lead from "0" to "x", "y";/, 'degenerate', {}, [...links, step('y', 'x', 1)]],
    [
      /from any held pose to "0", "1", "2" and 57 more/,
      'degenerate',
      { held: { x: far, y: far } },
      [...links, step('y', 'x', 1)],
    ],
    [/link 0 \(from "a" to "a"\) joins a name to itself/, 'invalid', {}, [step('a', 'a', 1)]],
    [/link 0 .* must have finite numbers/, 'invalid', {}, [step('b', 'a', Infinity)]],
    [/link 1 \(from "2" to "1"\) .* shift along z a variance of 0/, 'invalid', {}, withEntries([5, 5, 0])],
    [/turn about y a variance of -1/, 'invalid', {}, withEntries([1, 1, -1])],
    [/an infinite variance/, 'invalid', {}, withEntries([1, 1, Infinity])],
    [/not finite/, 'invalid', {}, withEntries([1, 4, NaN])],
    [/not symmetric/, 'invalid', {}, withEntries([1, 4, 1e-5])],
    [/not positive definite/, 'invalid', {}, withEntries([0, 1, 1e-4], [1, 0, 1e-4])],
    [/6 rows of 6/, 'invalid', {}, withCovariance(covariance.flat())],
    [/6 rows of 6/, 'invalid', {}, withCovariance(covariance.with(5, [1]))],
    [/"O" is held, but no link has that name/, 'invalid', { held: { O: far } }, links],
    [/the held pose of "0" must have finite/, 'invalid', { held: { 0: lost } }, links],
    [/the initial pose of "5" must have finite/, 'invalid', { initial: { ...truth.with(5, lost) } }, links],
    [/covariancesOf has "60"/, 'invalid', { covariancesOf: ['60'] }, links],
    [/threshold must be a number above 0/, 'invalid', { threshold: 0 }, links],
    [/loss must be one of squared, huber/, 'invalid', { loss: 'l2' as never }, links],
    [/maxIterations/, 'invalid', { maxIterations: -1 }, links],
    [/raise maxIterations/, 'no-convergence', { maxIterations: 1, loss: 'squared' }, measure(truth, ends, 30)],
  ])('%s', (message, code, options, given) => {
    expect(Estimate.poseGraph(options)(given)).toMatchObject({
      left: { code, message: expect.stringMatching(message) },
    })
  })
})
