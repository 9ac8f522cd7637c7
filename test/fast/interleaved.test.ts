import * as THREE from 'three'
import { WebGLAttributes } from 'three/src/renderers/webgl/WebGLAttributes.js'
import { expect, test, vi } from 'vitest'
import * as Fast from '../../src/fast/index.js'
import { Rigid } from '../../src/index.js'

const { InterleavedBuffer, Usage } = Fast

/** Two vertices, each a position and a uv, in the middle of an arena. */
const vertices = (): Fast.InterleavedBuffer =>
  new InterleavedBuffer(Fast.arena(40).float32(10), 5).set([1, 2, 3, 0.25, 0.5]).set([4, 5, 6, 0.75, 1], 5)

test("it has every member of three.js's, with the same defaults and usages", () => {
  const [ours, theirs] = [vertices(), new THREE.InterleavedBuffer(vertices().array, 5)]
  for (const name of [...Object.keys(theirs), ...Object.getOwnPropertyNames(Object.getPrototypeOf(theirs))])
    expect(name in ours, name).toBe(true)
  for (const name of ['count', 'stride', 'usage', 'version', 'updateRanges', 'isInterleavedBuffer'])
    expect(ours[name]).toEqual(theirs[name])
  for (const [name, usage] of Object.entries(Usage))
    expect(THREE[`${name[0]!.toUpperCase()}${name.slice(1)}Usage`]).toBe(usage)
  expect(ours.uuid).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/)
  expect(ours.onUploadCallback()).toBeUndefined()
})

test('a batch function moves one attribute, and three.js reads the result', () => {
  const buffer = vertices()
  Fast.transformPoints(Rigid.fromTranslation([10, 0, 0]), buffer, buffer.attribute(0))
  expect([...buffer.array]).toEqual([11, 2, 3, 0.25, 0.5, 14, 5, 6, 0.75, 1])
  expect(new THREE.InterleavedBufferAttribute(new THREE.InterleavedBuffer(buffer.array, 5), 3, 0).getX(1)).toBe(14)
  expect(() => Fast.bounds(buffer.attribute(3))).toThrow(/ends in the middle of an item/)
})

test('three.js saves a geometry that holds it, and loads it again', () => {
  const buffer = vertices().setUsage(Usage.dynamicDraw)
  const geometry = new THREE.BufferGeometry()
    .setAttribute('position', new THREE.InterleavedBufferAttribute(buffer, 3, 0))
    .setAttribute('uv', new THREE.InterleavedBufferAttribute(buffer, 2, 3))
  for (const copy of [new THREE.BufferGeometryLoader().parse(JSON.parse(JSON.stringify(geometry))), geometry.clone()]) {
    const { position, uv } = copy.attributes
    expect([position.getZ(1), uv.getX(1), uv.data.usage, uv.data.count]).toEqual([6, 0.75, Usage.dynamicDraw, 2])
    expect(position.data).toBe(uv.data)
  }
})

test("three.js's renderer sends it once, and then only the ranges that changed", () => {
  const gl = { createBuffer: () => ({}), bindBuffer: vi.fn(), bufferData: vi.fn(), bufferSubData: vi.fn() }
  const uploaded = vi.fn()
  const buffer = vertices().onUpload(uploaded)
  const attributes = WebGLAttributes(gl)
  const send = (): void => attributes.update(new THREE.InterleavedBufferAttribute(buffer, 3, 0), 0)
  send()
  buffer.needsUpdate = false
  send()
  expect(uploaded).toHaveBeenCalledTimes(1)
  buffer.addUpdateRange(5, 3)
  buffer.needsUpdate = true
  send()
  expect(gl.bufferSubData.mock.calls).toEqual([[0, 20, buffer.array, 5, 3]])
  expect([buffer.version, buffer.needsUpdate, buffer.updateRanges]).toEqual([1, false, []])
})

test('its JSON alone holds its own bytes and no more', () => {
  const json = JSON.parse(JSON.stringify(new InterleavedBuffer(Uint8Array.of(9, 1, 2, 3, 4, 5, 6).subarray(1), 3)))
  expect([json.type, json.arrayBuffers[json.buffer]]).toEqual(['Uint8Array', [0x04030201, 0x0605]])
})

test('clones share an array only if they did before, and are told to', () => {
  const buffer = vertices()
  const shared = {}
  const [a, b] = [buffer, new InterleavedBuffer(buffer.array, 2)].map((one) => one.clone(shared))
  a!.set([7])
  expect([buffer.array[0], b!.array[0], buffer.clone().array[0], b!.stride]).toEqual([1, 7, 1, 2])
  expect(a!.uuid).not.toBe(buffer.uuid)
})

test('copy takes everything, and copyAt one vertex', () => {
  const source = vertices().setUsage(Usage.streamDraw)
  const copy = new InterleavedBuffer(new Float32Array(0), 1).copy(source).copyAt(0, source, 1)
  expect([copy.count, copy.usage, copy.array[0], copy.array[4], source.array[0]]).toEqual([
    2,
    Usage.streamDraw,
    4,
    1,
    1,
  ])
  expect([...new InterleavedBuffer(new Float32Array(2), 2).copyAt(0, source.attribute(3), 1).array]).toEqual([0.75, 1])
})

test('places outside the buffer are refused', () => {
  const buffer = vertices()
  const calls = [
    () => new InterleavedBuffer(buffer.array, 0),
    () => new InterleavedBuffer(buffer.array, 3),
    () => buffer.attribute(5),
    () => buffer.addUpdateRange(8, 3),
    () => buffer.copyAt(2, buffer, 0),
    () => buffer.copyAt(0, buffer, 2),
    () => buffer.copyAt(0, new InterleavedBuffer(buffer.array, 2), 0),
  ]
  for (const call of calls) expect(call).toThrow(RangeError)
})
