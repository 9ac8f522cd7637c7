import { describe, expect, test } from 'vitest'
import * as Quat from '../../../src/algebra/Quat.js'
import * as Vec3 from '../../../src/algebra/Vec3.js'
import * as Lens from '../../../src/camera/Lens.js'
import { CameraFile } from '../../../src/formats/index.js'
import * as Rigid from '../../../src/motion/Rigid.js'
import * as Similarity from '../../../src/motion/Similarity.js'
import { indicesTo } from '../../../src/numeric/spacing.js'
import { right, some } from '../../support.js'
import {
  adjusted,
  camerasAt,
  centresOf,
  chanceOf,
  cloud,
  disturbed,
  moveBetween,
  observed,
  plain,
  pointsOf,
  rigged,
  ring,
  sensors,
  shapeError,
  sound,
  withCameras,
  worstGap,
} from './models.js'

const [truth, noisy] = [sound(), sound(0.5)]
const rough = disturbed(noisy)
const focalOf = ({ cameras }, index = 0) => cameras[index].camera.focal[0]
const posesOf = ({ cameras }) => cameras.map(({ camera }) => camera.cameraToWorld)

describe('the fit', () => {
  test.each(['squared', 'huber', 'cauchy', 'tukey'])(
    'exact observations give the truth back under the %s loss',
    (loss) => {
      const { value, before, after, converged, warnings } = adjusted(disturbed(truth), { loss })
      expect(before.rms).toBeGreaterThan(10)
      expect(after.rms).toBeLessThan(1e-6)
      expect(shapeError(value, truth)).toBeLessThan(1e-6)
      expect(focalOf(value)).toBeCloseTo(900, 4)
      expect([converged, warnings]).toEqual([true, []])
    },
  )

  test('what is left of the noise is what the unknowns cannot take up', () => {
    const { after, threshold, inliers } = adjusted(rough, { loss: 'squared' })
    const expected = 0.5 * Math.sqrt((2 * after.count - (3 * 120 + 6 * 8 + 2 - 7)) / after.count)
    // Three deviations of a root mean square with some 1,400 degrees of freedom.
    expect(Math.abs(after.rms / expected - 1)).toBeLessThan(0.06)
    expect([threshold, inliers.length]).toEqual([Infinity, after.count])
  })

  test('wrong matches spoil the squared loss, and not the default', () => {
    const { fraction } = chanceOf(5)
    const isWrong = (row: number) => row % 13 === 0
    const pixels = rough.observations.pixels.map((x, at) => (isWrong(at >> 1) ? 900 * fraction() : x))
    const spoiled = { ...rough, observations: { ...rough.observations, pixels } }
    const { value, inliers, residual, residuals, threshold } = adjusted(spoiled)
    expect(shapeError(value, truth)).toBeLessThan(2 * shapeError(adjusted(rough).value, truth))
    expect(inliers.filter(isWrong)).toHaveLength(0)
    expect(inliers.length).toBeGreaterThan(0.91 * residuals.length)
    expect(residual).toBeLessThan(0.7)
    expect(threshold).toBeLessThan(2.5)
    expect(shapeError(adjusted(spoiled, { loss: 'squared', maxUncertainty: Infinity }).value, truth)).toBeGreaterThan(1)
  })

  test('a threshold that is given is the one that ends the search', () => {
    const { threshold, after } = adjusted(rough, { threshold: 1, loss: 'tukey' })
    expect(threshold).toBe(1)
    expect(after.median).toBeLessThan(0.6)
  })

  test('progress counts every step once, and the steps can be limited', () => {
    const steps = []
    const { iterations } = adjusted(rough, { onProgress: (step) => steps.push(step) })
    expect(steps.map(({ iteration }) => iteration)).toEqual(indicesTo(iterations + 1))
    expect(steps.at(-1).error).toBeLessThan(steps[0].error / 10)
    const cut = adjusted(rough, { maxIterations: 2 })
    expect([cut.iterations, cut.converged, cut.warnings]).toEqual([
      2,
      false,
      [expect.stringContaining('not come to rest after 2 steps')],
    ])
  })
})

