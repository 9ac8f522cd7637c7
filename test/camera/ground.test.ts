import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import * as Rigid from '../../src/motion/Rigid.js'
import { expectNear, some } from '../support.js'
import { cubic, localRpc, overhead, rpcWith } from './examples.js'

const drone = Pinhole.make({ size: [400, 200], focal: [100, 50], cameraToWorld: overhead })
const oblique = rpcWith({
  groundOffset: [10, 50, 100],
  xNumerator: cubic({ 1: 0.8, 2: 0.5, 3: 0.1 }),
  yNumerator: cubic({ 1: 0.3, 2: -0.9, 3: 0.05 }),
})

describe('the footprint', () => {
  test('runs clockwise through the outer corners', () =>
    expectNear(
      some(Camera.footprint(drone, 5)),
      [
        [-10, 10, 5],
        [10, 10, 5],
        [10, -10, 5],
        [-10, -10, 5],
      ],
      1e-14,
    ))

  test('of an RPC with no size covers the pixels that it was fitted for', () => {
    const corners = [
      [9.99, 0.02, 7],
      [10.01, 0.02, 7],
      [10.01, -0.02, 7],
      [9.99, -0.02, 7],
    ]
    expectNear(some(Camera.footprint(rpcWith(), 7)), corners, 1e-14)
    expectNear(
      some(Camera.footprint(rpcWith({ pixelScale: [1000, -2000], yNumerator: cubic({ 2: 1 }) }), 7)),
      corners,
      1e-14,
    )
  })
})

describe('the ground sample distance', () => {
  test('is the height over the focal length, looking down', () =>
    expectNear(some(Camera.groundSampleDistance(drone, 5)([30, 40])), [0.05, 0.1]))

  test('is the distance in metres between the points of neighbouring pixels', () => {
    const metres = (x: number, y: number) => Geodetic.toEcef(some(Camera.localize(oblique, 3000)([x, y])))
    const expected = [
      Vec3.distance(metres(299.5, 400), metres(300.5, 400)),
      Vec3.distance(metres(300, 399.5), metres(300, 400.5)),
    ]
    expectNear(some(Camera.groundSampleDistance(oblique, 3000)([300, 400])), expected, 1e-8)
  })
})

describe('the view angles', () => {
  const anglesOf = (camera: Camera.Camera, height: number, x: number, y: number) =>
    some(Camera.viewAngles(camera, height)([x, y]))

  test('point back at the camera, clockwise from north', () => {
    expectNear(anglesOf(drone, 0, 299.5, 99.5), { zenith: Math.PI / 4, azimuth: 1.5 * Math.PI })
    expectNear(anglesOf(drone, 0, 199.5, 149.5), { zenith: Math.PI / 4, azimuth: 0 })
    expectNear(anglesOf(drone, 0, 199.5, 99.5), { zenith: 0, azimuth: 0 })
    expectNear(anglesOf({ ...drone, cameraToWorld: Rigid.identity }, 5, 99.5, 99.5), {
      zenith: 0.75 * Math.PI,
      azimuth: Math.PI / 2,
    })
  })

  test('put a satellite above the ground, even if its image is mirrored', () => {
    for (const rpc of [localRpc, { ...localRpc, yNumerator: cubic({ 2: 1 }) }])
      expectNear(anglesOf(rpc, 0, 5, 6), { zenith: Math.atan(0.5), azimuth: 1.5 * Math.PI })
  })

  test('follow the line of sight in metres', () => {
    const [low, high] = [99.99, 100.01].map((height) => some(Camera.localize(oblique, height)([300, 400])))
    const [east, north, up] = Geodetic.toEnu(low!)(high!)
    const expected = { zenith: Math.atan2(Math.hypot(east, north), up), azimuth: Math.atan2(-east, -north) + Math.PI }
    expectNear(anglesOf(oblique, 100, 300, 400), expected, 1e-6) // Rounding of 1e-9 m over 2 cm.
  })
})

test('there is no measure of ground that the camera does not see', () => {
  const answers = [
    Camera.footprint(drone, 11),
    Camera.groundSampleDistance(drone, 11)([0, 0]),
    Camera.viewAngles(drone, 11)([0, 0]),
  ]
  expect(answers).toEqual([O.none, O.none, O.none])
})
