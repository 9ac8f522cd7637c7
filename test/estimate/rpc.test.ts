import { describe, expect, test } from 'vitest'
import { Camera, Estimate, Geodetic, Lens, Pinhole, Rigid, Similarity, Vec2 } from '../../src/index.js'
import { readCameraFile } from '../../src/node/index.js'
import { right } from '../formats/support.js'
import { expectNear, some } from '../support.js'
import { drawsOf, expectCovariance, listOf, codeOf, rmsOf } from './support.js'

const satellite = right(await readCameraFile('examples/satellite.RPB')).cameras[0].camera
const surveyOf = (seed: number, total: number, noise = 0, distort = (pixel) => pixel, spread = [1, 1, 1]) => {
  const draws = drawsOf(seed)
  return listOf(total, () => {
    const point = draws.vector().map((x, i) => satellite.groundOffset[i] + x * spread[i] * satellite.groundScale[i])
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
    const size = satellite.pixelScale.map((half) => Math.round(2 * half))
    const found = right(Estimate.rpc({ threshold: 2, size })(survey))
    expect([...survey.keys()].filter((i) => !found.inliers.includes(i))).toEqual([7, 57, 107])
    expect(worstOf(found.value, surveyOf(4, 2000))).toBeLessThan(2)
    expect([found.value.size, found.covariance.length]).toEqual([size, 80])
  })

  test('is refused where the image or the heights reach far beyond the control points', () => {
    const [bunched, level] = [
      [0.02, 0.02, 1],
      [1, 1, 0.002],
    ].map((spread) => surveyOf(6, 30, 0.5, undefined, spread))
    const size = satellite.pixelScale.map((half) => Math.round(2 * half))
    expect(right(Estimate.rpc()(bunched)).uncertainty).toBeLessThan(1)
    expect(
      [
        Estimate.rpc({ size })(bunched),
        Estimate.rpc()(level),
        Estimate.rpc({ heights: [0, 9e4] })(bunched),
        Estimate.rpc({ heights: [1, 0] })(bunched),
      ].map(codeOf),
    ).toEqual(['uncertain', 'uncertain', 'uncertain', 'invalid'])
    expect(right(Estimate.rpc({ size, maxUncertainty: Infinity })(bunched)).uncertainty).toBeGreaterThan(5)
  })

  test('is judged only where both of its ranges reach, and refused if it has no place for a part of the image', () => {
    const turned = surveyOf(7, 100, 0.3).map(({ point: [lon, lat, height], pixel }) => {
      const [east, north] = [lon - satellite.groundOffset[0], lat - satellite.groundOffset[1]]
      return { point: [east - north, east + north, height], pixel }
    })
    expect(right(Estimate.rpc()(turned)).uncertainty).toBeLessThan(1)
    expect(Estimate.rpc({ size: [1e12, 1e12] })(turned).left.message).toContain('an unknown amount')
  })

  test.each([
    ['too-few', surveyOf(5, 3)],
    ['degenerate', surveyOf(5, 50).map(({ point, pixel }) => ({ point: [point[0], point[1], 5], pixel }))],
    ['invalid', surveyOf(5, 50).map(({ point, pixel }) => ({ point: Geodetic.toEcef(point), pixel }))],
  ])('gives the code %s', (code, survey) => expect(codeOf(Estimate.rpc()(survey))).toBe(code))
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

  test('refuses to lose more than it may', () => {
    const { uncertainty, residuals } = right(Estimate.rpcFromCamera(options)(aerial([200, 100, 0])))
    expect(uncertainty).toBe(Math.max(...residuals))
    expect(codeOf(Estimate.rpcFromCamera({ ...options, maxUncertainty: uncertainty / 2 })(aerial([200, 100, 0])))).toBe(
      'uncertain',
    )
  })

  test('refuses a camera that sees the sky, and heights out of order', () => {
    expect(codeOf(Estimate.rpcFromCamera(options)(aerial([9000, 0, 2000])))).toBe('degenerate')
    expect(codeOf(Estimate.rpcFromCamera({ heights: [5, 5] })(satellite))).toBe('invalid')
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

  test('of more control points than are searched is fitted to all that are right', () => {
    const survey = surveyOf(7, 15_000, 0.2, distort)
    const mixed = survey.map((one, i) => (i % 3 === 0 ? { ...one, pixel: [-1e5 - i, 50 * i] } : one))
    const found = right(Estimate.correction(satellite, { model, threshold: 4 })(mixed))
    const alone = right(Estimate.correction(satellite, { model })(survey.filter((_, i) => i % 3 !== 0)))
    expect(found.inliers).toEqual(listOf(15_000, (i) => i).filter((i) => i % 3 !== 0))
    expect([found.coefficients, found.covariance]).toEqual([alone.coefficients, alone.covariance])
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

  test('gives the code where nothing is settled', () => {
    const shuffled = surveyOf(9, 20).map(({ point }, i, all) => ({ point, pixel: all[(i + 1) % 20].pixel }))
    const correct = (survey, more = {}) =>
      codeOf(Estimate.correction(satellite, { model, threshold: 1, ...more })(survey))
    expect([
      correct([]),
      correct(shuffled),
      correct(shuffled, { model: 'cubic' }),
      correct(shuffled, { noise: 0 }),
    ]).toEqual(['too-few', 'no-consensus', 'invalid', 'invalid'])
  })
})

test('a shift is found where one control point in a thousand is right', () => {
  const survey = surveyOf(3, 20_000).map(({ point, pixel }, i, all) => ({
    point,
    pixel: i % 1000 === 0 ? Vec2.add(pixel, [12, -7]) : all[i - 1].pixel,
  }))
  expectNear(right(Estimate.correction(satellite, { threshold: 1 })(survey)).coefficients, [12, -7], 1e-8)
})

describe('a correction that the control points do not settle', () => {
  const off = ([x, y]) => [x + 5, y - 3]
  const bunched = (seed: number, total: number) => surveyOf(seed, total, 0.5, off, [0.003, 0.003, 0.01])

  test.each([3, 5])('is refused for an affine map of %i in one place, which do settle a shift', (total) => {
    expect(codeOf(Estimate.correction(satellite, { model: 'affine' })(bunched(1, total)))).toBe('uncertain')
    expect(
      worstOf(right(Estimate.correction(satellite)(bunched(1, total))).value, surveyOf(2, 20, 0, off)),
    ).toBeLessThan(1)
  })

  test('is off at the worst corner by about its uncertainty', () => {
    const options = { model: 'affine', noise: 0.5, maxUncertainty: Infinity }
    const corners = listOf(4, (i) =>
      [i & 1, i >> 1].map((side, axis) => satellite.pixelOffset[axis] + (2 * side - 1) * satellite.pixelScale[axis]),
    )
    const trials = listOf(100, (seed) => right(Estimate.correction(satellite, options)(bunched(seed, 30))))
    const ratios = corners.map(([x, y]) =>
      rmsOf(
        trials.map(
          ({ coefficients: [a, b, c, d, e, f], uncertainty }) =>
            Math.hypot(a + b * x + c * y - 5, d + e * x + f * y + 3) / uncertainty,
        ),
      ),
    )
    expectNear(Math.max(...ratios), 1, 0.2)
  })

  test('takes one point to be good to a pixel, unless it would move the image far', () => {
    const far = surveyOf(3, 2, 0, ([x, y]) => [x + 900, y])
    expectNear(right(Estimate.correction(satellite)(surveyOf(3, 1, 0, off))).uncertainty, Math.SQRT2, 1e-12)
    expect(Estimate.correction(satellite)(far.slice(1)).left.message).toContain('no control point is left over')
    expectNear(right(Estimate.correction(satellite)(far)).coefficients, [900, 0], 1e-9)
  })
})

test('one point repeated settles no affine map', () =>
  expect(codeOf(Estimate.correction(satellite, { model: 'affine' })(listOf(5, () => surveyOf(1, 1)[0])))).toBe(
    'degenerate',
  ))
