import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { camera } from '../../laws/arbitrary/camera.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Orthographic from '../../src/camera/Orthographic.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import * as Rigid from '../../src/motion/Rigid.js'
import * as View from '../../src/scene/View.js'
import { partsOf } from '../../src/viewer/drawing.js'
import { axes, axesOf, cellOf, floorOf, grid } from '../../src/viewer/guides.js'
import { layOut } from '../../src/viewer/layout.js'
import { picker, surfaceOf } from '../../src/viewer/picking.js'
import { pointsOf } from '../../src/viewer/sketch.js'
import { dollied, nudged, overview, viewOf } from '../../src/viewer/views.js'
import { captionOf } from '../../src/viewer/wording.js'
import { linearRpc } from '../cli/harness.js'
import { expectNear, some } from '../support.js'
import { atOnce, cloud, layersOf, looking, pinhole, ring, sceneOf } from './scenes.js'

const layoutOf = (...scene: Parameters<typeof sceneOf>) => layOut(layersOf(sceneOf(...scene)))
const upOf = (cameras: readonly Camera.Camera[]): Vec3.Vec3 => Quat.rotate(layoutOf(cameras).level)(Vec3.unitZ)
/** Far below a pixel, and far above rounding. */
const expectAt = (actual: readonly number[], expected: readonly number[], digits = 9): void =>
  expectNear(actual, expected, 10 ** -digits)

describe('up', () => {
  test('of a ring is its axis, however it is tilted', () => {
    const tilt = Quat.fromRotationVector([0.5, 0.3, 0])
    expectAt(upOf(ring(12)), [0, 0, 1])
    expectAt(upOf(ring(12).map(Camera.transform(Rigid.fromRotation(tilt)))), Quat.rotate(tilt)(Vec3.unitZ))
  })

  test('of one camera is the axis nearest to the top of its image', () => {
    expectAt(upOf([pinhole()]), [0, -1, 0])
    expectAt(upOf([looking([3, 2, 5], [0, 0, 0], [0, 1, 0])]), [0, 1, 0])
  })

  test('of a survey that flies back and forth is away from the ground', () => {
    expectAt(upOf([0, 1, 2, 3].map((x) => looking([x, 0, 9], [x, 0, 0], [0, x % 2 ? 1 : -1, 0]))), [0, 0, 1])
  })

  test('on the Earth is that of the ellipsoid, but map coordinates are not taken for it', () => {
    const toEarth = Geodetic.enuToEcef([7, 46, 2000])
    const upsideDown = ring(8).map(({ cameraToWorld }) => looking(cameraToWorld.translation, [0, 0, 0], [0, 0, -1]))
    expectAt(upOf(upsideDown.map(Camera.transform(toEarth))), Quat.rotate(toEarth.rotation)(Vec3.unitZ), 5)
    expectAt(upOf(ring(8).map(Camera.transform(Rigid.fromTranslation([5e5, 6.358e6, 40])))), [0, 0, 1])
  })

  test('can be given', () => {
    expectAt(Quat.rotate(layOut(layersOf(sceneOf(ring(8))), Vec3.unitX).level)(Vec3.unitZ), [1, 0, 0])
  })
})

describe('the extent', () => {
  test('leaves out a few far cameras and points, and says so', () => {
    const near = Array.from({ length: 100 }, (_, i): Vec3.Vec3 => [Math.cos(i), Math.sin(i), 0])
    const layout = layoutOf(
      [...ring(8), looking([1e4, 0, 0]), looking([0, 1e7, 0])],
      cloud([...near, [1e6, 0, 0], [NaN, 0, 0]]),
    )
    expect(layout.radius).toBeCloseTo(10, 0)
    expect(captionOf(layout)).toBe('Grid 2 · 2 far cameras left out of the fit')
  })

  test('keeps a path that moves on after a long rest, and both of two files that lie apart', () => {
    const xs = [...Array<number>(80).fill(0), ...Array.from({ length: 20 }, (_, i) => i + 1)]
    expect(layoutOf(xs.map((x) => looking([x, 0, 0], [x, 1, 0]))).strays).toBe(0)
    expect(layOut(layersOf(sceneOf(ring(50)), sceneOf([looking([1000, 0, 0])]))).radius).toBeGreaterThan(500)
  })

  test.each([1e-9, 1e9])('does not depend on the unit, at %d', (scale) => {
    const scaled = layoutOf(ring(12).map(Camera.transform({ ...Rigid.identity, scale })))
    expect(scaled.cameraSize / scale).toBeCloseTo(layoutOf(ring(12)).cameraSize, 9)
  })

  test('of cameras in one place is that of a figure', () => {
    for (const count of [1, 6])
      expect(layoutOf(Array(count).fill(looking([5, 5, 5])))).toMatchObject({ cameraSize: 1, strays: 0 })
  })
})

describe('the guides', () => {
  test('are a round grid of round numbers under the scene, and the axes at the origin', () => {
    const layout = layoutOf(
      ring(12),
      cloud([
        [0, 0, -2],
        [1, 0, -2],
        [0, 1, -2],
      ]),
    )
    expect([4, 7, 12, 30].map((radius) => cellOf({ ...layout, radius }))).toEqual([0.5, 1, 2, 5])
    for (const [x, y, z] of pointsOf(grid(layout))) expect([Math.abs(x % 2), Math.abs(y % 2), z]).toEqual([0, 0, -2])
    expect(axes(layout).map(pointsOf)).toEqual(
      [
        [4, 0, 0],
        [0, 4, 0],
        [0, 0, 4],
      ].map((tip) => [[0, 0, 0], tip]),
    )
  })

  test('on the Earth point east, north and up, and measure in metres', () => {
    const layout = layoutOf([linearRpc(0)])
    const [east] = axesOf(layout)
    expect(axesOf(layout).map(({ label }) => label)).toEqual(['E', 'N', 'U'])
    expectAt(east!.direction, [-Math.sin(Math.PI / 18), Math.cos(Math.PI / 18), 0])
    expect(pointsOf(axes(layout)[0]!)[0]).toEqual(floorOf(layout).translation)
    expect([captionOf(layout), captionOf({ ...layout, radius: 300 })]).toEqual(['Grid 2 km', 'Grid 50 m'])
  })
})

