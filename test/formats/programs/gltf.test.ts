import { describe, expect, test } from 'vitest'
import * as Orthographic from '../../../src/camera/Orthographic.js'
import { expectNear } from '../../support.js'
import { pinhole, size } from '../samples.js'
import { fileOf } from '../support.js'
import { cameraIn, fixture, metered, read, refusal, write } from './support.js'

const PERSPECTIVE = { name: 'lens', type: 'perspective', perspective: { yfov: Math.PI / 2, aspectRatio: 2 } }
const scene = (nodes, cameras = [PERSPECTIVE], more = {}) =>
  JSON.stringify({ asset: { version: '2.0' }, nodes, cameras, ...more })

describe('reading', () => {
  test('each node with a camera gives one, named by the node or else the camera', () => {
    const file = read(
      scene([{ camera: 0, name: 'a' }, { rotation: [0, 0, 0, 0] }, { camera: 0 }], [PERSPECTIVE, {}], { meshes: [] }),
    )
    expect(file.cameras.map(({ name }) => name)).toEqual(['a', 'lens'])
    expectNear(file.cameras[0].camera.focal, [160, 240], 1e-12)
    expect([file.unread.slice(1), file.warnings]).toEqual([
      ['1 camera that no node uses', 'the meshes of the scene'],
      [],
    ])
  })

  test('without an aspectRatio pixels are square, with a warning', () => {
    const { cameras, warnings } = read(
      scene([{ camera: 0 }], [{ type: 'perspective', perspective: { yfov: Math.PI / 2 } }]),
    )
    expectNear(cameras[0].camera.focal, [240, 240], 1e-12)
    expect(warnings).toEqual([expect.stringContaining('aspectRatio')])
  })

  test.each([
    [[-1, 1, 1], 'mirror'],
    [[2, -3, 4], 'mirror'],
    [[1, 3, 1], 'shear'],
  ])('a camera under a scale of %j is placed as in three-json, with a warning', (scale, warning) => {
    const [position, turn] = [[1, 2, 3], warning === 'shear' ? [0, 0, 0.6, 0.8] : [0, 1, 0, 0]]
    const gltf = read(
      scene([
        { camera: 0, translation: position, rotation: turn },
        { scale, children: [0] },
      ]),
    )
    const camera = { type: 'PerspectiveCamera', fov: 90, aspect: 2, zoom: 1, position, quaternion: turn }
    const three = read(
      JSON.stringify({ metadata: { type: 'Object' }, object: { type: 'Group', scale, children: [camera] } }),
    )
    expect(gltf.cameras[0].camera.cameraToWorld).toEqual(three.cameras[0].camera.cameraToWorld)
    expect(gltf.cameras[0].camera.cameraToWorld.translation).toEqual(position.map((x, i) => x * scale[i]))
    expect([gltf.warnings, three.warnings]).toEqual(Array(2).fill([expect.stringContaining(warning)]))
  })

  test('a matrix that was printed short is not taken for shear', () => {
    const matrix = [0.866, 0.5, 0, 0, -0.501, 0.866, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    expect(read(scene([{ camera: 0, matrix }])).warnings).toEqual([])
  })

  test('scale moves a camera but does not zoom it', () => {
    const camera = cameraIn(
      scene([
        { camera: 0, translation: [1, 1, 1] },
        { scale: [2, 3, 4], children: [0] },
      ]),
    )
    expect([camera.cameraToWorld.translation, camera.focal]).toEqual([
      [2, 3, 4],
      cameraIn(scene([{ camera: 0 }])).focal,
    ])
  })

  test('a chain of nodes may be deeper than the stack', () => {
    const chain = Array.from({ length: 15_000 }, (_, i) => ({ translation: [1, 0, 0], children: [i + 1] }))
    expect(cameraIn(scene([...chain, { camera: 0 }])).cameraToWorld.translation).toEqual([15_000, 0, 0])
  })

  test.each([
    [scene([{}]), 'none of its nodes has one'],
    [JSON.stringify({ asset: { version: '2.0' } }), 'holds no camera'],
    [scene({}, {}, { asset: { version: '1.0' } }), 'only glTF 2'],
    [scene([{ camera: 1 }]), 'nodes[0].camera: there is no camera 1'],
    [scene([{ camera: 0, children: [1] }]), 'there is no node 1'],
    [scene([{ camera: 0, children: [1] }, { children: [0] }]), 'nodes[0]: its ancestors form a cycle'],
    [scene([{ camera: 0 }, { children: [0] }, { children: [0] }]), 'already a child of node 1'],
    [scene([{ camera: 0 }, { children: [0], rotation: [0, 0, 0, 0] }]), 'nodes[1].rotation: the quaternion is zero'],
    [scene([{ camera: 0, scale: [1, 0, 1] }]), 'its scale'],
    [scene([{ camera: 0, matrix: [1, 0, 0, 5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] }]), 'transposed'],
    [
      scene([{ camera: 0 }], [{ type: 'perspective', perspective: { yfov: 45 } }]),
      'cameras[0].perspective.yfov: found 45',
    ],
    [scene([{ camera: 0 }], [{ ...PERSPECTIVE, type: 'orthographic' }]), 'cameras[0].orthographic: missing'],
  ])('refusal %#', (text, message) => expect(refusal(text)).toContain(message))
})

describe('GLB', () => {
  const glb = fixture('gltf-three-export.glb')
  const patched = (at: number, value: number, tail = 0) => {
    const bytes = Buffer.concat([glb, new Uint8Array(tail)])
    bytes.writeUInt32LE(value, at)
    return bytes
  }

  test('its buffers are not read', () => {
    const source = metered(patched(8, glb.length + 1e7, 1e7))
    expect(read(source)).toEqual(read(glb))
    expect(source.taken).toBeLessThan(1e5)
  })

  test.each([
    [glb.subarray(0, 12), 'ends inside its header'],
    [glb.subarray(0, 500), 'but the file has 500'],
    [patched(4, 1), 'the GLB version is 1'],
    [patched(12, 4e9), 'more than the file can hold'],
    [patched(16, 0), 'must be the JSON'],
  ])('refusal %#', (bytes, message) => expect(refusal(bytes)).toContain(message))
})

test.each(['gltf', 'glb'])('%s keeps oblong pixels and both kinds of camera', (variant) => {
  const cameras = [pinhole({ focal: [500, 600] }), Orthographic.make({ size, pixelsPerUnit: [40, 60] })]
  const { files, worst, losses } = write('gltf', fileOf(cameras), { variant, name: 'shot' })
  expect([Object.keys(files), worst]).toEqual([[`shot.${variant}`], 0])
  expect(losses).toContain('the image size')
})
