import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { mapPixels } from '../../../src/camera/image.js'
import { median } from '../../../src/numeric/median.js'
import { CameraFile } from '../../../src/formats/index.js'
import { mapCameras } from '../../../src/formats/model/edit.js'
import { Camera, Lens, Quat, Rigid, Vec2 } from '../../../src/index.js'
import { linearRpc } from '../../cli/harness.js'
import { some } from '../../support.js'
import { reconstruction } from '../reconstruction.js'
import { sceneOf } from './scene.js'

const scene = sceneOf()
const posed = (change) => (camera) => ({ ...camera, cameraToWorld: change(camera.cameraToWorld) })
const withLens = (parts) => (camera) => ({ ...camera, lens: Lens.polynomial({ ...camera.lens, ...parts }) })
const toOpenGl = posed((pose) => Rigid.multiply(pose, Rigid.changeAxes('opencv', 'opengl')))

test('the figures of a model worked by hand', () => {
  const { worstCameras, cameras, ...rest } = CameraFile.check(reconstruction)
  expect(rest).toEqual({
    reprojection: { count: 7, mean: 0.75 / 7, median: 0, worst: 0.75 },
    unprojected: 0,
    behind: 0,
    tracks: { shortest: 2, mean: 7 / 3, longest: 3, tooShort: 0 },
    repeatedNames: [],
  })
  expect(cameras.map(({ reprojection }) => reprojection.count)).toEqual([3, 2, 2])
  expect(worstCameras[0]).toMatchObject({ index: 0, name: 'left/0.png', reprojection: { mean: 0.25, worst: 0.75 } })
  expect(some(CameraFile.reprojectionErrors(reconstruction))).toEqual({
    observations: Float64Array.of(0.75, 0, NaN, 0, 0, 0, 0, 0, NaN),
    cameras: Float64Array.of(0.25, 0, 0),
    points: Float64Array.of(0.25, 0, 0),
  })
})

test("every error is the pure camera's, however many batches it takes", () => {
  const file = sceneOf({ total: 9000, noise: 2 })
  const { starts, points, pixels } = file.observations
  const project = Camera.project(file.cameras[5].camera)
  const expected = Array.from(points.subarray(starts[5] + 1), (point, i) =>
    Vec2.distance(some(project(file.points.positions.subarray(3 * point))), pixels.subarray(2 * (starts[5] + 1 + i))),
  )
  const found = some(CameraFile.reprojectionErrors(file)).observations.subarray(starts[5] + 1)
  expect(Math.max(...expected.map((error, i) => Math.abs(error - found[i])))).toBeLessThan(1e-9)
})

test('observations without a pixel are counted apart, and their cameras are the worst', () => {
  const folded = withLens({ radial: [-1e6], tangential: [] })
  const result = CameraFile.check(mapCameras((c, i) => (i === 4 ? toOpenGl(c) : i === 1 ? folded(c) : c))(scene))
  expect(result).toMatchObject({ reprojection: { count: 120 }, unprojected: 60, behind: 30 })
  expect(result.worstCameras.slice(0, 2)).toEqual([
    { index: 1, name: 'day/1.png', unprojected: 30, behind: 0 },
    { index: 4, name: 'night/4.png', unprojected: 30, behind: 30 },
  ])
})

test('an RPC is checked too', () => {
  const file = {
    ...scene,
    cameras: [{ name: '', camera: linearRpc() }],
    points: { positions: Float64Array.of(10, 50, 0, 10, 50, 1e308), colours: new Uint8Array(6) },
    observations: {
      starts: Uint32Array.of(0, 2),
      pixels: Float64Array.of(1003, 1004, 0, 0),
      points: Uint32Array.of(0, 1),
      pointCount: 2,
    },
  }
  expect(CameraFile.check(file)).toMatchObject({
    reprojection: { count: 1, mean: expect.closeTo(5, 9) },
    unprojected: 1,
    behind: 0,
    tracks: { tooShort: 2 },
  })
})

test('names are checked without observations, and stale observations are not measured', () => {
  const cameras = ['a', '', 'a', '', 'a'].map((name) => ({ ...scene.cameras[0], name }))
  const stale = { ...scene, cameras }
  const plain = CameraFile.check({ ...stale, observations: undefined })
  expect([plain.repeatedNames, plain.reprojection, plain.worstCameras]).toEqual([['a'], undefined, []])
  expect(CameraFile.check(stale)).toEqual({ ...plain, fault: 'the observations are of 6 cameras, but the file has 5' })
  expect(CameraFile.reprojectionErrors(stale)).toEqual(O.none)
})

describe('a large error is explained', () => {
  const shifted = (x, y) => (camera) => mapPixels(camera, [1, 1], [x, y])
  const zUp = Rigid.fromRotation(Quat.fromRotationVector([Math.PI / 2, 0, 0]))
  test.each([
    [/^the cameras of the file have flipped y and z axes, as between OpenGL's and OpenCV's$/, toOpenGl],
    [/^an inverted pose: the file has world-to-camera/, posed(Rigid.invert)],
    [/^the cameras' world.* are the true x, -?z, -?y$/, Camera.transform(zUp)],
    [/^a half-pixel shift.*plus \(0.5, 0.5\)/, shifted(0.5, 0.5)],
    [/OpenGL.*; a one-pixel shift/, (camera) => shifted(1, 1)(toOpenGl(camera))],
    [/^the principal point .* flipped y axis/, (camera) => ({ ...camera, principalPoint: [325, 479 - 228] })],
    [/^the observations are shifted by \(40.0, 25.0\)/, shifted(-40, -25)],
    [/^the observations are of images 2 times/, (camera) => some(Camera.resize([320, 240])(camera))],
    [/^the focal lengths are 1.1 times/, (camera) => ({ ...camera, focal: [550, 550] })],
    [/^the radial distortion has the wrong sign/, withLens({ radial: [0.3, -0.05] })],
    [/^p1 and p2 are swapped/, withLens({ tangential: [-0.01, 0.02] })],
    [/^a fisheye is taken for/, withLens({ start: 'angular' })],
  ])('%s', (message, mistake) => {
    const { explanation } = CameraFile.check(mapCameras(mistake)(scene))
    expect(explanation.messages.join('; ')).toMatch(message)
    expect(explanation.pixelsLeft).toBeLessThan(0.3)
  })

  test('by a lens on undistorted images', () => {
    const file = { ...sceneOf({ lens: Lens.identity }), cameras: scene.cameras }
    expect(CameraFile.check(file).explanation.messages).toEqual([expect.stringContaining('undistorted images')])
  })

  test.each([0, 0.2, 1, 3, 30])('but not noise of %d px', (noise) =>
    expect(CameraFile.check(sceneOf({ noise })).explanation).toBeUndefined(),
  )
})

test.each([
  ['few', 10, (i) => (i * 7) % 10],
  ['many, with gaps', 200_001, (i) => (i % 3 === 0 ? NaN : Math.sin(i))],
  ['so many that those near it are sampled again', 1_000_000, (i) => Math.sin(i)],
  ['many, most of them equal', 100_000, (i) => Math.round(0.6 * Math.sin(i))],
  ['many, of which the sample misleads', 4 * 65_536, (i) => (i % 4 === 0 ? 0 : i)],
])('the median of %s', (_, length, valueAt) => {
  const values = Float64Array.from({ length }, (_, i) => valueAt(i))
  const sorted = values.filter((x) => !Number.isNaN(x)).sort()
  expect(median(values)).toBe((sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2)
})
