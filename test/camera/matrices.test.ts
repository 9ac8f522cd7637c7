import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import { Camera, Lens, Mat4, Pinhole, Rigid, Vec4, View } from '../../src/index.js'
import { expectNear, some } from '../support.js'

const cameras = Arbitrary.pinhole({ lenses: fc.constant(Lens.identity), reach: 10 })

test('a projection matrix gives the pixels, and at any scale the camera', () =>
  fc.assert(
    fc.property(cameras, fc.constantFrom(1, -1, 1e-6, -1e6), (camera, scale) => {
      const [rows, point] = [
        Pinhole.toProjectionMatrix(camera),
        Rigid.transformPoint(camera.cameraToWorld)([0.5, -1, 9]),
      ]
      const [u, v, w] = rows.map((row) => Vec4.dot(row, [...point, 1]))
      expectNear([u / w, v / w], some(Camera.project(camera)(point)), 1e-9)
      const back = Pinhole.fromProjectionMatrix({ size: camera.size, rows: rows.map(Vec4.scale(scale)) })
      return Camera.isClose(1e-9)(back.right, camera)
    }),
  ))

test('an affine one is no pinhole', () =>
  expect(
    Pinhole.fromProjectionMatrix({
      size: [4, 3],
      rows: [
        [1, 0, 0, 0],
        [0, 1, 0, 0],
        [0, 0, 0, 1],
      ],
    }).left.code,
  ).toBe('singular'))

test("OpenCV's coefficients come back, as few as hold the lens", () => {
  for (const length of [5, 8, 12, 14]) {
    const coefficients = Array.from({ length }, (_, i) => (i + 1) / 100)
    expect(Lens.toOpenCv(some(Lens.fromOpenCv(coefficients)))).toEqual(O.some(coefficients))
  }
  const others = [
    Lens.polynomial({ start: 'angular' }),
    Lens.polynomial({ radial: [0, 0, 0, 1] }),
    { kind: 'division', k: 0.1 },
  ]
  expect(others.map(Lens.toOpenCv)).toEqual([O.none, O.none, O.none])
})

test.each([
  ['perspective', {}],
  ['orthographic', {}],
  ['perspective', { reversed: true }],
])('a point comes back from its pointer and a %s depth buffer %j', (kind, convention) => {
  const projection = kind === 'perspective' ? undefined : { kind, left: -4, right: 4, bottom: -3, top: 3 }
  const view = View.make({
    position: [1, 2, 9],
    size: [300, 200],
    near: 0.5,
    far: 50,
    ...(projection && { projection }),
  })
  const point = [0.3, -0.4, 1]
  const toClip = Mat4.multiply(
    some(View.projectionMatrix(view, { ...convention, depth: 'webgpu' })),
    View.viewMatrix(view),
  )
  const depth = some(View.depthFromBuffer(view, convention)(some(Mat4.projectPoint(toClip)(point))[2]))
  expectNear(depth, View.depthOf(view)(point), 1e-12)
  expectNear(some(View.unproject(view, depth)(some(View.project(view)(point)))), point, 1e-12)
})
