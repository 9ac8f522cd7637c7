// The bookkeeping, on a context that only counts; textures.browser.ts checks the pixels on a real one.
import { afterEach, expect, test, vi } from 'vitest'
import { TextureCache } from '../../src/browser/index.js'
import { left, right } from '../scene/support.js'

afterEach(() => void vi.unstubAllGlobals())

const countingContext = (parts = {}) => {
  const alive = new Set<object>()
  const known = {
    alive,
    createTexture: () => [...alive.add({})].at(-1),
    deleteTexture: (texture) => alive.delete(texture),
    isTexture: (texture) => alive.has(texture),
    getParameter: () => 16,
    ...parts,
  }
  return new Proxy(known, { get: (_, name) => (known[name] ??= vi.fn()) })
}

const image = { width: 4, height: 1, channels: 4, data: new Uint8Array(16) }

const requestAll = (cache, requests) =>
  requests.reduce(
    ([entries, before], wanted) => {
      const [entry, next] = TextureCache.request(wanted)(before)
      return [[...entries, entry], next]
    },
    [[], cache],
  )

test('each key is made once, a file named like another key is its own, and an old cache is unchanged', async () => {
  const gl = countingContext()
  const empty = TextureCache.make({ gl, load: async () => image })
  const requests = [
    { file: 'a', stripes: 2, filter: 'mipmap' },
    { file: 'a|2', filter: 'nearest' },
    { stripes: 2, stride: 3 },
    { file: 'random|2|3' },
  ]
  const [entries, cache] = requestAll(empty, [...requests, ...requests])
  expect([new Set(entries).size, gl.alive.size, empty.entries.size]).toEqual([4, 4, 0])
  expect((await Promise.all(entries.slice(0, 3).map(({ ready }) => ready))).map(right)).toEqual([
    [4, 1],
    [4, 1],
    [6, 1],
  ])
  expect(TextureCache.release({})(cache)).toBe(cache)
  const fewer = TextureCache.release(entries[0].texture)(cache)
  expect([fewer.entries.size, gl.alive.size]).toEqual([3, 3])
  expect([TextureCache.terminate(fewer).entries.size, gl.alive.size]).toEqual([0, 0])
})

test.for([
  ['unreadable', 'a: not there', {}, () => Promise.reject('not there')],
  ['context-lost', 'a: ', { isContextLost: () => true }, async () => image],
  ['released', 'a: ', { isTexture: () => false }, async () => image],
  ['too-large', '4 by 1', { getParameter: () => 2 }, async () => image],
])('%s', async ([code, words, parts, load]) => {
  const gl = countingContext(parts)
  const [{ ready }] = TextureCache.request({ file: 'a' })(TextureCache.make({ gl, load }))
  expect([left(await ready), gl.alive.size]).toEqual([{ code, message: expect.stringContaining(words) }, 0])
})

test('the built-in loader closes its bitmap and keeps no texture of its own, whatever comes', async () => {
  const close = vi.fn()
  vi.stubGlobal('fetch', async (url) => new Response(url, { status: url === 'none' ? 404 : 200 }))
  vi.stubGlobal('createImageBitmap', async (blob) => ({ width: Number(await blob.text()), height: 1, close }))
  const gl = countingContext()
  const [entries] = requestAll(TextureCache.make({ gl }), [{ file: '16' }, { file: '17' }, { file: 'none' }])
  const [fits, wide, missing] = await Promise.all(entries.map(({ ready }) => ready))
  expect([right(fits), left(wide).message, left(missing).message]).toEqual([
    [16, 1],
    expect.stringContaining('17 by 1'),
    'none: the server answered 404',
  ])
  expect([close.mock.calls.length, gl.alive.size]).toEqual([2, 1])
})
