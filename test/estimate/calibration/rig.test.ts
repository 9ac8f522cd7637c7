import { expect, test } from 'vitest'
import { Estimate, type Pinhole, Quat, Rigid, type Vec3 } from '../../../src/index.js'
import { right } from '../../support.js'
import { expectPose } from '../support.js'
import { type Corner, errorOf, rigViewsOf } from './boards.js'
import { type Specimen, specimens } from './lenses.js'

const mounted = ({ camera }: Specimen, turn: number, translation: Vec3.Vec3): Pinhole.Pinhole => ({
  ...camera,
  cameraToWorld: { rotation: Quat.fromRotationVector([0.01 * turn, turn, -0.02 * turn]), translation },
})

const pair = [specimens.webcam.camera, mounted(specimens['wide lens'], -0.1, [0.12, 0.01, 0])]
const { views, poses } = rigViewsOf(pair, { count: 10, least: 0.5 })
const cameras = pair.map(({ size }, i) => ({ size, name: ['left', 'right'][i] }))
const run = (own: readonly (readonly Corner[][])[], options: object = {}) =>
  Estimate.rigCalibration({ cameras, ...options })(own)
const refusal = (code: string, text: string) => ({ left: { code, message: expect.stringContaining(text) } })
const turnedRound = (view: Corner[]): Corner[] =>
  view.map(({ point: [x, y], pixel }) => ({ point: [0.28 - x, 0.2 - y, 0], pixel }))

test('a stereo pair', () => {
  const found = right(run(views))
  expect(found.value.cameras[0].cameraToWorld).toEqual(Rigid.identity)
  expectPose(found.value.cameras[1].cameraToWorld, pair[1].cameraToWorld, 5e-3)
  expect(found.inliers).toHaveLength(views.flat(2).length)
  found.value.cameras.forEach((camera, i) => {
    const own = found.value.poses.map((pose) => Rigid.multiply(pose, camera.cameraToWorld))
    expect(errorOf({ camera, poses: own }, { views: views[i], wrong: views[i].map(() => []) })).toBeCloseTo(
      found.cameras[i].residual,
      9,
    )
  })
  expect(found.covariance).toHaveLength(2 * (4 + 17 + 6))
  expect(found.cameras[0].poseCovariance.flat()).toEqual(new Array(36).fill(0))
  expect(found.uncertainty).toBe(Math.max(...found.cameras.map(({ uncertainty }) => uncertainty)))
})

test('known lenses and one moment give the baseline', () => {
  const known = pair.map((initial) => ({ size: initial.size, initial, hold: ['focal', 'principalPoint', 'lens'] }))
  const found = right(
    run(
      views.map((own) => own.slice(0, 1)),
      { cameras: known, noise: 0.25 },
    ),
  )
  expectPose(found.value.cameras[1].cameraToWorld, pair[1].cameraToWorld, 5e-3)
  expectPose(found.value.poses[0], poses[0], 5e-3)
})

test('a ring of different lenses, of which the first and the last share nothing, with wrong corners', () => {
  const lenses = [specimens['wide lens'], specimens['fisheye of 200°'], specimens.unified]
  const ring = lenses.map((specimen, i) => mounted(specimen, 1.5 * i, [0.05 * i, 0, -0.03 * i]))
  const data = rigViewsOf(ring, { count: 21, least: 0.5, span: [0.2, 0.4], widest: 1.7, wrong: 0.05 })
  const own = data.views.with(
    2,
    data.views[2].map((view, moment) => (data.views[0][moment].length > 0 ? [] : view)),
  )
  const found = right(run(own, { cameras: lenses.map(({ camera: { size }, model }) => ({ size, model })) }))
  ring.forEach(({ cameraToWorld }, i) => expectPose(found.value.cameras[i].cameraToWorld, cameraToWorld, 5e-3))
  expect(found.cameras[1].views.map(({ outliers }) => outliers)).toEqual(data.wrong[1])
})

test('a view that is numbered from the other end is left out', () => {
  const found = right(run(views.with(1, views[1].with(2, turnedRound(views[1][2])))))
  expect(found.cameras.flatMap((camera) => camera.views[2].leftOut ?? [])).toEqual(['contradicts-rig'])
  expectPose(found.value.cameras[1].cameraToWorld, pair[1].cameraToWorld, 5e-3)
})

test('views that are not of the same moments are refused', () => {
  expect(run([views[0], [...views[1].slice(1), views[1][0]]])).toMatchObject(
    refusal('no-consensus', 'right fits alone, but only'),
  )
})

test('a camera that shares no moment is refused', () => {
  const none = views[0].map(() => [])
  expect(
    run([
      [...views[0], ...none],
      [...none, ...views[1]],
    ]),
  ).toMatchObject(refusal('degenerate', 'right never sees the board at the same moment as left'))
})

test('a refusal names its camera', () => {
  expect(run([views[0], views[1].map(() => [])])).toMatchObject(refusal('too-few', 'right: no view has'))
  const unnamed = pair.map(({ size }) => ({ size }))
  expect(run(views, { cameras: unnamed, maxUncertainty: 0.01 })).toMatchObject({
    left: { cause: expect.stringMatching(/^camera 0: the calibration is uncertain/) },
  })
})

test('lists that do not match', () => {
  expect(run([], { cameras: [] })).toMatchObject(refusal('invalid', 'at least one camera'))
  expect(run([views[0]])).toMatchObject(refusal('invalid', 'a list of views for each camera'))
  expect(run([views[0], views[1].slice(1)])).toMatchObject(refusal('invalid', 'give an empty view'))
  expect(run(new Array(65).fill([]), { cameras: new Array(65).fill(cameras[0]) })).toMatchObject(
    refusal('too-large', '64 cameras'),
  )
})