describe('what is kept', () => {
  const copy = structuredClone(rough)
  const { value, residuals } = adjusted(rough)

  test('ids, names, colours and observations stay, and the input is untouched', () => {
    const labels = ({ cameras }) => cameras.map((named) => ({ ...named, camera: undefined }))
    expect(rough).toEqual(copy)
    expect(labels(value)).toEqual(labels(rough))
    expect([value.points.ids, value.points.colours, value.observations]).toEqual([
      rough.points.ids,
      rough.points.colours,
      rough.observations,
    ])
  })

  test('the stored errors of the points are true again', () => {
    const errors = some(CameraFile.reprojectionErrors(value))
    expect([value.points.errors, residuals]).toEqual([errors.points, errors.observations])
  })

  test('the frame and the scale stay', () => {
    expect(Similarity.isClose(1e-4)(moveBetween(value, rough), Similarity.identity)).toBe(true)
  })

  test('a camera that starts far off does not drag the frame along', () => {
    const stray = withCameras(
      noisy,
      ({ cameraToWorld }, i) =>
        i === 3 && { cameraToWorld: Rigid.multiply(cameraToWorld, Rigid.fromTranslation([0.5, 0, -1])) },
    )
    expect(worstGap(centresOf(adjusted(stray).value), centresOf(truth))).toBeLessThan(0.03)
  })

  test('a straight path keeps its roll', () => {
    const poses = ring(8).map((_, i) => some(Rigid.lookAt([i - 4, 7, 0], [0, 0, Math.sin(i)], [0, 0, 1], 'opencv')))
    const straight = observed(camerasAt(poses), cloud(100), { noise: 0.3 })
    expect(worstGap(pointsOf(adjusted(disturbed(straight, { poses: 0 })).value), pointsOf(straight))).toBeLessThan(0.1)
  })

  test('Earth-centred coordinates give the same model, to the digits that they have', () => {
    const toEarth = { rotation: Quat.fromRotationVector([1, 2, 0.5]), translation: [4.2e6, 1.7e5, 4.8e6] }
    const far = adjusted(CameraFile.transform(toEarth)(disturbed(truth)))
    // A coordinate is rounded by 5e-10, which is 1e-7 px.
    expect(far.after.rms).toBeLessThan(1e-6)
    expect(shapeError(CameraFile.transform(Rigid.invert(toEarth))(far.value), truth)).toBeLessThan(1e-6)
  })

  test('a covariance, R and P go with the lens that they were about', () => {
    const rectification = {
      size: plain.size,
      rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1],
      projection: [
        [1, 0, 0, 0],
        [0, 1, 0, 0],
        [0, 0, 1, 0],
      ],
    }
    const detailed = (file) => ({
      ...file,
      cameras: file.cameras.map((named) => ({ ...CameraFile.withCovariance([[1]])(named), rectification })),
    })
    const moved = adjusted(detailed(rough))
    expect(Object.keys(moved.value.cameras[0])).toEqual(Object.keys(rough.cameras[0]))
    expect(moved.warnings).toEqual([expect.stringContaining('R and P were left out')])
    const hold = ['focal', 'distortion']
    expect(adjusted(detailed(noisy), { hold }).value.cameras[0]).not.toHaveProperty('rectification')
    expect(adjusted(detailed(rigged(0.5)), { hold }).value.cameras[0]).toMatchObject({
      rectification,
      uncertainty: { covariance: [[1]] },
    })
  })
})

describe('what is held', () => {
  test('poses, points and the parts of a calibration keep every digit', () => {
    const start = disturbed(noisy, { poses: 0.001, points: 0.001, zoom: 1.001 })
    const lensOf = ({ cameras: [{ camera }] }) => camera.lens
    const parts = { poses: posesOf, points: pointsOf, focal: focalOf, distortion: lensOf }
    for (const held of Object.keys(parts)) {
      const { value } = adjusted(start, { hold: [held] })
      for (const [name, of] of Object.entries(parts))
        expect(JSON.stringify(of(value)) === JSON.stringify(of(start)), `${name}, holding ${held}`).toBe(name === held)
      expect(value.cameras[0].camera.principalPoint).toEqual(plain.principalPoint)
    }
  })

  test('the principal point moves on request', () => {
    const { value } = adjusted(
      withCameras(disturbed(truth), () => ({ principalPoint: [610, 440] })),
      { free: ['principal-point'] },
    )
    expect(value.cameras[5].camera.principalPoint).toEqual(plain.principalPoint.map((x) => expect.closeTo(x, 3)))
  })

  test('one held camera sets the frame, and the scale stays', () => {
    const start = disturbed(noisy, { zoom: 1 })
    const { value, after } = adjusted(start, { holdCameras: [2] })
    const reach = (file) => centresOf(file).reduce((sum, centre) => sum + Vec3.distance(centre, centresOf(start)[2]), 0)
    expect(value.cameras[2]).toEqual(start.cameras[2])
    expect(reach(value)).toBeCloseTo(reach(start), 9)
    expect(after.rms).toBeLessThan(0.7)
  })

  test('cameras that are held by name set the frame and the scale', () => {
    const start = disturbed(truth, { zoom: 1 })
    const mixed = {
      ...start,
      cameras: start.cameras.map((named, i) => (i % 4 ? named : { ...truth.cameras[i], name: `old/${i}` })),
    }
    expect(worstGap(pointsOf(adjusted(mixed, { holdCameras: ['old/*'] }).value), pointsOf(truth))).toBeLessThan(1e-6)
  })
})

