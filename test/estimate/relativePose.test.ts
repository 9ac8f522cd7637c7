import { describe, expect, test } from 'vitest'
import { essentialsOf } from '../../src/estimate/relativePose/fivePoints.js'
import { Camera, Estimate, Lens, Mat3, Pinhole, Quat, Rigid, Stereo, Vec2, Vec3 } from '../../src/index.js'
import { right, some } from '../support.js'
import { onPlane, type Scene, twoViews, wide } from './scenes.js'
import { codeOf, drawsOf, expectCovariance, expectPose, listOf, stepBetween } from './support.js'

const fisheye = Pinhole.make({
  size: [1280, 1280],
  focal: 330,
  lens: Lens.polynomial({ start: 'angular', radial: [0.02] }),
})

const find = (seed: number, scene: Scene, options: Estimate.RelativePoseOptions = {}) => {
  const { first, second, cameras, truth } = twoViews(seed, scene)
  return { truth, found: Estimate.relativePose(...cameras, options)(first, second) }
}

const gapOf = (a: Rigid.Rigid, b: Rigid.Rigid): number =>
  Math.max(Quat.angleBetween(a.rotation, b.rotation), Vec3.distance(a.translation, b.translation))

const wall = onPlane([0, 0, 1])
const towardWall: Scene = { depth: wall, shift: [0.5, 0, 1] }

test('five pairs of rays have their essential matrix among their solutions', () => {
  const { pose, vector } = drawsOf(1)
  for (let trial = 0; trial < 50; trial++) {
    const [secondToFirst, points] = [pose(1), listOf(5, () => vector(5))]
    const truth = Mat3.multiply(Mat3.fromCross(secondToFirst.translation), Quat.toMat3(secondToFirst.rotation))
    const cosineOf = (m: Mat3.Mat3) =>
      Math.abs(m.reduce((sum, x, i) => sum + x * truth[i], 0)) / Math.hypot(...m) / Math.hypot(...truth)
    const found = essentialsOf(points, points.map(Rigid.transformPoint(Rigid.invert(secondToFirst))))
    expect(Math.max(...found.map(cosineOf))).toBeCloseTo(1, 9)
  }
})

test.each<[string, Scene]>([
  ['six matches', { total: 6 }],
  ['a step along the axis', { shift: [0, 0, 1] }],
  ['a wall that is passed', { depth: wall }],
  ['wrong ones among them', { wrong: 60 }],
])('exact matches give the pose: %s', (_, scene) => {
  const { truth, found } = find(1, { ...scene, noise: 0 })
  expectPose(right(found).value, truth, 1e-9)
})

test.each<[string, Scene]>([
  ['half of them wrong', { wrong: 100 }],
  ['a step back', { shift: [0, 0.1, -1], wrong: 40 }],
  ['fisheyes that see behind themselves', { cameras: [fisheye, fisheye], wrong: 40 }],
  ['two different lenses', { cameras: [wide, fisheye], wrong: 40 }],
  ['a wall, of whose two poses one has points behind a camera', { depth: wall, wrong: 40 }],
  [
    'a wall and ten things before it',
    { ...towardWall, depth: (ray, even, i) => (i < 190 ? wall(ray) : 4 + even()), wrong: 40 },
  ],
  ['a far background and fifteen near things', { depth: (_, even, i) => (i < 185 ? 1e5 : 6 + 2 * even()), wrong: 40 }],
])('noisy matches give it within its uncertainty: %s', (_, scene) => {
  for (const seed of [1, 3]) {
    const { truth, found } = find(seed, scene)
    const { value, uncertainty, inliers, alternative } = right(found)
    expect(gapOf(value, truth)).toBeLessThan(4 * uncertainty)
    expect(uncertainty).toBeLessThan(0.02)
    expect(inliers.filter((i) => i >= scene.wrong!)).toHaveLength(200 - scene.wrong!)
    expect(alternative).toBeUndefined()
  }
})

test('a residual shares the distance from the epipolar line between the two images', () => {
  const { first, second } = twoViews(1, { shift: [1, 0, 0] })
  const { value, residuals } = right(Estimate.relativePose(wide, wide)(first, second))
  const distance = Stereo.epipolarDistance(wide, { ...wide, cameraToWorld: value })
  for (const i of [0, 1, 2]) expect((Math.SQRT2 * residuals[i]) / some(distance(first[i], second[i]))).toBeCloseTo(1, 0)
})

test("the cameras' own poses are not used, and a pixel with no ray is an outlier", () => {
  const folded = Pinhole.make({ size: [1280, 960], focal: 900, lens: Lens.polynomial({ radial: [-0.1] }) })
  const { first, second, truth } = twoViews(1, { cameras: [folded, folded], noise: 0, total: 30 })
  const posed = { ...folded, cameraToWorld: drawsOf(1).pose() }
  const found = right(Estimate.relativePose(posed, folded)(first.with(3, [1e5, 0]), second))
  expectPose(found.value, truth, 1e-9)
  expect(found.residuals[3]).toBe(Infinity)
})

