import { describe, expect, test } from 'vitest'
import { Camera, Estimate, Lens, Pinhole, Rigid, Vec2, Vec3 } from '../../../src/index.js'
import { right, some } from '../../support.js'
import { drawsOf, expectPose } from '../support.js'
import { boardOf, errorOf, type Session, viewsOf } from './boards.js'
import { type Specimen, specimens } from './lenses.js'

const calibrated = ({ camera, model, session }: Specimen, more: Session = {}, options = {}) => {
  const data = viewsOf(camera, { ...session, ...more })
  const found = right(Estimate.calibration({ size: camera.size, model, ...options })(data.views))
  // The truth is one of the answers, so the best fits at least as well.
  expect(errorOf(found.value, data)).toBeLessThan(errorOf({ camera, poses: data.poses }, data) + 1e-6)
  return { found, ...data }
}

const { webcam, 'wide lens': wide, 'fisheye of 200°': fisheye } = specimens

test('every model has a specimen', () => {
  expect(new Set(Object.values(specimens).map(({ model }) => model))).toEqual(new Set(Estimate.calibrationModels))
})

test.each(Object.entries<Specimen>(specimens))('it finds a %s with no guess', (_, specimen) => {
  const { found } = calibrated(specimen, { count: 8, target: boardOf(7, 5) })
  expect(found.inliers).toHaveLength(8 * 35)
  expect(found.value.camera.lens.kind).toBe(specimen.camera.lens.kind)
})

test('exact corners give the camera and the poses back', () => {
  const { found, poses } = calibrated(wide, { noise: 0 })
  const { focal, principalPoint, lens } = wide.camera as Pinhole.Pinhole & { lens: Lens.Polynomial }
  const [[fx, fy], [cx, cy], [k1, k2, k3], [p1, p2]] = [focal, principalPoint, lens.radial, lens.tangential]
  const truth = Object.entries({ fx, fy, cx, cy, k1, k2, k3, p1, p2 })
  expect(found.parameters).toEqual(Object.fromEntries(truth.map(([name, x]) => [name, expect.closeTo(x, 7)])))
  poses.forEach((pose, i) => expectPose(found.value.poses[i], pose, 1e-9))
  expect(found.value.camera.cameraToWorld).toEqual(Rigid.identity)
})

describe.each([
  ['a wide lens', wide],
  ['a fisheye', fisheye],
])('%s', (_, specimen) => {
  test('with a quarter of the corners wrong, exactly those are left out', () => {
    const { found, wrong } = calibrated(specimen, { wrong: 0.25, count: 8 }, { threshold: 2 })
    expect(found.views.map(({ outliers }) => outliers)).toEqual(wrong)
    expect(found.inliers).toEqual(found.residuals.flatMap((residual, i) => (residual <= 2 ? i : [])))
  })

  test.each<[string, Session]>([
    ['three views', { count: 3 }],
    ['parts of the board', { least: 0.3, cover: 1 }],
  ])('%s are enough', (_, session) => {
    const { found } = calibrated(specimen, session)
    expect(Math.abs(found.parameters.fx - specimen.camera.focal[0])).toBeLessThan(4 * found.deviations.fx)
  })

  test('its principal point may be far from the middle, and its pixels far from square', () => {
    const camera = {
      ...specimen.camera,
      principalPoint: [400, 520],
      focal: Vec2.multiply(specimen.camera.focal, [1, 0.7]),
    }
    const { found } = calibrated({ ...specimen, camera } as Specimen)
    expect(Vec2.distance(found.value.camera.principalPoint, [400, 520])).toBeLessThan(3)
  })
})

test('one view of a target that is not flat settles a lens', () => {
  const draws = drawsOf(3)
  const target = boardOf(10, 8).map(([x, y]): Vec3.Vec3 => [x, y, 0.1 * draws.even()])
  const { found } = calibrated(specimens.radial, { target, count: 1, span: [0.9, 1.1], least: 0.8 })
  expect(Math.abs(found.parameters.fx - 900)).toBeLessThan(5)
})

test('a target in survey coordinates gives the same camera', () => {
  const { views } = viewsOf(webcam.camera, { count: 6 })
  const far = views.map((view) =>
    view.map(({ point, pixel }) => ({ point: Vec3.add(Vec3.scale(1e3)(point), [5e5, 4e6, 90]), pixel })),
  )
  const [near, moved] = [views, far].map((own) => right(Estimate.calibration({ size: [1280, 800] })(own)))
  expect(moved.parameters.fx).toBeCloseTo(near.parameters.fx, 3)
  expect(errorOf(moved.value, { views: far, wrong: far.map(() => []) })).toBeCloseTo(near.residual, 6)
})

