import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Camera, Estimate, Lens, Pinhole, Rigid, Similarity } from '../../src/index.js'
import { right } from '../formats/support.js'
import { some } from '../support.js'
import {
  controlPointsOf,
  drawsOf,
  expectCovariance,
  expectPose,
  listOf,
  plain,
  reasonOf,
  stepBetween,
} from './support.js'

const cameras = {
  plain,
  skewed: { ...plain, skew: 3, focal: [480, 530] },
  polynomial: { ...plain, lens: Lens.polynomial({ radial: [-0.2, 0.05], tangential: [0.01, -0.01] }) },
  'a fisheye that sees behind it': Pinhole.make({
    size: [640, 480],
    focal: 100,
    lens: { kind: 'doubleSphere', xi: -0.2, alpha: 0.55 },
  }),
}
const seeds = fc.integer({ min: 0, max: 1e6 })

describe.each(Object.entries(cameras))('through %s', (_, lens) => {
  test('exact pixels give back the pose', () =>
    fc.assert(
      fc.property(seeds, fc.integer({ min: 5, max: 30 }), (seed, total) => {
        const draws = drawsOf(seed)
        const cameraToWorld = draws.pose()
        const found = right(Estimate.pose(lens)(controlPointsOf({ ...lens, cameraToWorld }, draws, total)))
        expectPose(found.value, cameraToWorld, 1e-8)
        expect(found.inliers).toHaveLength(total)
      }),
      { numRuns: 25 },
    ))

  test('wrong matches are told from right ones', () => {
    const draws = drawsOf(1)
    const cameraToWorld = draws.pose()
    const all = controlPointsOf({ ...lens, cameraToWorld }, draws, 200, 0.3)
    const mixed = all.map((one, i) =>
      i % 3 === 0 ? one : { ...one, pixel: [one.pixel[0] + 20 + 80 * (1 + draws.even()), 240 + 200 * draws.even()] },
    )
    const found = right(Estimate.pose(lens)(mixed))
    expect(found.inliers).toEqual(listOf(67, (i) => 3 * i))
    expectPose(found.value, cameraToWorld, 3e-3)
  })

  test('errors fit the covariance', () => {
    const camera = { ...lens, cameraToWorld: drawsOf(2).pose() }
    const [exact, draws] = [controlPointsOf(camera, drawsOf(3), 20), drawsOf(4)]
    const trial = () => {
      const noisy = exact.map(({ point, pixel }) => ({ point, pixel: pixel.map((x) => x + 0.4 * draws.normal()) }))
      const { value, covariance } = right(Estimate.pose(lens)(noisy))
      return { error: stepBetween(value, camera.cameraToWorld), covariance }
    }
    expectCovariance(listOf(400, trial))
  })
})

test('the pose follows a change of frame and unit', () =>
  fc.assert(
    fc.property(seeds, fc.constantFrom(1e-3, 1, 1e3), fc.constantFrom(1, 6e6), (seed, scale, reach) => {
      const draws = drawsOf(seed)
      const seen = controlPointsOf(plain, draws, 20, 0.3)
      const change = { ...draws.pose(reach * scale), scale }
      const moved = seen.map(({ point, pixel }) => ({ point: Similarity.transformPoint(change)(point), pixel }))
      const back = Similarity.transformPose(Similarity.invert(change))(right(Estimate.pose(plain)(moved)).value)
      expectPose(back, right(Estimate.pose(plain)(seen)).value, 1e-6)
    }),
    { numRuns: 25 },
  ))

test('a flat target has a second pose from afar, and none from near', () => {
  const from = (distance: number) => {
    const draws = drawsOf(5)
    const cameraToWorld = some(Rigid.lookAt([0.4 * distance, 0, distance], [0, 0, 0], [0, 1, 0], 'opencv'))
    const seen = listOf(16, (i) => [(i % 4) / 3 - 0.5, (i >> 2) / 3 - 0.5, 0]).map((point) => ({
      point,
      pixel: some(Camera.project({ ...plain, cameraToWorld })(point)).map((x) => x + 0.3 * draws.normal()),
    }))
    return right(Estimate.pose(plain)(seen))
  }
  const far = from(25)
  expect(far.value.translation[0] * far.alternative.value.translation[0]).toBeLessThan(0)
  expect(from(2).alternative).toBeUndefined()
})

describe('no pose is guessed', () => {
  const draws = drawsOf(6)
  const seen = controlPointsOf(plain, draws, 100)
  const onLine = listOf(12, (i) => [i / 6 - 1, i / 12, 5]).map((point) => ({
    point,
    pixel: some(Camera.project(plain)(point)),
  }))
  test.each([
    ['too-few', seen.slice(0, 3), {}],
    ['too-few', listOf(30, (i) => seen[i % 3]), {}],
    ['degenerate', onLine, {}],
    ['no-consensus', seen.map(({ point }, i) => ({ point, pixel: seen[(i + 1) % 100].pixel })), { maxIterations: 500 }],
    ['invalid', [...seen, { point: [NaN, 0, 0], pixel: [0, 0] }], {}],
    ['invalid', seen, { threshold: 0 }],
    ['invalid', seen, { confidence: 1 }],
  ])('%s %#', (reason, controlPoints, options) =>
    expect(reasonOf(Estimate.pose(plain, options)(controlPoints))).toBe(reason),
  )
})
