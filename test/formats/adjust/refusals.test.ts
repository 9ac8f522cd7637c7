import { describe, expect, test } from 'vitest'
import * as Quat from '../../../src/algebra/Quat.js'
import * as Vec3 from '../../../src/algebra/Vec3.js'
import { CameraFile } from '../../../src/formats/index.js'
import * as Rigid from '../../../src/motion/Rigid.js'
import * as Similarity from '../../../src/motion/Similarity.js'
import { indicesTo } from '../../../src/numeric/spacing.js'
import { satellite } from '../support.js'
import {
  adjusted,
  camerasAt,
  centresOf,
  chanceOf,
  cloud,
  disturbed,
  moveBetween,
  observed,
  pointsOf,
  refusal,
  ring,
  sound,
  withCameras,
} from './models.js'

const rough = disturbed(sound(0.5))
const position = { camera: 0, position: [0, 0, 0], deviation: 1 }

test.each([
  [{ loss: 'l2' }, 'loss takes squared, huber, cauchy or tukey, but not "l2"'],
  [{ hold: ['pose'] }, 'but not "pose"'],
  [{ free: ['rig'], hold: ['rig'] }, '"rig" cannot be both held and free'],
  [{ hold: ['poses', 'points', 'focal', 'distortion'] }, 'all that could be adjusted is held'],
  [{ threshold: 0 }, 'threshold must be a number above 0'],
  [{ noise: Infinity }, 'must be finite'],
  [{ maxIterations: 1.5 }, 'whole number'],
  [{ holdCameras: ['*.png'] }, 'no camera "*.png" to hold'],
  [{ holdCameras: [8] }, 'no camera 8 to hold'],
  [{ checkPoints: ['gate'] }, 'no control point "gate"'],
  [{ positions: [{ ...position, camera: 'x' }] }, 'no camera "x" for position 0'],
  [{ positions: [{ ...position, position: [0, NaN, 0] }] }, 'position 0 must be three finite numbers'],
  [{ positions: [{ ...position, axes: [0, 0, 0, 2] }] }, 'the axes of position 0'],
  [{ positions: [{ ...position, deviation: [1, 0, 1] }] }, 'the deviation of position 0'],
])('the options %j are refused', (options, message) => {
  expect(refusal(rough, options)).toEqual({ code: 'invalid', message: expect.stringContaining(message) })
})

test('a position cannot go by a name that several cameras have', () => {
  expect(refusal(CameraFile.rename(() => 'a')(rough), { positions: [{ ...position, camera: 'a' }] }).message).toContain(
    "give the camera's index",
  )
})

test('a model must have observations that fit it, and not too many', () => {
  expect(refusal(CameraFile.dropPoints(rough))).toMatchObject({
    code: 'too-few',
    message: expect.stringContaining('no observations'),
  })
  expect(refusal({ ...rough, cameras: rough.cameras.slice(1) }).code).toBe('invalid')
  expect(refusal({ ...rough, cameras: rough.cameras.with(0, satellite.cameras[0]) }).message).toContain('RPC')
  const huge = { ...rough, observations: { ...rough.observations, points: new Uint32Array(10_000_001) } }
  expect(refusal(huge)).toMatchObject({ code: 'too-large', message: expect.stringContaining('the limit is 10000000') })
})

