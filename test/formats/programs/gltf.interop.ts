import { validateBytes } from 'gltf-validator'
import { Vector3 } from 'three'
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js'
import { PLYLoader } from 'three/examples/jsm/loaders/PLYLoader.js'
import { describe, expect, test } from 'vitest'
import * as Orthographic from '../../../src/camera/Orthographic.js'
import { expectNear } from '../../support.js'
import { pinhole, points, poseAt, size } from '../samples.js'
import { fileOf } from '../support.js'
import { sightings, write } from './support.js'

const cameras = [
  { name: 'square', camera: pinhole({ cameraToWorld: poseAt(0) }) },
  { name: 'länglich', camera: pinhole({ focal: [500, 620], cameraToWorld: poseAt(1) }) },
  { name: 'plan', camera: Orthographic.make({ size, pixelsPerUnit: [40, 55], cameraToWorld: poseAt(2) }) },
]

describe.each(['gltf', 'glb'])('our %s', (variant) => {
  const bytes = write('gltf', fileOf(cameras), { variant }).files[`cameras.${variant}`]

  test("passes Khronos's validator with no remark", async () =>
    expect((await validateBytes(bytes)).issues.messages).toEqual([]))

  test('has the same pixels in three.js, between its clipping planes', async () => {
    const { scene } = await new GLTFLoader().parseAsync(bytes.slice().buffer, '')
    scene.updateMatrixWorld()
    for (const { name, camera } of cameras)
      for (const { world, pixel } of sightings(camera)) {
        const { x, y, z } = new Vector3(...world).project(scene.getObjectByName(name))
        expectNear([((x + 1) * size[0]) / 2 - 0.5, ((1 - y) * size[1]) / 2 - 0.5], pixel, 1e-6)
        expect(Math.abs(z)).toBeLessThan(1)
      }
  })
})

test.each(['binary-ply', 'ascii-ply'])('three.js opens the points of our NeRF as %s', (variant) => {
  const bytes = write('nerf', fileOf(cameras.slice(0, 1), { points }), { variant }).files['sparse_pc.ply']
  const { position, color } = new PLYLoader().parse(bytes.slice().buffer).attributes
  // three.js may keep only float32, and makes colours linear, which leaves full and no brightness as they are.
  expectNear([...position.array], [...points.positions], 1e-7)
  expect([color.count, color.getX(0), color.getY(0)]).toEqual([2, 1, 0])
})
