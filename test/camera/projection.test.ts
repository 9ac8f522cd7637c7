import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/arbitrary/camera.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Orthographic from '../../src/camera/Orthographic.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import { expectNear, some } from '../support.js'
import { differences, lenses, overhead, rpcWith } from './examples.js'

const framing = { size: [640, 480], principalPoint: [300, 200], cameraToWorld: overhead } as const
const pinhole = Pinhole.make({ ...framing, focal: [500, 600], skew: 10 })
const orthographic = Orthographic.make({ ...framing, pixelsPerUnit: [50, 60] })

const withPoint = <C extends Camera.Camera>(cameras: fc.Arbitrary<C>) =>
  cameras.chain((camera) => fc.tuple(fc.constant(camera), Arbitrary.pointSeenBy(camera)))

describe('a pinhole', () => {
  test('has x right and y down', () => {
    expectNear(some(Camera.project(pinhole)([1, 2, 5])), [396, -40], 1e-12)
    expectNear(some(Camera.localize(pinhole, 5)([396, -40])), [1, 2, 5], 1e-14)
    expectNear(some(Camera.ray(pinhole)([396, -40])), {
      origin: [0, 0, 10],
      direction: some(Vec3.normalize([1, 2, -5])),
    })
  })

  test('sees nothing behind it or level with it', () => {
    expect(Camera.project(pinhole)([0, 0, 11])).toEqual(O.none)
    expect(Camera.jacobian(pinhole)([0, 0, 11])).toEqual(O.none)
    for (const height of [10, 11]) expect(Camera.localize(pinhole, height)([0, 0])).toEqual(O.none)
  })

  test('has no ray or point for a pixel beyond the fold', () => {
    const folded = { ...pinhole, lens: lenses.barrel! }
    expect([Camera.ray(folded)([5000, 0]), Camera.localize(folded, 0)([5000, 0])]).toEqual([O.none, O.none])
  })

  test('stays exact in Earth-centred metres', () => {
    const rotation = Quat.fromRotationVector([0.3, 0.2, 0.1])
    const placed = (translation: Vec3.Vec3) => Camera.project({ ...pinhole, cameraToWorld: { rotation, translation } })
    expect(placed([4e6, 3e6, 4e6])([4e6 + 0.25, 3e6, 4e6 + 1])).toEqual(placed([0, 0, 0])([0.25, 0, 1]))
  })
})

describe('an orthographic camera', () => {
  test('sees the same at every depth, behind it too', () => {
    for (const z of [5, 15]) {
      expectNear(some(Camera.project(orthographic)([1, 2, z])), [350, 80])
      expectNear(some(Camera.localize(orthographic, z)([350, 80])), [1, 2, z])
    }
    expectNear(some(Camera.ray(orthographic)([350, 80])), { origin: [1, 2, 10], direction: [0, 0, -1] })
  })

  test('has no ray if it has no scale', () =>
    expect(Camera.ray({ ...orthographic, pixelsPerUnit: [0, 1] })([1, 1])).toEqual(O.none))
})

test("an RPC's ray comes down from the top of its heights", () =>
  expectNear(some(Camera.ray(rpcWith({ groundOffset: [90, 0, 100] }))([1000, 2000])), {
    origin: [0, 6378737, 0],
    direction: [0, -1, 0],
  }))

test('localize undoes project, and the point lies on the ray', () =>
  fc.assert(
    fc.property(withPoint(Arbitrary.camera({ reach: 10 })), ([camera, point]) => {
      const pixel = some(Camera.project(camera)(point))
      const { origin, direction } = some(Camera.ray(camera)(pixel))
      const isRpc = camera.kind === 'rpc'
      const offset = Vec3.subtract(isRpc ? Geodetic.toEcef(point) : point, origin)
      const rounding = 1e-14 * (10 + Vec3.length(point))
      // The lines of sight of a fitted RPC bend a little, here by up to a hundredth of the scene's half width.
      expectNear(Vec3.length(Vec3.cross(offset, direction)), 0, isRpc ? 170 : rounding)
      if (!isRpc) expect(Vec3.dot(offset, direction)).toBeGreaterThan(0)
      if (isRpc || Math.abs(direction[2]) > 0.1)
        expectNear(some(Camera.localize(camera, point[2])(pixel)), point, isRpc ? 1e-13 : 10 * rounding)
    }),
  ))