test('views that are of no use are left out, and each says why', () => {
  const { views } = viewsOf(webcam.camera, { count: 8 })
  const scrambled = views[0].map(({ point }, i) => ({ point, pixel: views[0][(i * i * 7 + 3 * i) % 48].pixel }))
  const useless = [[], views[1].slice(0, 3), views[2].slice(0, 8), scrambled]
  const found = right(Estimate.calibration({ size: [1280, 800] })([...useless, ...views]))
  expect(found.views.slice(0, 5).map(({ leftOut }) => leftOut)).toEqual([
    'too-few',
    'too-few',
    'too-few',
    'no-consensus',
    undefined,
  ])
  expect(found.value.poses.map(Boolean)).toEqual([...useless.map(() => false), ...views.map(() => true)])
  expect(found.inliers[0]).toBe(3 + 8 + 48)
  expect(found.parameters.fx).toBeCloseTo(right(Estimate.calibration({ size: [1280, 800] })(views)).parameters.fx, 2)
})

test('the error of each view is that of its pose', () => {
  const { found, views } = calibrated(webcam, { count: 6 })
  const project = Camera.project({ ...found.value.camera, cameraToWorld: found.value.poses[4] })
  const errors = views[4].map(({ point, pixel }) => Vec2.distance(some(project(point)), pixel))
  expect(found.views[4].residuals).toEqual(errors.map((error) => expect.closeTo(error, 9)))
  expect(found.views[4].residual).toBeCloseTo(Math.hypot(...errors) / Math.sqrt(48), 9)
})

test('the threshold grows with the noise, unless it is given', () => {
  const { found, views } = calibrated(webcam, { noise: 2 })
  expect(found.inliers).toHaveLength(12 * 48)
  expect(right(Estimate.calibration({ size: [1280, 800], threshold: 4 })(views)).inliers.length).toBeLessThan(11 * 48)
})

test('small boards before a long lens are tilted the right way', () => {
  const { found, poses } = calibrated(
    specimens['long lens'],
    { span: [0.08, 0.12], noise: 0.5, seed: 2 },
    { maxUncertainty: Infinity },
  )
  poses.forEach((pose, i) => expect(Vec3.dot(pose.translation, found.value.poses[i].translation)).toBeGreaterThan(0))
})

test('a rational lens has no pole among the corners, although its terms are more than the lens needs', () => {
  for (const seed of [1, 2, 3]) {
    const { found } = calibrated({ ...webcam, model: 'opencv-rational' }, { seed, count: 8 })
    const { k4, k5, k6 } = found.parameters
    for (let s = 0; s < 0.5; s += 0.002) expect(1 + s * (k4 + s * (k5 + s * k6))).toBeGreaterThan(0)
  }
})

test('a number that would leave its range ends at the edge of it', () => {
  const camera = { ...webcam.camera, lens: Lens.polynomial({ radial: [0.02] }) }
  const { views } = viewsOf(camera, { count: 6 })
  const { parameters } = right(
    Estimate.calibration({
      size: camera.size,
      model: 'double-sphere',
      hold: ['xi'],
      initial: { ...camera, lens: { kind: 'doubleSphere', xi: 0, alpha: 0.1 } },
    })(views),
  )
  expect(parameters).toMatchObject({ xi: 0, alpha: 0 })
})

test('terms that do the same do not stop a lens from being settled', () => {
  const camera = {
    ...fisheye.camera,
    lens: { kind: 'unified', alpha: 0, beta: 1 } as const,
    focal: [900, 900] as const,
  }
  const { found } = calibrated({ model: 'unified', camera }, { noise: 0, count: 6 })
  expect(found.uncertainty).toBeLessThan(1)
})

test('progress only rises, and ends at 1', () => {
  const told: Estimate.CalibrationProgress[] = []
  calibrated(webcam, { count: 4 }, { onProgress: (progress) => told.push(progress) })
  const fractions = told.map(({ fraction }) => fraction)
  expect(fractions).toEqual([...fractions].sort())
  expect([told[0], told.at(-1)]).toEqual([
    { stage: 'start', fraction: 0 },
    { stage: 'judge', fraction: 1 },
  ])
})
