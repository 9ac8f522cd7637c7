import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { Estimate, Quat, type Vec2 } from '../../../src/index.js'
import { expectNear, right, some } from '../../support.js'
import { type Corner, rigViewsOf, viewsOf } from './boards.js'
import { specimens } from './lenses.js'

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3'

const ask = (job: string, size: Vec2.Vec2, cameras: Corner[][][], more = {}) => {
  const views = cameras.map((own) => own.map((view) => view.map(({ point, pixel }) => [...point, ...pixel])))
  const input = JSON.stringify({ job, size, views, ...more })
  return JSON.parse(
    execFileSync(PYTHON, [fileURLToPath(new URL('peers.py', import.meta.url))], { input, encoding: 'utf8' }),
  )
}

const OPENCV = ['fx', 'fy', 'cx', 'cy', 'k1', 'k2', 'p1', 'p2', 'k3']

/** Both stop when the gain is tiny, so they agree to a small part of each parameter's deviation. */
const expectSame = ({ parameters, deviations }: Estimate.CameraFit, numbers: number[], names = OPENCV) =>
  names.forEach((name, i) =>
    expect(Math.abs(parameters[name] - numbers[i]), name).toBeLessThan(0.01 * deviations[name]),
  )

const { camera } = specimens.webcam
const { size } = camera
const { views } = viewsOf(camera, { count: 20 })

test('OpenCV finds the same camera, the same error in each view, and deviations in the same proportion', () => {
  const [found, peer] = [right(Estimate.calibration({ size })(views)), ask('opencv', size, [views])]
  expectSame(found, peer.numbers)
  expectNear(
    found.views.map(({ residual }) => residual),
    peer.errors,
    1e-4,
  )
  // OpenCV 4.6 divides the sum of squares by the corners less the unknowns, although each corner gives two equations.
  const [corners, unknowns] = [20 * 48, 9 + 20 * 6]
  const factors = [1, Math.sqrt((2 * corners - unknowns) / (corners - unknowns))]
  for (const [i, name] of OPENCV.entries())
    expect(
      Math.min(...factors.map((factor) => Math.abs(peer.deviations[i] / found.deviations[name] - factor))),
      name,
    ).toBeLessThan(1e-3)
})

test('OpenCV finds the same fisheye', () => {
  const { camera: fisheye, model, session } = specimens['fisheye of 150°']
  const own = viewsOf(fisheye, session).views
  const found = right(Estimate.calibration({ size: fisheye.size, model })(own))
  expectSame(found, ask('fisheye', fisheye.size, [own]).numbers, ['fx', 'fy', 'cx', 'cy', 'k1', 'k2', 'k3', 'k4'])
})

test('OpenCV finds the same stereo pair', () => {
  const cameraToWorld = { rotation: Quat.fromRotationVector([0, -0.1, 0.01]), translation: [0.1, 0, 0.01] as const }
  const all = rigViewsOf([camera, { ...camera, cameraToWorld }], { count: 20 }).views
  const shared = all.map((own) => own.filter((_, moment) => all.every((other) => other[moment].length > 0)))
  const found = right(Estimate.rigCalibration({ cameras: [{ size }, { size }], noise: 0.25 })(shared))
  const peer = ask('stereo', size, shared)
  expectSame(found.cameras[1], peer.numbers)
  expectNear(found.value.cameras[1].cameraToWorld.translation, peer.position, 1e-5)
})

test('mrcal finds the same camera, and about the same uncertainty away from the middle', () => {
  const pixels: Vec2.Vec2[] = [
    [30, 30],
    [1250, 400],
    [640, 780],
    [200, 400],
    [1250, 770],
    [640, 400],
  ]
  const found = right(Estimate.calibration({ size, noise: 0.25 })(views))
  const peer = ask('mrcal', size, [views], { board: [8, 6], pitch: 0.04, noise: 0.25, pixels })
  expectSame(found, peer.numbers)
  const ours = pixels.map(Estimate.pixelUncertainty(found.value.camera, found.covariance)).map(some)
  // mrcal takes its turn from the poses of the boards and not from the image, which leaves it more in the middle.
  expectNear(
    ours.slice(0, -1).map((own, i) => own / peer.uncertainties[i]),
    [1, 1, 1, 1, 1],
    0.25,
  )
  expect(ours.at(-1)).toBeLessThan(peer.uncertainties.at(-1))
})
