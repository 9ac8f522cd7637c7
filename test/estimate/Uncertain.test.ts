import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary, closeness, eqLaws, monoidLaws, roundTripLaws } from '../../laws/index.js'
import { Camera, Estimate, Lens, Pinhole, Quat, Rigid, Uncertain, Vec2, Vec3 } from '../../src/index.js'
import { expectNear, some, testLaws } from '../support.js'
import { drawsOf } from './support.js'

const poses = Arbitrary.uncertainPose({ reach: 1 })
const { rigid } = closeness({ reach: 1 })
// Variances are up to 1e-3, and a lever of a few units multiplies them.
const isClose = (a, b) =>
  rigid(a.value, b.value) && closeness({ reach: 1e-2 }).tuple(a.covariance.flat(), b.covariance.flat())

testLaws('a monoid', monoidLaws(Uncertain.Monoid, poses, isClose))
testLaws('inverting twice', roundTripLaws(Uncertain.invert, Uncertain.invert, poses, isClose))
testLaws('equality', eqLaws(Uncertain.Eq, poses))

test('the inverse of a product is the product of the inverses', () =>
  fc.assert(
    fc.property(poses, poses, (a, b) =>
      isClose(Uncertain.invert(Uncertain.multiply(a, b)), Uncertain.andThen(Uncertain.invert(b))(Uncertain.invert(a))),
    ),
  ))

test('ROS has the position first', () => {
  const pose = Uncertain.pose(Rigid.identity, { angle: [1, 2, 3], distance: 4 })
  expect(Uncertain.toRos(pose).filter((_, i) => i % 7 === 0)).toEqual([16, 16, 16, 1, 4, 9])
  expect([Uncertain.fromRos(Rigid.identity, Uncertain.toRos(pose)), Uncertain.fromRos(Rigid.identity, [1])]).toEqual([
    O.some(pose),
    O.none,
  ])
})

const COUNT = 20_000
const { normal } = drawsOf(1)
const noise = (deviations) => deviations.map((deviation) => deviation * normal())

const [bodyToWorld, cameraToBody] = [
  { rotation: Quat.fromRotationVector([0.3, -0.2, 1]), translation: [5, -3, 2] },
  { rotation: Quat.fromRotationVector([1, 0.5, 0]), translation: [1, 2, 0.5] },
]
const [ofBody, ofMount, ofPoint] = [
  [0.002, 0.001, 0.006, 0.01, 0.03, 0.002],
  [0.003, 0.001, 0.001, 0.005, 0.001, 0.01],
  [0.02, 0.01, 0.04],
]
const uncertain = (pose, deviations) =>
  Uncertain.pose(pose, { angle: deviations.slice(0, 3), distance: deviations.slice(3) })
const chain = Uncertain.multiply(uncertain(bodyToWorld, ofBody), uncertain(cameraToBody, ofMount))
const chains = Array.from({ length: COUNT }, () =>
  Rigid.multiply(Estimate.poses.move(bodyToWorld, noise(ofBody)), Estimate.poses.move(cameraToBody, noise(ofMount))),
)

/** A sampled correlation is off by about 1 / √COUNT, and a variance by √2 times that. Five times as much is allowed. */
const expectCovariance = (covariance, errors) =>
  covariance.forEach((row, i) =>
    row.forEach((entry, j) => {
      const sampled = errors.reduce((sum, error) => sum + error[i] * error[j], 0) / COUNT
      expectNear(sampled, entry, 5 * Math.sqrt((2 * covariance[i][i] * covariance[j][j]) / COUNT))
    }),
  )
const expectShare = (radii, share) =>
  expectNear(radii.filter((radius) => radius <= 1).length / COUNT, share, 5 * Math.sqrt((share * (1 - share)) / COUNT))
const stepFrom = (from) => (to) => [
  ...Quat.toRotationVector(Quat.multiply(to.rotation, Quat.invert(from.rotation))),
  ...Vec3.subtract(to.translation, from.translation),
]

test('a product and its inverse have the covariance of their samples', () => {
  const inverse = Uncertain.invert(chain)
  expectCovariance(chain.covariance, chains.map(stepFrom(chain.value)))
  expectCovariance(inverse.covariance, chains.map(Rigid.invert).map(stepFrom(inverse.value)))
})

test('a point lies in its ellipsoid as often as is said', () => {
  const moved = Uncertain.transformPoint(chain)(Uncertain.point([1, 2, 8], ofPoint))
  const errors = chains.map((pose) =>
    Vec3.subtract(Rigid.transformPoint(pose)(Vec3.add([1, 2, 8], noise(ofPoint))), moved.value),
  )
  expectCovariance(moved.covariance, errors)
  const { radii, rotation } = Uncertain.ellipsoid(0.9)(moved)
  expectShare(
    errors.map((error) => Vec3.length(some(Vec3.divide(Quat.rotate(Quat.invert(rotation))(error), radii)))),
    0.9,
  )
})

test('and so does a pixel in its ellipse', () => {
  const camera = Pinhole.make({ size: [1280, 960], focal: 900, lens: Lens.polynomial({ radial: [-0.2] }) })
  const point = Rigid.transformPoint(chain.value)([3, 2, 8])
  const pixel = some(Uncertain.projectFrom(camera, chain)(Uncertain.point(point, ofPoint)))
  const errors = chains.map((cameraToWorld) =>
    Vec2.subtract(some(Camera.project({ ...camera, cameraToWorld })(Vec3.add(point, noise(ofPoint)))), pixel.value),
  )
  expectCovariance(pixel.covariance, errors)
  const { radii, angle } = Uncertain.ellipse(0.95)(pixel)
  expectShare(
    errors.map((error) => Vec2.length(some(Vec2.divide(Vec2.rotate(-angle)(error), radii)))),
    0.95,
  )
})

test('the radii are the roots of the quantiles of χ²', () => {
  expectNear(
    Uncertain.ellipse(0.95)({
      value: [0, 0],
      covariance: [
        [1, 0],
        [0, 4],
      ],
    }).radii,
    [2, 1].map((x) => x * Math.sqrt(-2 * Math.log(0.05))),
    1e-12,
  )
  expectNear(Uncertain.ellipsoid(0.95)(Uncertain.point([0, 0, 0], 1)).radii[0] ** 2, 7.814727903251179, 1e-11)
})