describe('calibrations', () => {
  const focals = (file) => new Set(adjusted(file).value.cameras.map(({ camera }) => camera.focal[0])).size
  const labelled = (calibrationOf, format = rough.format) => ({
    ...rough,
    format,
    cameras: rough.cameras.map((named, i) => ({ ...named, calibration: calibrationOf(i) })),
  })

  test('cameras share one by its id, or else by its numbers unless their format gives each its own', () => {
    expect(focals(rough)).toBe(1)
    expect(focals(labelled((i) => ({ id: i % 3 })))).toBe(3)
    expect(focals(labelled(() => undefined))).toBe(1)
    expect(focals(labelled(() => undefined, 'bal'))).toBe(8)
    expect(focals(withCameras(rough, (_, i) => i < 4 && { focal: [910, 910] }))).toBe(2)
  })

  test.each([
    ['SIMPLE_RADIAL', 1, 1],
    ['RADIAL', 1, 2],
    ['OPENCV', 2, 4],
    ['FULL_OPENCV', 2, 8],
    // Neither holds the lens, so its own terms count.
    ['PINHOLE', 1, 1],
    ['no such model', 1, 1],
  ])('%s has %i focal lengths and %i terms of distortion', (model, focalCount, termCount) => {
    const { value } = adjusted(labelled(() => ({ id: 1, model })))
    const { focal, lens } = value.cameras[0].camera
    expect([new Set(focal).size, Lens.toParameters(lens).filter(Boolean).length]).toEqual([focalCount, termCount])
    expect(right(CameraFile.encode('colmap-binary')(value)).losses).toEqual([])
  })

  test('a camera of BAL has two terms, even if they start at 0', () => {
    const { value } = adjusted(
      withCameras(
        labelled(() => undefined, 'bal'),
        () => ({ lens: Lens.identity }),
      ),
    )
    expect(Lens.toParameters(value.cameras[0].camera.lens).filter(Boolean)).toHaveLength(2)
  })

  test('calibrations of different models are adjusted side by side', () => {
    const { value } = adjusted(labelled((i) => ({ id: i % 2, model: i % 2 ? 'OPENCV' : 'SIMPLE_RADIAL' })))
    expect([0, 1].map((i) => Lens.toParameters(value.cameras[i].camera.lens).filter(Boolean).length)).toEqual([1, 4])
  })
})

describe('rigs', () => {
  const exact = rigged()
  const isWhole = (file) => right(CameraFile.encode('alidade-json')(file)).losses.length === 0

  test('a rig moves as one body, and its baseline sets the scale', () => {
    const grown = { ...CameraFile.transform({ ...Similarity.identity, scale: 1.03 })(exact), rigs: exact.rigs }
    const { value, warnings } = adjusted(disturbed(grown))
    expect([value.rigs, warnings, isWhole(value)]).toEqual([exact.rigs, [], true])
    expect(moveBetween(value, exact).scale).toBeCloseTo(1, 6)
    expect(shapeError(value, exact)).toBeLessThan(1e-6)
  })

  test('on request the cameras move on their rig, all but the first', () => {
    const bent = {
      ...sensors[2],
      sensorToRig: Rigid.multiply(sensors[2].sensorToRig, {
        rotation: Quat.fromRotationVector([0.01, 0, 0.02]),
        translation: [0, 0.05, 0],
      }),
    }
    const start = disturbed({ ...exact, rigs: [{ id: 5, sensors: sensors.with(2, bent) }] })
    expect(adjusted(start, { maxUncertainty: Infinity }).after.rms).toBeGreaterThan(1)
    const { value, after } = adjusted(start, { free: ['rig'] })
    expect(after.rms).toBeLessThan(1e-6)
    expect([value.rigs[0].sensors.slice(0, 2), isWhole(value)]).toEqual([sensors.slice(0, 2), true])
    expect(moveBetween(value, start).scale).toBeCloseTo(1, 4)
  })

  test('a held camera holds its whole frame', () => {
    const start = disturbed(rigged(0.5), { zoom: 1 })
    expect(posesOf(adjusted(start, { holdCameras: [3] }).value).slice(2, 4)).toEqual(posesOf(start).slice(2, 4))
  })

  test('rigs that no longer fit their cameras are left out', () => {
    const { value, warnings } = adjusted(
      withCameras(
        exact,
        ({ cameraToWorld }, i) =>
          i === 0 && { cameraToWorld: Rigid.multiply(cameraToWorld, Rigid.fromTranslation([0.1, 0, 0])) },
      ),
    )
    expect([value.rigs, warnings]).toEqual([undefined, [expect.stringContaining('the rigs were left out')]])
  })
})
