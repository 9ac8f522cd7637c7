import { describe, expect, test } from 'vitest'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Orthographic from '../../src/camera/Orthographic.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import * as View from '../../src/scene/View.js'
import { highlightOf, partsOf } from '../../src/viewer/drawing.js'
import { layOut } from '../../src/viewer/layout.js'
import { type Mesh, meshOfPoints, meshOfSketches, vertexOf } from '../../src/viewer/mesh.js'
import { fittedImageSize, screenOfImage, screenOfView } from '../../src/viewer/screen.js'
import { outline } from '../../src/viewer/sketch.js'
import { partsThrough, showsIn, through } from '../../src/viewer/through.js'
import { linearRpc } from '../cli/harness.js'
import { some } from '../support.js'
import { atOnce, cloud, layersOf, looking, pinhole, ring, sceneOf } from './scenes.js'

const drawn = (...files: Parameters<typeof layersOf>) => atOnce(partsOf(layOut(layersOf(...files)), layersOf(...files)))
const verticesOf = (mesh: Mesh, vertices: Float32Array): Vec3.Vec3[] =>
  Array.from({ length: vertices.length / 4 }, (_, i) => vertexOf(mesh, vertices, i))
const dots = (...points: Vec3.Vec3[]): Mesh => meshOfPoints(points[0]!, cloud(points), 0.1)
const line = (...points: Vec3.Vec3[]): Mesh =>
  meshOfSketches(Vec3.zero, [{ strokes: [{ ...outline, points }], faces: [] }])

describe('the parts', () => {
  test('are as many for a thousand cameras as for three', () => {
    expect(drawn(sceneOf(ring(1001))).map(({ kind }) => kind)).toEqual(drawn(sceneOf(ring(3))).map(({ kind }) => kind))
  })

  test('have a path in the order of the names', () => {
    const { mesh } = drawn(sceneOf({ a10: looking([3, 0, 0]), a1: looking([1, 0, 0]), a9: looking([2, 0, 0]) })).find(
      ({ kind }) => kind === 'path',
    )!
    expect(verticesOf(mesh, mesh.lines).map(([x]) => x)).toEqual([1, 2, 2, 3])
  })

  test('of a second file come later, dashed and in another colour, points included', () => {
    const file = sceneOf(
      ring(3),
      cloud([
        [0, 0, 0],
        [1, 0, 0],
      ]),
    )
    const parts = drawn(file, file)
    const [first, second] = parts.filter(({ kind }) => kind === 'cameras')
    expect([first!.colour, second!.colour]).toEqual(['hue-0', 'hue-1'])
    expect([first!.isOverlay, second!.isOverlay]).toEqual([false, true])
    expect(parts.filter(({ kind }) => kind === 'points').map(({ isColoured }) => isColoured)).toEqual([true, false])
  })

  test('give points of one colour, which stands for none, that of their file', () => {
    const [points] = drawn(
      sceneOf(
        ring(3),
        cloud(
          [
            [0, 0, 0],
            [1, 0, 0],
          ],
          [
            [0, 0, 0],
            [0, 0, 0],
          ],
        ),
      ),
    )
    expect(points).toMatchObject({ kind: 'points', isColoured: false })
  })

  test('of a highlight are measured from its own camera, however far that is', () => {
    const layers = layersOf(sceneOf([...ring(8), looking([1e9, 0, 0])]))
    expect(highlightOf(layOut(layers), { layer: layers[0]!, index: 8 }).mesh.origin).toEqual([1e9, 0, 0])
  })
})

test('a millimetre on the Earth survives float32, in the mesh and in the matrix', () => {
  const place = Geodetic.toEcef([7, 46, 2000])
  const beside = Vec3.add(place, [0.001, 0.002, 0])
  const view = View.make({ position: Vec3.add(place, [0, 0, 0.1]), centre: place, size: [800, 600] })
  const mesh = dots(place, beside)
  const matrix = some(Mat4.fromArray(Float32Array.from(screenOfView(view).matrixAt(mesh.origin))))
  const [x, y] = some(Mat4.projectPoint(matrix)([mesh.dots[4]!, mesh.dots[5]!, mesh.dots[6]!]))
  expect([400 * (1 + x), 300 * (1 - y)]).toEqual(
    some(View.project(view)(beside)).map((pixel) => expect.closeTo(pixel, 4)),
  )
})

