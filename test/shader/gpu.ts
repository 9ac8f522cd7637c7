// Runs an expression of a shader on many inputs, in WebGL 2 or in WebGPU.
import { afterAll, beforeAll } from 'vitest'
import { launch } from '../browser/launch.js'

const inWebGl = ({ text, call, inputs, uniform, values }) => {
  const gl = (globalThis.gl ??= document.createElement('canvas').getContext('webgl2'))
  const program = gl.createProgram()
  for (const [kind, source] of [
    [
      gl.VERTEX_SHADER,
      `in vec4 given; out vec4 found;\n${text}\nvoid main() { found = ${call}; gl_Position = given; }`,
    ],
    [gl.FRAGMENT_SHADER, 'void main() {}'],
  ]) {
    const shader = gl.createShader(kind)
    gl.shaderSource(shader, `#version 300 es\n${source}`)
    gl.compileShader(shader)
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader))
    gl.attachShader(program, shader)
  }
  gl.transformFeedbackVaryings(program, ['found'], gl.SEPARATE_ATTRIBS)
  gl.linkProgram(program)
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program))
  gl.useProgram(program)
  if (values) gl.uniform4fv(gl.getUniformLocation(program, uniform), values)
  const found = new Float32Array(inputs)
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer())
  gl.bufferData(gl.ARRAY_BUFFER, found, gl.STATIC_DRAW)
  gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 0, 0)
  gl.enableVertexAttribArray(0)
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer())
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, found.byteLength, gl.STREAM_READ)
  gl.enable(gl.RASTERIZER_DISCARD)
  gl.beginTransformFeedback(gl.POINTS)
  gl.drawArrays(gl.POINTS, 0, inputs.length / 4)
  gl.endTransformFeedback()
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, found)
  return [...found]
}

const inWebGpu = async ({ text, call, inputs, values }) => {
  const device = (globalThis.device ??= await (await navigator.gpu.requestAdapter()).requestDevice())
  const module = device.createShaderModule({
    code: `${text}
      @group(0) @binding(1) var<storage, read_write> items: array<vec4f>;
      @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
        let given = items[id.x];
        items[id.x] = ${call};
      }`,
  })
  const { messages } = await module.getCompilationInfo()
  if (messages.length > 0) throw new Error(messages.map(({ lineNum, message }) => `${lineNum}: ${message}`).join('\n'))
  const { STORAGE, UNIFORM, COPY_DST, COPY_SRC, MAP_READ } = GPUBufferUsage
  const bufferOf = (numbers, usage) => {
    const buffer = device.createBuffer({ size: 4 * numbers.length, usage: usage | COPY_DST })
    device.queue.writeBuffer(buffer, 0, new Float32Array(numbers))
    return buffer
  }
  const [items, readable] = [bufferOf(inputs, STORAGE | COPY_SRC), bufferOf(inputs, MAP_READ)]
  const layout = device.createBindGroupLayout({
    entries: ['uniform', 'storage'].map((type, binding) => ({
      binding,
      visibility: GPUShaderStage.COMPUTE,
      buffer: { type },
    })),
  })
  const entries = [bufferOf(values ?? [0, 0, 0, 0], UNIFORM), items].map((buffer, binding) => ({
    binding,
    resource: { buffer },
  }))
  const encoder = device.createCommandEncoder()
  const pass = encoder.beginComputePass()
  pass.setPipeline(
    device.createComputePipeline({
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module },
    }),
  )
  pass.setBindGroup(0, device.createBindGroup({ layout, entries }))
  pass.dispatchWorkgroups(inputs.length / 4)
  pass.end()
  encoder.copyBufferToBuffer(items, 0, readable, 0, readable.size)
  device.queue.submit([encoder.finish()])
  await readable.mapAsync(GPUMapMode.READ)
  return [...new Float32Array(readable.getMappedRange())]
}

/** Starts Chromium for a file's tests. `call` is an expression of the `vec4 given`, in GLSL, that gives a `vec4`. */
export const useGpu = () => {
  let browser, page
  beforeAll(async () => {
    browser = await launch(['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader'])
    page = await browser.newPage()
    // WebGPU needs a secure context, which any file is.
    await page.goto(new URL('.', import.meta.url).href)
  })
  afterAll(() => browser?.close())
  return async (language, { text, call, uniform, values }, points) => {
    const inputs = points.flatMap((point) => [...point, 0, 0].slice(0, 4))
    const job = { text, call, inputs, uniform, values: values && [...values] }
    const found = await page.evaluate(language === 'glsl' ? inWebGl : inWebGpu, job)
    return points.map((_, i) => found.slice(4 * i, 4 * i + 4))
  }
}
