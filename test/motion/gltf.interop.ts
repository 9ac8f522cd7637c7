// An arm whose nine tracks have every path with every interpolation, played by three.js and by alidade.
import { validateBytes } from 'gltf-validator'
import { AnimationMixer, LoopOnce, Vector3 } from 'three'
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js'
import { expect, test, vi } from 'vitest'
import * as Fast from '../../src/fast/index.js'
import { Mat4, Quat, Track } from '../../src/index.js'
import { expectNear, some } from '../support.js'

const wave = (length, seed) => Float32Array.from({ length }, (_, i) => Math.sin(seed + 1.7 * i * i))
const turns = (count, seed) =>
  Array.from({ length: count }, (_, i) => Quat.fromRotationVector([...wave(3, seed + i)].map((x) => 2 * x)))

// Children come before their parents, as exporters often have them.
const nodes = [
  { name: 'hand', translation: [0, 1, 0] },
  { name: 'elbow', translation: [0, 1, 0], scale: [1, 1.5, 1], children: [0] },
  { name: 'shoulder', rotation: turns(1, 9)[0], children: [1] },
]
const parents = Int32Array.of(1, 2, -1)
const times = Float32Array.of(0.25, 1, 1.5, 3)

const samplerOf = (path, interpolation, seed) => {
  const values =
    path === 'rotation' ? turns(4, seed) : [0, 1, 2, 3].map((i) => [...wave(3, seed + i)].map((x) => 1 + x / 2))
  const keys = values.map((value, i) =>
    interpolation === 'CUBICSPLINE' ? [...wave(value.length, i), ...value, ...wave(value.length, -i)] : value,
  )
  return { path, interpolation, input: times, output: Float32Array.from(keys.flat()) }
}
const INTERPOLATIONS = ['STEP', 'LINEAR', 'CUBICSPLINE']
const samplers = nodes.map((_, node) =>
  ['translation', 'rotation', 'scale'].map((path, k) => samplerOf(path, INTERPOLATIONS[(node + k) % 3], 5 * node + k)),
)

const VERTICES = 60
const positions = wave(3 * VERTICES, 1)
const joints = Uint8Array.from({ length: 4 * VERTICES }, (_, i) => (i % 4 === 3 ? 0 : (i + (i >> 2) * 2) % 3))
const weights = Float32Array.from(
  { length: 4 * VERTICES },
  (_, i) => [0.5, 0.125 * (1 + ((i >> 2) % 3)), 0.125 * (3 - ((i >> 2) % 3)), 0][i % 4],
)

const worldsOf = (parts) => {
  const matrices = Float64Array.from(parts.flatMap(Mat4.compose))
  Fast.worldMatrices(parents, matrices, matrices)
  return matrices
}
const inverseBinds = new Float32Array(48)
Fast.invertMatrices(worldsOf(nodes), inverseBinds)

const fileOf = () => {
  const [arrays, accessors] = [[], []]
  const accessor = (array, type, bounds) =>
    accessors.push({
      bufferView: arrays.push(array) - 1,
      componentType: array instanceof Uint8Array ? 5121 : 5126,
      type,
      count: array.length / { SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 }[type],
      ...bounds,
    }) - 1
  const attributes = {
    POSITION: accessor(positions, 'VEC3', some(Fast.bounds(positions))),
    JOINTS_0: accessor(joints, 'VEC4'),
    WEIGHTS_0: accessor(weights, 'VEC4'),
  }
  const input = accessor(times, 'SCALAR', { min: [times[0]], max: [times.at(-1)] })
  const animation = {
    samplers: samplers.flat().map(({ path, interpolation, output }) => ({
      input,
      interpolation,
      output: accessor(output, path === 'rotation' ? 'VEC4' : 'VEC3'),
    })),
    channels: samplers
      .flat()
      .map(({ path }, sampler) => ({ sampler, target: { node: Math.floor(sampler / 3), path } })),
  }
  const skin = { joints: [0, 1, 2], inverseBindMatrices: accessor(inverseBinds, 'MAT4') }
  const bytes = Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer)))
  const bufferViews = arrays.map(({ byteLength }, i) => ({
    buffer: 0,
    byteLength,
    byteOffset: arrays.slice(0, i).reduce((sum, array) => sum + array.byteLength, 0),
  }))
  const document = {
    asset: { version: '2.0' },
    scene: 0,
    scenes: [{ nodes: [2, 3] }],
    nodes: [...nodes, { name: 'arm', mesh: 0, skin: 0 }],
    meshes: [{ primitives: [{ attributes }] }],
    skins: [skin],
    animations: [animation],
    accessors,
    bufferViews,
    buffers: [{ byteLength: bytes.length, uri: `data:application/octet-stream;base64,${bytes.toString('base64')}` }],
  }
  return new TextEncoder().encode(JSON.stringify(document))
}

test('a skinned, animated glTF has the vertices of three.js at every time', async () => {
  const file = fileOf()
  // The loader reports its progress through a buffer.
  vi.stubGlobal('ProgressEvent', Event)
  expect((await validateBytes(file)).issues.numErrors).toBe(0)
  const { scene, animations } = await new GLTFLoader().parseAsync(file.slice().buffer, '')
  const mixer = new AnimationMixer(scene)
  Object.assign(mixer.clipAction(animations[0]).setLoop(LoopOnce).play(), { clampWhenFinished: true })
  const tracks = samplers.map((ofNode) => ofNode.map((sampler) => Track.fromGltf(sampler).right))
  for (const time of [0, 0.25, 0.3, 0.9, 1, 1.2, 1.5, 2.2, 2.99, 3.5]) {
    const matrices = worldsOf(nodes.map((node, i) => ({ ...node, ...Track.valuesAt(tracks[i])(time) })))
    Fast.multiplyMatrices(matrices, inverseBinds, matrices)
    const ours = new Float64Array(positions.length)
    Fast.skinPoints({ matrices, joints, weights }, positions, ours)
    mixer.setTime(time)
    scene.updateMatrixWorld(true)
    const theirs = Array.from({ length: VERTICES }, (_, i) =>
      scene.getObjectByName('arm').getVertexPosition(i, new Vector3()).toArray(),
    )
    // three.js keeps its interpolated values in float32, and the arm is about 10 long.
    expectNear([...ours], theirs.flat(), 1e-5)
  }
})
