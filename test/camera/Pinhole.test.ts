import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Mat3 from '../../src/algebra/Mat3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Orthographic from '../../src/camera/Orthographic.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import * as Rigid from '../../src/motion/Rigid.js'
import { expectNear, some } from '../support.js'
import { lenses, overhead } from './examples.js'

const size = [640, 480] as const

test('a camera is centred, square and at the origin unless said', () => {
  const common = { size, principalPoint: [319.5, 239.5], cameraToWorld: Rigid.identity }
  expect(Pinhole.make({ size, focal: 5 })).toEqual({
    kind: 'pinhole',
    focal: [5, 5],
    skew: 0,
    lens: Lens.identity,
    ...common,
  })
  expect(Orthographic.make({ size, pixelsPerUnit: 5 })).toEqual({
    kind: 'orthographic',
    pixelsPerUnit: [5, 5],
    ...common,
  })
})

test('the field of view runs between the outer edges of the image', () => {
  const camera = some(Pinhole.fromFieldOfView({ size, fieldOfView: 2 * Math.atan(0.5), cameraToWorld: overhead }))
  expectNear(some(Camera.project(camera)([0, 5, 0])), [319.5, -0.5], 1e-12)
  expectNear(Pinhole.fieldOfView({ ...camera, focal: [1, 240] }), Math.PI / 2)
})

// The tangent of half of 45 is positive, so a test of the focal length alone would let it through.
test.each([60, 45, Math.PI, 0, -1, NaN])('a field of view of %d radians gives no camera', (fieldOfView) =>
  expect(Pinhole.fromFieldOfView({ size, fieldOfView })._tag).toBe('None'),
)

test('a panorama spans the sphere, edge to edge', () => {
  const camera = Pinhole.equirectangular({ size })
  expectNear(some(Camera.project(camera)([0, 0, -1])), [639.5, 239.5], 1e-12)
  expectNear(some(Camera.ray(camera)([-0.5, -0.5])).direction, [0, -1, 0])
})

test('the calibration matrix has the skew in its first row, and any scale', () => {
  const parts = { size, lens: lenses.barrel!, cameraToWorld: overhead }
  const camera = Pinhole.make({ ...parts, focal: [500, 600], skew: 3, principalPoint: [300, 200] })
  const matrix = Mat3.fromRows([500, 3, 300], [0, 600, 200], [0, 0, 1])
  expect(Pinhole.calibrationMatrix(camera)).toEqual(matrix)
  expect(some(Pinhole.fromCalibrationMatrix({ ...parts, matrix: Mat3.scale(-2)(matrix) }))).toEqual(camera)
})

test.each([
  [1, 1],
  [2, 1],
  [5, 1],
  [0, 0],
  [4, 0],
  [8, 0],
])('a calibration matrix with entry %d set to %d is refused', (index, value) => {
  const matrix = Mat3.identity.map((x, i) => (i === index ? value : x)) as never
  expect(Pinhole.fromCalibrationMatrix({ size, matrix })).toEqual(O.none)
})