describe('views', () => {
  const layers = layersOf(
    sceneOf(
      ring(12),
      cloud([
        [0, 0, 1],
        [0, 0, 0],
      ]),
    ),
  )
  const layout = layOut(layers)
  const home = overview(layout, ring(12), [800, 600])

  test.each([
    [800, 600],
    [300, 700],
    [1600, 400],
  ])('a fit fills %d by %d and cuts nothing off', (width, height) => {
    const project = View.project(overview(layout, ring(12), [width, height]))
    const reaches = layout.landmarks
      .map((point) => some(project(point)))
      .map(([x, y]) =>
        Math.max(
          Math.abs((2 * x) / width - 1) / 0.88,
          Math.abs((2 * y) / height - 1) / Math.min(0.78, 1 - 120 / height),
        ),
      )
    expect(Math.max(...reaches)).toBeCloseTo(1, 9)
  })

  test('the first is from above, and from behind cameras that face one way', () => {
    const cameras = [0, 1, 2].map((y) => looking([0, y, 0], [1, y, 0]))
    const [x, , z] = overview(layoutOf(cameras), cameras, [800, 600]).pose.translation
    expect([Math.sign(x), Math.sign(z)]).toEqual([-1, 1])
    expect(overview(layoutOf(cameras), cameras, [0, 0]).pose.translation.every(Number.isFinite)).toBe(true)
  })

  test('that of a camera shows a point where its picture does', () => {
    // In 432 by 412, an image of 400 by 300 has its own size and a margin of 16 by 56.
    const { cameraToWorld } = looking([10, 0, 0])
    for (const camera of [
      pinhole({ cameraToWorld }),
      Orthographic.make({ size: [400, 300], pixelsPerUnit: 20, cameraToWorld }),
    ]) {
      const [x, y] = some(Camera.project(camera)([0, 2, 1]))
      expectAt(some(View.project(viewOf({ ...layout, centre: Vec3.zero }, camera, [432, 412]))([0, 2, 1])), [
        x + 16.5,
        y + 56.5,
      ])
    }
  })

  test('that of an RPC has the top of its image up', () => {
    const project = View.project(viewOf(layoutOf([linearRpc(0)]), linearRpc(0), [800, 600]))
    expectAt(some(project(Geodetic.toEcef([10, 50, 0]))), [400, 300], 6)
    expect(some(project(Geodetic.toEcef([10, 50.1, 0])))[1]).toBeLessThan(200)
    const blind = linearRpc(1, { xNumerator: linearRpc().xDenominator })
    expect(viewOf(layout, blind, [800, 600])).toEqual(overview(layout, [], [800, 600]))
  })

  test('the near side of the scene follows an arrow key', () => {
    const near = Vec3.lerp(home.centre, home.pose.translation, 0.2)
    for (const isPan of [false, true]) {
      expect(some(View.project(nudged(home, [1, 0], isPan))(near))[0]).toBeGreaterThan(410)
      expect(some(View.project(nudged(home, [0, 1], isPan))(near))[1]).toBeLessThan(290)
    }
    expectAt(dollied(home, 0.2).pose.translation, near)
  })

  test('a pointer picks the camera under it, and none in the void or from behind', () => {
    const pick = picker(layout, layers)
    ring(12).forEach(({ cameraToWorld }, index) => {
      expect(
        pick(home, some(View.project(home)(Rigid.transformPoint(cameraToWorld)([0, 0, layout.cameraSize / 2]))))?.index,
      ).toBe(index)
    })
    expect(pick(home, [5, 5])).toBeUndefined()
    expect(pick(View.make({ position: [50, 0, 3], centre: [60, 0, 3], size: [800, 600] }), [400, 300])).toBeUndefined()
  })

  test('a double click finds the nearest point, else the floor, else nothing', () => {
    const downAt = (x: number) =>
      surfaceOf(layout, layers)({ origin: [x, 0, 5], direction: Vec3.negate(Vec3.unitZ) as Vec3.UnitVec3 })
    expect([downAt(0), downAt(3), downAt(300)]).toEqual([O.some(4), O.some(5), O.none])
  })
})

test('any cameras give finite meshes and views', () => {
  const isDrawable = (cameras: Camera.Camera[]): boolean => {
    const layers = layersOf(sceneOf(cameras))
    const layout = layOut(layers)
    const views = [overview(layout, cameras, [800, 600]), viewOf(layout, cameras[0]!, [800, 600])]
    return (
      atOnce(partsOf(layout, layers)).every(
        ({ mesh }) => mesh.lines.every(Number.isFinite) && mesh.faces.every(Number.isFinite),
      ) && views.every((view) => View.viewMatrix(view).every(Number.isFinite))
    )
  }
  fc.assert(fc.property(fc.array(camera(), { minLength: 1, maxLength: 3 }), isDrawable), { numRuns: 40 })
})
