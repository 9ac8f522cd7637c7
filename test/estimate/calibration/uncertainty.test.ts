// What a calibration says of its own errors, against the errors of many simulated ones.
import { expect, test } from 'vitest'
import { Camera, Estimate, Lens, Pinhole, Quat, Rigid, Vec2, type Vec3 } from '../../../src/index.js'
import { right, some } from '../../support.js'
import { drawsOf, expectCovariance, listOf, rmsOf, stepBetween } from '../support.js'
import { boardOf, type Corner, rigViewsOf } from './boards.js'
import { specimens } from './lenses.js'

const { camera, model } = specimens.radial
const { size } = camera
const session = { noise: 0, count: 6, target: boardOf(5, 4), span: [0.5, 0.8], least: 0.7 } as const
const numbersOf = ({ focal, principalPoint, lens }: Pinhole.Pinhole) =>
  [...focal, ...principalPoint, ...Lens.toParameters(lens)].slice(0, 6)
const errorOf = (found: Pinhole.Pinhole) => numbersOf(found).map((x, i) => numbersOf(camera)[i] - x)

const noisy = (views: Corner[][], noise: number, draws): Corner[][] =>
  views.map((view) =>
    view.map(({ point, pixel: [x, y] }) => ({
      point,
      pixel: [x + noise * draws.normal(), y + noise * draws.normal()],
    })),
  )

const [exact] = rigViewsOf([camera], session).views
const draws = drawsOf(5)
const trials = listOf(80, () => right(Estimate.calibration({ size, model })(noisy(exact, 0.3, draws))))

test('the covariance is that of the errors', () => {
  expectCovariance(trials.map(({ value, covariance }) => ({ error: errorOf(value.camera), covariance })))
  expect(trials[0].deviations.k2 ** 2).toBeCloseTo(trials[0].covariance[5][5], 12)
})

test('the uncertainty in pixels is the error that is left after the best turn', () => {
  const rayOf = (of: Pinhole.Pinhole, pixel: Vec2.Vec2): Vec3.Vec3 => some(Camera.ray(of)(pixel)).direction
  const grid = listOf(25, (i): Vec2.Vec2 => [340 + 150 * (i % 5), 200 + 100 * Math.floor(i / 5)])
  const pixel: Vec2.Vec2 = [1150, 700]
  const errors = trials.map(({ value }) => {
    const rays = [camera, value.camera].map((of) => grid.flatMap((at) => [rayOf(of, at), rayOf(of, at).map((x) => -x)]))
    const turn = some(Rigid.fit(rays[0], rays[1]))
    return Vec2.distance(some(Camera.project(value.camera)(Rigid.transformVector(turn)(rayOf(camera, pixel)))), pixel)
  })
  const stated = rmsOf(
    trials.map(({ value, covariance }) => some(Estimate.pixelUncertainty(value.camera, covariance)(pixel))),
  )
  // It is stated for the worst direction, so the whole error is from 1 to √2 times that. 80 trials give it to 8%.
  expect(rmsOf(errors) / stated).toBeGreaterThan(0.8)
  expect(rmsOf(errors) / stated).toBeLessThan(1.6)
})

test('a noise that is given scales the deviations', () => {
  const [one, two] = [0.5, 1].map((noise) => right(Estimate.calibration({ size, model, noise })(exact)))
  expect(two.deviations.fx).toBeCloseTo(2 * one.deviations.fx, 9)
  expect(two.uncertainty).toBeCloseTo(2 * one.uncertainty, 9)
})

test('a pixel with no ray has no uncertainty, and nor has a covariance of another size', () => {
  const { value, covariance } = trials[0]
  expect(Estimate.pixelUncertainty(value.camera, covariance)([1e5, 0])._tag).toBe('None')
  expect(Estimate.pixelUncertainty(value.camera, [[1]])([0, 0])._tag).toBe('None')
})

test('in a rig whose cameras differ in their noise, the covariances of each lens and of the baseline hold', () => {
  const cameraToWorld = Rigid.make({ rotation: Quat.fromRotationVector([0.1, -0.3, 0.4]), translation: [0.1, 0, 0.02] })
  const { views } = rigViewsOf([camera, { ...camera, cameraToWorld }], { ...session, count: 10 })
  const calibrate = Estimate.rigCalibration({
    cameras: [
      { size, model },
      { size, model },
    ],
  })
  const rigs = listOf(50, () => right(calibrate([noisy(views[0], 0.1, draws), noisy(views[1], 0.5, draws)])))
  for (const i of [0, 1])
    expectCovariance(
      rigs.map(({ value, cameras }) => ({ error: errorOf(value.cameras[i]), covariance: cameras[i].covariance })),
    )
  expectCovariance(
    rigs.map(({ value, cameras }) => ({
      error: stepBetween(value.cameras[1].cameraToWorld, cameraToWorld),
      covariance: cameras[1].poseCovariance,
    })),
  )
})
