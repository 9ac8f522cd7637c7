import { describe, expect, test } from 'vitest'
import { Camera, Estimate, Geodetic, Lens, Pinhole, Rigid, Similarity, Vec2 } from '../../src/index.js'
import { readCameraFile } from '../../src/node/index.js'
import { right } from '../formats/support.js'
import { expectNear, some } from '../support.js'
import { drawsOf, expectCovariance, listOf, reasonOf } from './support.js'

const satellite = right(await readCameraFile('examples/satellite.RPB')).cameras[0].camera
const surveyOf = (seed: number, total: number, noise = 0, distort = (pixel) => pixel) => {
  const draws = drawsOf(seed)
  return listOf(total, () => {
    const point = draws.vector().map((x, i) => satellite.groundOffset[i] + x * satellite.groundScale[i])
    return { point, pixel: distort(some(Camera.project(satellite)(point))).map((x) => x + noise * draws.normal()) }
  })
}
const worstOf = (camera, checks) =>
  Math.max(...checks.map(({ point, pixel }) => Vec2.distance(some(Camera.project(camera)(point)), pixel)))

describe('rpc', () => {
  test('exact control points give back the camera, between them too', () =>
    expect(worstOf(right(Estimate.rpc()(surveyOf(1, 300))).value, surveyOf(2, 300))).toBeLessThan(1e-3))

  test('noisy ones give no pole, and a few blunders are left out', () => {
    const survey = surveyOf(3, 150, 0.3).map((one, i) =>
      i % 50 === 7 ? { ...one, pixel: Vec2.add(one.pixel, [60, -40]) } : one,
    )
    const found = right(Estimate.rpc({ threshold: 2, size: [100, 200] })(survey))
    expect([...survey.keys()].filter((i) => !found.inliers.includes(i))).toEqual([7, 57, 107])
    expect(worstOf(found.value, surveyOf(4, 2000))).toBeLessThan(2)
    expect([found.value.size, found.covariance.length]).toEqual([[100, 200], 80])
  })

  test.each([
    ['too-few', surveyOf(5, 3)],
    ['degenerate', surveyOf(5, 50).map(({ point, pixel }) => ({ point: [point[0], point[1], 5], pixel }))],
    ['invalid', surveyOf(5, 50).map(({ point, pixel }) => ({ point: Geodetic.toEcef(point), pixel }))],
  ])('gives the reason %s', (reason, survey) => expect(reasonOf(Estimate.rpc()(survey))).toBe(reason))
})

describe('rpcFromCamera', () => {
  const enuToEcef = Geodetic.enuToEcef([179.999, -35, 0])
  const aerial = (target) =>
    Pinhole.make({
      size: [4000, 3000],
      focal: 5000,
      lens: Lens.polynomial({ radial: [-0.01] }),
      cameraToWorld: some(Rigid.lookAt([0, 0, 2000], target, [0, 1, 0], 'opencv')),
    })
  const options = { heights: [0, 300], worldToEcef: Similarity.fromRigid(enuToEcef) }

  test('stands for an aerial camera across the date line, within the loss that it states', () => {
    const camera = aerial([200, 100, 0])
    const { value, residuals } = right(Estimate.rpcFromCamera(options)(camera))
    const draws = drawsOf(6)
    const checks = listOf(200, () => [
      200 + 500 * draws.even(),
      100 + 400 * draws.even(),
      150 + 140 * draws.even(),
    ]).map((point) => ({
      point: Geodetic.fromEcef(Rigid.transformPoint(enuToEcef)(point)),
      pixel: some(Camera.project(camera)(point)),
    }))
    expect(worstOf(value, checks)).toBeLessThanOrEqual(Math.max(...residuals))
    expect(Math.max(...residuals)).toBeLessThan(0.2)
  })

  test('refits an RPC', () => {
    const [middle, half] = [satellite.groundOffset[2], satellite.groundScale[2]]
    expect(right(Estimate.rpcFromCamera({ heights: [middle - half, middle + half] })(satellite)).residual).toBeLessThan(
      1e-3,
    )
  })

  test('refuses a camera that sees the sky, and heights out of order', () => {
    expect(reasonOf(Estimate.rpcFromCamera(options)(aerial([9000, 0, 2000])))).toBe('degenerate')
    expect(reasonOf(Estimate.rpcFromCamera({ heights: [5, 5] })(satellite))).toBe('invalid')
  })
})

describe.each([
  ['shift', [12, -7], ([x, y]) => [x + 12, y - 7]],
  [
    'affine',
    [12, 1e-4, -2e-4, -7, 3e-4, 5e-5],
    ([x, y]) => [x + 12 + 1e-4 * x - 2e-4 * y, y - 7 + 3e-4 * x + 5e-5 * y],
  ],
])('a correction by %s', (model, coefficients, distort) => {
  test('gives a plain RPC with the true pixels, past a wrong row', () => {
    const survey = surveyOf(7, 10, 0, distort).map((one, i) => (i === 4 ? { ...one, pixel: [5, 5] } : one))
    const found = right(Estimate.correction(satellite, { model, threshold: 1 })(survey))
    expect(found.inliers).toEqual([0, 1, 2, 3, 5, 6, 7, 8, 9])
    expectNear(found.coefficients, coefficients, 1e-8)
    expect(worstOf(found.value, surveyOf(8, 100, 0, distort))).toBeLessThan(1e-3)
  })

  test('has errors that fit its covariance', () => {
    const trials = listOf(120, (seed) =>
      right(Estimate.correction(satellite, { model })(surveyOf(seed, 30, 0.5, distort))),
    )
    expectCovariance(
      trials.map((found) => ({
        error: found.coefficients.map((x, i) => x - coefficients[i]),
        covariance: found.covariance,
      })),
    )
  })

  test('gives the reason where nothing is settled', () => {
    const shuffled = surveyOf(9, 20).map(({ point }, i, all) => ({ point, pixel: all[(i + 1) % 20].pixel }))
    const correct = (survey, more = {}) =>
      reasonOf(Estimate.correction(satellite, { model, threshold: 1, ...more })(survey))
    expect([
      correct([]),
      correct(shuffled),
      correct(shuffled, { model: 'cubic' }),
      correct(shuffled, { noise: 0 }),
    ]).toEqual(['too-few', 'no-consensus', 'invalid', 'invalid'])
  })
})

test('one point repeated settles no affine map', () =>
  expect(reasonOf(Estimate.correction(satellite, { model: 'affine' })(listOf(5, () => surveyOf(1, 1)[0])))).toBe(
    'degenerate',
  ))
