import * as E from 'fp-ts/lib/Either.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Texture from '../scene/Texture.js'

/** How a texture is read. */
export interface Sampling {
  /** What lies beyond the edges: `'clamp'` unless given. */
  readonly wrap?: 'clamp' | 'repeat' | 'mirror'
  /** `'linear'` unless given. `'mipmap'` is linear within and between smaller copies. */
  readonly filter?: 'nearest' | 'linear' | 'mipmap'
}

export type Pixels = E.Either<Texture.TextureError, Texture.Texture>

type Gl = WebGL2RenderingContext

/** Works on a texture with bytes taken as they are, and leaves the context as it was: a renderer may share it. */
const using = <A>(gl: Gl, texture: WebGLTexture, work: () => A): A => {
  const settings: readonly (readonly [name: number, value: number])[] = [
    [gl.UNPACK_ALIGNMENT, 1],
    [gl.UNPACK_FLIP_Y_WEBGL, 0],
    [gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, 0],
    [gl.UNPACK_ROW_LENGTH, 0],
    [gl.UNPACK_SKIP_PIXELS, 0],
    [gl.UNPACK_SKIP_ROWS, 0],
    [gl.PACK_ALIGNMENT, 1],
  ]
  const before = settings.map(([name]) => [name, Number(gl.getParameter(name))] as const)
  const bound = gl.getParameter(gl.TEXTURE_BINDING_2D) as WebGLTexture | null
  for (const [name, value] of settings) gl.pixelStorei(name, value)
  gl.bindTexture(gl.TEXTURE_2D, texture)
  try {
    return work()
  } finally {
    gl.bindTexture(gl.TEXTURE_2D, bound)
    for (const [name, value] of before) gl.pixelStorei(name, value)
  }
}

/** A texture of one transparent pixel. */
export const createTexture = (gl: Gl, { wrap = 'clamp', filter = 'linear' }: Sampling): WebGLTexture => {
  const texture = gl.createTexture()
  const wrapping = { clamp: gl.CLAMP_TO_EDGE, repeat: gl.REPEAT, mirror: gl.MIRRORED_REPEAT }[wrap]
  const shrinking = { nearest: gl.NEAREST, linear: gl.LINEAR, mipmap: gl.LINEAR_MIPMAP_LINEAR }[filter]
  using(gl, texture, () => {
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, wrapping)
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, wrapping)
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, shrinking)
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter === 'nearest' ? gl.NEAREST : gl.LINEAR)
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
  })
  return texture
}

const checkSize = (gl: Gl, width: number, height: number): E.Either<Texture.TextureError, void> => {
  if (gl.isContextLost()) return E.left({ code: 'context-lost', message: 'the WebGL context is lost' })
  const limit = gl.getParameter(gl.MAX_TEXTURE_SIZE) as number
  return Math.max(width, height) > limit
    ? E.left({ code: 'too-large', message: `it is ${width} by ${height} pixels, but this GPU takes ${limit} a side` })
    : E.right(undefined)
}

/** Gives a texture its pixels, and answers with its size. */
export const upload = (
  gl: Gl,
  texture: WebGLTexture,
  { width, height, channels, data }: Texture.Texture,
  { filter }: Sampling,
): E.Either<Texture.TextureError, Vec2> => {
  const checked = checkSize(gl, width, height)
  if (E.isLeft(checked)) return checked
  if (!gl.isTexture(texture)) return E.left({ code: 'released', message: 'it was released while it loaded' })
  const [stored, given] = channels === 3 ? [gl.RGB8, gl.RGB] : [gl.RGBA8, gl.RGBA]
  using(gl, texture, () => {
    gl.texImage2D(gl.TEXTURE_2D, 0, stored, width, height, 0, given, gl.UNSIGNED_BYTE, data)
    if (filter === 'mipmap') gl.generateMipmap(gl.TEXTURE_2D)
  })
  return E.right([width, height])
}

/** The bytes of a bitmap, top row first. Not by a 2D canvas, which loses the colour of translucent pixels. */
const readBitmap = (gl: Gl, bitmap: ImageBitmap): Uint8Array => {
  const data = new Uint8Array(4 * bitmap.width * bitmap.height)
  const texture = gl.createTexture()
  const framebuffer = gl.createFramebuffer()
  const bound = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null
  using(gl, texture, () => {
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, bitmap)
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer)
    gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0)
    gl.readPixels(0, 0, bitmap.width, bitmap.height, gl.RGBA, gl.UNSIGNED_BYTE, data)
  })
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, bound)
  gl.deleteFramebuffer(framebuffer)
  gl.deleteTexture(texture)
  return data
}

/** Fetches and decodes an image, with its bytes as the file has them. */
export const loadImage = async (gl: Gl, url: string): Promise<Pixels> => {
  const response = await fetch(url)
  if (!response.ok) return E.left({ code: 'unreadable', message: `the server answered ${response.status}` })
  const bitmap = await createImageBitmap(await response.blob(), {
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
  })
  try {
    const { width, height } = bitmap
    return E.flatMap(checkSize(gl, width, height), () =>
      Texture.fromImage({ width, height, data: readBitmap(gl, bitmap) }),
    )
  } finally {
    bitmap.close()
  }
}
