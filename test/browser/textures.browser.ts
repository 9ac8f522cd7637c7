import { crc32, deflateSync } from 'node:zlib'
import { beforeAll, expect, test } from 'vitest'
import { Random, Texture } from '../../src/index.js'
import { right } from '../scene/support.js'
import { bundle, pageOf, useChromium } from './chromium.js'

const open = useChromium()

const word = (value: number) => Buffer.from(Uint32Array.of(value).buffer).reverse()

/** An RGBA file of rows of bytes, top row first. */
const png = (rows: number[][]) => {
  const chunk = (type: string, data: Uint8Array) => {
    const body = Buffer.concat([Buffer.from(type), data])
    return [word(data.length), body, word(crc32(body))]
  }
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    ...chunk('IHDR', Buffer.concat([word(rows[0].length / 4), word(rows.length), Buffer.of(8, 6, 0, 0, 0)])),
    ...chunk('IDAT', deflateSync(Uint8Array.from(rows.flatMap((row) => [0, ...row])))),
    ...chunk('IEND', Buffer.of()),
  ])
}

const rowOf = (columns: number[], green: number, alpha: number) => columns.flatMap((x) => [50 * x, green, 7, alpha])
// The lower row is nearly transparent, where premultiplied alpha would lose the colour.
const ramp = (columns: number[]) => [rowOf(columns, 201, 255), rowOf(columns, 99, 3)]

let script: string
beforeAll(async () => {
  script = await bundle(`
    import { TextureCache } from 'alidade/browser'
    export { TextureCache }
    export const gl = document.createElement('canvas').getContext('webgl2')
    globalThis.cache = TextureCache.make({ gl, seed: 7 })
    export const request = (wanted) => {
      const [entry, next] = TextureCache.request(wanted)(globalThis.cache)
      globalThis.cache = next
      return entry
    }
    export const pixelsOf = async ({ texture, ready }) => {
      const [width, height] = (await ready).right
      const pixels = new Uint8Array(4 * width * height)
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer())
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0)
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
      return [...pixels]
    }`)
})

const openPage = async () => {
  const page = await open({
    files: { ...pageOf(script), '/ramp.png': png(ramp([0, 1, 2, 3, 4])), '/text.png': 'no image' },
  })
  const fetched: string[] = []
  page.on('request', (request) => request.url().endsWith('.png') && fetched.push(new URL(request.url()).pathname))
  return [page, fetched] as const
}

test('the three requests put their exact bytes on the GPU, bottom row first', async () => {
  const [page] = await openPage()
  const pixelsOf = (wanted) => page.evaluate((wanted) => pixelsOf(request(wanted)), wanted)
  expect(await pixelsOf({ file: '/ramp.png' })).toEqual(ramp([0, 1, 2, 3, 4]).reverse().flat())
  expect(await pixelsOf({ file: '/ramp.png', stripes: 2 })).toEqual(ramp([0, 0, 2, 2, 4]).reverse().flat())
  const [stripes] = Texture.randomStripes(3, 3)(Random.fromSeed(7))
  const drawn = await pixelsOf({ stripes: 3, stride: 3 })
  expect(drawn.filter((_, i) => i % 4 < 3)).toEqual([...right(stripes).data])
  expect(await page.evaluate(() => gl.getError())).toBe(0)
})

test('a repeated request gets the first texture with its settings, even while that loads', async () => {
  const [page, fetched] = await openPage()
  const outcome = await page.evaluate(async () => {
    const settingsOf = ({ texture }) => {
      gl.bindTexture(gl.TEXTURE_2D, texture)
      return [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_MIN_FILTER].map((name) =>
        gl.getTexParameter(gl.TEXTURE_2D, name),
      )
    }
    const first = request({ file: '/ramp.png', wrap: 'repeat', filter: 'mipmap' })
    const second = request({ file: '/ramp.png', filter: 'nearest' })
    await second.ready
    return {
      isSame: first === second,
      actual: [settingsOf(second), settingsOf(request({ stripes: 1, stride: 1 }))],
      expected: [
        [gl.REPEAT, gl.REPEAT, gl.LINEAR_MIPMAP_LINEAR],
        [gl.CLAMP_TO_EDGE, gl.CLAMP_TO_EDGE, gl.LINEAR],
      ],
    }
  })
  expect(outcome).toMatchObject({ isSame: true, actual: outcome.expected })
  expect(fetched).toEqual(['/ramp.png'])
})

test('release deletes one texture and terminate all, but neither touches a stranger', async () => {
  const [page] = await openPage()
  const alive = await page.evaluate(async () => {
    const stranger = gl.createTexture()
    gl.bindTexture(gl.TEXTURE_2D, stranger)
    const entries = [request({ stripes: 2, stride: 2 }), request({ file: '/ramp.png' })]
    await entries[1].ready
    const look = () => [...entries.map(({ texture }) => texture), stranger].map((texture) => gl.isTexture(texture))
    const steps = [TextureCache.release(stranger), TextureCache.release(entries[0].texture), TextureCache.terminate]
    return steps.map((step) => ((cache = step(cache)), look()))
  })
  expect(alive).toEqual([
    [true, true, true],
    [false, true, true],
    [false, false, true],
  ])
})

test('a failure says why, leaves no texture, and is tried again only after terminate', async () => {
  const [page, fetched] = await openPage()
  const failureOf = (wanted) =>
    page.evaluate(async (wanted) => {
      const { texture, ready } = request(wanted)
      return [(await ready).left.message, gl.isTexture(texture)]
    }, wanted)
  for (let i = 0; i < 2; i++)
    expect(await failureOf({ file: '/none.png' })).toEqual(['/none.png: the server answered 404', false])
  expect(fetched).toHaveLength(1)
  await page.evaluate(() => void (cache = TextureCache.terminate(cache)))
  await failureOf({ file: '/none.png' })
  expect(fetched).toHaveLength(2)
  expect(await failureOf({ file: '/text.png' })).toEqual([expect.stringMatching(/^\/text.png: .*decoded/), false])
  expect(await failureOf({ stripes: 0, stride: 4 })).toEqual([expect.stringContaining('stripes is 0'), false])
  expect(await failureOf({ stripes: 256, stride: 256 })).toEqual([expect.stringContaining('this GPU takes'), false])
})

test('a texture that is released while it loads stays deleted, and the context is left as it was', async () => {
  const [page] = await openPage()
  const outcome = await page.evaluate(async () => {
    const own = gl.createTexture()
    gl.bindTexture(gl.TEXTURE_2D, own)
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true)
    const { texture, ready } = request({ file: '/ramp.png', stripes: 2 })
    cache = TextureCache.release(texture)(cache)
    const { left } = await ready
    const pixels = await pixelsOf(request({ file: '/ramp.png' }))
    const isKept = gl.getParameter(gl.TEXTURE_BINDING_2D) === own && gl.getParameter(gl.UNPACK_FLIP_Y_WEBGL)
    return [left.message, gl.isTexture(texture), isKept, pixels[1], gl.getError()]
  })
  expect(outcome).toEqual(['/ramp.png|2: it was released while it loaded', false, true, 99, 0])
})
