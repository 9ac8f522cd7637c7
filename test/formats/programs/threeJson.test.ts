import { Group, Mesh, OrthographicCamera, PerspectiveCamera, Scene } from 'three'
import { expect, test } from 'vitest'
import { Mat4 } from '../../../src/index.js'
import { expectNear } from '../../support.js'
import { expectSamePixels, PIXEL, pixelOf, read, refusal, size } from './viewerSupport.js'

const placed = (object, more = {}) => {
  object.position.set(1, -2, 3)
  object.rotation.set(0.3, -0.8, 2)
  return Object.assign(object, more)
}

const saved = (object): string => {
  object.updateMatrixWorld()
  return JSON.stringify(object.toJSON())
}

const file = (object) =>
  JSON.stringify({ metadata: { type: 'Object' }, object: { type: 'PerspectiveCamera', ...object } })

test.each([
  ['a zoom and pixels that are not square', () => placed(new PerspectiveCamera(40, 2), { zoom: 1.5 })],
  ['a film offset, upright', () => placed(new PerspectiveCamera(60, 0.5), { zoom: 2, filmOffset: 3, filmGauge: 24 })],
  ['an off-centre frustum', () => placed(new OrthographicCamera(-1, 5, 4, -2), { zoom: 1.7 })],
  ['a frustum with y down', () => placed(new OrthographicCamera(0, 8, 0, 6))],
])('agrees with three.js on %s, with and without a view offset', (_, make) => {
  const camera = make()
  expectSamePixels(read(saved(camera), { size }).cameras[0].camera, camera)
  camera.setViewOffset(1000, 700, 120, 50, 300, 200)
  const part = read(saved(camera), { size }).cameras[0].camera
  expect(part.size).toEqual([300, 200])
  expectSamePixels(part, camera)
  camera.clearViewOffset()
  expect(refusal(saved(camera), {})).toContain('pass the size option')
})

test('finds cameras depth first, under parents that scale, and keeps their names', () => {
  const cameras = [new PerspectiveCamera(), new OrthographicCamera(), new PerspectiveCamera()].map((camera, i) =>
    placed(camera, { name: `camera ${i}` }),
  )
  const group = placed(new Group()).add(cameras[0].add(cameras[1]), new Mesh())
  group.scale.setScalar(2.5)
  const found = read(saved(new Scene().add(group, cameras[2])), { size })
  expect(found.cameras.map(({ name }) => name)).toEqual(['camera 0', 'camera 1', 'camera 2'])
  expect(found).toMatchObject({ unread: ['the clipping planes', '1 other object of the scene'], warnings: [] })
  found.cameras.forEach(({ camera }, i) => expectSamePixels(camera, cameras[i]))
})

test('without a matrix it takes position, quaternion or rotation, and scale', () => {
  const camera = placed(new PerspectiveCamera())
  for (const turn of [{ quaternion: camera.quaternion.toArray().map((x) => 2 * x) }, { rotation: [0.3, -0.8, 2] }]) {
    const found = read(file({ position: [1, -2, 3], scale: [1, 2, 3], ...turn }), { size })
    expectSamePixels(found.cameras[0].camera, camera)
    expect(found.warnings).toContain('camera 0: there is no fov; 50 is assumed')
  }
})

test('warns of a mirror and of shear', () => {
  const lens = { fov: 90, aspect: 1, zoom: 1 }
  const mirrored = read(file({ ...lens, scale: [-1, 1, 1] }), { size })
  expectNear(pixelOf(mirrored, [1, 1, -1]), [799.5, -0.5], PIXEL)
  expect(mirrored.warnings).toEqual([expect.stringContaining('mirror')])
  expect(read(file({ ...lens, matrix: Mat4.identity.with(4, 0.1) }), { size }).warnings).toEqual([
    expect.stringContaining('shear'),
  ])
})

test('a fault in a node with no camera below it does no harm', () => {
  expect(read(file({ children: [null, { type: 'Mesh', matrix: [] }] }), { size }).cameras).toHaveLength(1)
})

test.each([
  [{ type: 'Scene' }, 'there is no camera'],
  [
    { type: 'Group', matrix: [1], children: [{ type: 'PerspectiveCamera' }] },
    'object.matrix: found a list of 1, but expected a list of 16',
  ],
  [
    { children: [{ type: 'PerspectiveCamera', fov: null }] },
    'object.children[0].fov: found null, but expected a finite number',
  ],
  [{ quaternion: [0, 0, 0, 0] }, 'object.quaternion: a zero quaternion is no rotation'],
  [{ rotation: [0, 0] }, 'object.rotation: found a list of 2'],
  [{ rotation: 1 }, 'object.rotation: found 1, but expected three finite angles'],
  [{ scale: [1, 0, 1] }, 'flattens space'],
  [{ view: { enabled: true, width: 1 } }, 'object.view.fullWidth'],
  [{ type: 'OrthographicCamera', left: 1, right: 1 }, 'object: the view has no extent'],
])('refuses: %#', (object, message) => expect(refusal(file(object))).toContain(message))