test('pixels with no ray at all settle nothing', () => {
  const folded = Pinhole.make({ size: [1280, 960], focal: 900, lens: Lens.polynomial({ radial: [-0.1] }) })
  const beyond = listOf(6, (i) => [1e5, i] as const)
  expect(Estimate.relativePose(folded, folded)(beyond, beyond)).toMatchObject({
    left: { message: expect.stringContaining('no ray') },
  })
})

test('a thing straight ahead, which does not move in the image, does no harm', () => {
  const points = listOf(20, (i): Vec3.Vec3 => (i === 0 ? [0, 0, 5] : Vec3.add([0, 0, 6], drawsOf(i * i).vector(2))))
  const seenFrom = (z: number) => points.map((point) => some(Camera.project(wide)(Vec3.subtract(point, [0, 0, z]))))
  const initial = Rigid.fromTranslation([0, 0, 1])
  const found = right(Estimate.relativePose(wide, wide, { initial })(seenFrom(0), seenFrom(1)))
  expectPose(found.value, initial, 1e-9)
  expect(found.inliers).toHaveLength(20)
})

test('the covariance is that of a step to the truth', () =>
  expectCovariance(
    listOf(60, (seed) => {
      const { truth, found } = find(seed, { total: 30, noise: 0.1 })
      const { value, covariance } = right(found)
      return { error: stepBetween(value, truth), covariance }
    }),
  ))

describe('a wall that is walked toward', () => {
  test.each<Scene>([{}, { noise: 0 }, { wrong: 60 }, { total: 12 }])('has two poses, and is refused: %o', (scene) =>
    expect(find(1, { ...towardWall, ...scene }).found).toMatchObject({
      left: { code: 'ambiguous', message: expect.stringContaining('flat scene') },
    }),
  )

  test('gives both with no limit', () => {
    const { truth, found } = find(1, towardWall, { maxUncertainty: Infinity })
    const { value, alternative } = right(found)
    expect(Math.min(gapOf(value, truth), gapOf(alternative!.value, truth))).toBeLessThan(0.02)
  })

  test('is settled by a rough guess', () => {
    const { truth, found } = find(1, towardWall, { initial: Rigid.fromTranslation([3, 0, 5]), noise: 0.5 })
    expect(gapOf(right(found).value, truth)).toBeLessThan(0.02)
  })
})

describe('it refuses', () => {
  test.each<Scene>([{}, { noise: 0 }, { wrong: 80 }, { total: 10 }, { noise: 3 }, { shift: [0.005, 0, 0] }])(
    'a turn alone: %o',
    (scene) =>
      expect(find(1, { shift: [0, 0, 0], ...scene }).found).toMatchObject({
        left: { code: 'degenerate', message: expect.stringContaining('a turn alone') },
      }),
  )

  test('the same image twice', () => {
    const { first } = twoViews(1, { total: 30 })
    expect(codeOf(Estimate.relativePose(wide, wide, { maxIterations: 100 })(first, first))).toBe('degenerate')
  })

  test('points along a line', () => {
    const pixel: Scene['pixel'] = (even) => [640 + 500 * even(), 400]
    expect(codeOf(find(7, { depth: wall, pixel, total: 40 }).found)).toBe('degenerate')
  })

  test('points along a line that noise has spread, with the wrong matches that it can take in', () => {
    const pixel: Scene['pixel'] = (even) => Vec2.add([640, 400], Vec2.scale(even())([500, 200]))
    expect(codeOf(find(7, { depth: onPlane([0.3, 0, 1]), pixel, wrong: 40 }, { threshold: 2 }).found)).toBe(
      'degenerate',
    )
  })

  test('six matches of which one is wrong, though a pose often fits them all', () =>
    expect(new Set(listOf(12, (seed) => codeOf(find(seed, { total: 6, wrong: 1 }).found)))).toEqual(
      new Set(['no-consensus', 'too-few']),
    ))

  test('one match that is repeated', () => {
    const same = listOf(8, () => [5, 5] as const)
    expect(codeOf(Estimate.relativePose(wide, wide)(same, same))).toBe('degenerate')
  })

  test('matches that are all wrong', () =>
    expect(codeOf(find(1, { wrong: 60, total: 60 }, { maxIterations: 500 }).found)).toBe('no-consensus'))

  test('a pose that is less certain than is asked', () =>
    expect(codeOf(find(1, {}, { maxUncertainty: 1e-5 }).found)).toBe('uncertain'))

  test('bad input', () => {
    expect(codeOf(find(1, { total: 5 }).found)).toBe('too-few')
    expect(codeOf(find(1, { total: 9 }, { threshold: -1 }).found)).toBe('invalid')
    expect(codeOf(find(1, { total: 9 }, { initial: Rigid.identity }).found)).toBe('invalid')
  })
})
