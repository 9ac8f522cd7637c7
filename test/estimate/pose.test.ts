import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Camera, Estimate, Lens, Pinhole, Quat, Rigid, Similarity, Vec2, Vec3 } from '../../src/index.js'
import { right } from '../formats/support.js'
import { expectNear, some } from '../support.js'
import {
  controlPointsOf,
  drawsOf,
  expectCovariance,
  expectPose,
  listOf,
  plain,
  codeOf,
  rmsOf,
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

describe('of more control points than are searched', () => {
  const draws = drawsOf(8)
  const cameraToWorld = draws.pose()
  const all = controlPointsOf({ ...plain, cameraToWorld }, draws, 30_000, 0.3)

  test('all that are right count, though the wrong ones come first', () => {
    const mixed = all.map((one, i) => (i < 21_000 ? { ...one, pixel: Vec2.add(all[i + 1].pixel, [2000, 0]) } : one))
    const [found, alone] = [mixed, all.slice(21_000)].map((list) => right(Estimate.pose(plain)(list)))
    expect(found.inliers).toEqual(listOf(9000, (i) => 21_000 + i))
    expect([Array.isArray(found.residuals), found.residuals.length]).toEqual([true, 30_000])
    // A fit to only the third that were searched would be about one deviation off.
    expectPose(found.value, alone.value, alone.uncertainty / 100)
    expect(found.uncertainty / alone.uncertainty).toBeCloseTo(1, 3)
  })

  test('the refusal says how many were searched', () => {
    const shuffled = all.map(({ point }, i) => ({ point, pixel: all.at(i - 1).pixel }))
    expect(Estimate.pose(plain, { maxIterations: 500 })(shuffled).left).toMatchObject({
      code: 'no-consensus',
      message: expect.stringContaining('of 10000 measurements drawn from the 30000 agree'),
    })
  })
})

describe('a flat target', () => {
  const poseAt = (distance: number) => some(Rigid.lookAt([0.4 * distance, 0, distance], [0, 0, 0], [0, 1, 0], 'opencv'))
  const from = (distance: number, options = {}) => {
    const draws = drawsOf(5)
    const seen = listOf(16, (i) => [(i % 4) / 3 - 0.5, (i >> 2) / 3 - 0.5, 0]).map((point) => ({
      point,
      pixel: some(Camera.project({ ...plain, cameraToWorld: poseAt(distance) })(point)).map(
        (x) => x + 0.3 * draws.normal(),
      ),
    }))
    return Estimate.pose(plain, options)(seen)
  }

  test('has one pose from near, and is refused from afar, where it has two', () => {
    expect(right(from(2)).alternative).toBeUndefined()
    expect(from(25).left).toMatchObject({ code: 'ambiguous', message: expect.stringContaining('maxUncertainty') })
    const far = right(from(25, { maxUncertainty: Infinity }))
    expect(far.value.translation[0] * far.alternative.value.translation[0]).toBeLessThan(0)
    expect(far.uncertainty).toBeGreaterThan(2 * far.alternative.uncertainty)
  })

  test("takes the one of the two that is near the last frame's", () => {
    const { value, alternative } = right(from(25, { maxUncertainty: Infinity }))
    for (const last of [value, alternative.value]) {
      const found = right(from(25, { initial: Estimate.poses.move(last, [0.03, 0.03, 0, 0.5, 0, 0]) }))
      expectPose(found.value, last, 1e-3)
      expect(found.alternative).toBeUndefined()
    }
  })

  test('is not settled by a guess that is near neither, nor moved by one that the pixels rule out', () => {
    const [between, mirror] = [0, -0.8].map((x) => some(Rigid.lookAt([x, 0, 2], [0, 0, 0], [0, 1, 0], 'opencv')))
    expect(codeOf(from(25, { initial: between }))).toBe('ambiguous')
    expectPose(right(from(2, { initial: mirror })).value, right(from(2)).value, 1e-5)
  })
})

describe('a marker of 10 cm', () => {
  const camera = Pinhole.make({ size: [1280, 720], focal: 1000 })
  const corners = [-1, 1, 1, -1].map((x, i) => [0.05 * x, i < 2 ? 0.05 : -0.05, 0])
  const pixels = [
    [426.6, 257.5],
    [747, 276.5],
    [752.2, 599.3],
    [411.9, 605.2],
  ]
  const markerOf = (seed: number, distance: number) => {
    const draws = drawsOf(seed)
    const eye = Vec3.scale(distance)([0.5 * draws.even(), 0.5 * draws.even(), 1])
    const truth = some(Rigid.lookAt(eye, draws.vector(0.02), [draws.even(), 1, 0], 'opencv'))
    const project = Camera.project({ ...camera, cameraToWorld: truth })
    const seen = corners.map((point) => ({ point, pixel: some(project(point)).map((x) => x + draws.normal()) }))
    return { truth, seen }
  }

  // OpenCV 4.6, by SOLVEPNP_IPPE_SQUARE and solvePnPRefineLM.
  test.each([2, 4, 50, 1000, Infinity])('has the pose that OpenCV finds, with a threshold of %d', (threshold) => {
    const found = right(Estimate.pose(camera, { threshold })(corners.map((point, i) => ({ point, pixel: pixels[i] }))))
    expectNear(found.value.translation, [-0.053554, -0.027807, 0.293484], 1e-5)
    expectNear(found.residual, 0.608369, 1e-5)
  })

  test('is found from 30 cm with a pixel of noise, about as well as its uncertainty says', () => {
    const ratios = listOf(200, (seed) => {
      const { truth, seen } = markerOf(seed, 0.3)
      const { value, uncertainty } = right(Estimate.pose(camera)(seen))
      return Quat.angleBetween(value.rotation, truth.rotation) / uncertainty
    }).sort((a, b) => a - b)
    // The median length of a normal error in two dimensions is 0.83 of its root mean square.
    expectNear(ratios[100], 0.83, 0.2)
  })

  test('is refused from 2 m, where a pixel of noise hides its tilt', () => {
    const reasons = listOf(40, (seed) => codeOf(Estimate.pose(camera)(markerOf(seed, 2).seen)))
    expect(new Set(reasons)).toEqual(new Set(['ambiguous', 'uncertain']))
  })

  test('is found from three corners near the last pose, with a pixel taken for their noise', () => {
    const { truth, seen } = markerOf(3, 0.3)
    const found = right(Estimate.pose(camera, { initial: truth })(seen.slice(0, 3)))
    expect(Quat.angleBetween(found.value.rotation, truth.rotation)).toBeLessThan(3 * found.uncertainty)
    expectNear(
      right(Estimate.pose(camera, { initial: truth, noise: 1 })(seen.slice(0, 3))).uncertainty,
      found.uncertainty,
      1e-12,
    )
  })
})

test('four or five good points are kept, though leaving one out would cost less', () => {
  for (const total of [4, 5])
    for (let seed = 0; seed < 40; seed++) {
      const seen = controlPointsOf(plain, drawsOf(seed), total, 2)
      const whole = right(Estimate.pose(plain, { threshold: 100, maxUncertainty: Infinity })(seen))
      const threshold = 1.05 * Math.max(...whole.residuals)
      expect(right(Estimate.pose(plain, { threshold, maxUncertainty: Infinity })(seen)).inliers.length).toBeGreaterThan(
        3,
      )
    }
})

test('the uncertainty in pixels is that of the worst corner', () => {
  const draws = drawsOf(7)
  const points = listOf(12, () => Vec3.add(draws.vector(0.5), [-2, -1, 6]))
  const { origin, direction } = some(Camera.ray(plain)([639, 479]))
  const corner = Vec3.add(origin, Vec3.scale(6.4)(direction))
  const trials = listOf(300, () => {
    const seen = points.map((point) => ({
      point,
      pixel: some(Camera.project(plain)(point)).map((x) => x + 0.5 * draws.normal()),
    }))
    const { value, pixelUncertainty } = right(Estimate.pose(plain, { noise: 0.5 })(seen))
    return (
      Vec2.distance(some(Camera.project({ ...plain, cameraToWorld: value })(corner)), [639, 479]) / pixelUncertainty
    )
  })
  expectNear(rmsOf(trials), 1, 0.15)
})

describe('no pose is guessed', () => {
  const draws = drawsOf(6)
  const seen = controlPointsOf(plain, draws, 100)
  const onLine = listOf(12, (i) => [i / 6 - 1, i / 12, 5]).map((point) => ({
    point,
    pixel: some(Camera.project(plain)(point)),
  }))
  const nearLine = onLine
    .map(({ point }) => Vec3.add(point, draws.vector(0.01)))
    .map((point) => ({
      point,
      pixel: some(Camera.project(plain)(point)).map((x) => x + draws.normal()),
    }))
  test.each([
    ['too-few', seen.slice(0, 3), {}],
    ['too-few', listOf(30, (i) => seen[i % 3]), {}],
    ['degenerate', onLine, {}],
    ['no-consensus', seen.map(({ point }, i) => ({ point, pixel: seen[(i + 1) % 100].pixel })), { maxIterations: 500 }],
    ['invalid', [...seen, { point: [NaN, 0, 0], pixel: [0, 0] }], {}],
    ['invalid', seen, { threshold: 0 }],
    ['invalid', seen, { confidence: 1 }],
    ['invalid', seen, { maxUncertainty: 0 }],
    ['invalid', seen, { initial: Rigid.fromTranslation([NaN, 0, 0]) }],
    ['uncertain', nearLine, {}],
    ['uncertain', controlPointsOf(plain, draws, 20, 1), { maxUncertainty: 1e-4 }],
  ])('%s %#', (code, controlPoints, options) => expect(codeOf(Estimate.pose(plain, options)(controlPoints))).toBe(code))
})