describe('through a camera', () => {
  const layout = { ...layOut(layersOf(sceneOf(ring(8)))), cameraSize: 0.1 }

  test('an image is shown whole, with its top left at the top left', () => {
    expect(fittedImageSize([4000, 3000], [832, 2000])).toEqual([800, 600])
    const [x, y] = some(Mat4.projectPoint(screenOfImage([4000, 3000], [832, 2000]).matrixAt(Vec3.zero))(Vec3.zero))
    expect([x, y]).toEqual([-800 / 832, 0.3])
  })

  test('a point has its pixel and its colour, the nearer in front, and one behind is gone', () => {
    const seen = through(
      pinhole({ principalPoint: [99.5, 49.5] }),
      layout,
    )(dots([0, 0, -1], [1, 0.5, 4], [2, 1, 8], [1, 0, 1e-9]))
    const [near, far] = verticesOf(seen, seen.dots)
    expect([near!.slice(0, 2), far!.slice(0, 2), [...seen.colours]]).toEqual([
      [200, 100],
      [200, 100],
      [1, 0, 0, 2, 0, 0],
    ])
    expect(near![2]).toBeLessThan(far![2])
    expect([showsIn([400, 300], seen), showsIn([400, 90], seen), showsIn([190, 300], seen)]).toEqual([
      true,
      false,
      false,
    ])
  })

  test('a fisheye bends a straight line', () => {
    const camera = pinhole({ focal: 100, lens: Lens.polynomial({ start: 'angular' }) })
    const seen = through(camera, layout)(line([-9, 1, 1], [9, 1, 1]))
    const ys = verticesOf(seen, seen.lines).map(([, y]) => y)
    expect(Math.max(...ys)).toBeCloseTo(150 + 25 * Math.PI, 3)
    expect(ys[0]).toBeCloseTo(some(Camera.project(camera)([-9, 1, 1]))[1] + 0.5, 3)
  })

  test('nothing runs across a panorama from one edge to the other', () => {
    const corners = [
      [-1, 0, -3],
      [1.1, 0, -3],
      [1, 1, -3],
    ] as const
    const behind = meshOfSketches(Vec3.zero, [
      { strokes: [{ ...outline, points: corners }], faces: [{ corners, opacity: 1 }] },
    ])
    const { lines, faces } = through(Pinhole.equirectangular({ size: [400, 200] }), layout)(behind)
    expect(lines.length).toBeGreaterThan(80)
    for (let i = 0; i < lines.length; i += 8) expect(Math.abs(lines[i]! - lines[i + 4]!)).toBeLessThan(10)
    expect(faces).toHaveLength(0)
  })

  test('its own figure is not in the way, and the others show', () => {
    const [layer] = layersOf(sceneOf(ring(2)))
    const [own, other] = [0, 1].map((index) =>
      through(ring(2)[0]!, layout)(highlightOf(layout, { layer: layer!, index }).mesh),
    )
    expect([own!.lines.length, own!.faces.length]).toEqual([0, 0])
    expect([other!.lines.length / 8, other!.faces.length / 12]).toEqual([11, 5])
  })

  test('the grid shows from nearer than a figure does', () => {
    const near = { mesh: line([0, 0, 0.1], [0.001, 0, 0.1]), colour: 'ink', weight: 1 }
    const seen = partsThrough(pinhole(), layout, [
      { ...near, kind: 'grid' },
      { ...near, kind: 'path' },
    ])
    expect(seen.map(({ mesh }) => mesh.lines[3])).toEqual([1, undefined])
  })

  test('an orthographic camera keeps sizes', () => {
    const seen = through(
      Orthographic.make({ size: [400, 300], pixelsPerUnit: 50 }),
      layout,
    )(dots([1, 1, 2], [1, 1, 200], [1, 1, -2]))
    expect([...seen.dots].filter((_, i) => i % 4 !== 2)).toEqual([250, 200, 5, 250, 200, 5])
  })

  test('an RPC sees only where it was fitted', () => {
    const seen = through(linearRpc(), layout)(dots(Geodetic.toEcef([10.1, 50, 100]), Geodetic.toEcef([12, 50, 0])))
    expect(verticesOf(seen, seen.dots)).toEqual([[1900, 1000, 0]])
    const local = through(
      linearRpc(0, { groundOffset: [0, 0, 0], groundScale: [500, 500, 10] }),
      layout,
    )(dots([250, 0, 0]))
    expect(verticesOf(local, local.dots)).toEqual([[1500, 1000, 0]])
  })
})
