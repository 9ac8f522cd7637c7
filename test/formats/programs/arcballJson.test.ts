import { expect, test } from 'vitest'
import { Mat4, Rigid } from '../../../src/index.js'
import { expectNear } from '../../support.js'
import { fileOf, textOf, written } from '../support.js'
import { pinhole, PIXEL, pixelOf, read, refusal, size } from './viewerSupport.js'

const matrix = (elements) => ({ isMatrix4: true, elements })
const state = (more = {}) =>
  JSON.stringify({
    arcballState: {
      cameraMatrix: matrix(Mat4.fromTranslation([0, 0, 10])),
      gizmoMatrix: matrix(Mat4.fromScale([3, 3, 3])),
      cameraZoom: 2,
      cameraUp: { x: 1, y: 0, z: 0 },
      target: [5, 5, 5],
      later: 'key',
      ...more,
    },
  })

test('takes the pose from the matrix alone, and zoom divides the tangent', () => {
  expectNear(pixelOf(read(state({ cameraFov: 90 }), { size }), [1, 2, 0]), [459.5, 179.5], PIXEL)
  expect(refusal(state(), {})).toContain('pass the size option')
})

test('without an angle it is orthographic, in the given frustum or with a warning in one of the size', () => {
  const assumed = read(state(), { size })
  expectNear(pixelOf(assumed, [1, 2, 0]), [401.5, 295.5], PIXEL)
  expect(assumed.warnings).toEqual([expect.stringContaining('800 by 600 units')])
  const given = read(state(), { size, frustum: { left: 0, right: 8, top: 3, bottom: -3 } })
  expectNear(pixelOf(given, [2, 1.5, 0]), [-0.5, -0.5], PIXEL)
  expect(given.warnings).toEqual([])
  expect(read(state({ cameraFov: 50, cameraZoom: undefined }), { size }).warnings).toEqual([
    expect.stringContaining('cameraZoom'),
  ])
})

test.each([
  [state({ cameraMatrix: matrix(Mat4.identity.slice(1)) }), 'cameraMatrix.elements: found a list of 15'],
  [state({ cameraMatrix: matrix(Mat4.transpose(Mat4.fromTranslation([1, 2, 3]))) }), 'must go column by column'],
  [state({ cameraMatrix: matrix(Mat4.fromScale([1, 0, 1])) }), 'mirrors or flattens'],
  [state({ cameraMatrix: undefined }), 'arcballState.cameraMatrix: missing; expected an object'],
  [state({ cameraFov: NaN }), 'cameraFov: found null, but expected a finite number above 0'],
  [state({ cameraFov: 180 }), 'expected degrees below 180'],
  [state({ cameraFov: 1e-300, cameraZoom: 1e300 }), 'a view of no extent'],
  ['{ "arcballState": 1 }', 'expected an object'],
])('refuses: %#', (text, message) => expect(refusal(text)).toContain(message))

test("writes the gizmo on the view axis, the camera's own up as an object, and the target as a list", () => {
  const file = fileOf([pinhole({ cameraToWorld: Rigid.fromTranslation([3, 0, -4]) })])
  const { gizmoMatrix, cameraUp, target } = JSON.parse(textOf(written('arcball-json', file))).arcballState
  expect({ gizmoMatrix, cameraUp, target }).toEqual({
    gizmoMatrix: { elements: Mat4.fromTranslation([3, 0, 1]) },
    cameraUp: { x: 0, y: -1, z: 0 },
    target: [3, 0, 1],
  })
})
