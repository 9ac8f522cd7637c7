import type { Mesh } from '../mesh.js'
import { type Part, SYMBOLS } from '../part.js'
import type { Screen } from '../screen.js'
import * as shaders from './shaders.js'

type Gl = WebGL2RenderingContext

/** Paints parts, with at most three calls for each. `colourOf` gives red, green and blue from 0 to 1. */
export type Render = (parts: readonly Part[], screen: Screen, colourOf: (name: string) => readonly number[]) => void

const link = (gl: Gl, sources: readonly [vertex: string, fragment: string]): WebGLProgram => {
  const program = gl.createProgram()
  const stages = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((type, i) => {
    const shader = gl.createShader(type)!
    gl.shaderSource(shader, sources[i]!)
    gl.compileShader(shader)
    gl.attachShader(program, shader)
    return shader
  })
  gl.linkProgram(program)
  if (gl.getProgramParameter(program, gl.LINK_STATUS)) return program
  throw new Error([gl.getProgramInfoLog(program), ...stages.map((shader) => gl.getShaderInfoLog(shader))].join('\n'))
}

/** A mesh on the graphics card. */
interface Upload {
  readonly lines: WebGLTexture
  readonly faces: WebGLVertexArrayObject
  readonly dots: WebGLVertexArrayObject
  readonly release: () => void
}

const upload = (gl: Gl, mesh: Mesh): Upload => {
  const buffers: WebGLBuffer[] = []
  const vertexArray = (...attributes: readonly (Float32Array | Uint8Array)[]): WebGLVertexArrayObject => {
    const array = gl.createVertexArray()
    gl.bindVertexArray(array)
    attributes.forEach((data, location) => {
      buffers.push(gl.createBuffer())
      gl.bindBuffer(gl.ARRAY_BUFFER, buffers.at(-1)!)
      gl.bufferData(gl.ARRAY_BUFFER, data, gl.STATIC_DRAW)
      gl.enableVertexAttribArray(location)
      if (data instanceof Float32Array) gl.vertexAttribPointer(location, 4, gl.FLOAT, false, 0, 0)
      else gl.vertexAttribPointer(location, 3, gl.UNSIGNED_BYTE, true, 0, 0)
    })
    return array
  }
  const [faces, dots] = [vertexArray(mesh.faces), vertexArray(mesh.dots, mesh.colours)]

  const lines = gl.createTexture()
  const rows = Math.floor(mesh.lines.length / 4 / shaders.ROW_TEXELS) + 1
  const texels = new Float32Array(4 * shaders.ROW_TEXELS * rows)
  texels.set(mesh.lines)
  gl.bindTexture(gl.TEXTURE_2D, lines)
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, shaders.ROW_TEXELS, rows, 0, gl.RGBA, gl.FLOAT, texels)
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST)

  const release = (): void => {
    gl.deleteTexture(lines)
    for (const array of [faces, dots]) gl.deleteVertexArray(array)
    for (const buffer of buffers) gl.deleteBuffer(buffer)
  }
  return { lines, faces, dots, release }
}

/** Undefined if the browser has no WebGL2. It must be made anew when a lost context is restored. */
export const makeRenderer = (canvas: HTMLCanvasElement): Render | undefined => {
  // Lines smooth their own edges. The canvas is clear, so that a photograph can lie under it.
  const gl = canvas.getContext('webgl2', { antialias: false })
  if (!gl) return undefined
  const programs = { lines: link(gl, shaders.lines), faces: link(gl, shaders.faces), dots: link(gl, shaders.dots) }
  const uploads = new Map<Mesh, Upload>()

  return (parts, screen, colourOf) => {
    const pixelRatio = Math.min(devicePixelRatio, 2)
    const [width, height] = [Math.round(canvas.clientWidth * pixelRatio), Math.round(canvas.clientHeight * pixelRatio)]
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
    for (const [mesh, { release }] of uploads)
      if (!parts.some((part) => part.mesh === mesh) && uploads.delete(mesh)) release()

    const paper = colourOf('paper')
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight)
    gl.clearColor(0, 0, 0, 0)
    gl.depthMask(true)
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
    gl.enable(gl.DEPTH_TEST)
    gl.enable(gl.BLEND)
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA)

    for (const { mesh, colour, weight, isColoured = false, isOverlay = false, symbol } of parts) {
      const uploaded = uploads.get(mesh) ?? upload(gl, mesh)
      uploads.set(mesh, uploaded)
      gl.depthFunc(symbol ? gl.ALWAYS : gl.LEQUAL)
      const draw = (program: WebGLProgram, array: WebGLVertexArrayObject | null, mode: GLenum, count: number): void => {
        if (count === 0) return
        const at = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(program, name)
        gl.useProgram(program)
        gl.uniformMatrix4fv(at('matrix'), false, screen.matrixAt(mesh.origin))
        gl.uniform2f(at('viewport'), width, height)
        gl.uniform3fv(at('colour'), colourOf(colour))
        gl.uniform3fv(at('paper'), paper)
        const numbers = {
          pixelRatio,
          weight,
          scale: screen.scale,
          isColoured: Number(isColoured),
          isOverlay: Number(isOverlay),
          symbol: symbol ? SYMBOLS.indexOf(symbol) + 1 : 0,
        }
        for (const [name, value] of Object.entries(numbers)) gl.uniform1f(at(name), value)
        gl.depthMask(mode === gl.POINTS && !symbol)
        gl.bindVertexArray(array)
        gl.drawArrays(mode, 0, count)
      }
      gl.bindTexture(gl.TEXTURE_2D, uploaded.lines)
      draw(programs.dots, uploaded.dots, gl.POINTS, mesh.dots.length / 4)
      draw(programs.faces, uploaded.faces, gl.TRIANGLES, mesh.faces.length / 4)
      draw(programs.lines, null, gl.TRIANGLES, (6 * mesh.lines.length) / 8)
    }
  }
}
