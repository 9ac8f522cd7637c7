// COLMAP, OpenCV and ROS undistort, rectify and merge the same models.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { Camera, Lens, Pinhole, Quat, Rigid, Vec2 } from '../../../src/index.js'
import { readCameraFile, writeCameraFile } from '../../../src/node/index.js'
import { alidade, scratch } from '../../cli/harness.js'
import { expectNear, right, some } from '../../support.js'
import { sceneOf } from '../check/scene.js'
import { pinhole } from '../samples.js'
import { stereoPair } from './stereoPair.js'

const { path } = scratch()
const opened = async (name: string) => right(await readCameraFile(path(name)))
const saved = async (name: string, format: string, file) => right(await writeCameraFile(path(name), format)(file))
const convert = async (input: string, output: string, ...flags: string[]) =>
  expect(await alidade(['convert', path(input), path(output), ...flags])).toMatchObject({ code: 0 })
const colmap = (command: string, paths: Record<string, string>) => {
  mkdirSync(path(paths.output_path))
  execFileSync('colmap', [command, ...Object.entries(paths).flatMap(([flag, name]) => [`--${flag}`, path(name)])], {
    stdio: 'pipe',
  })
}
const opencv = (job: string, ...values) =>
  JSON.parse(
    execFileSync(
      process.env.PYTHON ?? '/usr/bin/python3',
      [fileURLToPath(new URL('opencv_remake.py', import.meta.url)), job],
      {
        input: JSON.stringify(values),
        encoding: 'utf8',
      },
    ),
  )

test.each([-0.15, 0.1])('getOptimalNewCameraMatrix finds the same views for k1 = %s', (k) => {
  const camera = pinhole({ lens: Lens.polynomial({ radial: [k] }) })
  const [inner, outer] = opencv('optimal', k)
  const halfOf = (fit) => some(fit(camera, { size: [2, 2] })).focal.map((focal) => 1 / focal)
  // OpenCV stops its Newton steps early, and has the border half a pixel off.
  expectNear(halfOf(Pinhole.covering), outer, 1 / 500)
  // Within a convex outline its rectangle is one of many, and not the largest.
  if (k < 0) expectNear(halfOf(Pinhole.inscribed), inner, 1 / 500)
  else expectNear(halfOf(Pinhole.inscribed).reduce((a, b) => a * b) / (inner[0] * inner[1]), 1.005, 0.01)
})

test('image_undistorter gives the same cameras, observations and images', async () => {
  const scene = sceneOf({ lens: Lens.polynomial({ radial: [-0.15] }) })
  const centred = scene.cameras.map((named) => ({
    ...named,
    camera: { ...named.camera, principalPoint: [319.5, 239.5] },
  }))
  await saved('model', 'colmap-binary', { ...scene, cameras: centred })
  opencv(
    'paint',
    centred.map(({ name }) => path(`images/${name}`)),
  )
  colmap('image_undistorter', { image_path: 'images', input_path: 'model', output_path: 'theirs' })
  await convert('model', 'ours', '--to', 'colmap-binary', '--undistort', '--maps', path('maps'))
  const [theirs, ours] = [await opened('theirs/sparse'), await opened('ours')]
  const [a, b] = [theirs, ours].map(({ cameras }) => cameras[0])
  expect([b.calibration, b.camera.focal]).toEqual([a.calibration, a.camera.focal])
  // COLMAP fits the centres of the pixels on the border, and we their outer edges.
  expectNear(b.camera.size, a.camera.size, 2)
  const shift = Vec2.subtract(b.camera.principalPoint, a.camera.principalPoint)
  expectNear(
    ours.observations.pixels,
    theirs.observations.pixels.map((x, i) => x + shift[i % 2]),
    1e-6,
  )
  // In levels of grey, of which the pattern changes by up to 12 from one pixel to the next.
  const { gap, darkest } = opencv('remap', path('maps'), path('images'), path('theirs/images'), shift)
  expect(gap).toBeLessThan(0.6)
  expect(darkest).toBeGreaterThan(20)
})

test("stereoRectify agrees, ROS's parser loads R and P, and Q gives the points", async () => {
  await saved('pair.yaml', 'opencv-yaml', stereoPair)
  await convert('pair.yaml', 'ros/left.yaml', '--to', 'ros-yaml', '--rectify', '--maps', path('stereo'))
  mkdirSync(path('parsed'))
  for (const name of readdirSync(path('ros')))
    execFileSync('/usr/lib/camera_calibration_parsers/convert', [path(`ros/${name}`), path(`parsed/${name}`)], {
      stdio: 'pipe',
    })
  const { cameras } = await opened('parsed')
  expectNear(cameras[1].camera.cameraToWorld, stereoPair.cameras[1].camera.cameraToWorld, 1e-12)
  const found = opencv('stereo', path('pair.yaml'), path('stereo'))
  expect(found.turn).toBeLessThan(1e-3)
  expectNear([found.focal, found.baseline], [1, 1], 0.01)
  expect(found.map).toBeLessThan(1e-3)
  const pixels = stereoPair.cameras.map(({ camera }) => some(Camera.project(camera)(found.point)))
  expectNear(pixels, found.pixels, 1e-3)
})

test('model_merger gives the same model', async () => {
  const half = (from: number) => CameraFile.pick((_, i) => i >= from && i < from + 5)(sceneOf())
  const move = { rotation: Quat.fromRotationVector([1, 2, 0]), translation: [5, 6, 7], scale: 3 }
  await saved('a', 'colmap-binary', half(0))
  await saved('b', 'colmap-binary', CameraFile.transform(move)(half(1)))
  colmap('model_merger', { input_path1: 'a', input_path2: 'b', output_path: 'merged' })
  await convert('a', 'joined', '--to', 'colmap-binary', '--merge', path('b'))
  const [theirs, ours] = [await opened('merged'), await opened('joined')].map((file) => ({
    poses: file.cameras.map(({ camera }) => Rigid.toRows(camera.cameraToWorld)),
    points: file.points.ids.length,
    error: CameraFile.check(file).reprojection.mean,
  }))
  expectNear(ours, theirs, 1e-9)
})