describe('the Jacobian', () => {
  /** Central differences of a step of 1e-5 are good to seven digits. */
  const expectSlopes = (camera: Camera.Camera, point: Vec3.Vec3): void => {
    const units = camera.kind === 'rpc' ? camera.groundScale : Vec3.one
    const inUnits = (rows: readonly (readonly number[])[]) => rows.map((row) => Vec3.multiply(row as never, units))
    const project = Camera.project(camera)
    const expected = inUnits(differences((p) => some(project(p)), point, Vec3.scale(1e-5)(units)))
    expectNear(inUnits(some(Camera.jacobian(camera)(point))), expected, 1e-7 * Math.hypot(...expected.flat()))
  }

  test.each(Object.entries(lenses))('of the %s lens', (_, lens) => {
    for (const point of [
      [1, 2, 6],
      [-1.5, 0.4, 7.5],
      [0, 0, 8],
    ] as const)
      expectSlopes({ ...pinhole, lens }, point)
  })

  test('of an orthographic camera', () => expectSlopes(orthographic, [1, 2, 3]))

  test('of an RPC', () =>
    fc.assert(
      fc.property(withPoint(Arbitrary.rpc()), ([rpc, point]) => expectSlopes(rpc, point)),
      { numRuns: 20 },
    ))

  test('is none at the pole of a panorama', () =>
    expect(Camera.jacobian(Pinhole.equirectangular({ size: [4, 2] }))([0, 1, 0])).toEqual(O.none))
})

describe('the matrices for drawing', () => {
  const toDevice = (camera: Camera.Posed, clipping: Mat4.Clipping, point: Vec3.Vec3): Vec3.Vec3 =>
    some(
      Mat4.projectPoint(Mat4.multiply(some(Camera.projectionMatrix(camera)(clipping)), Camera.viewMatrix(camera)))(
        point,
      ),
    )

  test('put each point on its pixel', () => {
    const cameras = fc.oneof(
      Arbitrary.pinhole({ reach: 10, lenses: fc.constant(Lens.identity) }),
      Arbitrary.orthographic({ reach: 10 }),
    )
    fc.assert(
      fc.property(withPoint<Camera.Posed>(cameras), ([camera, point]) => {
        const [x, y] = toDevice(camera, { near: 0.5, far: 200 }, point)
        const [width, height] = camera.size
        expectNear(
          [((x + 1) * width) / 2 - 0.5, ((1 - y) * height) / 2 - 0.5],
          some(Camera.project(camera)(point)),
          1e-9,
        )
      }),
      { numRuns: 40 },
    )
  })

  test.each([pinhole, orthographic])('give the depths of WebGL and WebGPU for a $kind', (camera) => {
    const depths = (convention: Mat4.DepthConvention): number[] =>
      [8, 3].map((z) => toDevice(camera, { near: 2, far: 7, ...convention }, [1, 1, z])[2])
    expectNear(
      [depths({}), depths({ depth: 'webgpu' }), depths({ depth: 'webgpu', reversed: true })],
      [
        [-1, 1],
        [0, 1],
        [1, 0],
      ],
      1e-14,
    )
  })

  test('are none for an empty volume or image', () => {
    expect(Camera.projectionMatrix(pinhole)({ near: 0, far: 1 })).toEqual(O.none)
    expect(Camera.projectionMatrix({ ...pinhole, size: [0, 1] })({ near: 1, far: 2 })).toEqual(O.none)
  })
})