describe('weak geometry', () => {
  test('one camera settles no points, but held points settle it', () => {
    const alone = CameraFile.pick('0.jpg')(disturbed(sound(), { points: 0 }))
    expect(refusal(alone).message).toContain('no camera shares 5 points')
    expect(
      Vec3.distance(centresOf(adjusted(alone, { hold: ['points'] }).value)[0], centresOf(sound())[0]),
    ).toBeLessThan(1e-6)
  })

  test('cameras that face away see nothing', () => {
    const about = Rigid.fromRotation([1, 0, 0, 0])
    expect(
      refusal(withCameras(rough, ({ cameraToWorld }) => ({ cameraToWorld: Rigid.multiply(cameraToWorld, about) })))
        .message,
    ).toContain('no observation is of a point that its camera can see')
  })

  test.each([0, 0.001])('cameras on a tripod settle no depths, even if they start %f apart', (poses) => {
    const turns = indicesTo(6).map((i) => ({
      rotation: Quat.fromRotationVector([0.1 * Math.sin(i), 0.05 * i, 0]),
      translation: [0, 0, -7],
    }))
    const tripod = disturbed(observed(camerasAt(turns), cloud(100), { noise: 0.5 }), { poses })
    expect(refusal(tripod)).toMatchObject({
      code: 'degenerate',
      message: expect.stringContaining('from nearly one place'),
    })
  })

  test('cameras that all look one way settle no focal length, unless it is held', () => {
    const poses = indicesTo(9).map((i) => Rigid.fromTranslation([(i % 3) - 1, Math.floor(i / 3) - 1, -7]))
    const flat = cloud(150).map(([x, y]) => [x, y, 0])
    const survey = disturbed(observed(camerasAt(poses), flat, { noise: 0.5 }), { zoom: 1 })
    expect(refusal(survey)).toMatchObject({
      code: 'uncertain',
      message: expect.stringMatching(/calibration of camera \d.*hold the focal length/),
    })
    expect(adjusted(survey, { hold: ['focal', 'distortion'] }).warnings).toEqual([])
    expect(adjusted(survey, { maxUncertainty: Infinity }).after.rms).toBeLessThan(0.7)
  })

  /** Cameras before `split` see the first points and the others the rest, and all see the `shared` ones. */
  const halves = (split: number, shared: number) =>
    disturbed(
      observed(camerasAt(ring(10)), cloud(160), {
        noise: 0.3,
        sees: (camera, point) => point < shared || camera < split === point < 80,
      }),
    )

  test('two halves that two points join are refused, and a small part is named', () => {
    expect(refusal(halves(5, 2))).toMatchObject({
      code: 'degenerate',
      message: expect.stringMatching(/turn against .* by any angle/),
    })
    expect(adjusted(halves(8, 2)).warnings.at(-1)).toMatch(/let camera [89] .* turn against camera [0-7]/)
    expect(adjusted(halves(5, 10)).warnings).toEqual([])
  })

  test('two halves that only a camera joins have no common scale', () => {
    const sees = (camera: number, point: number) => camera === 5 || camera < 5 === point < 80
    const hinged = disturbed(observed(camerasAt(ring(10)), cloud(160), { noise: 0.3, sees }))
    expect(refusal(hinged)).toMatchObject({
      code: 'degenerate',
      message: expect.stringContaining('grow or shrink against'),
    })
  })

  test('matches that are all wrong are refused, and those of one camera are named', () => {
    const { fraction } = chanceOf(7)
    const scrambled = (rows: number) => {
      const pixels = rough.observations.pixels.map((x, at) => (at < 2 * rows ? 900 * fraction() : x))
      return { ...rough, observations: { ...rough.observations, pixels } }
    }
    expect(refusal(scrambled(Infinity)).code).toBe('no-convergence')
    expect(adjusted(scrambled(rough.observations.starts[1])).warnings).toContainEqual(
      expect.stringMatching(/are outliers.*: camera 0 /),
    )
  })

  test('a model that is held in a bad state is adjusted, with a warning', () => {
    expect(adjusted(rough, { hold: ['poses'] }).warnings).toContainEqual(
      expect.stringContaining('still missed by more than'),
    )
  })

  test('pieces that nothing joins each keep their frame', () => {
    const start = halves(4, 0)
    const { value, warnings } = adjusted(start)
    expect(warnings).toEqual([expect.stringMatching(/in 2 pieces.*camera 4 .*, camera 0/)])
    for (const isFirst of [true, false]) {
      const [from, to] = [value, start].map(CameraFile.pick((_, i) => i < 4 === isFirst))
      expect(Similarity.isClose(1e-3)(moveBetween(from, to), Similarity.identity)).toBe(true)
    }
  })
})

describe('what is left out', () => {
  test('a camera with too few points stays, and a point that is seen once follows its camera', () => {
    const sees = (camera: number, point: number) => (point === 0 ? camera === 1 : camera !== 7 || point < 4)
    const start = disturbed(observed(camerasAt(ring(8)), cloud(100), { sees }))
    const { value, unsettled, warnings } = adjusted(start)
    expect(unsettled).toEqual({ cameras: [7], points: [0] })
    expect(value.cameras[7].camera).toEqual({
      ...value.cameras[0].camera,
      cameraToWorld: start.cameras[7].camera.cameraToWorld,
    })
    expect(value.points.errors[0]).toBeLessThan(1e-9)
    expect(warnings).toEqual([
      expect.stringMatching(/pose is not adjusted.*: camera 7 /),
      expect.stringContaining('1 point took no part'),
    ])
  })

  test('a calibration with few observations is held, and one that they hardly settle is named', () => {
    const points = [...cloud(100), ...cloud(20, 8).map(([x, y]) => [0.05 * x, 0.2 * y, 0])]
    const sees = (camera: number, point: number) => (camera === 0 ? point < 7 : camera === 1 ? point >= 100 : true)
    const cameras = camerasAt(ring(8)).map((named, id) => ({ ...named, calibration: { id } }))
    const { value, warnings } = adjusted(observed(cameras, points, { sees, noise: 0.3 }), {
      hold: ['distortion'],
      free: ['principal-point'],
    })
    expect(value.cameras[0].camera.focal).toEqual([900, 900])
    expect(warnings[0]).toMatch(/calibration is held.*: camera 0 /)
    expect(warnings.at(-1)).toContain('calibration of camera 1 ("1.jpg") uncertain')
  })

  test('a point behind its cameras stays, and one that starts behind only some comes back', () => {
    const { positions } = rough.points
    const behind = Vec3.scale(1.2)(centresOf(rough)[0])
    const start = {
      ...rough,
      points: { ...rough.points, positions: Float64Array.of(NaN, NaN, NaN, ...behind, ...positions.subarray(6)) },
    }
    const { value, after, warnings, unsettled } = adjusted(start)
    expect([unsettled.points, value.points.errors[0]]).toEqual([[0], -1])
    expect(Vec3.distance(pointsOf(value)[1], pointsOf(sound())[1])).toBeLessThan(0.2)
    expect(after.rms).toBeLessThan(0.7)
    expect(warnings[1]).toMatch(/\d observations cannot be projected, since/)
  })
})
