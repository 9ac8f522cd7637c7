import { afterAll, beforeAll, expect, test } from 'vitest'
import * as Fast from '../../src/fast/index.js'
import { launch } from '../browser/launch.js'
import { members, value } from './scene.js'

let browser, page
beforeAll(async () => {
  browser = await launch(['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader'])
  page = await browser.newPage()
  // WebGPU needs a secure context, which any file is.
  await page.goto(new URL('scene.ts', import.meta.url).href.replace(/scene\.ts$/, ''))
})
afterAll(() => browser.close())

const fieldsOf = (struct, declare) =>
  Object.entries(struct)
    .map(([name, type]) =>
      Array.isArray(type)
        ? declare(name, typeof type[0] === 'string' ? type[0] : 'Light', type[1])
        : declare(name, type),
    )
    .join(' ')

test("std140 has WebGL2's own offsets and size", async () => {
  const glsl = (name, type, length) => `${type} ${name}${length ? `[${length}]` : ''};`
  const source = `#version 300 es
    struct Light { ${fieldsOf(members.lights[0], glsl)} };
    layout(std140) uniform Scene { ${fieldsOf(members, glsl)} };
    void main() { gl_Position = view[0]; }`
  const { offsets, size } = await page.evaluate((source) => {
    const gl = document.createElement('canvas').getContext('webgl2')
    const program = gl.createProgram()
    for (const [kind, text] of [
      [gl.VERTEX_SHADER, source],
      [gl.FRAGMENT_SHADER, '#version 300 es\nvoid main() {}'],
    ]) {
      const shader = gl.createShader(kind)
      gl.shaderSource(shader, text)
      gl.compileShader(shader)
      gl.attachShader(program, shader)
    }
    gl.linkProgram(program)
    const indices = [...gl.getActiveUniformBlockParameter(program, 0, gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES)]
    const [starts, strides] = [gl.UNIFORM_OFFSET, gl.UNIFORM_ARRAY_STRIDE].map((what) =>
      gl.getActiveUniforms(program, indices, what),
    )
    const entries = indices.flatMap((index, i) => {
      const { name, size } = gl.getActiveUniform(program, index)
      return Array.from({ length: size }, (_, k) => [name.replace(/\[0]$/, `[${k}]`), starts[i] + k * strides[i]])
    })
    return {
      offsets: Object.fromEntries(entries),
      size: gl.getActiveUniformBlockParameter(program, 0, gl.UNIFORM_BLOCK_DATA_SIZE),
    }
  }, source)
  expect(Fast.Packing.std140(members)).toMatchObject({ byteLength: size })
  expect(Fast.Packing.std140(members).byteOffsets).toEqual(offsets)
})

test('a WGSL shader reads every number that was packed', async () => {
  const scalars = { float: 'f32', int: 'i32', uint: 'u32' }
  const spelt = (type) =>
    scalars[type] ??
    type.replace(/^mat(.)/, 'mat$1x$1f').replace(/^([iu]?)vec(.)/, (_, kind, size) => `vec${size}${kind || 'f'}`)
  const wgsl = (name, type, length) => `${name}: ${length ? `array<${spelt(type)}, ${length}>` : spelt(type)},`
  const readsOf = (path, type, given) => {
    if (typeof given === 'number') return [[path, Math.fround(given)]]
    const side = Math.sqrt(given.length)
    if (/^mat/.test(String(type))) return given.map((x, i) => [`${path}[${Math.floor(i / side)}][${i % side}]`, x])
    return Object.entries(given).flatMap(([key, each]) =>
      readsOf(Array.isArray(given) ? `${path}[${key}]` : `${path}.${key}`, type[Array.isArray(given) ? 0 : key], each),
    )
  }
  const reads = readsOf('scene', members, value)
  const code = `struct Light { ${fieldsOf(members.lights[0], wgsl)} } struct Scene { ${fieldsOf(members, wgsl)} }
    @group(0) @binding(0) var<storage> scene: Scene;
    @group(0) @binding(1) var<storage, read_write> found: array<f32>;
    @compute @workgroup_size(1) fn main() { ${reads.map(([path], i) => `found[${i}] = f32(${path});`).join(' ')} }`
  const block = Fast.Packing.wgsl(members)
  const data = new Float32Array(block.length)
  Fast.pack(block, value, data)
  const found = await page.evaluate(
    async ({ code, bytes, size }) => {
      const device = await (await navigator.gpu.requestAdapter()).requestDevice()
      const { STORAGE, COPY_DST, COPY_SRC, MAP_READ } = GPUBufferUsage
      const [input, output, readable] = [
        [bytes.length, STORAGE | COPY_DST],
        [size, STORAGE | COPY_SRC],
        [size, MAP_READ | COPY_DST],
      ].map(([size, usage]) => device.createBuffer({ size, usage }))
      device.queue.writeBuffer(input, 0, Uint8Array.from(bytes))
      const pipeline = device.createComputePipeline({
        layout: 'auto',
        compute: { module: device.createShaderModule({ code }) },
      })
      const encoder = device.createCommandEncoder()
      const pass = encoder.beginComputePass()
      pass.setPipeline(pipeline)
      pass.setBindGroup(
        0,
        device.createBindGroup({
          layout: pipeline.getBindGroupLayout(0),
          entries: [input, output].map((buffer, binding) => ({ binding, resource: { buffer } })),
        }),
      )
      pass.dispatchWorkgroups(1)
      pass.end()
      encoder.copyBufferToBuffer(output, 0, readable, 0, size)
      device.queue.submit([encoder.finish()])
      await readable.mapAsync(GPUMapMode.READ)
      return [...new Float32Array(readable.getMappedRange())]
    },
    { code, bytes: [...new Uint8Array(data.buffer)], size: 4 * reads.length },
  )
  expect(found).toEqual(reads.map(([, x]) => x))
})
