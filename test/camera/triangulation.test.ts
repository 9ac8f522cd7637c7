import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/arbitrary/camera.js'
import * as Vec2 from '../../src/algebra/Vec2.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Orthographic from '../../src/camera/Orthographic.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import * as Rigid from '../../src/motion/Rigid.js'
import { expectNear, some } from '../support.js'
import { cubic, lenses, localRpc, overhead, rpcWith } from './examples.js'

const size = [1, 1] as const
const standingAt = (x: number, y = 0, z = 0) =>
  Pinhole.make({ size, focal: 1000, cameraToWorld: Rigid.fromTranslation([x, y, z]) })
const lookingFrom = (eye: Vec3.Vec3) => some(Rigid.lookAt(eye, Vec3.zero, Vec3.unitZ, 'opencv'))
const pixelsOf = (cameras: readonly Camera.Camera[], point: Vec3.Vec3) =>
  cameras.map((camera) => some(Camera.project(camera)(point)))

const leaning = (east: number, north: number) =>
  rpcWith({
    groundOffset: [10, 50, 100],
    xNumerator: cubic({ 1: 1, 3: east, 9: 0.01 }),
    yNumerator: cubic({ 2: -1, 3: north, 7: 0.02 }),
  })
const satellites = [leaning(0.2, 0.05), leaning(-0.1, 0.02), leaning(0, -0.1)]
const place: Vec3.Vec3 = [10.004, 49.993, 321]

test('a stereo pair splits a gap across its baseline', () =>
  expectNear(
    some(
      Camera.triangulate([standingAt(0), standingAt(1)])([
        [100, 23],
        [-100, 17],
      ]),
    ),
    { point: [0.5, 0.1, 5], residual: 3 },
    1e-9,
  ))

test('exact pixels give the point back, through any lens and with an orthographic camera', () =>
  fc.assert(
    fc.property(Arbitrary.lens(), Arbitrary.lens(), (first, second) => {
      const cameras = [
        Pinhole.make({ size, focal: 900, lens: first, cameraToWorld: lookingFrom([9, 1, 2]) }),
        Pinhole.make({ size, focal: 300, lens: second, cameraToWorld: lookingFrom([-3, 8, 1]) }),
        Orthographic.make({ size, pixelsPerUnit: 40, cameraToWorld: overhead }),
      ]
      for (const used of [cameras, cameras.slice(1)])
        expectNear(
          some(Camera.triangulate(used)(pixelsOf(used, [1, 2, -1]))),
          { point: [1, 2, -1], residual: 0 },
          1e-11,
        )
    }),
    { numRuns: 30 },
  ))

test('the answer does not depend on the unit of length, and survives a narrow baseline', () => {
  for (const unit of [1e-25, 1, 1e25]) {
    const cameras = [standingAt(0), standingAt(1e-7 * unit)]
    const { point } = some(Camera.triangulate(cameras)(pixelsOf(cameras, Vec3.scale(unit)([0.3, 0.2, 1]))))
    expectNear(Vec3.scale(1 / unit)(point), [0.3, 0.2, 1], 1e-8)
  }
})

describe('satellites', () => {
  test('answer in longitude, latitude and height', () => {
    const { point, residual } = some(Camera.triangulate(satellites)(pixelsOf(satellites, place)))
    expectNear([...Geodetic.toEnu(place)(point), residual], [0, 0, 0, 0], 1e-7)
  })

  test('with an aircraft answer in Earth-centred metres', () => {
    const cameraToWorld = Rigid.multiply(Geodetic.enuToEcef(place), lookingFrom([300, -200, 900]))
    const aircraft = Pinhole.make({ size, focal: 2000, cameraToWorld })
    const found = Camera.triangulate([satellites[0]!, aircraft])([...pixelsOf([satellites[0]!], place), [0, 0]])
    expectNear(some(found), { point: Geodetic.toEcef(place), residual: 0 }, 1e-7)
  })

  test('in local metres answer in those', () => {
    const cameras = [localRpc, { ...localRpc, xNumerator: cubic({ 1: 1 }) }]
    expectNear(
      some(Camera.triangulate(cameras)(pixelsOf(cameras, [900, 300, 40]))),
      { point: [900, 300, 40], residual: 0 },
      1e-10,
    )
  })
})

test.each<[string, Camera.Camera[], Vec3.Vec3, number]>([
  ['satellites', satellites, place, 3],
  [
    'near and far cameras',
    [standingAt(0.5, 0, 4), standingAt(-30, 9, -90), { ...standingAt(1, 1), lens: lenses.fisheye! }],
    [0.2, 0.1, 5],
    3,
  ],
  ['a wild match', [standingAt(0.1, 0, 4.5), standingAt(-3, 1, -9), standingAt(1, 1)], [0.2, 0.1, 5], 60],
])('with noisy pixels of %s, no nearby point has a smaller residual', (_, cameras, truth, noise) => {
  const pixels = pixelsOf(cameras, truth).map((pixel, i) =>
    Vec2.add(pixel, [noise * Math.sin(2 * i + 1), noise * Math.cos(3 * i)]),
  )
  const residualAt = (point: Vec3.Vec3): number =>
    Math.hypot(...pixelsOf(cameras, point).flatMap((pixel, i) => Vec2.subtract(pixel, pixels[i]!))) / Math.sqrt(3)
  const { point, residual } = some(Camera.triangulate(cameras)(pixels))
  expectNear(residual, residualAt(point), 1e-8)
  const steps = cameras === satellites ? [1e-8, 1e-8, 1e-2] : [1e-5, 1e-5, 1e-5]
  for (const axis of [0, 1, 2] as const)
    for (const step of [steps[axis]!, -steps[axis]!])
      expect(residualAt(Vec3.withComponent(axis, point[axis] + step)(point))).toBeGreaterThan(residual)
})

test('a match on the seam of a panorama is near both of its edges', () => {
  const panorama = Pinhole.equirectangular({ size: [2000, 1000] })
  const cameras = [panorama, standingAt(1, 0, -10), standingAt(-1, 0, -10)]
  const [, ...others] = pixelsOf(cameras, [0.001, 0, -5])
  expect(some(Camera.triangulate(cameras)([[-0.4, 499.5], ...others])).residual).toBeLessThan(0.1)
})

test.each<[string, Camera.Camera[], Vec2.Vec2[]]>([
  ['no camera', [], []],
  ['one camera', [standingAt(0)], [[0, 0]]],
  [
    'too many pixels',
    [standingAt(0), standingAt(1)],
    [
      [100, 0],
      [-100, 0],
      [0, 0],
    ],
  ],
  ['too few pixels', [standingAt(0), standingAt(1)], [[100, 0]]],
  [
    'parallel rays',
    [standingAt(0), standingAt(1)],
    [
      [70, 30],
      [70, 30],
    ],
  ],
  [
    'one satellite twice',
    [satellites[0]!, satellites[0]!],
    [
      [70, 30],
      [70, 30],
    ],
  ],
  [
    'cameras in one place',
    [standingAt(0.1, 0.7), standingAt(0.1, 0.7)],
    [
      [70, 30],
      [-20, 10],
    ],
  ],
  [
    'rays that meet behind',
    [standingAt(0), standingAt(1)],
    [
      [-100, 0],
      [100, 0],
    ],
  ],
  [
    'a pixel with no ray',
    [standingAt(0), { ...standingAt(1), lens: lenses.barrel! }],
    [
      [0, 0],
      [-9000, 0],
    ],
  ],
])('there is no point for %s', (_, cameras, pixels) => expect(Camera.triangulate(cameras)(pixels)).toEqual(O.none))
